#include "layout/interpolation.h"

#include "base/random.h"
#include "layout/forces.h"
#include "layout/parallel.h"

namespace levelscope::layout {

void jitter(Positions& positions, float side, std::uint64_t seed) {
    Random random(seed);
    for (Vector& position : positions) {
        position.x() += side * static_cast<float>(random.unit() - 0.5);
        position.y() += side * static_cast<float>(random.unit() - 0.5);
    }
}

Positions interpolate(const Level& level, const Positions& coarse, std::uint64_t seed, const TaskControl& control) {
    constexpr float kTowardNeighbours = 0.65F;
    Positions positions(level.nodeCount());
    for (NodeId node = 0; node < level.nodeCount(); ++node) positions[node] = coarse[level.parents[node]];
    jitter(positions, 0.1F, seed);

    // A mesh is smoothed for longer, since the fold guard would keep a knot that it started with.
    const int passes = level.faces.empty() ? 1 : 3;
    Positions smoothed(level.nodeCount());
    for (int pass = 0; pass < passes; ++pass) {
        control.throwIfCancelled();
        forEachNode(level.nodeCount(), [&](NodeId node) {
            Vector sum = Vector::Zero();
            for (const NodeId neighbour : level.neighbours(node)) sum += positions[neighbour] - positions[node];
            smoothed[node] = positions[node] + kTowardNeighbours / static_cast<float>(level.degree(node)) * sum;
        });
        positions.swap(smoothed);
    }
    normalize(level, positions);
    return positions;
}

}  // namespace levelscope::layout
