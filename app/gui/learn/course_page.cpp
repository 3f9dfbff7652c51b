#include "gui/learn/course_page.h"

#include <QLineEdit>
#include <QRegularExpression>

#include "base/errors.h"
#include "gui/learn/progress.h"
#include "gui/learn/stacking_row.h"
#include "widgets/common/controls.h"
#include "widgets/common/file_dialogs.h"
#include "widgets/common/form_dialog.h"
#include "widgets/common/words.h"

namespace levelscope {
namespace {

QString numberedTitle(std::size_t place, const Lesson& lesson) {
    return QString("%1. %2").arg(QString::number(place + 1), qt(lesson.title));
}

}  // namespace

CoursePage::CoursePage(LessonPlayer& player) {
    auto* page = new QWidget;
    QVBoxLayout* column = makeColumn(page);
    column->setSpacing(0);
    const auto addEntry = [&](const QString& name, const QString& tip, const std::function<void()>& start) {
        auto* button = named(new QCommandLinkButton(name), name, tip);
        button->setIcon({});
        button->setIconSize({0, 0});
        button->setFocusPolicy(Qt::TabFocus);
        connect(button, &QPushButton::clicked, this, start);
        column->addWidget(button);
        return button;
    };
    latestFile_ = addEntry("Latest lesson file", "Open it again, where you left off",
                           [&player] { player.open(latestLessonFile().path); });
    for (const Lesson& lesson : builtInLessons()) {
        const QString title = numberedTitle(entries_.size(), lesson);
        entries_.emplace_back(lesson,
                              addEntry(title, "Start this lesson", [&player, lesson] { player.start(lesson); }));
    }
    column->addStretch();
    column->addLayout(
        new StackingRow({makeButton("Open a lesson file…", "Homework, or a lesson of your own",
                                    [this, &player] { askForLessonFile(player, this); }),
                         makeButton("Save my answers…", "Write all of your answers to one file, to hand in",
                                    [this, &player] { askAndSaveAnswers(player, this); })}));
    nameControl(this, "Lesson list", {});
    setWidget(page);
    setWidgetResizable(true);
    setFrameShape(QFrame::NoFrame);
    showProgress();
}

void CoursePage::showProgress() {
    for (std::size_t place = 0; const auto& [lesson, button] : entries_) {
        const AnswerSheet::Progress progress = loadProgress(lesson);
        const bool isDone = progress.isFinished && progress.solvedCount(lesson) >= lesson.questionCount();
        button->setText(numberedTitle(place++, lesson) + (isDone ? "  ✓" : ""));
        button->setDescription(
            progress.step > 0 ? QString("Go on with step %1 of %2").arg(progress.step + 1).arg(lesson.steps.size())
            : progress.isFinished && !isDone ? QString("%1 of %2 solved")
                                                   .arg(progress.solvedCount(lesson))
                                                   .arg(countText(lesson.questionCount(), "question"))
                                             : qt(lesson.summary));
    }
    const LessonFile file = latestLessonFile();
    latestFile_->setVisible(!file.path.isEmpty());
    latestFile_->setText(
        fontMetrics().elidedText(file.title, Qt::ElideRight, 30 * fontMetrics().averageCharWidth()).replace('&', "&&"));
    latestFile_->setDescription("The lesson file that you opened last");
}

void askForLessonFile(LessonPlayer& player, QWidget* parent) {
    const QString path = askForFileToOpen(parent, "Open a lesson", {"Lessons (*.json)", "All files (*)"});
    if (!path.isEmpty()) player.open(path);
}

void askAndSaveAnswers(LessonPlayer& player, QWidget* parent) {
    FormDialog dialog("Save my answers", parent);
    const QLineEdit* line =
        dialog.addField("Your name", "As your teacher knows you", new QLineEdit(qt(loadProgress().name)));
    dialog.addNote(
        "The file holds your answers to all lessons, with each try. Your teacher marks it with “levelscope-cli "
        "grade”.");
    const auto requireName = [line] {
        if (line->text().trimmed().isEmpty())
            throw OptionError("Type your name, so that the answers can be told from others.");
    };
    if (!dialog.ask(requireName)) return;
    const QString name = line->text().simplified();
    changeProgress([&](AnswerSheet& sheet) { sheet.name = name.toStdString(); });
    const QString stem =
        QString(name).replace(QRegularExpression(R"(\W+)", QRegularExpression::UseUnicodePropertiesOption), "-");
    askAndSave(parent, "Save my answers", "answers-" + stem, {"Answers (*.json)"},
               [&](const QString& path) { player.saveAnswers(path); });
}

}  // namespace levelscope
