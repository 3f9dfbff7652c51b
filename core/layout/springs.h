#pragma once

#include <cmath>
#include <vector>

#include "layout/geometry.h"
#include "layout/parallel.h"
#include "layout/spring_graph.h"

namespace levelscope::layout {

/// The length beyond which an edge of a mesh pulls no harder. The long, thin faces along a convex hull would otherwise
/// draw the rim shut like a purse.
inline constexpr float kYieldLength = 3;

/// Springs whose force grows with a high power of their length, which keeps the edges even. Those of a mesh are
/// softer, or its fold guard would have to fight them. So are those in space, which lets a graded volume make room for
/// its fine part.
class Springs {
public:
    Springs(const SpringGraph& level, bool areSoft)
        : level_(level), areSoft_(areSoft), constants_(level.targets.size()) {
        // A coarse edge holds the energy of the input edges along and across it.
        forEachNode(level.nodeCount(), [&](NodeId node) {
            for (ArcId arc = level.firstArc[node]; arc < level.firstArc[node + 1]; ++arc) {
                const float length = level.naturalLength(node, level.targets[arc]);
                constants_[arc] = level.multiplicity(arc) / (length * length * length * (areSoft_ ? 1 : length));
            }
        });
    }

    template <typename V>
    NodeForce<V> loadOn(NodeId node, const std::vector<V>& positions) const {
        NodeForce<V> load;
        for (ArcId arc = level_.firstArc[node]; arc < level_.firstArc[node + 1]; ++arc) {
            const V along = positions[level_.targets[arc]] - positions[node];
            const float squared = along.squaredNorm();
            const float tension = constants_[arc] * forcePerLength(squared);
            load.force += tension * along;
            load.stiffness += tension;
            load.virial += tension * squared;
        }
        load.stiffness *= areSoft_ ? 3.0F : 4.0F;
        return load;
    }

private:
    float forcePerLength(float squared) const {
        if (!areSoft_) return squared * std::sqrt(squared);
        if (squared <= kYieldLength * kYieldLength) return squared;
        return kYieldLength * kYieldLength * kYieldLength / std::sqrt(squared);
    }

    const SpringGraph& level_;
    bool areSoft_;
    std::vector<float> constants_;
};

}  // namespace levelscope::layout
