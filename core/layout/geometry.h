#pragma once

#include <vector>

#include <Eigen/Core>

namespace levelscope::layout {

// What works in the plane and in space alike is a template on one of these two.
using Vector = Eigen::Vector2f;
using Vector3 = Eigen::Vector3f;
using Positions = std::vector<Vector>;

template <typename V>
inline constexpr int kDimensions = V::RowsAtCompileTime;

/// Positive where `second` points to the left of `first`.
inline float cross(const Vector& first, const Vector& second) {
    return first.x() * second.y() - first.y() * second.x();
}

/// The forces on a node.
template <typename V>
struct NodeForce {
    V force = V::Zero();
    /// How quickly the force changes as the node moves, which bounds a safe step.
    float stiffness = 0;
    /// Force times distance, summed over the sources: how hard they shrink or swell the drawing.
    float virial = 0;
};

}  // namespace levelscope::layout
