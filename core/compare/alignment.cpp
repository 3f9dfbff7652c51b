#include "compare/alignment.h"

#include <algorithm>
#include <cmath>

#include "trace/query/navigation.h"
#include "trace/query/v_cycles.h"

namespace levelscope {
namespace {

/// The events of a phase after which the graph has this many nodes.
EventRange levelRange(Navigator& navigator, std::size_t phase, Phase::Kind kind, std::int64_t nodeCount) {
    const int growth = kind == Phase::Kind::Coarsening ? -1 : 1;
    return {navigator.firstReaching(phase, nodeCount), navigator.firstReaching(phase, nodeCount + growth) - 1};
}

}  // namespace

EventIndex alignPosition(const Trace& leader, EventIndex position, const Trace& other) {
    if (other.index.phases.empty()) return kBeforeStart;
    // A bare partition has no course to follow.
    if (other.index.totals.contractions == 0 && other.index.totals.transfers == 0 && other.index.searches.empty())
        return other.lastEvent();
    if (position < 0) return kBeforeStart;
    if (position == leader.lastEvent() && leader.index.hasEnd) return other.lastEvent();

    if (leader.isFlat() || other.isFlat()) {
        // There are no levels to go by, so both have done the same share of their events.
        const double done = static_cast<double>(position + 1) / static_cast<double>(leader.events.size());
        return std::llround(std::ceil(done * static_cast<double>(other.events.size()) - 1e-9)) - 1;
    }

    Navigator leading(leader, false);
    const std::size_t leaderPhase = leader.index.phaseAt(position);
    const Phase::Kind kind = leader.index.phases[leaderPhase].kind;
    const NodeId nodeCount = leading.nodeCountAt(position);
    const EventRange own = levelRange(leading, leaderPhase, kind, nodeCount);
    const double done = static_cast<double>(position - own.first + 1) / static_cast<double>(own.last - own.first + 1);

    const std::vector<CyclePhases> cycles = findCycles(other);
    const std::size_t cycle = cycleAt(leader, findCycles(leader), position);
    if (cycle >= cycles.size()) return other.lastEvent();
    Navigator following(other, false);
    EventIndex aligned = other.index.phases[cycles[cycle].front()].begin - 1;
    for (const std::size_t phase : cycles[cycle]) {
        const Phase& record = other.index.phases[phase];
        // A partition that exists before the way down is no part of the V.
        if (record.kind > Phase::Kind::Coarsening && record.nodeCount == other.graph().nodeCount() &&
            phase != cycles[cycle].back() && other.index.deepestLevel > 0)
            continue;
        if (record.kind > kind) break;
        aligned = other.phaseEnd(phase);
        if (record.kind < kind) continue;
        const EventRange range = kind == Phase::Kind::InitialPartition ? EventRange{record.begin, aligned}
                                                                       : levelRange(following, phase, kind, nodeCount);
        // Where a trial begins or ends at this level, the level goes on in the next phase.
        if (range.first > aligned) continue;
        const auto events = static_cast<double>(range.last - range.first + 1);
        return range.first - 1 + static_cast<EventIndex>(std::ceil(done * events - 1e-9));
    }
    return aligned;
}

}  // namespace levelscope
