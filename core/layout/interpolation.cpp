#include "layout/interpolation.h"

#include "base/random.h"
#include "layout/forces.h"
#include "layout/parallel.h"

namespace levelscope::layout {

template <typename V>
void jitter(std::vector<V>& positions, float side, std::uint64_t seed) {
    Random random(seed);
    for (V& position : positions) {
        for (float& coordinate : position) coordinate += side * static_cast<float>(random.unit() - 0.5);
    }
}

template <typename V>
std::vector<V> interpolate(const SpringGraph& level, const std::vector<V>& coarse, std::uint64_t seed,
                           const TaskControl& control) {
    constexpr float kTowardNeighbours = 0.65F;
    std::vector<V> positions(level.nodeCount());
    for (NodeId node = 0; node < level.nodeCount(); ++node) positions[node] = coarse[level.parents[node]];
    jitter(positions, 0.1F, seed);

    // A mesh is smoothed for longer, since the fold guard would keep a knot that it started with.
    const int passes = level.faces.empty() ? 1 : 3;
    std::vector<V> smoothed(level.nodeCount());
    for (int pass = 0; pass < passes; ++pass) {
        control.throwIfCancelled();
        forEachNode(level.nodeCount(), [&](NodeId node) {
            V sum = V::Zero();
            for (const NodeId neighbour : level.neighbours(node)) sum += positions[neighbour] - positions[node];
            smoothed[node] = positions[node] + kTowardNeighbours / static_cast<float>(level.degree(node)) * sum;
        });
        positions.swap(smoothed);
    }
    normalize(level, positions);
    return positions;
}

template void jitter(std::vector<Vector>&, float, std::uint64_t);
template void jitter(std::vector<Vector3>&, float, std::uint64_t);
template std::vector<Vector> interpolate(const SpringGraph&, const std::vector<Vector>&, std::uint64_t,
                                         const TaskControl&);
template std::vector<Vector3> interpolate(const SpringGraph&, const std::vector<Vector3>&, std::uint64_t,
                                          const TaskControl&);

}  // namespace levelscope::layout
