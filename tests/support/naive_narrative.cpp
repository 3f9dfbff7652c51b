#include "support/naive_narrative.h"

#include <algorithm>

namespace levelscope::test {

void NaiveNarrative::advance(const Event& next) {
    if (event.is<SpanEnd>()) cutsAtSpanBegin.pop_back();
    event = next;
    before = after;
    after.apply(event);
    levelBefore = level;
    if (before.depth() != after.depth()) level = after.level();
    if (event.is<SpanBegin>()) cutsAtSpanBegin.push_back(after.cut());
    if (event.is<TrialBegin>()) trials.emplace_back();
    if (event.is<TrialEnd>()) {
        trials.pop_back();
        trials.back().push_back({after.cut(), overload()});
    }
    followSearch();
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
    search.movesPerStep = event.is<Moves>() ? 2 : 1;
    for (const auto& [node, neighbours] : level.edges) {
        if (before.blocks()[node] == after.blocks()[node]) continue;
        search.marked.insert(node);
        for (const auto& [neighbour, weight] : neighbours) search.active.insert(neighbour);
    }
}

NodeWeight NaiveNarrative::overload() const {
    NodeWeight sum = 0;
    const std::vector<NodeWeight> weights = after.blockWeights();
    for (BlockId block = 0; block < weights.size(); ++block)
        sum += std::max<NodeWeight>(weights[block] - trace.parameters().limits.maxBlockWeight(block), 0);
    return sum;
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
