#pragma once

#include <stdexcept>

#include "base/task_control.h"
#include "graph/graph.h"
#include "graph/mesh/mesh.h"

namespace levelscope {

// These keep the size of a graph, and the time to build it, in proportion to its mesh.
inline constexpr std::size_t kMaxElementsAtSide = 32;
inline constexpr std::size_t kMaxNodalVertices = 125;
inline constexpr std::size_t kMaxElementsAtVertexPair = 1000;

/// The mesh is past one of those limits. All functions here may throw it.
class MeshLimitExceeded : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

Graph dualGraph(const Mesh& mesh);
Graph nodalGraph(const Mesh& mesh, const TaskControl& control = {});

/// For a mesh whose kinds of elements are not known. As in METIS, two elements are neighbours if they share
/// `commonVertices`, which is 2 or more, or all but one of the vertices of either.
Graph dualGraphByOverlap(const Mesh& mesh, std::size_t commonVertices, const TaskControl& control = {});

/// For each number from 2 on, how many pairs in a sample of the elements share exactly so many vertices.
std::vector<std::size_t> sampleOverlaps(const Mesh& mesh);

}  // namespace levelscope
