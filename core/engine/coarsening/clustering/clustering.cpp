#include "engine/coarsening/clustering/clustering.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace levelscope {
namespace {

/// Clusters go by the nodes that they began with.
class LabelClusters {
public:
    LabelClusters(const Graph& graph, const MergeBarriers& barriers, const RunParameters& parameters,
                  std::uint64_t seed)
        : graph_(graph),
          barriers_(barriers),
          random_(seed),
          labels_(graph.nodeCount()),
          weights_(graph.nodeCount()),
          sizes_(graph.nodeCount(), 1),
          ties_(graph.nodeCount(), 0),
          count_(graph.nodeCount()),
          maxWeight_(static_cast<NodeWeight>(parameters.maxNodeWeight)),
          cutStep_(static_cast<double>(parameters.cutStep)) {
        std::iota(labels_.begin(), labels_.end(), 0);
        for (NodeId node = 0; node < count_; ++node) weights_[node] = graph.nodeWeight(node);
        const NodeId aside = parameters.setAside.count;
        // Levels that shrink faster leave refinement too few chances.
        fewest_ = std::max<std::uint64_t>(parameters.coarsestNodes, aside + (count_ - aside) * 2 / 5);
    }

    Grouping run() {
        constexpr int kRounds = 3;
        const std::vector<NodeId> order = visitingOrder(graph_, random_.next());
        for (int round = 0; round < kRounds; ++round) {
            for (const NodeId node : order) {
                if (count_ > fewest_) join(node, bestLabel(node));
            }
        }
        return rings();
    }

private:
    /// ω²/c, as in the rating of a matching.
    double appeal(NodeId label, NodeWeight weight) const {
        const double omega = static_cast<double>(ties_[label]) / cutStep_;
        return omega * omega / static_cast<double>(std::max<NodeWeight>(weight, 1));
    }

    /// The node stays unless another cluster is better. Ties among those are broken at random.
    NodeId bestLabel(NodeId node) {
        graph_.forEachNeighbour(node, [&](NodeId neighbour, EdgeWeight edge) {
            if (!barriers_.allow(node, neighbour)) return;
            if (std::exchange(ties_[labels_[neighbour]], ties_[labels_[neighbour]] + edge) == 0)
                touched_.push_back(labels_[neighbour]);
        });
        NodeId best = labels_[node];
        std::pair<double, std::uint64_t> highest{appeal(best, weights_[best] - graph_.nodeWeight(node)), UINT64_MAX};
        for (const NodeId label : touched_) {
            const double tie = appeal(label, weights_[label]);
            ties_[label] = 0;
            if (tie < highest.first || weights_[label] + graph_.nodeWeight(node) > maxWeight_) continue;
            if (const std::pair offer{tie, random_.next()}; offer > highest)
                std::tie(best, highest) = std::pair(label, offer);
        }
        touched_.clear();
        return best;
    }

    void join(NodeId node, NodeId label) {
        const NodeId left = std::exchange(labels_[node], label);
        weights_[left] -= graph_.nodeWeight(node);
        weights_[label] += graph_.nodeWeight(node);
        ++sizes_[label];
        if (--sizes_[left] == 0) --count_;
    }

    Grouping rings() const {
        Grouping grouping{std::vector<NodeId>(graph_.nodeCount()), graph_.nodeCount() - count_, ClusteringSpan()};
        std::vector<NodeId> lastOf(graph_.nodeCount(), kNoNode);
        for (NodeId node = 0; node < graph_.nodeCount(); ++node) {
            const NodeId last = std::exchange(lastOf[labels_[node]], node);
            grouping.next[node] = last == kNoNode ? node : std::exchange(grouping.next[last], node);
        }
        return grouping;
    }

    const Graph& graph_;
    const MergeBarriers& barriers_;
    Random random_;
    std::vector<NodeId> labels_;
    std::vector<NodeWeight> weights_;
    std::vector<NodeId> sizes_;
    /// Scratch: one node's edge weight into each cluster, and the clusters for which that is not 0.
    std::vector<EdgeWeight> ties_;
    std::vector<NodeId> touched_;
    NodeId count_;
    std::uint64_t fewest_ = 0;
    NodeWeight maxWeight_;
    double cutStep_;
};

}  // namespace

Grouping clusterByLabels(const Graph& graph, const MergeBarriers& barriers, const RunParameters& parameters,
                         std::uint64_t seed) {
    return LabelClusters(graph, barriers, parameters, deriveSeed(seed, graph.nodeCount())).run();
}

}  // namespace levelscope
