#pragma once

#include <vector>

#include "drawing/embedding.h"

namespace levelscope {

/// The part of the plane that a flat drawing covers: its faces, and a margin around them.
struct Territory {
    /// Closed outlines. The territory is where their winding number is positive.
    std::vector<std::vector<Point>> outlines;
    /// How far each node must reach so that all of the territory is within the reach of its nearest node.
    std::vector<float> reaches;
};

/// The faces are those triangles of the nodes' Delaunay triangulation that are no larger than the edges around them, so
/// they follow a graded mesh and leave its holes open. `spacing` is the usual distance between nodes.
Territory findTerritory(const Graph& graph, const Embedding& embedding, float spacing);

/// The same nodes, joined by the sides of those faces. Whatever a mesh is made of, this one is made of triangles.
Graph triangulatedMesh(const Graph& graph, const Embedding& embedding);

}  // namespace levelscope
