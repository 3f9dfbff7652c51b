#include "engine/coarsening/best_edge/best_edge_coarsener.h"

#include <utility>

namespace levelscope {

BestEdgeCoarsener::BestEdgeCoarsener(ContractibleGraph& graph, const PhaseContext& context, double ratingScale)
    : graph_(graph),
      parameters_(context.parameters),
      events_(context.events),
      ratingScale_(ratingScale),
      ranks_(context.seed),
      changedAt_(graph.idCount(), 0) {
    for (NodeId node = 0; node < graph.idCount(); ++node) {
        if (graph.exists(node)) queueBestEdge(node);
    }
}

std::optional<Reason> BestEdgeCoarsener::endCondition() {
    if (graph_.nodeCount() <= parameters_.coarsestNodes) return Reason::SmallEnough;
    if (graph_.edgeCount() < graph_.nodeCount()) return Reason::FewerEdgesThanNodes;
    if (!findBestEdge()) return Reason::NoEligibleEdge;
    return std::nullopt;
}

void BestEdgeCoarsener::coarsenOneLevel() {
    const RatedEdge edge = *std::exchange(best_, std::nullopt);
    NodeId u = std::min(edge.owner, edge.partner);
    NodeId v = std::max(edge.owner, edge.partner);
    if (graph_.degree(v) > graph_.degree(u)) std::swap(u, v);  // the work goes with the degree of v
    graph_.contract(u, v);
    changedAt_[u] = ++clock_;
    queueBestEdge(u);
    if (events_.isOn()) events_.write({Contract{{graph_.name(u), graph_.name(v)}, edge.rating * ratingScale_}});
}

void BestEdgeCoarsener::queueBestEdge(NodeId node) {
    const NodeWeight weight = graph_.weight(node);
    if (!parameters_.isContractible(weight)) return;
    RatedEdge best{0, 0, node, kNoNode, graph_.version(node), 0};
    for (const ContractibleGraph::Arc& arc : graph_.arcs(node)) {
        if (!owns(node, arc.target)) continue;
        const NodeWeight otherWeight = graph_.weight(arc.target);
        const double rating = rate(parameters_.options.rating, arc.weight, weight, otherWeight);
        if (rating < best.rating || !parameters_.isContractible(otherWeight)) continue;
        if (!parameters_.mayMerge(graph_.name(node), graph_.name(arc.target))) continue;
        const std::uint64_t rank = ranks_(graph_.name(node), graph_.name(arc.target));
        if (rating == best.rating && rank < best.rank) continue;
        best.rating = rating;
        best.rank = rank;
        best.partner = arc.target;
    }
    if (best.partner == kNoNode) return;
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
    }
    if (const RatedEdge* edge = queue_.upcoming(2); stillCounts(edge)) {
        graph_.prefetchTwins(edge->owner);
        graph_.prefetchTwins(edge->partner);
    }
}

}  // namespace levelscope
