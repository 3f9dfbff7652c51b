#include "lessons/preparation.h"

#include <cmath>

#include "base/errors.h"
#include "base/text.h"
#include "compare/forks/resume.h"
#include "compare/forks/what_if.h"
#include "compare/sides.h"
#include "explain/narration.h"
#include "explain/summaries.h"
#include "explain/words.h"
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
        case Task::CutBelow:
        case Task::MoveByHand: return event.cut > 0;
        default: return true;
    }
}

void prepareChoices(const LessonStep& step, const Moment& atEvent, const Trace* other, PreparedStep& prepared) {
    const Trace& trace = atEvent.trace();
    if (step.task == Task::Choice) {
        prepared.choices = step.choices;
        while (step.choices[prepared.rightChoice].text != step.answers.front()) ++prepared.rightChoice;
    } else if (step.task == Task::BetterPreset) {
        const auto describe = [&](const Trace& run) {
            return concat(words::weight(run.index.last.cut, atEvent.units().edge), " after ",
                          words::count(run.index.totals.moves, "move"));
        };
        const EdgeWeight lead = other->index.last.cut - trace.index.last.cut;
        prepared.choices = {{"A", {}}, {"B", {}}, {"Neither", {}}};
        prepared.rightChoice = lead > 0 ? 0 : lead < 0 ? 1 : 2;
        prepared.reason = concat("A ends with a cut of ", describe(trace), "; B with ", describe(*other), '.');
    } else if (step.task == Task::Winner) {
        const TrialId parent = trace.index.trialAt(atEvent.position());
        prepared.choices = {{concat("The upper trial, ", trialName(trace.index, parent, 0)), {}},
                            {concat("The lower trial, ", trialName(trace.index, parent, 1)), {}}};
        prepared.rightChoice = atEvent.event().as<TrialChoose>()->winner;
        prepared.reason = narrate(atEvent);
    } else if (step.task == Task::Stops) {
        const SearchWalk& walk = *atEvent.currentSearch();
        const bool isLast = walk.movesUpTo(atEvent.position()) == walk.steps.size();
        prepared.choices = {{"It stops", {}}, {"It goes on", {}}};
        prepared.rightChoice = isLast ? 0 : 1;
        prepared.reason = isLast && walk.record.reason == Reason::Exhausted
                              ? "No eligible move is left, whatever the rule says."
                              : narrate(atEvent);
    }
}

void requireNeeds(const Trace& trace, const LessonStep& step, const LessonValues& values) {
    if (step.needs.empty()) return;
    const std::string condition =
        fillIn(step.needs, [&](std::string_view name) { return concat(values.find(name)->second); });
    const Event none;
    EventValues noKeys(trace);
    noKeys.advanceTo(0, none);
    if (!Condition(condition).matches(noKeys))
        throw MissingMoment{concat("it needs '", step.needs, "', but the run makes that '", condition, "'")};
}

