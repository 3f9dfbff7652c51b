#include "gui/learn/course.h"

#include <QDir>

#include "gui/model/samples.h"
#include "widgets/common/file_dialogs.h"

namespace levelscope {

std::vector<Lesson> builtInLessons() {
    std::vector<Lesson> lessons;
    for (const QString& name : QDir(":/lessons").entryList(QDir::Files, QDir::Name))
        lessons.push_back(parseLesson(readResource(":/lessons/" + name)));
    return lessons;
}

std::optional<Lesson> lessonAfter(const Lesson& lesson, int offset) {
    const std::vector<Lesson> course = builtInLessons();
    const auto own = std::find_if(course.begin(), course.end(), [&](const Lesson& l) { return l.file == lesson.file; });
    const auto place = own - course.begin() + offset;
    return own != course.end() && place >= 0 && place < std::ssize(course) ? std::optional(own[offset]) : std::nullopt;
}

LoadedRun loadLessonRun(const Lesson& lesson, std::size_t run, const QString& folder, const TaskControl& control) {
    const std::optional<Sample> sample = builtInSamples().find(lesson.runs[run].graph);
    LoadedRun loaded{sample ? readSample(*sample)
                            : readDocument(fromPath(findGraphFile(lesson, run, toPath(folder))), {.control = control},
                                           kDefaultMemoryBudget)};
    loaded.run =
        prepareRun(lesson, run, loaded.document.input, loaded.document.options.value_or(RunOptions()), control);
    loaded.document.trace = loaded.run.trace;
    return loaded;
}

}  // namespace levelscope
