#pragma once

#include <functional>

#include "graph/mesh/mesh.h"

namespace levelscope {

struct SideOfElement {
    ElementId element;
    std::uint32_t side;
};

/// Calls visit(sides) for each set of two or more sides that have the same corners. A side that has collapsed to an
/// edge or a point is in none.
void forEachSharedSide(const Mesh& mesh, const std::function<void(std::span<const SideOfElement>)>& visit);

}  // namespace levelscope
