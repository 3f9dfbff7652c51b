#include "trace/check/plain_model.h"

#include <algorithm>

#include "base/text.h"
#include "trace/check/findings.h"

namespace levelscope {
namespace {

void joinParallelEdges(PlainModel::Neighbours& list) {
    std::sort(list.begin(), list.end());
    std::size_t size = 0;
    for (const auto& arc : list) {
        if (size > 0 && list[size - 1].first == arc.first) {
            list[size - 1].second += arc.second;
        } else {
            list[size++] = arc;
        }
    }
    list.resize(size);
}

}  // namespace

PlainModel::PlainModel(const Graph& graph, BlockId k)
    : neighbours_(graph.nodeCount()),
      severalOfNodes_(graph.severalWeights()),
      exists_(graph.nodeCount(), true),
      edgeCount_(graph.edgeCount()),
      blocks_(graph.nodeCount(), 0),
      blockWeights_(k, 0),
      severalOfBlocks_(k, severalOfNodes_.width()) {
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

/// Adds the weights of v to those of u, or with a negative sign gives them back.
void PlainModel::shiftLoad(NodeId u, NodeId v, NodeWeight sign) {
    weights_[u] += sign * weights_[v];
    sign > 0 ? severalOfNodes_.add(u, severalOfNodes_[v]) : severalOfNodes_.subtract(u, severalOfNodes_[v]);
    exists_[v] = sign < 0;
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
    shiftLoad(u, v, sign);
}

void PlainModel::contract(NodeId u, NodeId v) {
    shiftEdges(u, v, 1);
    merges_.push_back({u, v});
}

void PlainModel::uncontract() {
    const auto [u, v] = merges_.back();
    merges_.pop_back();
    shiftEdges(u, v, -1);
    blocks_[v] = blocks_[u];
}

/// It rewrites the lists of the clusters and their neighbours only, so a level within a small block costs little.
void PlainModel::coarsen(std::span<const Merge> merges) {
    heads_.resize(exists_.size(), kNoNode);
    ClusterLevel undo{level() + 1, merges.size(), edgeCount_, {}};
    const auto touch = [&](NodeId node) {
        if (heads_[node] != kNoNode) return;
        heads_[node] = node;
        undo.lists.emplace_back(node, std::exchange(neighbours_[node], {}));
    };
    for (const auto [u, v] : merges) {
        touch(u);
        touch(v);
        heads_[v] = u;
        shiftLoad(u, v, 1);
    }
    for (std::size_t i = 0, members = undo.lists.size(); i < members; ++i) {
        for (std::size_t arc = 0; arc < undo.lists[i].second.size(); ++arc) touch(undo.lists[i].second[arc].first);
    }

    std::size_t arcsLost = 0;
    for (const auto& [node, list] : undo.lists) {
        Neighbours& merged = neighbours_[heads_[node]];
        if (merged.empty()) merged.reserve(2 * list.size());
        arcsLost += list.size();
        for (const auto& [other, weight] : list) {
            const NodeId target = heads_[other] != kNoNode ? heads_[other] : other;
            if (target != heads_[node]) merged.emplace_back(target, weight);
        }
    }
    for (const auto& entry : undo.lists) {
        heads_[entry.first] = kNoNode;
        joinParallelEdges(neighbours_[entry.first]);
        arcsLost -= neighbours_[entry.first].size();
    }
    edgeCount_ -= arcsLost / 2;
    merges_.insert(merges_.end(), merges.begin(), merges.end());
    clusterMerges_ += merges.size();
    clusterLevels_.push_back(std::move(undo));
}

void PlainModel::project() {
    ClusterLevel& undo = clusterLevels_.back();
    for (auto& [node, list] : undo.lists) neighbours_[node] = std::move(list);
    for (const auto [u, v] : latestMerges()) {
        shiftLoad(u, v, -1);
        blocks_[v] = blocks_[u];
    }
    edgeCount_ = undo.edgeCount;
    merges_.resize(merges_.size() - undo.mergeCount);
    clusterMerges_ -= undo.mergeCount;
    clusterLevels_.pop_back();
}

EdgeWeight PlainModel::connection(NodeId node, BlockId block) const {
    EdgeWeight sum = 0;
    for (const auto& [other, weight] : neighbours_[node]) sum += blocks_[other] == block ? weight : 0;
    return sum;
}

void PlainModel::setPartition(const Blocks& blocks) {
    hasPartition_ = true;
    std::fill(blockWeights_.begin(), blockWeights_.end(), 0);
    severalOfBlocks_ = WeightTable(blockWeights_.size(), severalOfNodes_.width());
    for (const auto& [node, block] : blocks) {
        blocks_[node] = block;
        blockWeights_[block] += weights_[node];
        severalOfBlocks_.add(block, severalOfNodes_[node]);
    }
    cut_ = 0;
    for (const auto& [node, block] : blocks) {
        for (const auto& [other, weight] : neighbours_[node])
            cut_ += node < other && blocks_[other] != block ? weight : 0;
    }
}

void PlainModel::requireNode(NodeId node) const {
    if (exists(node)) return;
    throw ImpossibleEvent{concat("there is no node ", node + 1,
                                 node < exists_.size() ? " at this level: it has merged into another" : "")};
}

void PlainModel::requireBlock(BlockId block) const {
    if (block >= blockWeights_.size())
        throw ImpossibleEvent::ofBlock(block, static_cast<BlockId>(blockWeights_.size()));
}

void PlainModel::requirePartition() const {
    if (!hasPartition_) throw ImpossibleEvent{"the event needs a partition, and there is none yet"};
}

void PlainModel::move(NodeId node, BlockId to) {
    cut_ += connection(node, blocks_[node]) - connection(node, to);
    blockWeights_[blocks_[node]] -= weights_[node];
    blockWeights_[to] += weights_[node];
    severalOfBlocks_.subtract(blocks_[node], severalOfNodes_[node]);
    severalOfBlocks_.add(to, severalOfNodes_[node]);
    blocks_[node] = to;
}

}  // namespace levelscope
