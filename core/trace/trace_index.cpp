#include "trace/trace_index.h"

#include <algorithm>

namespace levelscope {

bool TraceIndex::hasPhase(Phase::Kind kind) const {
    return std::any_of(phases.begin(), phases.end(), [&](const Phase& phase) { return phase.kind == kind; });
}

const SearchRecord* TraceIndex::searchUpTo(EventIndex event) const {
    const auto after = std::partition_point(searches.begin(), searches.end(),
                                            [&](const SearchRecord& search) { return search.begin <= event; });
    return after == searches.begin() ? nullptr : &*(after - 1);
}

const SearchRecord* TraceIndex::searchAt(EventIndex event) const {
    const SearchRecord* search = searchUpTo(event);
    return search != nullptr && event <= search->end ? search : nullptr;
}

std::size_t TraceIndex::phaseAt(EventIndex event) const {
    const auto after = std::partition_point(phases.begin() + 1, phases.end(),
                                            [&](const Phase& phase) { return phase.begin <= event; });
    return static_cast<std::size_t>(after - phases.begin() - 1);
}

TrialId TraceIndex::trialAt(EventIndex event) const {
    return event < 0 || phases.empty() ? 0 : phases[phaseAt(event)].trial;
}

TrialId TraceIndex::losingAncestor(TrialId trial) const {
    TrialId loser = 0;
    for (; trial != 0; trial = trials[trial].parent) {
        if (trials[trial].outcome == TrialRecord::Outcome::Lost) loser = trial;
    }
    return loser;
}

std::string_view TraceIndex::reasonOf(const SearchRecord& search) const {
    if (search.ownReason > 0) return ownReasons[search.ownReason - 1];
    return search.reason == Reason::Unstated ? std::string_view() : kReasonNames[search.reason];
}

std::span<const LevelStep> TraceIndex::levelStepsIn(EventRange range) const {
    const auto first = std::partition_point(levelSteps.begin(), levelSteps.end(),
                                            [&](const LevelStep& step) { return step.event < range.first; });
    return {first, std::partition_point(first, levelSteps.end(),
                                        [&](const LevelStep& step) { return step.event <= range.last; })};
}

NodeId TraceIndex::levelAt(EventIndex position, NodeId nodeCount) const {
    const std::span<const LevelStep> steps = levelStepsIn({0, position});
    return (steps.empty() ? trials.front().nodeCount : steps.back().level + steps.back().nodeCount) - nodeCount;
}

SpanId TraceIndex::spanAt(EventIndex event) const {
    const auto after =
        std::partition_point(spans.begin(), spans.end(), [&](const SpanRecord& span) { return span.begin <= event; });
    SpanId span = after == spans.begin() ? kNoSpan : static_cast<SpanId>(after - spans.begin() - 1);
    while (span != kNoSpan && spans[span].end != kNoEvent && spans[span].end < event) span = spans[span].parent;
    return span;
}

std::size_t TraceIndex::byteCount() const {
    return simultaneousMoves.capacity() * sizeof(SimultaneousMoves) + levelSteps.capacity() * sizeof(LevelStep) +
           spans.capacity() * sizeof(SpanRecord) + searches.capacity() * sizeof(SearchRecord) +
           trials.capacity() * sizeof(TrialRecord) + phases.capacity() * sizeof(Phase) +
           detours.capacity() * sizeof(EventRange);
}

}  // namespace levelscope
