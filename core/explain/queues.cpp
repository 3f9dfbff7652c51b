#include "explain/queues.h"

#include <algorithm>
#include <map>
#include <numeric>
#include <utility>

#include "explain/gains.h"
#include "explain/search_status.h"
#include "options/tie_breaking.h"

namespace levelscope {

EdgeRanking rankEdges(const Replay& replay, const LevelGraph& level, std::size_t count) {
    const Trace& trace = replay.trace();
    const RunParameters& parameters = trace.parameters();
    const EdgeRanks ranks(trace.index.trials[trace.index.trialAt(replay.position())].seed);
    const Graph& graph = level.graph;

    using Priority = std::pair<double, std::uint64_t>;
    std::map<Priority, QueuedEdge, std::greater<>> best;
    EdgeRanking ranking;
    double bestRating = 0;
    graph.forEachEdge([&](const Edge& edge) {
        const NodeWeight u = graph.nodeWeight(edge.u);
        const NodeWeight v = graph.nodeWeight(edge.v);
        if (trace.header.knowsWeightCap && !parameters.isContractible(std::max(u, v))) {
            ++ranking.barred;
            return;
        }
        ++ranking.eligible;
        const Edge named{level.names[edge.u], level.names[edge.v], edge.weight};
        const Priority key{rate(parameters.options.rating, edge.weight, u, v), ranks(named.u, named.v)};
        if (key.first > bestRating) ranking.tied = 0;
        bestRating = std::max(bestRating, key.first);
        if (key.first == bestRating) ++ranking.tied;
        if (best.size() == count && (count == 0 || key < best.rbegin()->first)) return;
        best[key] = {named, u, v, key.first * ratingScale(parameters.options.rating, graph.units())};
        if (best.size() > count) best.erase(std::prev(best.end()));
    });
    for (const auto& [key, edge] : best) ranking.best.push_back(edge);
    return ranking;
}

namespace {

/// Fills the queues from the active nodes. connectionsOf(node) gives a Connectivity.
template <typename ConnectionsOf>
void fillQueues(const Replay& replay, const SearchWalk& walk, ConnectionsOf connectionsOf, SearchQueues& result) {
    const RunState& state = replay.state();
    const MoveRanks ranks(replay.trace().index.trials[walk.record.trial].seed, walk.record.nodeCount,
                          walk.record.startCut / replay.trace().parameters().cutStep);
    std::map<BlockId, std::vector<QueuedMove>> movesTo;
    for (const NodeId node : result.active) {
        const Connectivity around = connectionsOf(node);
        for (const auto [block, weight] : around.external())
            movesTo[block].push_back(
                {node, state.block(node), block, state.weight(node), weight, around.internal(), ranks(node, block)});
    }
    for (auto& [block, moves] : movesTo) {
        std::sort(moves.begin(), moves.end(), [](const QueuedMove& a, const QueuedMove& b) { return a.beats(b); });
        const BlockQueue& queue = result.queues.emplace_back(
            BlockQueue{block, state.blockWeights()[block], walk.limits.maxBlockWeight(block), std::move(moves)});
        if (queue.isEligible() && (!result.best || queue.moves.front().beats(*result.best)))
            result.best = queue.moves.front();
    }
}

}  // namespace

SearchQueues rebuildQueues(const Moment& moment) {
    const RunState& state = moment.state();
    const SearchWalk none{.limits = moment.limits()};
    const SearchWalk& walk = moment.currentSearch() != nullptr ? *moment.currentSearch() : none;
    const LevelGraph level = buildLevelGraph(state);
    std::vector<NodeId> coarseNodes;
    state.coarseNodes(coarseNodes);
    std::vector<SearchStatus> statuses = searchStatuses(moment, coarseNodes);
    statuses.resize(coarseNodes.size(), SearchStatus::Idle);
    SearchQueues result;
    for (const NodeId node : level.names) {
        const bool isActive = statuses[node] == SearchStatus::Active || walk.startNodes.empty();
        if (statuses[node] == SearchStatus::Marked) {
            result.marked.push_back(node);
        } else if (isActive) {
            result.active.push_back(node);
        }
    }
    const auto connectionsOf = [&](NodeId node) {
        return Connectivity(state.block(node), [&](auto add) {
            level.graph.forEachNeighbour(level.placeOf[node], [&](NodeId place, EdgeWeight weight) {
                add(state.block(level.names[place]), weight);
            });
        });
    };
    fillQueues(moment.replay(), walk, connectionsOf, result);
    return result;
}

SearchQueues queuesAtStart(const Replay& replay, const SearchWalk& walk) {
    SearchQueues result{.active = walk.startNodes};
    std::sort(result.active.begin(), result.active.end());
    fillQueues(
        replay, walk, [&](NodeId node) { return connectivityOf(replay.state(), node); }, result);
    return result;
}

}  // namespace levelscope
