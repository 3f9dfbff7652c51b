#include "gui/learn/lesson_panel.h"

#include <QApplication>
#include <QEvent>

#include "gui/learn/stacking_row.h"
#include "widgets/common/controls.h"
#include "widgets/common/theme.h"
#include "widgets/common/words.h"

namespace levelscope {
namespace {

/// Empty where the step goes on with what was on the screen.
QString changeOfRun(const std::optional<RunLabel>& before, const RunLabel& now) {
    if (!before) return {};
    if (before->graph != now.graph) return "Another graph. ";
    if (before->settings != now.settings) return "Another run. ";
    return before->otherSettings != now.otherSettings && !now.otherSettings.isEmpty() ? "Another run on side B. " : "";
}

}  // namespace

LessonPanel::LessonPanel(LessonPlayer& player, HandsOn& handsOn)
    : player_(player),
      course_(new CoursePage(player)),
      head_(new QWidget),
      heading_(named(makeNote(), "Lesson step", {})),
      run_(named(makeNote(), "Lesson run", "The graph and the settings of the run that this step shows")),
      step_(new StepPage(player, handsOn)) {
    setObjectName("Lessons");
    addWidget(course_);
    addWidget(makeLessonPage());
    connect(&player, &LessonPlayer::stepChanged, this, &LessonPanel::showStep);
    connect(&player, &LessonPlayer::marked, this, [this] {
        showButtons();
        step_->showMark();
    });
}

QWidget* LessonPanel::makeLessonPage() {
    back_ = makeButton("Back", "The step before (Page Up)", [this] { player_.goToStep(player_.stepNumber() - 1); });
    reveal_ = makeButton("Show me", "Give the answer; the question then earns no point", [this] { player_.reveal(); });
    next_ = makeButton("Next", "The next step", [this] { player_.goOn(); });
    QPushButton* contents =
        makeButton("All lessons", "Leave this lesson; your place in it is kept", [this] { player_.leave(); });

    QVBoxLayout* head = makeColumn(head_);
    head->setContentsMargins(0, 0, 0, 0);
    QHBoxLayout* place = makeRow({heading_, contents});
    place->setStretch(0, 1);
    head->addLayout(place);
    head->addWidget(run_);
    run_->setMargin(2);
    run_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);  // a file's name may be one long word
    run_->setWordWrap(true);

    auto* page = new QWidget;
    QVBoxLayout* column = makeColumn(page);
    column->addWidget(head_);
    column->addWidget(step_, 1);
    column->addLayout(new StackingRow({back_, nullptr, reveal_, next_}));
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
    showRun();
    showButtons();
    step_->showStep();
}

void LessonPanel::showRun() {
    if (player_.step() == nullptr) return run_->clear();
    const RunLabel label = player_.runLabel();
    const QString change = changeOfRun(player_.earlierRunLabel(), label);
    run_->setText(change + label.graph +
                  (label.otherSettings.isEmpty() ? ": " + label.settings
                                                 : "\nA: " + label.settings + "\nB: " + label.otherSettings));
    const Theme theme = Theme::of(*this);
    QPalette colours;
    colours.setColor(QPalette::Window, theme.tint(theme.neutral, 0.35));
    colours.setColor(QPalette::WindowText, change.isEmpty() ? theme.mutedText : theme.text);
    run_->setPalette(colours);
    run_->setAutoFillBackground(!change.isEmpty());
    QFont weight;
    weight.setBold(!change.isEmpty());
    run_->setFont(weight);
}

void LessonPanel::showButtons() {
    reveal_->setVisible(player_.mayReveal());
    next_->setDefault(player_.isAnswered());
}

void LessonPanel::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange) showRun();
    if (event->type() == QEvent::FontChange) {
        // In large type the head grows less, which leaves the room to the step.
        QFont smaller = font();
        smaller.setPixelSize(
            std::max(QFontInfo(font()).pixelSize() * 2 / 3, QFontInfo(QApplication::font()).pixelSize()));
        head_->setFont(smaller);
    }
    QStackedWidget::changeEvent(event);
}

}  // namespace levelscope
