#include "compare/forks/resume.h"

#include <algorithm>

#include "trace/replay/level_graph.h"

namespace levelscope {

EventIndex forkPosition(const Trace& trace, EventIndex position) {
    const SearchRecord* search = trace.index.searchAt(position);
    return search != nullptr && position < search->end ? search->begin - 1 : position;
}

ResumePoint resumePointAt(const Replay& replay) {
    const Trace& trace = replay.trace();
    const RunState& state = replay.state();
    ResumePoint resume;
    std::span<const Merge> merges = state.merges();
    for (TrialId id = trace.index.trialAt(replay.position());; id = trace.index.trials[id].parent) {
        const TrialRecord& trial = trace.index.trials[id];
        const std::size_t firstOwn = trace.graph().nodeCount() - trial.nodeCount;
        resume.trials.push_back({trial.seed, {merges.begin() + static_cast<std::ptrdiff_t>(firstOwn), merges.end()}});
        merges = merges.first(firstOwn);
        if (id == 0) break;
    }
    std::reverse(resume.trials.begin(), resume.trials.end());
    if (!state.hasPartition()) return resume;
    resume.blocks = state.inputBlocks();

    // The searches that are still due at this level start from the pair that split last.
    EventReader reader(trace.events);
    for (EventIndex index = replay.position(); index >= 0;) {
        const SearchRecord* search = trace.index.searchAt(index);
        if (search == nullptr) {
            // After a projection, the whole level is still to be refined.
            if (reader[index].is<Project>()) resume.searchFrom = buildCoarseGraph(state).names;
            if (const auto* latest = reader[index].as<Uncontract>())
                resume.searchFrom = {latest->pair.u, latest->pair.v};
            break;
        }
        index = search->begin - 1;
    }
    return resume;
}

}  // namespace levelscope
