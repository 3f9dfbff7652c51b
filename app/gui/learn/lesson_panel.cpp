#include "gui/learn/lesson_panel.h"

#include <QBoxLayout>
#include <QEvent>
#include <QRegularExpression>
#include <QScrollBar>

#include "widgets/common/controls.h"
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

}  // namespace

LessonPanel::LessonPanel(LessonPlayer& player, HandsOn& handsOn, QWidget* parent)
    : QStackedWidget(parent),
      player_(player),
      handsOn_(handsOn),
      course_(new CoursePage(player)),
      heading_(named(makeNote(), "Lesson step", {})),
      text_(new RichText("Lesson text")),
      answer_(new AnswerControls(player, handsOn)) {
    setObjectName("Lessons");
    addWidget(course_);
    addWidget(makeStepPage());
    text_->installEventFilter(this);
    connect(&player, &LessonPlayer::stepChanged, this, &LessonPanel::showStep);
    connect(&player, &LessonPlayer::marked, this, &LessonPanel::showText);
}

QWidget* LessonPanel::makeStepPage() {
    back_ = makeButton("Back", "The step before (Page Up)", [this] { player_.goToStep(player_.stepNumber() - 1); });
    reveal_ = makeButton("Show me", "Give the answer; the question then earns no point", [this] { player_.reveal(); });
    next_ = makeButton("Next", "The next step", [this] { player_.goOn(); });
    QPushButton* contents =
        makeButton("All lessons", "Leave this lesson; your place in it is kept", [this] { player_.leave(); });

    auto* page = new QWidget;
    QVBoxLayout* column = makeColumn(page);
    QHBoxLayout* head = makeRow({heading_, contents});
    head->setStretch(0, 1);
    column->addLayout(head);
    column->addWidget(text_, 1);
    column->addWidget(answer_);
    column->addLayout(makeRow({back_, nullptr, reveal_, next_}));
    return page;
}

void LessonPanel::showStep() {
    const Lesson* lesson = player_.lesson();
    setCurrentIndex(lesson != nullptr ? 1 : 0);
    if (lesson == nullptr) return showProgress();
    heading_->setText(
        QString("%1\nStep %2 of %3")
            .arg(qt(lesson->title), QString::number(player_.stepNumber() + 1), QString::number(lesson->steps.size())));
    back_->setEnabled(player_.stepNumber() > 0);
    next_->setText(player_.stepNumber() + 1 < lesson->steps.size() ? "Next"
                   : lessonAfter(*lesson, 1)                       ? "Next lesson"
                                                                   : "Finish");
    auto* controls = new AnswerControls(player_, handsOn_);
    delete widget(1)->layout()->replaceWidget(answer_, controls);
    if (QWidget* focus = answer_->focusWidget()) focus->clearFocus();
    answer_->hide();
    std::exchange(answer_, controls)->deleteLater();
    showText();
    answer_->takeKeys();
}

void LessonPanel::changeEvent(QEvent* event) {
    if (player_.lesson() != nullptr && (event->type() == QEvent::FontChange || event->type() == QEvent::PaletteChange))
        showText();
    QStackedWidget::changeEvent(event);
}

bool LessonPanel::eventFilter(QObject* watched, QEvent* event) {
    if (event->type() == QEvent::Resize) QTimer::singleShot(0, this, &LessonPanel::fitText);
    return QStackedWidget::eventFilter(watched, event);
}

void LessonPanel::showText() {
    reveal_->setVisible(player_.mayReveal());
    answer_->refresh();
    next_->setDefault(player_.isAnswered());
    widget(1)->layout()->activate();
    fitText();
}

QString LessonPanel::stepAsHtml() const {
    const LessonStep* step = player_.step();
    if (step == nullptr) return "Preparing…";
    const Theme theme = Theme::of(*this);
    const auto box = [&](const QColor& colour, const QString& html) {
        return QString(
                   "<table width='100%' cellpadding='5' style='margin-top:5px' "
                   "bgcolor='%1'><tr><td>%2</td></tr></table>")
            .arg(theme.tint(colour, 0.12).name(), html);
    };
    QString html =
        "<p><b>" + qt(step->title).toHtmlEscaped() + "</b></p><p>" + lessonHtml(player_.filled(step->text)) + "</p>";
    if (!step->question.empty())
        html += box(theme.accent, "<b>" + player_.filled(step->question).toHtmlEscaped() + "</b>");
    const std::optional<Mark>& mark = player_.mark();
    if (!mark) return html;

    const bool isWrong = mark->verdict == Mark::Verdict::Wrong;
    QStringList parts;
    if (mark->isRight()) parts << (movesNodes(step->task) ? "<b>Well done.</b>" : "<b>Right.</b>");
    if (isWrong && !movesNodes(step->task)) parts << "<b>Not yet; try again.</b>";
    parts << qt(mark->remark).toHtmlEscaped();
    if (isWrong || (step->task == Task::CutBelow && !player_.isAnswered()))
        parts << lessonHtml(player_.filled(step->hint));
    if (player_.isAnswered() && (!isWrong || step->task == Task::MoveByHand))
        parts << lessonHtml(player_.filled(step->explanation));
    parts.removeAll(QString());
    if (parts.isEmpty()) return html;
    return html + box(mark->isRight() ? theme.good : isWrong ? theme.series(1) : theme.neutral, parts.join(' '));
}

/// The type shrinks a little before anything has to be scrolled, which nobody can do from a clicker.
void LessonPanel::fitText() {
    constexpr int kMostShrinkage = 3;
    constexpr int kSmallestPixels = 11;
    if (player_.lesson() == nullptr) return;
    const QString html = stepAsHtml();
    const int largest = fontInfo().pixelSize() + 1;
    const QSize room = text_->maximumViewportSize();
    for (int size = largest;; --size) {
        text_->replaceHtml(QString("<style>p { margin: 5px 0 }</style><div style='font-size:%1px'>").arg(size) + html +
                           "</div>");
        const std::unique_ptr<QTextDocument> probe(text_->document()->clone());
        probe->setTextWidth(room.width());
        if (probe->size().height() <= room.height() || size <= std::max(largest - kMostShrinkage, kSmallestPixels))
            break;
    }
    text_->verticalScrollBar()->setValue(player_.mark() ? text_->verticalScrollBar()->maximum() : 0);
}

}  // namespace levelscope
