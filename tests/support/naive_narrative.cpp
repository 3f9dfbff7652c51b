#include "support/naive_narrative.h"

#include <algorithm>

namespace levelscope::test {

void NaiveNarrative::advance(const Event& next) {
    if (event.is<SpanEnd>()) {
        cutsAtSpanBegin.pop_back();
        raisedLimits.pop_back();
        spanNames_.pop_back();
    }
    ++position;
    event = next;
    before = after;
    after.apply(event);
    levelBefore = level;
    if (before.depth() != after.depth()) level = after.level();
    followSpans();
    if (event.is<TrialBegin>()) trials.emplace_back();
    if (event.is<TrialEnd>()) {
        trials.pop_back();
        trials.back().push_back({after.cut(), overload()});
    }
    followSearch();
}

void NaiveNarrative::followSpans() {
    if (const auto* begin = event.as<SpanBegin>()) {
        cutsAtSpanBegin.push_back(after.cut());
        spanNames_.emplace_back(begin->name);
        raisedLimits.push_back(raisedLimits.empty() ? std::vector<NodeWeight>() : raisedLimits.back());
        if (begin->name == "loose limits" || begin->name == "components set aside")
            raisedLimits.back().assign(begin->limits.begin(), begin->limits.end());
        if (begin->name == "unconstrained rounds") rounds = {{overload(), after.cut()}};
    }
    if (!event.is<Moves>() || spanNames_.empty()) return;
    if (spanNames_.back() == "unconstrained rounds") rounds.emplace_back(overload(), after.cut());
    if (spanNames_.back() == "rebalancing") rounds.back() = {overload(), after.cut()};
}

void NaiveNarrative::followSearch() {
    if (const auto* begin = event.as<SearchBegin>()) {
        search = {
            level, after.blocks(), {after.cut()}, after.blocks(), {begin->startNodes.begin(), begin->startNodes.end()}};
        for (const auto& [node, weight] : level.weights) {
            if (begin->startNodes.empty()) search.active.insert(node);
        }
    }
    if (event.is<Rollback>()) ++search.rollbacks;
    if (!event.is<Move, Moves>() || search.cuts.empty()) return;
    search.cuts.push_back(after.cut());
    search.blocksAfterLastStep = after.blocks();
    for (BlockId block = 0; trace.parameters().mayOverload && block < trace.parameters().k(); ++block) {
        if (hasOverloaded(block)) search.overloading.insert(search.steps());
    }
    search.movesPerStep = event.is<Moves>() ? 2 : 1;
    for (const auto& [node, neighbours] : level.edges) {
        if (before.blocks()[node] == after.blocks()[node]) continue;
        search.marked.insert(node);
        for (const auto& [neighbour, weight] : neighbours) search.active.insert(neighbour);
    }
}

std::size_t NaiveNarrative::Search::fruitless() const {
    std::size_t best = 0;
    for (std::size_t step = 1; step < cuts.size(); ++step) {
        if (cuts[step] < cuts[best] && !overloading.contains(step)) best = step;
    }
    return steps() - best;
}

NodeWeight NaiveNarrative::overload() const {
    NodeWeight sum = 0;
    for (BlockId block = 0; block < trace.parameters().k(); ++block) {
        const std::vector<NodeWeight> weights = weightsOf(after.blocks(), block);
        for (std::size_t i = 0; i < weights.size(); ++i)
            sum += std::max<NodeWeight>(weights[i] - limitsOf(block)[i], 0);
    }
    return sum;
}

std::vector<NodeWeight> NaiveNarrative::limitsOf(BlockId block) const {
    if (!raisedLimits.empty() && !raisedLimits.back().empty()) return {raisedLimits.back().at(block)};
    const Load most = trace.parameters().limits.maxLoad(block);
    return most.several.empty() ? std::vector{most.weight} : std::vector(most.several.begin(), most.several.end());
}

std::vector<NodeWeight> NaiveNarrative::weightsOf(const std::vector<BlockId>& groups, BlockId group) const {
    std::vector<NodeWeight> sums(trace.graph().totalLoad().count(), 0);
    for (NodeId node = 0; node < groups.size(); ++node) {
        for (std::size_t i = 0; groups[node] == group && i < sums.size(); ++i) sums[i] += trace.graph().load(node)[i];
    }
    return sums;
}

bool NaiveNarrative::hasOverloaded(BlockId block) const {
    const std::vector<NodeWeight> now = weightsOf(search.blocksAfterLastStep, block);
    for (std::size_t i = 0; i < now.size(); ++i) {
        if (now[i] > limitsOf(block)[i] && now[i] > weightsOf(search.blocksAtStart, block)[i]) return true;
    }
    return false;
}

EdgeWeight weightInto(const NaiveLevel& level, const std::vector<BlockId>& blocks, NodeId node, BlockId block) {
    EdgeWeight sum = 0;
    for (const auto& [neighbour, weight] : level.edges.at(node)) sum += blocks[neighbour] == block ? weight : 0;
    return sum;
}

bool isOnBoundary(const NaiveLevel& level, const std::vector<BlockId>& blocks, NodeId node) {
    const auto& edges = level.edges.at(node);
    return std::any_of(edges.begin(), edges.end(),
                       [&](const auto& edge) { return blocks[edge.first] != blocks[node]; });
}

NodeWeight weightOfBlock(const NaiveLevel& level, const std::vector<BlockId>& blocks, BlockId block) {
    NodeWeight sum = 0;
    for (const auto& [node, weight] : level.weights) sum += blocks[node] == block ? weight : 0;
    return sum;
}

}  // namespace levelscope::test
