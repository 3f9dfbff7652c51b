#include "widgets/views/hierarchy/v_layout.h"

#include <algorithm>
#include <cmath>

namespace levelscope {

VLayout layOutV(const VCycle& cycle, const QRectF& area, double labelWidth, double lineHeight) {
    using Arm = PlacedVisit::Arm;
    constexpr double kAspect = 1.4;
    constexpr double kGap = 5;
    // Levels are left out before their pictures get smaller than this.
    constexpr double kLeastHeight = 44;
    std::vector<PlacedVisit> all;
    for (const LevelVisit& visit : cycle.down) all.push_back({visit, Arm::Down, {}});
    all.push_back({cycle.coarsest, Arm::Bottom, {}});
    for (const LevelVisit& visit : cycle.up) all.push_back({visit, Arm::Up, {}});
    std::vector<NodeId> levels(all.size());
    std::transform(all.begin(), all.end(), levels.begin(),
                   [](const PlacedVisit& placed) { return placed.visit.level; });
    std::sort(levels.begin(), levels.end());
    levels.erase(std::unique(levels.begin(), levels.end()), levels.end());

    VLayout layout;
    layout.hasLabelsBelow = area.width() / 2 - labelWidth < 3.5 * lineHeight;
    const double below = layout.hasLabelsBelow ? lineHeight : 0;
    const double leastRowHeight = std::max(kLeastHeight + kGap, 2 * lineHeight) + below;
    const std::size_t above = levels.size() - 1;
    const auto roomAbove = static_cast<std::size_t>(std::max(area.height() / leastRowHeight - 1, 1.0));
    layout.levelStride = std::max<std::size_t>((above + roomAbove - 1) / roomAbove, 1);
    const std::size_t lastRow = (above + layout.levelStride - 1) / layout.levelStride;

    const double pitch = area.height() / static_cast<double>(lastRow + 1);
    const double half = area.width() / 2 - (layout.hasLabelsBelow ? 0 : labelWidth);
    const double height =
        std::max(std::floor(std::min(pitch - kGap - below, (lastRow > 0 ? 0.5 * half : 2 * half) / kAspect)), 6.0);
    const QSizeF size(std::floor(kAspect * height), height);
    // From the middle to the centre of a thumbnail, in the lowest row that has two and in the top row.
    const double column = layout.hasLabelsBelow ? std::max(size.width(), labelWidth - 8) : size.width();
    const double nearest = std::min(0.55 * column + kGap, std::max(half / 2, size.width() / 2));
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
