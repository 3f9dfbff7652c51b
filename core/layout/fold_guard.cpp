#include "layout/fold_guard.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "layout/parallel.h"

namespace levelscope::layout {
namespace {

/// In mean edge lengths. A face pushes back below the first height, and grows firmer below the second.
constexpr float kLeastHeight = 0.25F;
constexpr float kCriticalHeight = 0.075F;
/// Firmness is stiffness in units of the springs at an average node.
constexpr float kLeastFirmness = 2;
constexpr float kMostFirmness = 30;
constexpr float kFirmnessGrowth = 1.3F;
constexpr float kFirmnessDecay = 0.97F;

/// Negative for a face that has turned over.
float heightOverLongestSide(const Face& face, const Positions& positions) {
    const Vector first = positions[face[1]] - positions[face[0]];
    const Vector second = positions[face[2]] - positions[face[0]];
    const float longest = std::max({first.squaredNorm(), second.squaredNorm(), (second - first).squaredNorm()});
    return cross(first, second) / std::sqrt(longest + 1e-12F);
}

Face withLongestSideFirst(Face face, const Positions& positions) {
    const auto side = [&](int from, int to) { return (positions[face[from]] - positions[face[to]]).squaredNorm(); };
    if (side(1, 2) > std::max(side(0, 1), side(2, 0))) return {face[1], face[2], face[0]};
    if (side(2, 0) > side(0, 1)) return {face[2], face[0], face[1]};
    return face;
}

}  // namespace

void FoldGuard::addLoads(const Positions& positions, float springStiffness, std::vector<NodeForce<Vector>>& loads) {
    forEachNode(static_cast<NodeId>(faces_.size()), [&](NodeId index) {
        const float height = heightOverLongestSide(faces_[index], positions);
        float& firmness = firmness_[index];
        firmness *= height < kCriticalHeight ? kFirmnessGrowth : kFirmnessDecay;
        const bool safe = height > kLeastHeight && firmness < kLeastFirmness;
        firmness = safe ? 0 : std::clamp(firmness, kLeastFirmness, kMostFirmness);
    });

    endangered_.clear();
    // Few faces are in danger, and one thread adds their loads in a fixed order.
    for (std::size_t index = 0; index < faces_.size(); ++index) {
        if (firmness_[index] == 0) continue;
        const Face face = withLongestSideFirst(faces_[index], positions);
        const Vector base = positions[face[1]] - positions[face[0]];
        const Vector toApex = positions[face[2]] - positions[face[0]];
        const float baseLength = base.norm();
        if (baseLength == 0) continue;
        const Vector up = Vector(-base.y(), base.x()) / baseLength;
        if (toApex.dot(up) > 0) endangered_.push_back(face);
        const float foot = std::clamp(toApex.dot(base) / (baseLength * baseLength), 0.0F, 1.0F);
        const float stiffness = firmness_[index] * springStiffness;
        const Vector force = stiffness * std::max(0.0F, kLeastHeight - toApex.dot(up)) * up;
        const std::array<float, 3> shares{foot - 1, -foot, 1};
        for (int corner = 0; corner < 3; ++corner) {
            loads[face[corner]].force += shares[corner] * force;
            loads[face[corner]].stiffness += std::abs(shares[corner]) * stiffness;
        }
    }
}

void FoldGuard::holdBack(const Positions& positions, Positions& steps) const {
    // Holding one face can doom the next, and such chains are short.
    constexpr int kRounds = 4;
    for (int round = 0; round < kRounds; ++round) {
        bool heldAny = false;
        for (const Face& face : endangered_) {
            const auto next = [&](int corner) -> Vector { return positions[face[corner]] + steps[face[corner]]; };
            if (cross(next(1) - next(0), next(2) - next(0)) > 0) continue;
            const Vector mean = (steps[face[0]] + steps[face[1]] + steps[face[2]]) / 3;
            for (const NodeId node : face) steps[node] = mean;
            heldAny = true;
        }
        if (!heldAny) return;
    }
}

}  // namespace levelscope::layout
