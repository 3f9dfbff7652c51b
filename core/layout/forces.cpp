#include "layout/forces.h"

#include <algorithm>
#include <cmath>

#include "layout/fold_guard.h"
#include "layout/parallel.h"
#include "layout/springs.h"

namespace levelscope::layout {
namespace {

constexpr float kMomentum = 0.95F;
/// Lower, or parts of a mesh would swing through each other.
constexpr float kMeshMomentum = 0.9F;
/// Times the step that would balance a node if all others stood still. Above 1.35 the nodes never come to rest.
constexpr float kOverRelaxation = 1.3F;
/// In mean edge lengths.
constexpr float kLongestStep = 0.4F;

}  // namespace

template <typename V>
void normalize(const SpringGraph& level, std::vector<V>& positions) {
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
void relax(const SpringGraph& level, std::vector<V>& positions, Falloff falloff, int iterations,
           const TaskControl& control) {
    const NodeId nodeCount = level.nodeCount();
    normalize(level, positions);
    control.throwIfCancelled();
    const Springs springs(level, !level.faces.empty() || kDimensions<V> == 3);
    Repulsion<V> repulsion(level.masses, falloff, control);
    FoldGuard guard(level.faces);
    std::vector<NodeForce<V>> loads(nodeCount);
    const float fullMomentum = level.faces.empty() ? kMomentum : kMeshMomentum;
    std::vector<V> steps(nodeCount, V::Zero());

    for (int iteration = 0; iteration < iterations; ++iteration) {
        const float done = static_cast<float>(iteration) / static_cast<float>(iterations);
        control.report(done);
        const std::vector<NodeForce<V>>& pushes = repulsion.loadsPerMass(positions);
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

template void normalize(const SpringGraph&, std::vector<Vector>&);
template void normalize(const SpringGraph&, std::vector<Vector3>&);
template void relax(const SpringGraph&, std::vector<Vector>&, Falloff, int, const TaskControl&);
template void relax(const SpringGraph&, std::vector<Vector3>&, Falloff, int, const TaskControl&);

}  // namespace levelscope::layout
