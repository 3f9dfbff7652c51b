#include "trace/query/work.h"

#include <bit>

#include "trace/query/flow_step.h"
#include "trace/query/spans.h"
#include "trace/query/v_cycles.h"

namespace levelscope {

void WorkSum::add(const SearchRecord& search) {
    ++searches;
    moves += search.moves;
    kept += search.kept;
    plateauMoves += search.plateauMoves;
    gain += search.gain;
}

WorkSummary summarizeWork(const Trace& trace) {
    const TraceIndex& index = trace.index;
    std::vector<bool> hasLost(index.trials.size());
    for (TrialId trial = 0; trial < index.trials.size(); ++trial) hasLost[trial] = index.losingAncestor(trial) != 0;

    WorkSummary summary{.hasTrials = index.trials.size() > 1};
    summary.byNodeCount.resize(std::bit_width(trace.graph().nodeCount()) + 1);
    summary.bestSearchByNodeCount.resize(summary.byNodeCount.size(), kNoEvent);
    std::vector<Gain> bestGain(summary.byNodeCount.size(), 0);
    std::vector<TimelineSample>& curve = summary.cutByLevel;
    EventReader reader(trace.events);
    for (TrialId trial = 0; trial < index.trials.size() && curve.empty(); ++trial) {
        const EventIndex initial = index.trials[trial].initial;
        if (!hasLost[trial] && initial != kNoEvent) curve.push_back({reader[initial].nodeCount, reader[initial].cut});
    }

    const auto sumFor = [&](NodeId nodeCount, Gain gain, EventIndex event) -> WorkSum& {
        const auto sizeClass = static_cast<std::size_t>(std::bit_width(nodeCount));
        if (gain > bestGain[sizeClass]) {
            bestGain[sizeClass] = gain;
            summary.bestSearchByNodeCount[sizeClass] = event;
        }
        return summary.byNodeCount[sizeClass];
    };
    for (const auto [event, nodeCount, gain] : index.simultaneousMoves) {
        if (index.searchAt(event) != nullptr || hasLost[index.trialAt(event)]) continue;
        WorkSum& sum = sumFor(nodeCount, gain, event);
        ++sum.simultaneousMoves;
        sum.gain += gain;
    }
    for (SpanId id = 0; id < index.spans.size(); ++id) {
        const SpanRecord& span = index.spans[id];
        if (span.is<UnconstrainedSpan>() && span.cutBefore != kNoCut && span.cutAfter != kNoCut) {
            summary.unconstrainedRounds.steps += roundsUpTo(index, id, span.end);
            summary.unconstrainedRounds.gain += span.cutBefore - span.cutAfter;
        }
        if (!span.is<FlowSpan>()) continue;
        ++summary.flows.steps;
        if (isWinningFlow(span)) summary.flows.gain += span.cutBefore - span.cutAfter;
    }
    for (const SearchRecord& search : index.searches) {
        summary.total.add(search);
        if (search.gain > 0) ++summary.improvingSearches;
        if (search.reason == Reason::MaxWalk) ++summary.searchesToMaxWalk;
        const auto lengthClass = static_cast<std::size_t>(std::bit_width(search.moves));
        if (lengthClass >= summary.byLength.size()) summary.byLength.resize(lengthClass + 1);
        summary.byLength[lengthClass].add(search);
        if (hasLost[search.trial]) continue;

        sumFor(search.nodeCount, search.gain, search.bestMove).add(search);
        const EdgeWeight cut = search.startCut - search.gain;
        if (curve.empty() || curve.back().cut != cut) curve.push_back({search.nodeCount, cut});
    }
    if (!index.levelSteps.empty()) {
        // The cut also changes outside searches, and the node count may fall again, so the last V alone is shown.
        const VCycle cycle = readCycle(trace, findCycles(trace).back());
        curve = {{cycle.coarsest.nodeCount, cycle.coarsest.cutBefore},
                 {cycle.coarsest.nodeCount, cycle.coarsest.cutAfter}};
        for (const LevelVisit& visit : cycle.up) curve.push_back({visit.nodeCount, visit.cutAfter});
        std::erase_if(curve, [](const TimelineSample& point) { return point.cut == kNoCut; });
    }
    if (index.last.cut != kNoCut) curve.push_back(index.last);
    // A flat run has one level, and the cut of its random start would dwarf all others.
    if (trace.isFlat() && index.last.cut != kNoCut) curve = {{index.last.nodeCount, index.last.cut}};
    return summary;
}

MoveHeat measureHeat(const Trace& trace, const TaskControl& control) {
    // While v is part of u, its entries hold the difference to those of u; unsigned arithmetic wraps that safely.
    MoveHeat heat{std::vector<std::uint32_t>(trace.graph().nodeCount()),
                  std::vector<std::uint32_t>(trace.graph().nodeCount())};
    std::vector<Merge> merges;
    const auto split = [&] {
        const auto [u, v] = merges.back();
        heat.tried[v] += heat.tried[u];
        heat.kept[v] += heat.kept[u];
        merges.pop_back();
    };
    const auto merge = [&](Merge pair) {
        heat.tried[pair.v] -= heat.tried[pair.u];
        heat.kept[pair.v] -= heat.kept[pair.u];
        merges.push_back(pair);
    };
    const auto move = [&](const BlockChange& change) {
        ++heat.tried[change.node];
        ++heat.kept[change.node];
    };
    forEachEvent(trace.events, control, [&](EventIndex /*index*/, const Event& event) {
        event.visit([&](const Contract& contraction) { merge(contraction.pair); }, [&](const Uncontract&) { split(); },
                    [&](const Move& step) { move(step); },
                    [&](const Rollback& rollback) { --heat.kept[rollback.node]; },
                    [&](const Coarsen& level) { std::for_each(level.merges.begin(), level.merges.end(), merge); },
                    [&](const Project& projection) {
                        for (NodeId i = 0; i < projection.mergeCount; ++i) split();
                    },
                    [&](const Moves& moves) {
                        for (const auto [node, from, to] : moves.transfers) {
                            if (from != to) move({node, from, to});
                        }
                    },
                    [](const OneOf<SpanBegin, SpanEnd, SearchBegin, SearchEnd, Reassign, CoarseningEnd, Attempts,
                                   Initial, TrialBegin, TrialEnd, TrialChoose, End, Other> auto&) {});
    });
    while (!merges.empty()) split();
    for (NodeId node = 0; node < heat.kept.size(); ++node) {
        if (heat.kept[node] > heat.tried[node]) heat.kept[node] = 0;  // a faulty trace rolled back what never moved
    }
    return heat;
}

}  // namespace levelscope
