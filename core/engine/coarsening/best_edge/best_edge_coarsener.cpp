#include "engine/coarsening/best_edge/best_edge_coarsener.h"

#include <utility>

#include "base/large_memory.h"

namespace levelscope {

BestEdgeCoarsener::BestEdgeCoarsener(ContractibleGraph& graph, const PhaseContext& context, double ratingScale,
                                     std::span<const NodeId> places)
    : graph_(graph),
      parameters_(context.parameters),
      events_(context.events),
      ratingScale_(ratingScale),
      // A component that is set aside is pinned as a whole, so its pins bar no edge.
      hasGroups_(!parameters_.constraints().start.empty() || !parameters_.weightShares.empty() ||
                 (!parameters_.constraints().fixed.empty() && !parameters_.packsComponents)),
      ranks_(context.seed),
      facts_(largeMemory()) {
    facts_.reserve(graph.idCount());
    for (NodeId node = 0; node < graph.idCount(); ++node)
        facts_.push_back({graph.weight(node), 0, places.empty() ? graph.name(node) : places[graph.name(node)]});
    for (NodeId node = 0; node < graph.idCount(); ++node) {
        if (graph.exists(node)) queueBestEdge(node);
    }
}

std::optional<Reason> BestEdgeCoarsener::endCondition() {
    if (graph_.nodeCount() <= parameters_.coarsestNodes) return Reason::SmallEnough;
    if (graph_.edgeCount() + parameters_.setAside.count < graph_.nodeCount()) return Reason::FewerEdgesThanNodes;
    if (!findBestEdge()) return Reason::NoEligibleEdge;
    return std::nullopt;
}

void BestEdgeCoarsener::coarsenOneLevel() {
    const RatedEdge edge = *std::exchange(best_, std::nullopt);
    NodeId u = std::min(edge.owner, edge.partner);
    NodeId v = std::max(edge.owner, edge.partner);
    if (graph_.degree(v) > graph_.degree(u)) std::swap(u, v);  // the work goes with the degree of v
    graph_.contract(u, v);
    facts_[u].weight = graph_.weight(u);
    facts_[u].changedAt = ++clock_;
    queueBestEdge(u);
    if (events_.isOn()) events_.write({Contract{{graph_.name(u), graph_.name(v)}, edge.rating * ratingScale_}});
}

bool BestEdgeCoarsener::mayMerge(NodeId u, NodeId v) const {
    return parameters_.mayMerge(graph_.name(u), graph_.name(v)) && parameters_.isContractible(graph_.load(u)) &&
           parameters_.isContractible(graph_.load(v));
}

void BestEdgeCoarsener::queueBestEdge(NodeId node) {
    const NodeFacts own = facts_[node];
    if (!parameters_.isContractible(own.weight)) return;
    // First all ratings, without a branch that could be mispredicted; then the ties among the best.
    const std::span<const ContractibleGraph::Arc> arcs = graph_.arcs(node);
    if (ratings_.size() < arcs.size()) ratings_.resize(2 * arcs.size());
    const Rating formula = parameters_.options.rating;
    double highest = 0;
    for (std::size_t i = 0; i < arcs.size(); ++i) {
        const NodeFacts& other = facts_[arcs[i].target];
        const bool isOwn =
            (std::uint64_t{own.changedAt} << 32 | arcs[i].target) > (std::uint64_t{other.changedAt} << 32 | node);
        const bool isBarred = hasGroups_ && !mayMerge(node, arcs[i].target);
        const int counts = static_cast<int>(isOwn) & static_cast<int>(parameters_.isContractible(other.weight)) &
                           static_cast<int>(!isBarred);
        ratings_[i] = counts * rate(formula, arcs[i].weight, own.weight, other.weight);
        highest = std::max(highest, ratings_[i]);
    }
    if (highest == 0) return;
    RatedEdge best{highest, 0, node, kNoNode, graph_.version(node), 0};
    for (std::size_t i = 0; i < arcs.size(); ++i) {
        if (ratings_[i] != highest) continue;
        const std::uint64_t rank = ranks_(own.tieNumber, facts_[arcs[i].target].tieNumber);
        best.partner = rank >= best.rank ? arcs[i].target : best.partner;
        best.rank = std::max(best.rank, rank);
    }
    best.partnerVersion = graph_.version(best.partner);
    queue_.push(best);
}

bool BestEdgeCoarsener::findBestEdge() {
    while (!best_ && !queue_.empty()) {
        const RatedEdge edge = queue_.pop();
        prefetchUpcoming();
        if (graph_.version(edge.owner) != edge.ownerVersion) continue;  // it has a newer entry, or is gone
        if (graph_.version(edge.partner) == edge.partnerVersion) {
            best_ = edge;
        } else {
            queueBestEdge(edge.owner);
        }
    }
    return best_.has_value();
}

void BestEdgeCoarsener::prefetchUpcoming() const {
    if (const RatedEdge* edge = queue_.upcoming(16)) {
        graph_.prefetchNode(edge->owner);
        graph_.prefetchNode(edge->partner);
    }
    const auto stillCounts = [&](const RatedEdge* edge) {
        return edge != nullptr && graph_.version(edge->owner) == edge->ownerVersion;
    };
    if (const RatedEdge* edge = queue_.upcoming(10); stillCounts(edge)) {
        graph_.prefetchArcs(edge->owner);
        graph_.prefetchArcs(edge->partner);
    }
    if (const RatedEdge* edge = queue_.upcoming(5); stillCounts(edge)) {
        graph_.prefetchNeighbours(edge->owner);
        graph_.prefetchNeighbours(edge->partner);
        for (const NodeId end : {edge->owner, edge->partner}) {
            for (const ContractibleGraph::Arc& arc : graph_.firstArcs(end)) prefetch(&facts_[arc.target]);
        }
    }
    if (const RatedEdge* edge = queue_.upcoming(2); stillCounts(edge)) {
        graph_.prefetchTwins(edge->owner);
        graph_.prefetchTwins(edge->partner);
    }
}

}  // namespace levelscope
