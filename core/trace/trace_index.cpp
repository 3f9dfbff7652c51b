#include "trace/trace_index.h"

#include <algorithm>

namespace levelscope {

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

std::size_t TraceIndex::byteCount() const {
    return searches.capacity() * sizeof(SearchRecord) + trials.capacity() * sizeof(TrialRecord) +
           phases.capacity() * sizeof(Phase) + detours.capacity() * sizeof(EventRange);
}

}  // namespace levelscope
