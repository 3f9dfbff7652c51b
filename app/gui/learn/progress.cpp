#include "gui/learn/progress.h"

#include <QSettings>
#include <optional>

#include "base/errors.h"

namespace levelscope {
namespace {

constexpr const char* kProgressSetting = "learn/answers";
constexpr const char* kLessonFileSetting = "learn/file";

std::optional<AnswerSheet> readProgress() {
    const QString stored = QSettings().value(kProgressSetting).toString();
    try {
        return stored.isEmpty() ? AnswerSheet() : parseAnswerSheet({kProgressSetting, stored.toStdString()});
    } catch (const FileError&) {
        return std::nullopt;
    }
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
