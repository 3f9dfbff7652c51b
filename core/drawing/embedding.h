#pragma once

#include <vector>

#include "drawing/mesh_drawing.h"
#include "drawing/site_tree.h"
#include "graph/graph.h"

namespace levelscope {

/// A graph's nodes at their places, centred and scaled to a size of 1, with y pointing down and z away from the viewer.
struct Embedding {
    Embedding(const Graph& graph, const Coordinates& coordinates);
    Embedding(const Graph& graph, const Coordinates3& coordinates);
    Embedding(const Graph& graph, const MeshDrawing& mesh);

    Coordinates3 points;
    SiteTree tree;
    /// The mean length of each node's edges; 0 for a node that has none.
    std::vector<float> edgeLengths;
};

/// The points of an embedding.
Coordinates3 placed(const Coordinates& coordinates);
/// They are turned so that their longest side is x and their shortest z.
Coordinates3 placed(const Coordinates3& coordinates);
/// They keep their axes.
Coordinates3 placedUpright(const Coordinates3& coordinates);

/// The value that this share of the values is below. There must be one.
float quantile(std::vector<float> values, double share);

/// The step between nodes that gives a sample of a few hundred.
inline NodeId sampleStride(std::size_t nodeCount) {
    constexpr std::size_t kSamples = 600;
    return static_cast<NodeId>(nodeCount / kSamples) | 1;
}

}  // namespace levelscope
