#pragma once

#include <QString>

#include "gui/model/document.h"
#include "lessons/preparation.h"

namespace levelscope {

/// The course, in its order.
std::vector<Lesson> builtInLessons();

/// The one that comes so many after a lesson of the course; nothing for any other lesson.
std::optional<Lesson> lessonAfter(const Lesson& lesson, int offset);

/// What a student is told of a run. The settings are in the form that the command line and lesson files take.
struct RunLabel {
    QString graph;
    QString settings;
    /// Those of side B; empty without one.
    QString otherSettings;

    bool operator==(const RunLabel&) const = default;
};

/// One of a lesson's runs, ready for the window.
struct LoadedRun {
    Document document;
    PreparedRun run;
    RunLabel label;
};

/// `folder` is where the lesson's own graphs are. Throws FileError.
LoadedRun loadLessonRun(const Lesson& lesson, std::size_t run, const QString& folder, const TaskControl& control);

}  // namespace levelscope
