#pragma once

#include <optional>
#include <vector>

#include "trace/run_state.h"
#include "widgets/model/drawing.h"

namespace levelscope {

/// Where the nodes of the current level are: each at the weighted centroid of its members. Each part is worked out only
/// when it is asked for, and kept until the level changes.
class LevelGeometry {
public:
    /// Forgets what it knows, as it must when the state or the drawing is another object.
    void reset() { revision_.reset(); }

    /// `apart` is a node that has just merged, and is to be shown as if it had not; or kNoNode.
    void update(const RunState& state, const Drawing& drawing, NodeId apart);
    /// Changes whenever the results do.
    std::uint64_t edition() const { return edition_; }

    /// For each input node, the node that it is shown as part of.
    const std::vector<NodeId>& coarseNodes() const { return coarseNodes_; }
    /// Indexed by the nodes that are shown.
    const std::vector<Point>& positions();
    NodeWeight weight(NodeId node) const {
        return state_->weight(node) - (node == keeper_ ? state_->weight(apart_) : 0);
    }
    BlockId block(NodeId node) const { return state_->block(node == apart_ ? keeper_ : node); }

    /// The centroid of one node of the state, existing or merged away, without working out all.
    Point centroid(NodeId node) const;

private:
    const RunState* state_ = nullptr;
    const Drawing* drawing_ = nullptr;
    std::optional<std::uint64_t> revision_;
    std::uint64_t edition_ = 0;
    NodeId apart_ = kNoNode;
    NodeId keeper_ = kNoNode;
    std::vector<NodeId> coarseNodes_;
    bool hasPositions_ = false;
    std::vector<Point> positions_;
    struct Sum {
        float x;
        float y;
        float mass;
    };
    std::vector<Sum> sums_;
};

/// The nodes and edges of the current level in one part of the drawing, kept for as long as they cover what is asked
/// for.
class LevelExcerpt {
public:
    void update(const Graph& input, const Drawing& drawing, const LevelGeometry& geometry, const QRectF& area);

    /// Ascending.
    const std::vector<NodeId>& nodes() const { return nodes_; }
    const std::vector<Edge>& edges() const { return edges_; }
    double meanEdgeWeight() const { return meanEdgeWeight_; }

private:
    void collect(const Graph& input, const std::vector<NodeId>& coarseNodes, const std::vector<NodeId>& members);

    std::uint64_t edition_ = 0;
    QRectF area_;
    std::vector<NodeId> nodes_;
    std::vector<Edge> edges_;
    double meanEdgeWeight_ = 1;
    /// Scratch, for each input node.
    std::vector<std::uint32_t> slots_;
};

}  // namespace levelscope
