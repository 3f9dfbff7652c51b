#include "trace/queries/resume.h"

#include <algorithm>

namespace levelscope {

EventIndex forkPosition(const Trace& trace, EventIndex position) {
    const SearchRecord* search = trace.index.searchAt(position);
    return search != nullptr && position < search->end ? search->begin - 1 : position;
}

ResumePoint resumePointAt(const Replay& replay) {
    const Trace& trace = replay.trace();
    const RunState& state = replay.state();
    ResumePoint resume;
    std::span<const RunState::Merge> merges = state.merges();
    for (TrialId id = trace.index.trialAt(replay.position());; id = trace.index.trials[id].parent) {
        const TrialRecord& trial = trace.index.trials[id];
        const std::size_t firstOwn = trace.graph().nodeCount() - trial.nodeCount;
        ResumePoint::Stage& stage = resume.stages.emplace_back(ResumePoint::Stage{trial.seed, {}});
        for (const RunState::Merge& merge : merges.subspan(firstOwn)) stage.contractions.emplace_back(merge.u, merge.v);
        merges = merges.first(firstOwn);
        if (id == 0) break;
    }
    std::reverse(resume.stages.begin(), resume.stages.end());
    if (!state.hasPartition()) return resume;
    resume.blocks = state.inputBlocks();

    // The searches that are still due at this level start from the pair that split last.
    EventReader reader(trace.events);
    for (EventIndex index = replay.position(); index >= 0;) {
        const SearchRecord* search = trace.index.searchAt(index);
        if (search == nullptr) {
            const Event& event = reader[index];
            if (event.type == EventType::Uncontract) resume.searchFrom = {event.u, event.v};
            break;
        }
        index = search->begin - 1;
    }
    return resume;
}

}  // namespace levelscope
