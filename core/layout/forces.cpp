#include "layout/forces.h"

#include <algorithm>
#include <cmath>

#include "layout/fold_guard.h"
#include "layout/parallel.h"

namespace levelscope::layout {
namespace {

constexpr float kMomentum = 0.95F;
/// Lower, or parts of a mesh would swing through each other.
constexpr float kMeshMomentum = 0.9F;
/// Times the step that would balance a node if all others stood still. Above 1.35 the nodes never come to rest.
constexpr float kOverRelaxation = 1.3F;
/// In mean edge lengths.
constexpr float kLongestStep = 0.4F;
/// The length beyond which an edge of a mesh pulls no harder. The long, thin faces along a convex hull would otherwise
/// draw the rim shut like a purse.
constexpr float kYieldLength = 3;

/// Springs whose force grows with a high power of their length, which keeps the edges even. Those of a mesh are
/// softer, or its fold guard would have to fight them. So are those in space, which lets a graded volume make room for
/// its fine part.
class Springs {
public:
    Springs(const Level& level, bool areSoft) : level_(level), areSoft_(areSoft), constants_(level.targets.size()) {
        // A coarse edge holds the energy of the input edges along and across it.
        forEachNode(level.nodeCount(), [&](NodeId node) {
            for (ArcId arc = level.firstArc[node]; arc < level.firstArc[node + 1]; ++arc) {
                const float length = level.naturalLength(node, level.targets[arc]);
                constants_[arc] = level.multiplicity(arc) / (length * length * length * (areSoft_ ? 1 : length));
            }
        });
    }

    template <typename V>
    Load<V> loadOn(NodeId node, const std::vector<V>& positions) const {
        Load<V> load;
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

    const Level& level_;
    bool areSoft_;
    std::vector<float> constants_;
};

}  // namespace

template <typename V>
void normalize(const Level& level, std::vector<V>& positions) {
    auto sum = V::Zero().template cast<double>().eval();
    double length = 0;
    for (NodeId node = 0; node < level.nodeCount(); ++node) {
        sum += positions[node].template cast<double>();
        for (const NodeId neighbour : level.neighbours(node)) length += (positions[node] - positions[neighbour]).norm();
    }
    const V centre = (sum / level.nodeCount()).template cast<float>();
    const float scale = length > 0 ? static_cast<float>(static_cast<double>(level.targets.size()) / length) : 1.0F;
    for (V& position : positions) position = (position - centre) * scale;
}

template <typename V>
void relax(const Level& level, std::vector<V>& positions, Falloff falloff, int iterations, const TaskControl& control) {
    const NodeId nodeCount = level.nodeCount();
    normalize(level, positions);
    control.throwIfCancelled();
    const Springs springs(level, !level.faces.empty() || kDimensions<V> == 3);
    Repulsion<V> repulsion(level.masses, falloff, control);
    FoldGuard guard(level.faces);
    std::vector<Load<V>> loads(nodeCount);
    const float fullMomentum = level.faces.empty() ? kMomentum : kMeshMomentum;
    std::vector<V> steps(nodeCount, V::Zero());

    for (int iteration = 0; iteration < iterations; ++iteration) {
        const float done = static_cast<float>(iteration) / static_cast<float>(iterations);
        control.report(done);
        const std::vector<Load<V>>& pushes = repulsion.loadsPerMass(positions);
        forEachNode(nodeCount, [&](NodeId node) { loads[node] = springs.loadOn(node, positions); });

        double inward = 0;
        double outward = 0;
        double stiffness = 0;
        for (NodeId node = 0; node < nodeCount; ++node) {
            inward += loads[node].virial;
            outward += level.masses[node] * pushes[node].virial;
            stiffness += loads[node].stiffness;
        }
        // Repulsion is made just strong enough to hold the drawing at its size, so no step is spent on scaling it.
        const auto strength = static_cast<float>(inward / outward);
        if constexpr (kDimensions<V> == 2) guard.addLoads(positions, static_cast<float>(stiffness / nodeCount), loads);
        control.throwIfCancelled();

        // Momentum carries changes across the graph quickly; it fades at the end so that the nodes come to rest.
        const float momentum = fullMomentum * std::min(1.0F, 0.4F + 3 * (1 - done));
        forEachNode(nodeCount, [&](NodeId node) {
            const float charge = strength * level.masses[node];
            V& step = steps[node];
            step = momentum * step + kOverRelaxation * (loads[node].force + charge * pushes[node].force) /
                                         (loads[node].stiffness + charge * pushes[node].stiffness + 1e-30F);
            if (step.squaredNorm() > kLongestStep * kLongestStep) step *= kLongestStep / step.norm();
        });
        if constexpr (kDimensions<V> == 2) guard.holdBack(positions, steps);
        for (NodeId node = 0; node < nodeCount; ++node) positions[node] += steps[node];
    }
}

template void normalize(const Level&, std::vector<Vector>&);
template void normalize(const Level&, std::vector<Vector3>&);
template void relax(const Level&, std::vector<Vector>&, Falloff, int, const TaskControl&);
template void relax(const Level&, std::vector<Vector3>&, Falloff, int, const TaskControl&);

}  // namespace levelscope::layout
