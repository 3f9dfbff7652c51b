#include "layout/placement.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>
#include <numeric>

#include <Eigen/Eigenvalues>
#include <Eigen/Geometry>

namespace levelscope::layout {
namespace {

constexpr float kAspect = 1.6F;
/// Wider than an edge, so that separate components look separate.
constexpr float kGap = 1.5F;

template <typename V>
Eigen::AlignedBox2f boundsOf(const std::vector<V>& drawing) {
    Eigen::AlignedBox2f box;
    for (const V& position : drawing) box.extend(position.template head<2>());
    return box;
}

/// The angle by which the direction of the greatest spread is turned from the x axis.
float principalAngle(const Positions& drawing) {
    Eigen::Vector2d mean = Eigen::Vector2d::Zero();
    for (const Vector& position : drawing) mean += position.cast<double>();
    mean /= static_cast<double>(drawing.size());
    Eigen::Matrix2d spread = Eigen::Matrix2d::Zero();
    for (const Vector& position : drawing) {
        const Eigen::Vector2d offset = position.cast<double>() - mean;
        spread += offset * offset.transpose();
    }
    return static_cast<float>(0.5 * std::atan2(2 * spread(0, 1), spread(0, 0) - spread(1, 1)));
}

struct Packing {
    std::vector<Vector> corners;
    Vector size = Vector::Zero();

    /// The width of the smallest view that holds it.
    float viewWidth() const { return std::max(size.x(), kAspect * size.y()); }
};

/// Fills shelves of the given width with boxes in order of falling height, stacking low boxes within a shelf.
Packing fillShelves(const std::vector<Vector>& sizes, float width) {
    Packing packing;
    packing.corners.reserve(sizes.size());
    float shelfTop = 0;
    float shelfBottom = 0;
    float columnRight = 0;
    Vector next = Vector::Zero();
    for (const Vector& size : sizes) {
        if (next.y() + size.y() > shelfBottom || next.x() + size.x() > width) next = {columnRight, shelfTop};
        if (next.y() + size.y() > shelfBottom || next.x() + size.x() > width) {
            shelfTop = shelfBottom;
            shelfBottom += size.y();
            columnRight = 0;
            next = {0, shelfTop};
        }
        packing.corners.push_back(next);
        packing.size = packing.size.cwiseMax(next + size);
        columnRight = std::max(columnRight, next.x() + size.x());
        next.y() += size.y();
    }
    return packing;
}

Packing bestPacking(const std::vector<Vector>& sizes, const TaskControl& control) {
    constexpr int kWidthsTried = 16;
    double area = 0;
    float widest = 0;
    for (const Vector& size : sizes) {
        area += size.prod();
        widest = std::max(widest, size.x());
    }
    float width = std::max(widest, static_cast<float>(std::sqrt(kAspect * area)));
    Packing best = fillShelves(sizes, width);
    for (int attempt = 1; attempt < kWidthsTried; ++attempt) {
        control.throwIfCancelled();
        width *= 1.04F;
        Packing packing = fillShelves(sizes, width);
        if (packing.viewWidth() < best.viewWidth()) best = std::move(packing);
    }
    return best;
}

}  // namespace

void turnToFit(Positions& drawing) {
    constexpr int kAnglesTried = 90;
    constexpr std::size_t kMostSamples = 20'000;
    if (drawing.size() < 2) return;
    const std::size_t stride = 1 + drawing.size() / kMostSamples;
    const float principal = principalAngle(drawing);

    // The principal axis alone would leave a square grid at any angle.
    float leastArea = std::numeric_limits<float>::max();
    Eigen::Matrix2f bestTurn = Eigen::Matrix2f::Identity();
    for (int step = 0; step < kAnglesTried; ++step) {
        const float angle = principal + static_cast<float>(step) * (std::numbers::pi_v<float> / 2 / kAnglesTried);
        Eigen::Matrix2f turn = Eigen::Rotation2Df(-angle).toRotationMatrix();
        Eigen::AlignedBox2f box;
        for (std::size_t i = 0; i < drawing.size(); i += stride) box.extend(turn * drawing[i]);
        // Another angle must be clearly better, since the principal axis shows symmetry best.
        const float area = box.volume() * (step == 0 ? 0.95F : 1.0F);
        if (area >= leastArea) continue;
        if (box.sizes().y() > box.sizes().x()) turn.row(0).swap(turn.row(1));
        leastArea = area;
        bestTurn = turn;
    }
    for (Vector& position : drawing) position = bestTurn * position;
}

void turnToFit(std::vector<Vector3>& drawing) {
    Eigen::Vector3d mean = Eigen::Vector3d::Zero();
    for (const Vector3& position : drawing) mean += position.cast<double>();
    mean /= static_cast<double>(drawing.size());
    Eigen::Matrix3d spread = Eigen::Matrix3d::Zero();
    for (const Vector3& position : drawing) {
        const Eigen::Vector3d offset = position.cast<double>() - mean;
        spread += offset * offset.transpose();
    }
    const Eigen::Matrix3f turn = Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d>(spread)
                                     .eigenvectors()
                                     .rowwise()
                                     .reverse()
                                     .transpose()
                                     .cast<float>();
    // An axis has two directions. Letting the shape choose keeps a draft and the final layout the same way round.
    Eigen::Array3d skew = Eigen::Array3d::Zero();
    for (Vector3& position : drawing) {
        position = turn * (position - mean.cast<float>());
        skew += position.array().cube().cast<double>();
    }
    const Vector3 directions = (skew < 0).select(-Vector3::Ones(), Vector3::Ones());
    for (Vector3& position : drawing) position = position.cwiseProduct(directions);
}

template <typename V>
void pack(std::vector<std::vector<V>>& drawings, const TaskControl& control) {
    std::vector<Eigen::AlignedBox2f> boxes;
    boxes.reserve(drawings.size());
    for (const std::vector<V>& drawing : drawings) boxes.push_back(boundsOf(drawing));
    std::vector<std::size_t> order(drawings.size());
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(),
                     [&](std::size_t a, std::size_t b) { return boxes[a].sizes().y() > boxes[b].sizes().y(); });
    std::vector<Vector> sizes;
    sizes.reserve(order.size());
    for (const std::size_t index : order) sizes.emplace_back(boxes[index].sizes() + Vector::Constant(kGap));

    const Packing packing = bestPacking(sizes, control);
    for (std::size_t rank = 0; rank < order.size(); ++rank) {
        // Shelves run down from the top, and y points up.
        Vector centre = packing.corners[rank] + (sizes[rank] - packing.size) / 2;
        centre.y() = -centre.y();
        const Vector shift = centre - boxes[order[rank]].center();
        for (V& position : drawings[order[rank]]) position.template head<2>() += shift;
    }
}

template void pack(std::vector<std::vector<Vector>>&, const TaskControl&);
template void pack(std::vector<std::vector<Vector3>>&, const TaskControl&);

}  // namespace levelscope::layout
