#pragma once

#include <vector>

#include "drawing/embedding.h"

namespace levelscope {

/// What a graph is like on the scale of blocks, whatever its coordinates. It is cut into a few hundred regions around
/// random nodes. Along strands a region has two or three neighbours, in a sheet about six, in a volume about twelve,
/// and in a network many more.
class GraphShape {
public:
    enum class Kind { Strands, Sheet, Volume, Network };

    explicit GraphShape(const Graph& graph);

    Kind kind() const { return kind_; }

    /// The share of nodes that are drawn closer to a distant part of the graph than to their own neighbours. Where it
    /// is high, blocks are drawn on top of each other.
    double overlap(const Embedding& embedding) const;

private:
    void growRegions();
    bool areNeighbours(NodeId region, NodeId other) const { return touches_[region * regionCount_ + other]; }

    const Graph& graph_;
    NodeId regionCount_;
    /// kNoNode in a component that is too small to have got a region.
    std::vector<NodeId> regions_;
    std::vector<bool> touches_;
    Kind kind_ = Kind::Sheet;
};

/// A node with more neighbours than this has many more than is usual in its graph.
NodeId hubDegreeOf(const Graph& graph);

/// Whether the densest eighth of the nodes is drawn so small that a block there could not be seen.
bool hidesBlocks(const Embedding& embedding);

}  // namespace levelscope
