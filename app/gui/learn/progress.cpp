#include "gui/learn/progress.h"

#include <QSettings>
#include <optional>

#include "base/errors.h"

namespace levelscope {
namespace {

constexpr const char* kProgressSetting = "learn/answers";
constexpr const char* kLessonFileSetting = "learn/file";

/// Earlier releases stored a place by its number alone. These are the lessons whose steps have moved since.
AnswerSheet upgraded(AnswerSheet sheet) {
    const std::map<std::string, std::vector<std::string>> course{
        {"The n-level method",
         {"One edge at a time", "The rating", "The best edge", "Almost n levels", "The initial partition",
          "A search in one place", "Many small searches"}},
        {"The stopping rule", {"A random walk", "The rule", "Stop or go on?", "And now?", "Plateaus", "Patience"}}};
    for (auto& [lesson, progress] : sheet.lessons) {
        if (progress.stepTitle.empty() && course.contains(lesson) && progress.step < course.at(lesson).size())
            progress.stepTitle = course.at(lesson)[progress.step];
    }
    return sheet;
}

std::optional<AnswerSheet> readProgress() {
    const QString stored = QSettings().value(kProgressSetting).toString();
    try {
        return stored.isEmpty() ? AnswerSheet() : upgraded(parseAnswerSheet({kProgressSetting, stored.toStdString()}));
    } catch (const FileError&) {
        return std::nullopt;
    }
}

AnswerSheet::Progress& alignedProgress(AnswerSheet& sheet, const Lesson& lesson) {
    AnswerSheet::Progress& progress = sheet.lessons[lesson.title];
    progress.alignWith(lesson);
    return progress;
}

}  // namespace

AnswerSheet loadProgress() {
    return readProgress().value_or(AnswerSheet());
}

void changeProgress(const std::function<void(AnswerSheet&)>& change) {
    std::optional<AnswerSheet> sheet = readProgress();
    if (!sheet) return;
    change(*sheet);
    QSettings().setValue(kProgressSetting, QString::fromStdString(formatAnswerSheet(*sheet)));
}

AnswerSheet::Progress loadProgress(const Lesson& lesson) {
    AnswerSheet sheet = loadProgress();
    return alignedProgress(sheet, lesson);
}

void changeProgress(const Lesson& lesson, const std::function<void(AnswerSheet::Progress&)>& change) {
    changeProgress([&](AnswerSheet& sheet) { change(alignedProgress(sheet, lesson)); });
}

void forgetProgress() {
    QSettings().remove(kProgressSetting);
    QSettings().remove(kLessonFileSetting);
}

LessonFile latestLessonFile() {
    const QStringList stored = QSettings().value(kLessonFileSetting).toStringList();
    return {stored.value(0), stored.value(1)};
}

void rememberLessonFile(const LessonFile& file) {
    QSettings().setValue(kLessonFileSetting, QStringList{file.path, file.title});
}

}  // namespace levelscope
