#include "trace/check/plain_model.h"

#include <algorithm>

namespace levelscope {

PlainModel::PlainModel(const Graph& graph, BlockId k)
    : neighbours_(graph.nodeCount()),
      exists_(graph.nodeCount(), true),
      edgeCount_(graph.edgeCount()),
      blocks_(graph.nodeCount(), 0),
      blockWeights_(k, 0) {
    for (NodeId node = 0; node < graph.nodeCount(); ++node) {
        weights_.push_back(graph.nodeWeight(node));
        neighbours_[node].reserve(graph.degree(node));
        graph.forEachNeighbour(node,
                               [&](NodeId other, EdgeWeight weight) { neighbours_[node].emplace_back(other, weight); });
    }
}

EdgeWeight PlainModel::edgeWeight(NodeId u, NodeId v) const {
    const auto found = std::lower_bound(neighbours_[u].begin(), neighbours_[u].end(), std::pair(v, EdgeWeight{0}));
    return found != neighbours_[u].end() && found->first == v ? found->second : 0;
}

void PlainModel::addWeight(NodeId from, NodeId to, EdgeWeight weight) {
    Neighbours& list = neighbours_[from];
    auto found = std::lower_bound(list.begin(), list.end(), std::pair(to, EdgeWeight{0}));
    if (found == list.end() || found->first != to) found = list.emplace(found, to, 0);
    if ((found->second += weight) == 0) list.erase(found);
}

/// Takes the edges of v over to u, or with a negative sign gives them back. The list of v itself stays as it is.
void PlainModel::shiftEdges(NodeId u, NodeId v, EdgeWeight sign) {
    edgeCount_ -= neighbours_[u].size();
    for (const auto& [other, weight] : neighbours_[v]) {
        addWeight(other, v, -sign * weight);
        if (other == u) continue;
        addWeight(other, u, sign * weight);
        addWeight(u, other, sign * weight);
    }
    edgeCount_ += neighbours_[u].size();
    const std::size_t edgesToOthers = neighbours_[v].size() - (edgeWeight(v, u) > 0 ? 1 : 0);
    edgeCount_ = sign > 0 ? edgeCount_ - edgesToOthers : edgeCount_ + edgesToOthers;
    weights_[u] += sign * weights_[v];
    exists_[v] = sign < 0;
}

void PlainModel::contract(NodeId u, NodeId v) {
    shiftEdges(u, v, 1);
    contractions_.emplace_back(u, v);
}

void PlainModel::uncontract() {
    const auto [u, v] = contractions_.back();
    contractions_.pop_back();
    shiftEdges(u, v, -1);
    blocks_[v] = blocks_[u];
}

EdgeWeight PlainModel::connection(NodeId node, BlockId block) const {
    EdgeWeight sum = 0;
    for (const auto& [other, weight] : neighbours_[node]) sum += blocks_[other] == block ? weight : 0;
    return sum;
}

void PlainModel::setPartition(const Blocks& blocks) {
    hasPartition_ = true;
    std::fill(blockWeights_.begin(), blockWeights_.end(), 0);
    for (const auto& [node, block] : blocks) {
        blocks_[node] = block;
        blockWeights_[block] += weights_[node];
    }
    cut_ = 0;
    for (const auto& [node, block] : blocks) {
        for (const auto& [other, weight] : neighbours_[node])
            cut_ += node < other && blocks_[other] != block ? weight : 0;
    }
}

void PlainModel::move(NodeId node, BlockId to) {
    cut_ += connection(node, blocks_[node]) - connection(node, to);
    blockWeights_[blocks_[node]] -= weights_[node];
    blockWeights_[to] += weights_[node];
    blocks_[node] = to;
}

}  // namespace levelscope
