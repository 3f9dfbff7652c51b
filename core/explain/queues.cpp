#include "explain/queues.h"

#include <algorithm>
#include <map>
#include <numeric>
#include <utility>

#include "explain/gains.h"
#include "explain/search_status.h"
#include "graph/locality.h"
#include "options/tie_breaking.h"

namespace levelscope {

EdgeRanking rankEdges(const Replay& replay, const CoarseGraph& level, std::size_t count) {
    const Trace& trace = replay.trace();
    const RunParameters& parameters = trace.parameters();
    const EdgeRanks ranks(trace.index.trials[trace.index.trialAt(replay.position())].seed);
    const Graph& graph = level.graph;

    const std::vector<NodeId> places =
        parameters.renumbers ? placesIn(localityOrder(trace.graph())) : std::vector<NodeId>();
    using Priority = std::pair<double, std::uint64_t>;
    std::map<Priority, QueuedEdge, std::greater<>> best;
    EdgeRanking ranking;
    double bestRating = 0;
    graph.forEachEdge([&](const Edge& edge) {
        const NodeWeight u = graph.nodeWeight(edge.u);
        const NodeWeight v = graph.nodeWeight(edge.v);
        if (trace.header.knowsWeightCap &&
            !(parameters.isContractible(graph.load(edge.u)) && parameters.isContractible(graph.load(edge.v)))) {
            ++ranking.barred;
            return;
        }
        const Edge named{level.names[edge.u], level.names[edge.v], edge.weight};
        ++(parameters.mayMerge(named.u, named.v) ? ranking.eligible : ranking.constrained);
        if (!parameters.mayMerge(named.u, named.v)) return;
        const Priority key{rate(parameters.options.rating, edge.weight, u, v),
                           places.empty() ? ranks(named.u, named.v) : ranks(places[named.u], places[named.v])};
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

/// How a search orders its candidates, and whom it counts among them.
struct QueueRules {
    TieRule ties = TieRule::Hashed;
    /// A node that touches no other block is queued for the block after its own.
    bool queuesAll = false;
    /// For LastInFirstOut: by node, the number of the latest move of a neighbour.
    std::vector<std::uint32_t> touchedAt;

    static QueueRules of(const Trace& trace, const SearchWalk& walk) {
        if (walk.pass == 0 || !hasGainBuckets(trace.header)) return {};
        if (trace.header.ties == TieRule::LowerNode) return {TieRule::LowerNode, true};
        return {TieRule::LastInFirstOut, uses(trace.header, RefinerKind::FullFm) && trace.parameters().k() > 1,
                std::vector<std::uint32_t>(trace.graph().nodeCount())};
    }

    std::uint64_t rank(const MoveRanks& ranks, NodeId node, BlockId to) const {
        switch (ties) {
            case TieRule::LastInFirstOut: return ranks.lastInFirstOut(node, to, touchedAt[node]);
            case TieRule::LowerNode: return kNoNode - node;
            case TieRule::Unstated:
            case TieRule::Hashed: break;
        }
        return ranks(node, to);
    }
};

/// Finds each move's obstacle, and the best move that has none.
void chooseMove(const Replay& replay, const SearchWalk& walk, SearchQueues& result) {
    const SearchOverload overload(replay.state(), walk, replay.position());
    result.overloaded = overload.blocks();
    for (BlockQueue& queue : result.queues) {
        const bool isSkipped = !walk.mayOverload && queue.moves.front().shortage;
        for (QueuedMove& move : queue.moves)
            move.obstacle = isSkipped ? Obstacle::QueueIsSkipped : overload.obstacleTo(move.from, move.to);
    }
    const bool hasWayToRoom = std::ranges::any_of(result.queues, &BlockQueue::isEligible);
    for (BlockQueue& queue : result.queues) {
        for (QueuedMove& move : queue.moves) {
            if (!hasWayToRoom && move.obstacle == Obstacle::TargetIsFull) move.obstacle = Obstacle::None;
            if (move.isEligible() && (!result.best || move.beats(*result.best))) result.best = move;
        }
    }
}

/// Fills the queues from the active nodes. connectionsOf(node) gives a Connectivity.
template <typename ConnectionsOf>
void fillQueues(const Replay& replay, const SearchWalk& walk, const QueueRules& rules, ConnectionsOf connectionsOf,
                SearchQueues& result) {
    const RunState& state = replay.state();
    const MoveRanks ranks(replay.trace().index.trials[walk.record.trial].seed, walk.record.nodeCount,
                          walk.record.startCut / replay.trace().parameters().cutStep);
    std::map<BlockId, std::vector<QueuedMove>> movesTo;
    for (const NodeId node : result.active) {
        const Connectivity around = connectionsOf(node);
        const bool isPinned = replay.trace().parameters().constraints().fixed.has(node);
        const bool isBarred = isPinned || walk.holds(node, replay.position());
        const auto add = [&](BlockId to, EdgeWeight weight) {
            const QueuedMove move{node,
                                  state.block(node),
                                  to,
                                  weight,
                                  around.internal(),
                                  rules.rank(ranks, node, to),
                                  findShortage(walk.limits, to, state.blockLoad(to), state.load(node))};
            if (!isBarred) return movesTo[to].push_back(move);
            result.barred.push_back({move, isPinned ? BarredMove::Cause::Pinned : BarredMove::Cause::WouldSplit});
        };
        for (const auto [block, weight] : around.external()) add(block, weight);
        if (rules.queuesAll && around.external().empty()) add((state.block(node) + 1) % state.k(), 0);
    }
    std::sort(result.barred.begin(), result.barred.end(),
              [](const BarredMove& a, const BarredMove& b) { return a.move.beats(b.move); });
    for (auto& [block, moves] : movesTo) {
        std::sort(moves.begin(), moves.end(), [](const QueuedMove& a, const QueuedMove& b) { return a.beats(b); });
        result.queues.push_back({block, std::move(moves)});
    }
    chooseMove(replay, walk, result);
}

/// `statuses` is by node, or empty where none is marked.
SearchQueues queuesOfLevel(const Moment& moment, const SearchWalk& walk, std::vector<SearchStatus> statuses) {
    const RunState& state = moment.state();
    const CoarseGraph level = buildCoarseGraph(state);
    statuses.resize(state.input().nodeCount(), SearchStatus::Idle);
    SearchQueues result;
    for (const NodeId node : level.names) {
        const bool isActive = statuses[node] == SearchStatus::Active || walk.startNodes.empty();
        if (statuses[node] == SearchStatus::Marked) {
            result.marked.push_back(node);
        } else if (isActive) {
            result.active.push_back(node);
        }
    }
    QueueRules rules = QueueRules::of(moment.trace(), walk);
    for (std::uint32_t move = 0; !rules.touchedAt.empty() && move < walk.movesUpTo(moment.position()); ++move) {
        for (const NodeId place : level.graph.neighbours(level.coarseNodeOf[walk.steps[move].node]))
            rules.touchedAt[level.names[place]] = move + 1;
    }
    const auto connectionsOf = [&](NodeId node) {
        return Connectivity(state.block(node), [&](auto add) {
            level.graph.forEachNeighbour(level.coarseNodeOf[node], [&](NodeId place, EdgeWeight weight) {
                add(state.block(level.names[place]), weight);
            });
        });
    };
    fillQueues(moment.replay(), walk, rules, connectionsOf, result);
    return result;
}

}  // namespace

SearchQueues rebuildQueues(const Moment& moment) {
    if (moment.currentSearch() == nullptr) return queuesOfLevel(moment, {.limits = moment.limits()}, {});
    std::vector<NodeId> coarseNodes;
    moment.state().coarseNodes(coarseNodes);
    return queuesOfLevel(moment, *moment.currentSearch(), searchStatuses(moment, coarseNodes));
}

SearchQueues queuesOfNewPass(const Moment& moment) {
    const SearchRecord record{.startCut = moment.state().cut(), .nodeCount = moment.state().nodeCount()};
    return queuesOfLevel(moment,
                         {.record = record,
                          .limits = moment.limits(),
                          .mayOverload = moment.trace().parameters().mayOverload,
                          .pass = 1},
                         {});
}

SearchQueues queuesAtStart(const Replay& replay, const SearchWalk& walk) {
    SearchQueues result{.active = walk.startNodes};
    std::sort(result.active.begin(), result.active.end());
    fillQueues(
        replay, walk, QueueRules::of(replay.trace(), walk),
        [&](NodeId node) { return connectivityOf(replay.state(), node); }, result);
    return result;
}

}  // namespace levelscope
