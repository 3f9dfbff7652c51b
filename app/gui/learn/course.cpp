#include "gui/learn/course.h"

#include <QDir>
#include <cmath>

#include "gui/model/samples.h"
#include "widgets/common/words.h"

namespace levelscope {
namespace {

/// The preset, k, the seed, an ε that is not the default, and whatever else is not as usual for the graph in a lesson.
QString settingsToShow(const Trace& trace, RunOptions usual) {
    const RunOptions& options = trace.parameters().options;
    usual.k = 0;
    usual.epsilon = RunOptions().epsilon;
    usual.seed = options.seed + 1;
    usual.beta = std::log(trace.graph().nodeCount());
    return qt(describeSettings(options, usual));
}

}  // namespace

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
    ReadOptions options = lesson.runs[run].reading;
    options.control = control;
    const std::optional<Sample> sample = builtInSamples().find(lesson.runs[run].graph);
    LoadedRun loaded{
        sample ? readSample(*sample)
               : readDocument(fromPath(findGraphFile(lesson, run, toPath(folder))), options, kDefaultMemoryBudget)};
    RunOptions usual = lesson.defaults;
    if (sample) applySettings(usual, sample->settings, lesson.presets);
    loaded.run = prepareRun(lesson, run, loaded.document.input, sample ? sample->settings : "", control);
    loaded.document.trace = loaded.run.trace;
    loaded.label = {qt(sample ? sample->title : toPath(qt(lesson.runs[run].graph)).filename().string()),
                    settingsToShow(*loaded.run.trace, usual),
                    loaded.run.other ? settingsToShow(*loaded.run.other, usual) : QString()};
    return loaded;
}

}  // namespace levelscope
