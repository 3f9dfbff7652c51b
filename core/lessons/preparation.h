#pragma once

#include <map>
#include <memory>

#include "base/task_control.h"
#include "lessons/lesson.h"
#include "lessons/values.h"
#include "trace/trace.h"

namespace levelscope {

/// A step of a lesson, placed in a run.
struct PreparedStep {
    /// The event that it is about, and where it stands: there, or just before.
    EventIndex event = kBeforeStart;
    EventIndex position = kBeforeStart;
    /// For Task::Reach, the event to get to.
    EventIndex goal = kNoEvent;
    LessonValues values;
    /// For Task::Number the answer, and for Task::CutBelow the bound.
    double number = 0;
    /// For the tasks that are answered with a button.
    std::vector<Choice> choices;
    std::size_t rightChoice = 0;
    /// Why that one is right, where the trace tells.
    std::string reason;

    /// A text of the step, with its values filled in.
    std::string filled(std::string_view text) const;
};

struct PreparedRun {
    std::shared_ptr<const Trace> trace;
    /// Null unless a step compares.
    std::shared_ptr<const Trace> other;
    /// By their places in the lesson.
    std::map<std::size_t, PreparedStep> steps;
};

/// Records one of a lesson's runs, and finds the moment of each of its steps. Where the run lacks one, or is not as a
/// step needs it, as may be with another Scotch, the next seeds are tried. Throws FileError, naming the step, if none
/// of them suits either.
PreparedRun prepareRun(const Lesson& lesson, std::size_t run, const std::shared_ptr<const InputGraph>& input,
                       std::string_view sampleSettings, const TaskControl& control = {});

}  // namespace levelscope
