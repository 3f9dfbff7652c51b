#include "engine/coarsening/best_edge/best_edge_coarsener.h"

#include <bit>
#include <utility>

namespace levelscope {
namespace {

/// All of a double but its exponent and the first bits of its mantissa.
constexpr int kBitsOfSimilarRatings = 47;

}  // namespace

void writeContraction(const ContractibleGraph& graph, NodeId u, NodeId v, Rating rating, double ratingScale, EventWriter& events) {
    EdgeWeight between = 0;
    for (const ContractibleGraph::Arc& arc : graph.arcs(v)) between += arc.target == u ? arc.weight : 0;
    events.write({Contract{{graph.name(u), graph.name(v)}, rate(rating, between, graph.weight(u), graph.weight(v)) * ratingScale}});
}

BestEdgeCoarsener::BestEdgeCoarsener(ContractibleGraph& graph, const PhaseContext& context, double ratingScale, std::span<const std::uint16_t> regions)
    : graph_(graph),
      parameters_(context.parameters),
      events_(context.events),
      ratingScale_(ratingScale),
      ranks_(context.seed),
      queue_(regions.empty() ? kBitsOfSimilarRatings : SweepOrder::kBitsWithinRegion),
      changedAt_(graph.idCount(), 0) {
    regions_.resize(regions.empty() ? 0 : graph.idCount());
    for (NodeId node = 0; node < regions_.size(); ++node) regions_[node] = regions[graph.name(node)];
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
    NodeId u = edge.owner;
    NodeId v = edge.partner;
    // The work goes with the degree of v.
    if (std::pair(graph_.degree(v), graph_.name(u)) > std::pair(graph_.degree(u), graph_.name(v))) std::swap(u, v);
    if (events_.isOn()) writeContraction(graph_, u, v, parameters_.options.rating, ratingScale_, events_);
    graph_.contract(u, v);
    changedAt_[u] = ++clock_;
    queueBestEdge(u);
}

inline std::uint64_t BestEdgeCoarsener::priorityOf(NodeId u, NodeId v, double rating) const {
    if (regions_.empty()) return std::bit_cast<std::uint64_t>(rating);  // the bits order positive numbers
    return SweepOrder::priority(rating / static_cast<double>(parameters_.cutStep), std::min(regions_[u], regions_[v]));
}

void BestEdgeCoarsener::queueBestEdge(NodeId node) {
    const NodeWeight weight = graph_.weight(node);
    if (!parameters_.isContractible(weight)) return;
    RatedEdge best{0, 0, node, kNoNode, graph_.version(node), 0};
    for (const ContractibleGraph::Arc& arc : graph_.arcs(node)) {
        if (!owns(node, arc.target)) continue;
        const NodeWeight otherWeight = graph_.weight(arc.target);
        const std::uint64_t priority = priorityOf(node, arc.target, rate(parameters_.options.rating, arc.weight, weight, otherWeight));
        if (priority < best.priority || !parameters_.isContractible(otherWeight)) continue;
        if (!parameters_.mayMerge(graph_.name(node), graph_.name(arc.target))) continue;
        const std::uint64_t rank = ranks_(graph_.name(node), graph_.name(arc.target));
        if (priority == best.priority && rank < best.rank) continue;
        best.priority = priority;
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
