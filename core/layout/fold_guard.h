#pragma once

#include <span>
#include <vector>

#include "layout/geometry.h"
#include "layout/spring_graph.h"

namespace levelscope::layout {

/// Keeps the faces of a mesh from turning over: a face that gets too thin pushes its corners apart, and the longer it
/// stays so, the harder.
class FoldGuard {
public:
    explicit FoldGuard(std::span<const Face> faces) : faces_(faces), firmness_(faces.size(), 0.0F) {}

    /// `springStiffness` is that of an average node.
    void addLoads(const Positions& positions, float springStiffness, std::vector<NodeForce<Vector>>& loads);

    /// Moves each thin face as a whole if the coming step would turn it over.
    void holdBack(const Positions& positions, Positions& steps) const;

private:
    std::span<const Face> faces_;
    /// For each face; 0 where it is in no danger.
    std::vector<float> firmness_;
    /// The faces that are in danger, but still the right way up.
    std::vector<Face> endangered_;
};

}  // namespace levelscope::layout
