#include "trace/queries/queues.h"

#include <algorithm>
#include <map>
#include <numeric>
#include <utility>

#include "method/tie_breaking.h"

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

void findActiveAndMarked(const LevelGraph& level, const SearchWalk& walk, EventIndex position, SearchQueues& result) {
    enum Status : char { Idle, Active, Marked };
    // A trace that names no start nodes is taken for classic FM, which starts from all.
    std::vector<Status> status(level.names.size(), walk.startNodes.empty() ? Active : Idle);
    for (const NodeId node : walk.startNodes) status[level.placeOf[node]] = Active;
    for (const WalkStep& step : std::span(walk.steps).first(walk.movesUpTo(position))) {
        status[level.placeOf[step.node]] = Marked;
        for (const NodeId neighbour : level.graph.neighbours(level.placeOf[step.node])) {
            if (status[neighbour] == Idle) status[neighbour] = Active;
        }
    }
    for (NodeId place = 0; place < status.size(); ++place) {
        if (status[place] != Idle)
            (status[place] == Active ? result.active : result.marked).push_back(level.names[place]);
    }
}

using BlockWeights = std::map<BlockId, EdgeWeight>;

/// Fills the queues from the active nodes. connectionsOf(node) gives a node's edge weight to each block.
template <typename ConnectionsOf>
void fillQueues(const Replay& replay, const SearchWalk& walk, ConnectionsOf connectionsOf, SearchQueues& result) {
    const RunState& state = replay.state();
    const MoveRanks ranks(replay.trace().index.trials[walk.record.trial].seed, walk.record.nodeCount,
                          walk.record.startCut / replay.trace().parameters().cutStep);
    std::map<BlockId, std::vector<QueuedMove>> movesTo;
    for (const NodeId node : result.active) {
        BlockWeights connection = connectionsOf(node);
        const BlockId own = state.block(node);
        const EdgeWeight internal = connection[own];
        for (const auto& [block, weight] : connection) {
            if (block != own)
                movesTo[block].push_back({node, own, block, state.weight(node), weight, internal, ranks(node, block)});
        }
    }
    for (auto& [block, moves] : movesTo) {
        std::sort(moves.begin(), moves.end(), [](const QueuedMove& a, const QueuedMove& b) { return a.beats(b); });
        const NodeWeight blockWeight = state.blockWeights()[block];
        const bool eligible = walk.limit < 0 || blockWeight + moves.front().weight <= walk.limit;
        if (eligible && (!result.best || moves.front().beats(*result.best))) result.best = moves.front();
        result.queues.push_back({block, blockWeight, std::move(moves), eligible});
    }
}

}  // namespace

SearchQueues rebuildQueues(const Replay& replay, const LevelGraph& level, const SearchWalk& walk) {
    SearchQueues result{.limit = walk.limit};
    findActiveAndMarked(level, walk, replay.position(), result);
    const auto connectionsOf = [&](NodeId node) {
        BlockWeights connection;
        level.graph.forEachNeighbour(level.placeOf[node], [&](NodeId place, EdgeWeight weight) {
            connection[replay.state().block(level.names[place])] += weight;
        });
        return connection;
    };
    fillQueues(replay, walk, connectionsOf, result);
    return result;
}

SearchQueues queuesAtStart(const Replay& replay, const SearchWalk& walk) {
    SearchQueues result{.limit = walk.limit, .active = walk.startNodes};
    std::sort(result.active.begin(), result.active.end());
    const auto connectionsOf = [&](NodeId node) {
        BlockWeights connection;
        for (const Edge& edge : coarseEdges(replay.state(), node))
            connection[replay.state().block(edge.v)] += edge.weight;
        return connection;
    };
    fillQueues(replay, walk, connectionsOf, result);
    return result;
}

}  // namespace levelscope
