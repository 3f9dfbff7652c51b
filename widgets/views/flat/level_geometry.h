#pragma once

#include <vector>

#include "drawing/flat_drawing.h"
#include "widgets/views/pane/visible_nodes.h"

namespace levelscope {

/// Where the nodes of a level are in a flat drawing: each at the weighted centroid of its members. They are kept until
/// the level changes.
class LevelPositions {
public:
    /// Indexed by the nodes that are shown.
    const std::vector<Point>& of(const VisibleNodes& level, const FlatDrawing& drawing);

    /// The node's weight, of which the members in the fine part of a graded drawing count for less. It is a sum over
    /// the members, so it grows with each merge.
    float areaOf(const VisibleNodes& level, const FlatDrawing& drawing, NodeId node) const;

private:
    std::uint64_t edition_ = 0;  /// Empty unless the drawing is graded.
    std::vector<float> areas_;
    std::vector<Point> positions_;
    std::vector<float> masses_;
};

/// The nodes and edges of the current level in one part of the drawing, kept for as long as they cover what is asked
/// for.
class LevelExcerpt {
public:
    void update(const VisibleNodes& level, const FlatDrawing& drawing, const Box& area);

    /// Ascending.
    const std::vector<NodeId>& nodes() const { return nodes_; }
    const std::vector<Edge>& edges() const { return edges_; }
    double meanEdgeWeight() const { return meanEdgeWeight_; }

private:
    void collect(const Graph& input, const std::vector<NodeId>& coarseNodes, const std::vector<NodeId>& members);

    std::uint64_t edition_ = 0;
    /// Nothing for the whole graph.
    std::optional<Box> area_;
    std::vector<NodeId> nodes_;
    std::vector<Edge> edges_;
    double meanEdgeWeight_ = 1;
    /// Scratch, for each input node.
    std::vector<std::uint32_t> slots_;
};

}  // namespace levelscope