PreparedStep prepareStep(const PreparedRun& run, const LessonValues& ofRun, const LessonStep& step,
                         const TaskControl& control) {
    const Trace& trace = *run.trace;
    const EventIndex event = findEvent(trace, step, control);
    const Moment atEvent(run.trace, event);
    PreparedStep prepared{event, step.before ? std::max(event - 1, kBeforeStart) : event, kNoEvent,
                          valuesAt(atEvent, ofRun)};
    if (!suitsTask(trace, step.task, event) ||
        (step.task == Task::CutBelow && !Replay(run.trace, prepared.position).state().hasPartition()))
        throw MissingMoment{concat("the task '", kTaskNames[step.task], "' does not suit the event that \"at\" finds")};
    if (step.plays && trace.index.searchAt(event) == nullptr)
        throw MissingMoment{R"("play" needs a local search, but the event that "at" finds belongs to none)"};
    if (movesNodes(step.task)) prepared.position = forkPosition(trace, prepared.position);
    if (step.task == Task::CutBelow) {
        const EventIndex start = prepared.position - (atEvent.event().is<End, TrialEnd>() && !step.before ? 1 : 0);
        prepared.values[std::string(kEngineCutName)] =
            atEvent.units().edge.toReal(searchWholeBoundary(run.trace, start, control)->index.last.cut);
    }
    if (step.task == Task::Alpha && !step.needs.empty()) {
        const SearchWalk endless = rerunSearch(run.trace, *trace.index.searchAt(event), {.alpha = HUGE_VAL}, control);
        prepared.values[std::string(kEndlessGainName)] = atEvent.units().edge.toReal(endless.record.gain);
    }

    const auto require = [&](std::string_view name) {
        if (isValueOverSeeds(name) && step.compares && !prepared.values.contains(name))
            prepared.values.merge(valuesOverSeeds(trace, *run.other, control));
        if (!prepared.values.contains(name))
            throw MissingMoment{concat("the event that \"at\" finds has no value ", quote(name))};
        return std::string();
    };
    fillIn(step.needs, require);
    requireNeeds(trace, step, prepared.values);
    for (const std::string* text : {&step.text, &step.question, &step.hint, &step.explanation}) fillIn(*text, require);
    if (step.task == Task::Number || step.task == Task::CutBelow) {
        const std::optional<double> literal = literalNumber(step.answers.front());
        if (!literal) require(step.answers.front());
        prepared.number = literal ? *literal : prepared.values.at(step.answers.front());
    }
    prepareChoices(step, atEvent, run.other.get(), prepared);
    if (step.task != Task::Reach) return prepared;
    prepared.goal =
        findHits(trace, Condition(step.answers.front()), control).after(prepared.position).value_or(kNoEvent);
    if (prepared.goal == kNoEvent)
        throw MissingMoment{concat("the condition '", step.answers.front(), "' has no hit after the step's event")};
    return prepared;
}

RunOptions optionsOfOther(const Lesson& lesson, const LessonRun& run, RunOptions options) {
    if (run.compare.empty()) return rivalOf(options, lesson.presets);
    applySettings(options, run.compare, lesson.presets);
    return options;
}

}  // namespace

std::string PreparedStep::filled(std::string_view text) const {
    return fillIn(text, [&](std::string_view name) { return words::real(values.find(name)->second); });
}

PreparedRun prepareRun(const Lesson& lesson, std::size_t run, const std::shared_ptr<const InputGraph>& input,
                       std::string_view sampleSettings, const TaskControl& control) try {
    RunOptions options = lesson.defaults;
    applySettings(options, sampleSettings, lesson.presets);
    applySettings(options, lesson.runs[run].settings, lesson.presets);
    // Lessons teach the paper's β, whatever the edge weights.
    const double papersBeta = std::log(input->graph.nodeCount());
    if (!options.beta && defaultBeta(input->graph) != papersBeta) options.beta = papersBeta;
    const bool compares = std::any_of(lesson.steps.begin(), lesson.steps.end(),
                                      [&](const LessonStep& step) { return step.run == run && step.compares; });
    std::size_t firstLine = 0;
    std::string firstCause;
    for (int tries = 0; tries < kSeedsToTry; ++tries, ++options.seed) {
        PreparedRun prepared{recordRun(input, options, {.control = control})};
        if (compares)
            prepared.other = recordRun(input, optionsOfOther(lesson, lesson.runs[run], options), {.control = control});
        const LessonValues ofRun = valuesOfRun(prepared.trace, prepared.other);
        std::size_t step = 0;
        try {
            for (; step < lesson.steps.size(); ++step) {
                if (lesson.steps[step].run == run)
                    prepared.steps[step] = prepareStep(prepared, ofRun, lesson.steps[step], control);
            }
            return prepared;
        } catch (const MissingMoment& missing) {
            if (tries > 0) continue;
            firstLine = lesson.steps[step].line;
            firstCause = concat("step ", step + 1, ": ", missing.cause);
        }
    }
    throw FileError(lesson.file, firstLine, concat(firstCause, "; none of ", kSeedsToTry, " seeds suits all steps"));
} catch (const OptionError& error) {
    throw FileError(lesson.file, lesson.runs[run].line, concat("the settings do not suit the graph: ", error.what()));
}

}  // namespace levelscope
