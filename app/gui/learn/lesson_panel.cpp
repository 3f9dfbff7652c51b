#include "gui/learn/lesson_panel.h"

#include <QBoxLayout>
#include <QCommandLinkButton>
#include <QEvent>
#include <QLineEdit>
#include <QRegularExpression>
#include <QScrollArea>
#include <QScrollBar>
#include <QSlider>
#include <cmath>

#include "widgets/common/controls.h"
#include "widgets/common/file_dialogs.h"
#include "widgets/common/icons.h"
#include "widgets/common/words.h"
#include "widgets/model/glossary.h"

namespace levelscope {
namespace {

QString lessonHtml(const QString& text) {
    return withTermsExplained(text)
        .replace(QRegularExpression(R"(\*([^*]+)\*)"), "<b>\\1</b>")
        .replace("\n\n", "</p><p>")
        .replace('\n', "<br>");
}

/// A power of two for each two steps, and ∞ at the end.
constexpr int kLastAlphaStep = 15;
double alphaAt(int step) {
    return step == kLastAlphaStep ? HUGE_VAL : step == -5 ? 0 : std::exp2(step / 2.0);
}

}  // namespace

LessonPanel::LessonPanel(LessonPlayer& player, QWidget* parent)
    : QStackedWidget(parent),
      player_(player),
      heading_(named(makeNote(), "Lesson step", {})),
      text_(new RichText("Lesson text")),
      answer_(new QWidget) {
    setObjectName("Lessons");
    addWidget(makeContents());
    addWidget(makeStepPage());
    connect(&player, &LessonPlayer::stepChanged, this, &LessonPanel::showStep);
    connect(&player, &LessonPlayer::marked, this, [this] {
        showText();
        text_->verticalScrollBar()->setValue(text_->verticalScrollBar()->maximum());
    });
}

QWidget* LessonPanel::makeContents() {
    auto* page = new QWidget;
    QVBoxLayout* column = makeColumn(page);
    column->setSpacing(2);
    column->addWidget(makeNote("Each lesson takes a few minutes, and opens a graph of its own."));
    for (const Lesson& lesson : LessonPlayer::builtInLessons()) {
        const QString title = QString("%1. %2").arg(QString::number(column->count()), qt(lesson.title));
        auto* button = named(new QCommandLinkButton(title, qt(lesson.summary)), title, "Start this lesson");
        button->setIcon(icon(Symbol::Play));
        button->setIconSize({14, 14});
        button->setFocusPolicy(Qt::TabFocus);
        connect(button, &QPushButton::clicked, this, [this, lesson] { player_.start(lesson); });
        column->addWidget(button);
    }
    column->addStretch();
    column->addWidget(
        makeButton("Open a lesson file…", "A lesson of your own, in JSON", [this] { askForLessonFile(); }));
    auto* scroller = named(new QScrollArea, "Lesson list", {});
    scroller->setWidget(page);
    scroller->setWidgetResizable(true);
    scroller->setFrameShape(QFrame::NoFrame);
    return scroller;
}

void LessonPanel::askForLessonFile() {
    const QString path = askForFileToOpen(this, "Open a lesson", {"Lessons (*.json)", "All files (*)"});
    if (!path.isEmpty()) player_.open(path);
}

QWidget* LessonPanel::makeStepPage() {
    back_ = makeButton("Back", "The step before", [this] { player_.goToStep(player_.stepNumber() - 1); });
    giveUp_ = makeButton("Show me", "Give the answer", [this] { player_.giveUp(); });
    next_ = makeButton("Next", "The next step", [this] { player_.goToStep(player_.stepNumber() + 1); });
    QPushButton* contents = makeButton("All lessons", "Leave this lesson", [this] { player_.leave(); });
    auto* page = new QWidget;
    QVBoxLayout* column = makeColumn(page);
    QHBoxLayout* head = makeRow({heading_, contents});
    head->setStretch(0, 1);
    column->addLayout(head);
    column->addWidget(text_, 1);
    column->addWidget(answer_);
    column->addLayout(makeRow({back_, nullptr, giveUp_, next_}));
    return page;
}

QWidget* LessonPanel::makeAnswerControls() {
    auto* controls = new QWidget;
    QVBoxLayout* column = makeColumn(controls);
    column->setContentsMargins(0, 0, 0, 0);
    const Task task = player_.step() != nullptr ? player_.step()->task : Task::None;
    for (const QString& text : player_.choices().texts) {
        QPushButton* button = makeButton(QString(text).replace('&', "&&"), "Answer this",
                                         [this, choice = column->count()] { player_.answerWithChoice(choice); });
        button->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        column->addWidget(button);
    }
    if (task == Task::Number) {
        auto* line = named(new QLineEdit, "Your answer", "A number, then Enter");
        line->setPlaceholderText("Your answer");
        const auto check = [this, line] { player_.answerWithNumber(line->text()); };
        connect(line, &QLineEdit::returnPressed, this, check);
        column->addLayout(makeRow({line, makeButton("Check", "Check the answer", check)}));
    } else if (task == Task::Alpha) {
        auto* slider = named(new QSlider(Qt::Horizontal), "Alpha", "The patience of the stopping rule");
        auto* value = new QLabel("α = " + realText(player_.prepared()->values.at("alpha")));
        value->setMinimumWidth(fontMetrics().horizontalAdvance("α = 0.354"));
        slider->setRange(-5, kLastAlphaStep);
        slider->setPageStep(3);
        slider->setValue(qRound(2 * std::log2(std::clamp(player_.prepared()->values.at("alpha"), 0.1, 256.0))));
        connect(slider, &QSlider::valueChanged, this, [this, value](int step) {
            value->setText("α = " + realText(alphaAt(step)));
            player_.answerWithAlpha(alphaAt(step));
        });
        column->addLayout(makeRow({value, slider}));
    }
    return controls;
}

void LessonPanel::showStep() {
    const Lesson* lesson = player_.lesson();
    setCurrentIndex(lesson != nullptr ? 1 : 0);
    if (lesson == nullptr) return;
    heading_->setText(
        QString("%1\nStep %2 of %3").arg(qt(lesson->title)).arg(player_.stepNumber() + 1).arg(lesson->steps.size()));
    back_->setEnabled(player_.stepNumber() > 0);
    next_->setText(player_.stepNumber() + 1 < lesson->steps.size() ? "Next" : "Finish");
    QWidget* controls = makeAnswerControls();
    delete widget(1)->layout()->replaceWidget(answer_, controls);
    answer_->hide();
    std::exchange(answer_, controls)->deleteLater();
    showText();
    text_->verticalScrollBar()->setValue(0);
}

void LessonPanel::changeEvent(QEvent* event) {
    if (player_.lesson() != nullptr && (event->type() == QEvent::FontChange || event->type() == QEvent::PaletteChange))
        showText();
    QStackedWidget::changeEvent(event);
}

void LessonPanel::showText() {
    const LessonStep* step = player_.step();
    const bool isOpen = step != nullptr && !player_.isAnswered();
    giveUp_->setVisible(isOpen && step->task != Task::Alpha && step->task != Task::MoveByHand &&
                        step->task != Task::CutEdge);
    answer_->setVisible(isOpen || (step != nullptr && step->task == Task::Alpha));
    next_->setDefault(!isOpen);
    if (step == nullptr) return text_->replaceHtml("Preparing…");
    const Theme theme = Theme::of(*this);
    const auto box = [&](const QColor& colour, const QString& html) {
        return QString(
                   "<table width='100%' cellpadding='6' style='margin-top:6px' "
                   "bgcolor='%1'><tr><td>%2</td></tr></table>")
            .arg(theme.tint(colour, 0.12).name(), html);
    };
    QString html =
        "<h3>" + qt(step->title).toHtmlEscaped() + "</h3><p>" + lessonHtml(player_.filled(step->text)) + "</p>";
    if (!step->question.empty())
        html += box(theme.accent, "<b>" + player_.filled(step->question).toHtmlEscaped() + "</b>");
    if (const std::optional<Mark>& mark = player_.mark()) {
        const bool isQuiz = step->task != Task::Reach && step->task != Task::MoveByHand && step->task != Task::Alpha;
        const QString verdict = !isQuiz                ? ""
                                : mark->isRight        ? "<b>Right.</b> "
                                : player_.isAnswered() ? ""
                                                       : "<b>Not yet.</b> ";
        const QString explanation = player_.isAnswered() ? ' ' + lessonHtml(player_.filled(step->explanation)) : "";
        html += box(mark->isRight ? theme.good : theme.series(1), verdict + mark->remark.toHtmlEscaped() + explanation);
    }
    text_->replaceHtml(QString("<div style='font-size:%1px'>").arg(fontInfo().pixelSize() + 1) + html + "</div>");
}

}  // namespace levelscope
