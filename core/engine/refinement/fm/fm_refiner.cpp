#include "engine/refinement/fm/fm_refiner.h"

#include <algorithm>
#include <array>

namespace levelscope {

FmRefiner::FmRefiner(const ContractibleGraph& graph, Partition& partition, const PhaseContext& context)
    : graph_(graph),
      partition_(partition),
      balance_(partition, context.parameters.limits, context.parameters.mayOverload),
      cutStep_(context.parameters.cutStep),
      seed_(context.seed),
      events_(context.events),
      control_(context.control),
      fixed_(context.parameters.constraints().fixed),
      guard_(context),
      stoppingRule_(context.parameters.stopping),
      cache_(graph, partition.blocks),
      queues_(context.parameters.k()),
      states_(graph.idCount(), largeMemory()) {}

void FmRefiner::refineAround(NodeId u, NodeId v) {
    cache_.noteUncontraction(u, v);
    states_[u].ofInnerNode = 0;
    refineFrom(std::array{u, v});
}

void FmRefiner::refineFrom(std::span<const NodeId> startNodes) {
    while (search(startNodes)) {
    }
}

bool FmRefiner::search(std::span<const NodeId> startNodes) {
    if (!begin(startNodes)) return false;
    std::size_t bestPrefix = 0;
    Reason reason = Reason::Exhausted;
    while (const std::optional<BlockChange> move = bestEligibleMove()) {
        if (guard_.holds(graph_, partition_.blocks, move->node, graph_.name(move->node))) {
            mark(move->node, move->from);
            continue;
        }
        moves_.push_back(*move);
        partition_.shift(graph_.load(move->node), move->from, move->to);
        balance_.noteMove(move->from, move->to, graph_.load(move->node));
        stoppingRule_.update(move->gain, balance_.overloads());
        if (stoppingRule_.improved()) bestPrefix = moves_.size();
        const bool stops = stoppingRule_.shouldStop();
        if (!stops) {
            mark(move->node, move->from);
            updateNeighbours(*move);
            queues_.noteChange(move->from);
            queues_.noteChange(move->to);
        }
        partition_.blocks[move->node] = move->to;
        partition_.cut -= move->gain;
        if (events_.isOn()) record<Move>(*move, guard_.takeData(balance_.overloads()));
        if (stops) {
            reason = stoppingRule_.fires() ? Reason::Rule : Reason::MaxWalk;
            break;
        }
        if (moves_.size() % 1024 == 0) control_.throwIfCancelled();
    }
    rollBackTo(bestPrefix);
    events_.write({.what = SearchEnd{reason, static_cast<std::uint32_t>(bestPrefix)}, .data = guard_.takeData()});
    return bestPrefix > 0;
}

bool FmRefiner::begin(std::span<const NodeId> startNodes) {
    if (std::none_of(startNodes.begin(), startNodes.end(), [&](NodeId node) { return cache_.isBorder(node); }))
        return false;
    control_.throwIfCancelled();
    ++searchNumber_;
    queues_.clear();
    candidates_.clear();
    moves_.clear();
    startNames_.clear();
    stoppingRule_.reset();
    balance_.beginSearch();
    ranks_ = MoveRanks(seed_, graph_.nodeCount(), partition_.cut / cutStep_);
    for (const NodeId node : startNodes) {
        if (states_[node].search == searchNumber_) continue;
        cache_.load(node, connections_);
        if (!connections_.leavesBlock(partition_.blocks[node])) continue;
        activate(node, connections_);
        startNames_.push_back(graph_.name(node));
    }
    const BlockLimits& limits = balance_.limits();
    events_.write({SearchBegin{startNames_, limits.isUniform() && limits.several().empty() ? limits.largest() : -1}});
    return true;
}

std::optional<BlockChange> FmRefiner::bestEligibleMove() {
    const auto [best, to] = balance_.choose(
        queues_, [&](NodeId node) { return graph_.load(node); },
        [&](const BlockQueues::Entry& entry) { return candidates_[entry.handle].block; });
    if (best == nullptr) return std::nullopt;
    return BlockChange{best->node, partition_.blocks[best->node], to, best->gain};
}

void FmRefiner::activate(NodeId node, const Connections& connections) {
    const BlockId own = partition_.blocks[node];
    states_[node].activate(searchNumber_, connections.to(own));
    for (const Connections::Entry& entry : connections.entries()) {
        if (entry.block != own) enqueue(node, entry.block, entry.weight);
    }
}

void FmRefiner::enqueue(NodeId node, BlockId block, EdgeWeight connection) {
    if (fixed_.has(graph_.name(node))) return;
    NodeState& state = states_[node];
    candidates_.push_back({block, state.firstCandidate, connection});
    state.firstCandidate = queues_.insert(balance_.queueOf(partition_.blocks[node], block), node,
                                          connection - state.internal, ranks_(graph_.name(node), block));
}

void FmRefiner::mark(NodeId node, BlockId own) {
    for (std::uint32_t i = states_[node].firstCandidate; i != kNone; i = candidates_[i].next) {
        queues_.remove(balance_.queueOf(own, candidates_[i].block), i);
    }
    states_[node].firstCandidate = kMarked;
}

/// Runs before the partition has the move, since the cache knows only the state in which no neighbour has moved.
void FmRefiner::updateNeighbours(const BlockChange& move) {
    // Only so far ahead, or a hub's first neighbours would have left the cache by their turn.
    constexpr std::size_t kAhead = 16;
    const std::span<const ContractibleGraph::Arc> arcs = graph_.arcs(move.node);
    for (const ContractibleGraph::Arc& arc : arcs.first(std::min(arcs.size(), kAhead))) {
        graph_.prefetchNode(arc.target);
        prefetch(&states_[arc.target]);
    }
    for (const ContractibleGraph::Arc& arc : arcs.first(std::min(arcs.size(), kAhead))) cache_.prefetchFor(arc.target);
    for (std::size_t i = 0; i < arcs.size(); ++i) {
        if (i + kAhead < arcs.size()) {
            graph_.prefetchNode(arcs[i + kAhead].target);
            cache_.prefetchSlot(arcs[i + kAhead].target);
            prefetch(&states_[arcs[i + kAhead].target]);
        }
        if (i >= kAhead / 2 && i + kAhead / 2 < arcs.size()) cache_.prefetchFor(arcs[i + kAhead / 2].target);
        const ContractibleGraph::Arc& arc = arcs[i];
        NodeState& state = states_[arc.target];
        if (state.search != searchNumber_ && state.ofInnerNode > 0) {
            state.activate(searchNumber_, state.ofInnerNode - arc.weight);
            enqueue(arc.target, move.to, arc.weight);
        } else if (state.search != searchNumber_ && !GainCache::isWorthCaching(graph_.degree(arc.target))) {
            activateSmallNeighbour(arc.target, move, arc.weight);
        } else if (state.search != searchNumber_) {
            cache_.load(arc.target, connections_);
            connections_.shift(move.from, move.to, arc.weight);
            activate(arc.target, connections_);
        } else if (state.firstCandidate != kMarked) {
            updateGains(arc.target, move, arc.weight);
        }
    }
}

/// The same as loading, shifting and activating, and a very frequent step. Nearly all such nodes touch only
/// their own block and the move's target, which need no list.
void FmRefiner::activateSmallNeighbour(NodeId node, const BlockChange& move, EdgeWeight edgeWeight) {
    const BlockId own = partition_.blocks[node];
    EdgeWeight internal = 0;
    EdgeWeight toTarget = 0;
    connections_.clear();
    for (const ContractibleGraph::Arc& arc : graph_.arcs(node)) {
        const BlockId block = arc.target == move.node ? move.to : partition_.blocks[arc.target];
        graph_.prefetchNode(arc.target);  // for when this node moves
        prefetch(&states_[arc.target]);
        internal += block == own ? arc.weight : 0;
        toTarget += block == move.to ? arc.weight : 0;
        if ((block != own) & (block != move.to)) connections_.add(block, arc.weight);
    }
    states_[node].activate(searchNumber_, internal);
    if (own == move.from && toTarget == edgeWeight && connections_.entries().empty())
        states_[node].ofInnerNode = internal + edgeWeight;
    if (own != move.to) enqueue(node, move.to, toTarget);
    for (const Connections::Entry& entry : connections_.entries()) enqueue(node, entry.block, entry.weight);
}

void FmRefiner::updateGains(NodeId node, const BlockChange& move, EdgeWeight edgeWeight) {
    NodeState& state = states_[node];
    const BlockId own = partition_.blocks[node];
    const auto changeOf = [&](BlockId block) {
        return block == move.to ? edgeWeight : block == move.from ? -edgeWeight : 0;
    };
    state.internal += changeOf(own);
    bool touchedTarget = own == move.to;
    for (std::uint32_t* link = &state.firstCandidate; *link != kNone;) {
        Candidate& candidate = candidates_[*link];
        touchedTarget |= candidate.block == move.to;
        candidate.connection += changeOf(candidate.block);
        if (candidate.connection == 0) {
            queues_.remove(balance_.queueOf(own, candidate.block), *link);
            *link = candidate.next;
            continue;
        }
        const Gain change = changeOf(candidate.block) - changeOf(own);
        if (change != 0) queues_.addToGain(balance_.queueOf(own, candidate.block), *link, change);
        link = &candidate.next;
    }
    if (!touchedTarget) enqueue(node, move.to, edgeWeight);
}

template <typename Step>
void FmRefiner::record(const BlockChange& move, std::string_view data) {
    events_.write({.what = Step{{graph_.name(move.node), move.from, move.to, move.gain}}, .data = data});
}

void FmRefiner::rollBackTo(std::size_t kept) {
    for (; moves_.size() > kept; moves_.pop_back()) {
        const BlockChange& move = moves_.back();
        partition_.move(move.node, graph_.load(move.node), move.from, -move.gain);
        if (events_.isOn()) record<Rollback>({move.node, move.to, move.from, -move.gain});
    }
    for (const BlockChange& move : moves_) {
        cache_.noteKeptMove(move.node, move.from, move.to);
        states_[move.node].ofInnerNode = 0;
        for (const ContractibleGraph::Arc& arc : graph_.arcs(move.node)) states_[arc.target].ofInnerNode = 0;
    }
}

}  // namespace levelscope
