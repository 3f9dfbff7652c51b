#include "trace/query/v_cycles.h"

#include <algorithm>
#include <cmath>

#include "trace/query/cycle_records.h"
#include "trace/query/navigation.h"

namespace levelscope {
namespace {

NodeId nodeCountAfter(const TraceIndex& index, std::size_t phase) {
    return phase + 1 < index.phases.size() ? index.phases[phase + 1].nodeCount : index.last.nodeCount;
}

class CycleReader {
public:
    CycleReader(const Trace& trace, const CyclePhases& phases)
        : trace_(trace),
          phases_(phases),
          reader_(trace.events),
          navigator_(trace, false),
          end_(trace.phaseEnd(phases.back())) {}

    VCycle read(double visitsPerHalving) {
        std::vector<const LevelStep*> steps;
        for (const std::size_t phase : phases_) {
            for (const LevelStep& step : trace_.index.levelStepsIn(trace_.phaseEvents(phase))) steps.push_back(&step);
        }
        VCycle cycle = steps.empty() ? readHalvings(std::exp2(-1 / visitsPerHalving)) : readSteps(steps);
        if (cycle.coarsest.cutBefore == kNoCut) cycle.coarsest.cutBefore = firstCutIn(cycle.coarsest.positions);
        return cycle;
    }

private:
    EdgeWeight cutAt(EventIndex position) { return position < 0 ? kNoCut : reader_[position].cut; }

    LevelVisit visit(EventIndex first, EventIndex last) {
        const NodeId nodeCount = navigator_.nodeCountAt(last);
        return {trace_.index.levelAt(last, nodeCount), nodeCount, {first, last}, cutAt(first), cutAt(last)};
    }

    EdgeWeight firstCutIn(EventRange positions) {
        for (const std::size_t phase : phases_) {
            if (trace_.index.phases[phase].kind != Phase::Kind::InitialPartition) continue;
            const EventRange events = trace_.phaseEvents(phase);
            // Of several, the last is the finished partition.
            for (EventIndex event = std::min(events.last, positions.last);
                 event >= std::max(events.first, positions.first); --event) {
                if (reader_[event].is<Initial>()) return reader_[event].cut;
            }
        }
        return kNoCut;
    }

    VCycle readSteps(const std::vector<const LevelStep*>& steps) {
        VCycle cycle;
        EventIndex arrival = steps.front()->event - 1;
        auto step = steps.begin();
        for (; step != steps.end() && !(*step)->isProjection; arrival = (*step++)->event)
            cycle.down.push_back(visit(arrival, arrival));
        const auto departure = [&] { return step != steps.end() ? (*step)->event - 1 : end_; };
        cycle.coarsest = visit(arrival, departure());
        while (step != steps.end()) {
            arrival = (*step++)->event;
            cycle.up.push_back(visit(arrival, departure()));
        }
        return cycle;
    }

    /// The first event after which the node count has fallen or risen to this; one past the V if there is none.
    EventIndex firstReaching(Phase::Kind kind, NodeId nodeCount) {
        for (const std::size_t phase : phases_) {
            const Phase& record = trace_.index.phases[phase];
            if (record.kind != kind || record.nodeCount == nodeCountAfter(trace_.index, phase)) continue;
            if (const EventIndex event = navigator_.firstReaching(phase, nodeCount); event <= trace_.phaseEnd(phase))
                return event;
        }
        return end_ + 1;
    }

    VCycle readHalvings(double shrinking) {
        const Phase& first = trace_.index.phases[phases_.front()];
        NodeId fewest = first.nodeCount;
        for (const std::size_t phase : phases_) fewest = std::min(fewest, nodeCountAfter(trace_.index, phase));
        const auto positionWith = [&](NodeId nodes) {
            return nodes == first.nodeCount ? first.begin - 1 : firstReaching(Phase::Kind::Coarsening, nodes);
        };
        const auto departureFrom = [&](NodeId nodes) { return firstReaching(Phase::Kind::Refinement, nodes + 1) - 1; };

        VCycle cycle{.showsHalvings = fewest < first.nodeCount};
        for (NodeId nodes = first.nodeCount; nodes > fewest; nodes = static_cast<NodeId>(nodes * shrinking))
            cycle.down.push_back(visit(positionWith(nodes), positionWith(nodes)));
        cycle.coarsest = visit(positionWith(fewest), std::max(departureFrom(fewest), positionWith(fewest)));
        EventIndex left = cycle.coarsest.positions.last;
        for (auto level = cycle.down.rbegin(); level != cycle.down.rend() && left < end_; ++level) {
            cycle.up.push_back(visit(left + 1, std::max(departureFrom(level->nodeCount), left + 1)));
            left = cycle.up.back().positions.last;
        }
        return cycle;
    }

    const Trace& trace_;
    const CyclePhases& phases_;
    EventReader reader_;
    Navigator navigator_;
    EventIndex end_;
};

/// Those of losing trials count too, since they go into the cycles that combine.
std::vector<CyclePhases> findNamedCycles(const Trace& trace) {
    std::vector<CyclePhases> cycles;
    for (const SpanId span : findCycleSpans(trace)) {
        const std::size_t last = trace.index.phaseAt(trace.spanEnd(span));
        CyclePhases& phases = cycles.emplace_back();
        for (std::size_t phase = trace.index.phaseAt(trace.index.spans[span].begin + 1); phase <= last; ++phase)
            phases.push_back(phase);
        if (phases.empty()) phases.push_back(last);
    }
    return cycles;
}

}  // namespace

std::vector<CyclePhases> findCycles(const Trace& trace) {
    const TraceIndex& index = trace.index;
    if (index.hasSpan<CycleSpan>()) {
        if (std::vector<CyclePhases> named = findNamedCycles(trace); !named.empty()) return named;
    }
    std::vector<CyclePhases> cycles;
    bool hasRisen = false;
    for (std::size_t phase = 0; phase < index.phases.size(); ++phase) {
        const Phase& record = index.phases[phase];
        if (index.losingAncestor(record.trial) != 0) continue;
        // While a run is recorded, a second trial follows a first that has not lost yet. That is no second V.
        const bool isRival = record.trial != 0 && index.trials[record.trial].outcome == TrialRecord::Outcome::Undecided;
        if (cycles.empty() || (hasRisen && record.kind == Phase::Kind::Coarsening && !isRival)) {
            cycles.emplace_back();
            hasRisen = false;
        }
        cycles.back().push_back(phase);
        hasRisen |= nodeCountAfter(index, phase) > record.nodeCount;
    }
    return cycles;
}

std::size_t cycleAt(const Trace& trace, const std::vector<CyclePhases>& cycles, EventIndex position) {
    const auto hasBegun = [&](const CyclePhases& phases) {
        return trace.index.phases[phases.front()].begin <= position;
    };
    return static_cast<std::size_t>(std::partition_point(cycles.begin() + 1, cycles.end(), hasBegun) - cycles.begin() -
                                    1);
}

VCycle readCycle(const Trace& trace, const CyclePhases& phases, double visitsPerHalving) {
    return CycleReader(trace, phases).read(visitsPerHalving);
}

}  // namespace levelscope
