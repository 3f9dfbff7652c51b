#pragma once

#include <optional>
#include <unordered_map>
#include <vector>

#include "drawing/points.h"
#include "trace/query/cut_tally.h"
#include "trace/run_state.h"

namespace levelscope {

/// The nodes that a picture shows, and what all views ask about them. Each answer is worked out when it is first asked
/// for, and kept until the state changes.
class VisibleNodes {
public:
    /// The latest `apart` merges are shown as if they had not happened. With `showsInput`, no node is shown as merged.
    /// The state must be the same object each time.
    void update(const RunState& state, NodeId apart = 0, bool showsInput = false);

    /// Works out now what most views ask for.
    void prepare() const;

    /// The first changes whenever the nodes do, and the second whenever their blocks do too.
    std::uint64_t edition() const { return edition_; }
    std::uint64_t revision() const { return revision_; }

    const RunState& state() const { return *state_; }
    const Graph& input() const { return state_->input(); }
    NodeId nodeCount() const { return showsInput_ ? input().nodeCount() : state_->nodeCount() + apart_; }
    float meanWeight() const {
        return static_cast<float>(std::max<NodeWeight>(input().totalNodeWeight(), 1)) / static_cast<float>(nodeCount());
    }

    /// For each input node, the node that it is shown as part of.
    const std::vector<NodeId>& coarseNodes() const { return coarseNodes_; }
    bool isShown(NodeId node) const { return coarseNodes_[node] == node; }
    /// Ascending.
    const std::vector<NodeId>& nodes() const;

    // These take a node that is shown.
    NodeWeight weight(NodeId node) const {
        return showsInput_ ? input().nodeWeight(node) : state_->weight(node) - (apart_ > 0 ? weightApart_[node] : 0);
    }
    BlockId block(NodeId node) const { return state_->hasPartition() ? inputBlocks()[node] : kNoBlock; }
    /// Calls visit(input node).
    template <typename Visit>
    void forEachMember(NodeId node, Visit&& visit) const {
        if (showsInput_) return visit(node);
        state_->forEachMember(node, [&](NodeId member) {
            if (apart_ == 0 || coarseNodes_[member] == node) visit(member);
        });
    }
    /// The weighted centroid of its members.
    template <typename Place>
    Place centroid(NodeId node, const std::vector<Place>& points) const {
        Place sum;
        float mass = 0;
        forEachMember(node, [&](NodeId member) {
            sum = sum + massOf(member) * (points[member] - points[node]);
            mass += massOf(member);
        });
        return points[node] + 1 / mass * sum;
    }
    /// Nothing for a node that is on no boundary.
    std::optional<Gain> bestGain(NodeId node) const;

    /// An input node of weight 0 still counts, or a coarse node of only such would be nowhere.
    float massOf(NodeId member) const { return static_cast<float>(input().nodeWeight(member)) + 1e-3F; }
    /// All 0 while there is no partition.
    const std::vector<BlockId>& inputBlocks() const {
        if (blocksRevision_ != revision_) findInputBlocks();
        return inputBlocks_;
    }
    const CutTally& tally() const;

private:
    void findInputBlocks() const;

    const RunState* state_ = nullptr;
    std::uint64_t stateLevel_ = 0;
    std::uint64_t stateRevision_ = 0;
    std::uint64_t edition_ = 0;
    std::uint64_t revision_ = 0;
    bool showsInput_ = false;
    NodeId apart_ = 0;
    /// For each node, the weight of those that have merged into it but are shown apart.
    std::vector<NodeWeight> weightApart_;
    std::vector<NodeId> coarseNodes_;

    mutable std::vector<NodeId> nodes_;
    mutable std::uint64_t blocksRevision_ = 0;
    mutable std::vector<BlockId> inputBlocks_;
    mutable std::uint64_t tallyRevision_ = 0;
    mutable std::optional<CutTally> tally_;
    mutable std::unordered_map<NodeId, std::optional<Gain>> gains_;
};

}  // namespace levelscope
