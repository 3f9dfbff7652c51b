#include "engine/coarsening/matching/matching.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace levelscope {
namespace {

class Matcher {
public:
    Matcher(const Graph& graph, const MergeBarriers& barriers, const RunParameters& parameters, std::uint64_t seed)
        : graph_(graph),
          barriers_(barriers),
          parameters_(parameters),
          maxWeight_(static_cast<NodeWeight>(parameters.maxNodeWeight)),
          order_(visitingOrder(graph, deriveSeed(seed, graph.nodeCount()))),
          partners_(graph.nodeCount()) {
        std::iota(partners_.begin(), partners_.end(), 0);
    }

    /// appealOf(neighbour, edge weight) says which free neighbour a node prefers.
    template <typename AppealOf>
    Grouping match(const AppealOf& appealOf) {
        const RunOptions& options = parameters_.options;
        const NodeId inPlay = graph_.nodeCount() - parameters_.setAside.count;
        matchNeighbours(appealOf, options.spareLightEdges == Departure::Auto && graph_.hasEdgeWeights());
        if (options.twoHop == Departure::Auto && !parameters_.constraints().connected && pairCount_ < inPlay / 4)
            matchTwoHops();
        // Sparing must not end the coarsening.
        if (details_.sparedNodes > 0 && pairCount_ < inPlay / 10) matchNeighbours(appealOf, false);
        return {std::move(partners_), pairCount_, details_};
    }

private:
    bool isFree(NodeId node) const { return partners_[node] == node; }
    bool isSmallEnough() const { return graph_.nodeCount() - pairCount_ <= parameters_.coarsestNodes; }

    bool mayMatch(NodeId u, NodeId v) const {
        for (std::size_t which = 0; which < parameters_.weightShares.size(); ++which) {
            const auto weight = static_cast<double>(graph_.load(u)[which] + graph_.load(v)[which]);
            if (weight > parameters_.maxNodeWeight * parameters_.weightShares[which]) return false;
        }
        return graph_.nodeWeight(u) + graph_.nodeWeight(v) <= maxWeight_ && barriers_.allow(u, v);
    }

    void pair(NodeId u, NodeId v) {
        std::swap(partners_[u], partners_[v]);
        ++pairCount_;
    }

    /// Of those along which it could be matched.
    EdgeWeight heaviestEdge(NodeId node) const {
        EdgeWeight heaviest = 0;
        graph_.forEachNeighbour(node, [&](NodeId neighbour, EdgeWeight edge) {
            if (edge > heaviest && mayMatch(node, neighbour)) heaviest = edge;
        });
        return heaviest;
    }

    template <typename AppealOf>
    void matchNeighbours(const AppealOf& appealOf, bool sparesLightEdges) {
        std::vector<EdgeWeight> heaviest(sparesLightEdges ? graph_.nodeCount() : 0);
        for (NodeId node = 0; node < heaviest.size(); ++node) heaviest[node] = heaviestEdge(node);
        details_.sparedNodes = 0;
        for (const NodeId node : order_) {
            if (isSmallEnough()) return;
            if (!isFree(node)) continue;
            NodeId best = node;
            bool hasSpared = false;
            decltype(appealOf(node, 0)) highest{};
            graph_.forEachNeighbour(node, [&](NodeId neighbour, EdgeWeight edge) {
                if (!isFree(neighbour)) return;
                const auto appeal = appealOf(neighbour, edge);
                if (appeal <= highest || !mayMatch(node, neighbour)) return;
                if (sparesLightEdges && 2 * edge < std::max(heaviest[node], heaviest[neighbour])) {
                    hasSpared = true;
                    return;
                }
                best = neighbour;
                highest = appeal;
            });
            if (best != node) pair(node, best);
            if (best == node && hasSpared) ++details_.sparedNodes;
        }
    }

    /// A hub can match only one of its leaves. A node's favourite has at least half of its edge weight.
    void matchTwoHops() {
        std::vector<NodeId> waitingAt(graph_.nodeCount(), kNoNode);
        for (const NodeId node : order_) {
            if (isSmallEnough()) return;
            if (!isFree(node) || graph_.degree(node) == 0) continue;
            NodeId favourite = kNoNode;
            EdgeWeight heaviest = 0;
            EdgeWeight all = 0;
            graph_.forEachNeighbour(node, [&](NodeId neighbour, EdgeWeight edge) {
                all += edge;
                if (edge > heaviest) std::tie(favourite, heaviest) = std::pair(neighbour, edge);
            });
            if (2 * heaviest < all) continue;
            const NodeId other = std::exchange(waitingAt[favourite], node);
            if (other == kNoNode || !mayMatch(node, other)) continue;
            pair(node, other);
            waitingAt[favourite] = kNoNode;
            ++details_.twoHopPairs;
        }
    }

    const Graph& graph_;
    const MergeBarriers& barriers_;
    const RunParameters& parameters_;
    NodeWeight maxWeight_;
    std::vector<NodeId> order_;
    std::vector<NodeId> partners_;
    NodeId pairCount_ = 0;
    MatchingSpan details_;
};

}  // namespace

Grouping matchHeavyEdges(const Graph& graph, const MergeBarriers& barriers, const PhaseContext& context) {
    return Matcher(graph, barriers, context.parameters, context.seed).match([&](NodeId neighbour, EdgeWeight edge) {
        return std::pair(edge, -graph.nodeWeight(neighbour));
    });
}

Grouping matchByRating(const Graph& graph, const MergeBarriers& barriers, const RunParameters& parameters,
                       std::uint64_t seed) {
    Random random(seed + graph.nodeCount());
    const auto step = static_cast<double>(parameters.cutStep);
    return Matcher(graph, barriers, parameters, seed).match([&](NodeId neighbour, EdgeWeight edge) {
        // c(u) is the same for all of a node's edges.
        const double omega = static_cast<double>(edge) / step;
        const auto weight = static_cast<double>(std::max<NodeWeight>(graph.nodeWeight(neighbour), 1));
        return omega * omega / weight * (1 + parameters.options.noise * random.unit());
    });
}

}  // namespace levelscope
