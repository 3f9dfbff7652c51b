#include "support/naive_curves.h"

#include <map>

#include "support/naive_state.h"

namespace levelscope::test {

NaiveCurves::NaiveCurves(const Trace& trace)
    : searches_(trace.index.searches), steps_{{.nodeCount = trace.graph().nodeCount()}} {
    std::map<NodeId, std::vector<std::size_t>> movesOfNode;
    bool isInSearch = false;
    forEachEvent(trace.events, {}, [&](EventIndex, const Event& event) {
        Step step{.nodeCount = event.nodeCount, .cut = event.cut};
        step.counts.levelsMade = event.is<Contract, Coarsen>() ? 1 : 0;
        step.counts.levelsUndone = event.is<Uncontract, Project>() ? 1 : 0;
        if (event.is<SearchBegin, SearchEnd>()) isInSearch = event.is<SearchBegin>();
        if (const auto* move = event.as<Move>()) {
            movesOfNode[move->node].push_back(steps_.size());
            step.counts.moves = 1;
        } else if (const auto* moves = event.as<Moves>(); moves != nullptr && isInSearch && moves->changeCount() > 0) {
            for (const Moves::Transfer transfer : moves->transfers) movesOfNode[transfer.node].push_back(steps_.size());
            step.counts.moves = 1;
        } else if (const auto* rollback = event.as<Rollback>()) {
            steps_.at(movesOfNode.at(rollback->node).back()).isUndone = step.isUndone = true;
            movesOfNode[rollback->node].pop_back();
        }
        steps_.push_back(step);
    });

    NaiveState state(trace.graph(), trace.parameters().k());
    forEachEvent(trace.events, {}, [&](EventIndex index, const Event& event) {
        Step& step = steps_[static_cast<std::size_t>(index + 1)];
        if (!step.isUndone) state.apply(event);
        step.keptCut = step.isUndone ? keptCutAt(index - 1) : state.cut();
    });
    for (const SpanRecord& span : trace.index.spans) {
        if (!trace.header.knowsOptions || span.name != "initial partitioning") continue;
        for (auto i = static_cast<std::size_t>(span.begin + 1); i <= static_cast<std::size_t>(span.end); ++i)
            steps_[i].cut = steps_[i].keptCut = kNoCut;
    }
}

CurveColumn NaiveCurves::columnOf(EventIndex first, EventIndex last) const {
    CurveColumn column;
    for (EventIndex position = first; position <= last; ++position) {
        const Step& step = at(position);
        column.nodeCount.add(step.nodeCount);
        if (step.cut != kNoCut) column.cut.add(step.cut);
        if (step.keptCut != kNoCut) column.keptCut.add(step.keptCut);
    }
    return column;
}

RangeStatistics NaiveCurves::statisticsOf(EventRange range) const {
    RangeStatistics statistics{.keptCutBefore = keptCutAt(range.first - 1), .keptCutAfter = keptCutAt(range.last)};
    for (EventIndex index = range.first; index <= range.last; ++index) {
        const Step& step = at(index);
        ++statistics.events;
        statistics.steps.levelsMade += step.counts.levelsMade;
        statistics.steps.levelsUndone += step.counts.levelsUndone;
        statistics.steps.moves += step.counts.moves;
        statistics.keptMoves += step.isUndone ? 0 : step.counts.moves;
    }
    for (const SearchRecord& search : searches_) {
        if (search.end < range.first || search.begin > range.last) continue;
        ++statistics.searches;
        statistics.improvingSearches += search.gain > 0 ? 1 : 0;
    }
    return statistics;
}

}  // namespace levelscope::test
