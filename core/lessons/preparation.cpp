#include "lessons/preparation.h"

#include <cmath>

#include "base/errors.h"
#include "base/text.h"
#include "compare/sides.h"
#include "trace/query/hits.h"

namespace levelscope {
namespace {

constexpr int kSeedsToTry = 40;

/// Why a step has no place in a run.
struct MissingMoment {
    std::string cause;
};

EventIndex findEvent(const Trace& trace, const LessonStep& step, const TaskControl& control) {
    if (step.at == "start" || step.at == "end") return step.at == "start" ? kBeforeStart : trace.lastEvent();
    const Hits hits = findHits(trace, Condition(step.at), control);
    if (std::abs(step.hit) > hits.count())
        throw MissingMoment{concat("the condition '", step.at, "' has ", counted(hits.count(), "hit"))};
    return hits.at(step.hit > 0 ? step.hit - 1 : hits.count() + step.hit);
}

bool suitsTask(const Trace& trace, Task task, EventIndex index) {
    EventReader reader(trace.events);
    const Event event = index >= 0 ? reader[index] : Event();
    switch (task) {
        case Task::NextEdge: return event.is<Contract>();
        case Task::NextMove:
        case Task::Stops: return event.is<Move>();
        case Task::Winner: return event.is<TrialChoose>();
        case Task::Alpha: return trace.index.searchAt(index) != nullptr;
        case Task::CutEdge:
        case Task::MoveByHand: return event.cut > 0;
        default: return true;
    }
}

PreparedStep prepareStep(const std::shared_ptr<const Trace>& trace, const LessonStep& step,
                         const TaskControl& control) {
    const EventIndex event = findEvent(*trace, step, control);
    PreparedStep prepared{event, step.before ? std::max(event - 1, kBeforeStart) : event, kNoEvent,
                          valuesAt(trace, event)};
    if (!suitsTask(*trace, step.task, event))
        throw MissingMoment{concat("the task '", kTaskNames[step.task], "' does not suit the event that \"at\" finds")};
    const auto require = [&](std::string_view name) {
        if (!prepared.values.contains(name))
            throw MissingMoment{concat("the event that \"at\" finds has no value ", quote(name))};
        return std::string();
    };
    for (const std::string* text : {&step.text, &step.question, &step.explanation}) fillIn(*text, require);
    if (step.task == Task::Number) require(step.answer);
    if (step.task != Task::Reach) return prepared;
    prepared.goal = findHits(*trace, Condition(step.answer), control).after(prepared.position).value_or(kNoEvent);
    if (prepared.goal == kNoEvent)
        throw MissingMoment{concat("the condition '", step.answer, "' has no hit after the step's event")};
    return prepared;
}

}  // namespace

PreparedRun prepareRun(const Lesson& lesson, std::size_t run, const std::shared_ptr<const InputGraph>& input,
                       RunOptions options, const TaskControl& control) {
    applySettings(options, lesson.runs[run].settings);
    // A lesson's steps and texts were written for the paper's β, whatever the edge weights.
    const double papersBeta = std::log(input->graph.nodeCount());
    if (!options.beta && defaultBeta(input->graph) != papersBeta) options.beta = papersBeta;
    std::string firstCause;
    for (int tries = 0; tries < kSeedsToTry; ++tries, ++options.seed) {
        PreparedRun prepared{recordRun(input, options, {.control = control})};
        std::size_t step = 0;
        try {
            for (; step < lesson.steps.size(); ++step) {
                if (lesson.steps[step].run == run)
                    prepared.steps[step] = prepareStep(prepared.trace, lesson.steps[step], control);
            }
            return prepared;
        } catch (const MissingMoment& missing) {
            if (tries == 0) firstCause = concat("step ", step + 1, ": ", missing.cause);
        }
    }
    throw FileError(lesson.file, concat(firstCause, "; none of ", kSeedsToTry, " seeds suits all steps"));
}

}  // namespace levelscope
