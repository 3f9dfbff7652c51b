#pragma once

#include <vector>

#include "graph/mesh/mesh.h"

namespace levelscope {

/// An element's corners. Those of a solid are mirrored where needed, so that its base goes anticlockwise as seen from
/// inside. The mesh must have positions.
std::vector<VertexId> rightHandedCorners(const Mesh& mesh, ElementId element);

}  // namespace levelscope
