#pragma once

#include <optional>

#include "graph/mesh/mesh.h"

namespace levelscope {

struct GmshType {
    /// Nothing for a point or a line.
    std::optional<ElementKind> kind;
    std::size_t nodeCount = 0;
};

/// The element that Gmsh gives this number, complete or not, up to the highest order that Gmsh writes.
std::optional<GmshType> gmshType(std::int64_t number);

}  // namespace levelscope
