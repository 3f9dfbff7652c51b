#include "widgets/views/hierarchy/v_layout.h"

#include <algorithm>
#include <cmath>

namespace levelscope {

namespace {

constexpr double kThumbnailAspect = 1.4;
constexpr double kThumbnailGap = 5;
/// Levels are left out before their pictures get lower than this.
constexpr double kLeastThumbnail = 48;

struct VRows {
    bool hasLabelsBelow;
    std::size_t levelStride;
    std::size_t last;
    double pitch;
    /// What the pictures of one arm can take of the width.
    double half;
    /// Of a picture.
    double height;
};

/// For so many levels above the coarsest.
VRows rowsFor(std::size_t above, bool hasLabelsBelow, QSizeF area, double labelWidth, double lineHeight) {
    const double below = hasLabelsBelow ? lineHeight : 0;
    const double leastPitch = std::max(kLeastThumbnail + kThumbnailGap, 2 * lineHeight) + below;
    const auto roomAbove = static_cast<std::size_t>(std::max(area.height() / leastPitch - 1, 1.0));
    const std::size_t stride = std::max<std::size_t>((above + roomAbove - 1) / roomAbove, 1);
    const std::size_t last = (above + stride - 1) / stride;
    const double pitch = area.height() / static_cast<double>(last + 1);
    const double half = area.width() / 2 - (hasLabelsBelow ? 0 : labelWidth);
    const double widest = (last == 0 ? 2 : last == 1 ? 0.9 : 0.72) * half;
    return {
        hasLabelsBelow, stride,
        last,           pitch,
        half,           std::max(std::floor(std::min(pitch - kThumbnailGap - below, widest / kThumbnailAspect)), 6.0)};
}

}  // namespace

VLayout layOutV(const VCycle& cycle, const QRectF& area, double labelWidth, double lineHeight) {
    using Arm = PlacedVisit::Arm;
    std::vector<PlacedVisit> all;
    for (const LevelVisit& visit : cycle.down) all.push_back({visit, Arm::Down, {}});
    all.push_back({cycle.coarsest, Arm::Bottom, {}});
    for (const LevelVisit& visit : cycle.up) all.push_back({visit, Arm::Up, {}});
    std::vector<NodeId> levels(all.size());
    std::transform(all.begin(), all.end(), levels.begin(),
                   [](const PlacedVisit& placed) { return placed.visit.level; });
    std::sort(levels.begin(), levels.end());
    levels.erase(std::unique(levels.begin(), levels.end()), levels.end());

    const std::size_t above = levels.size() - 1;
    const VRows beside = rowsFor(above, false, area.size(), labelWidth, lineHeight);
    const VRows under = rowsFor(above, true, area.size(), labelWidth, lineHeight);
    // Labels beside the pictures say more, so they give way only to much larger pictures.
    const bool prefersUnder = beside.height < 0.9 * kLeastThumbnail ||
                              (under.levelStride == beside.levelStride && under.height > 1.3 * beside.height);
    const auto [hasLabelsBelow, levelStride, lastRow, pitch, half, height] = prefersUnder ? under : beside;
    VLayout layout{{}, levelStride, hasLabelsBelow};
    const double below = hasLabelsBelow ? lineHeight : 0;
    const QSizeF size(std::floor(kThumbnailAspect * height), height);
    // From the middle to the centre of a thumbnail, in the lowest row that has two and in the top row.
    const double column = layout.hasLabelsBelow ? std::max(size.width(), labelWidth - 8) : size.width();
    const double nearest = (column + kThumbnailGap) / 2;
    const double farthest = std::clamp(nearest + 1.3 * size.width() * (static_cast<double>(lastRow) - 1), nearest,
                                       std::max(half - column / 2, nearest));
    for (PlacedVisit& placed : all) {
        const auto rank = static_cast<std::size_t>(std::lower_bound(levels.begin(), levels.end(), placed.visit.level) -
                                                   levels.begin());
        if (rank != above && rank % layout.levelStride != 0) continue;
        const std::size_t row = rank == above ? lastRow : rank / layout.levelStride;
        const double depth = lastRow > 1 ? static_cast<double>(row) / static_cast<double>(lastRow - 1) : 0;
        const double side = placed.arm == Arm::Bottom ? 0 : placed.arm == Arm::Down ? -1 : 1;
        const QPointF centre(area.center().x() + side * std::lerp(farthest, nearest, depth),
                             area.top() + (static_cast<double>(row) + 0.5) * pitch - below / 2);
        placed.box = {QPointF(std::round(centre.x() - size.width() / 2), std::round(centre.y() - size.height() / 2)),
                      size};
        layout.visits.push_back(placed);
    }
    return layout;
}

}  // namespace levelscope
