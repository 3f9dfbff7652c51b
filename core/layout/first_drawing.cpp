#include "layout/first_drawing.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>
#include <utility>

#include "base/random.h"
#include "layout/forces.h"
#include "layout/interpolation.h"
#include "layout/pivot_mds.h"
#include "layout/tutte.h"

namespace levelscope::layout {
namespace {

/// Counts crossings and, as worse, nodes that seem to lie on an edge that is not theirs.
int clutter(const SpringGraph& level, const Positions& positions) {
    constexpr float kClearance = 0.08F;
    constexpr int kNodeOnEdge = 4;
    std::vector<Edge> edges;
    int count = 0;
    for (NodeId u = 0; u < level.nodeCount(); ++u) {
        for (const NodeId v : level.neighbours(u)) {
            if (v < u) continue;
            const Vector along = positions[v] - positions[u];
            for (NodeId node = 0; node < level.nodeCount(); ++node) {
                const Vector offset = positions[node] - positions[u];
                const Vector nearest = std::clamp(offset.dot(along) / along.squaredNorm(), 0.0F, 1.0F) * along;
                if (node != u && node != v && (offset - nearest).norm() < kClearance) count += kNodeOnEdge;
            }
            edges.push_back({u, v});
        }
    }
    const auto separates = [&](const Edge& edge, const Edge& other) {
        const Vector& from = positions[edge.u];
        const Vector along = positions[edge.v] - from;
        return cross(along, positions[other.u] - from) * cross(along, positions[other.v] - from) < 0;
    };
    for (std::size_t i = 0; i < edges.size(); ++i) {
        for (std::size_t j = 0; j < i; ++j)
            count += separates(edges[i], edges[j]) && separates(edges[j], edges[i]) ? 1 : 0;
    }
    return count;
}

}  // namespace

Positions drawClique(NodeId nodeCount) {
    const float step = 2 * std::numbers::pi_v<float> / static_cast<float>(nodeCount);
    Positions positions(nodeCount);
    for (NodeId node = 0; node < nodeCount; ++node) {
        const float angle = step * (static_cast<float>(node) + 0.5F);
        positions[node] = {std::sin(angle), -std::cos(angle)};
    }
    return positions;
}

std::optional<Positions> drawFlat(const SpringGraph& level, int iterations, std::uint64_t seed,
                                  const TaskControl& control) {
    constexpr double kMostTurnedShare = 0.02;
    // A narrow strip coarsens to a path.
    if (level.faces.empty()) return drawFreely(level, iterations, 1, seed, control);
    Positions positions = tutteDrawing(level);
    normalize(level, positions);
    jitter(positions, 0.005F, seed);
    relax(level, positions, Falloff::Steep, iterations, control);
    const auto turned = std::count_if(level.faces.begin(), level.faces.end(), [&](const Face& face) {
        return cross(positions[face[1]] - positions[face[0]], positions[face[2]] - positions[face[0]]) <= 0;
    });
    if (static_cast<double>(turned) > kMostTurnedShare * static_cast<double>(level.faces.size())) return std::nullopt;
    return positions;
}

Positions drawFreely(const SpringGraph& level, int iterations, int attempts, std::uint64_t seed,
                     const TaskControl& control) {
    const Positions scaled = pivotMds<Vector>(level, control);
    Positions best;
    int leastClutter = std::numeric_limits<int>::max();
    for (int attempt = 0; attempt < attempts && leastClutter > 0; ++attempt) {
        Positions positions = scaled;
        normalize(level, positions);
        // Later attempts stray ever farther from the first.
        jitter(positions, 0.02F + static_cast<float>(attempt), deriveSeed(seed, attempt));
        relax(level, positions, Falloff::Gentle, iterations, control);
        relax(level, positions, Falloff::Steep, iterations, control);
        if (attempts == 1) return positions;
        if (const int found = clutter(level, positions); found < leastClutter) {
            leastClutter = found;
            best = std::move(positions);
        }
    }
    return best;
}

std::vector<Vector3> drawInSpace(const SpringGraph& level, Falloff falloff, int iterations, std::uint64_t seed,
                                 const TaskControl& control) {
    if (level.nodeCount() < 3) {
        std::vector<Vector3> line{Vector3::Zero(), Vector3::UnitX()};
        line.resize(level.nodeCount());
        return line;
    }
    std::vector<Vector3> positions = pivotMds<Vector3>(level, control);
    normalize(level, positions);
    jitter(positions, 0.02F, seed);
    relax(level, positions, falloff, iterations, control);
    return positions;
}

}  // namespace levelscope::layout
