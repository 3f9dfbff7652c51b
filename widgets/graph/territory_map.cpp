#include "widgets/graph/territory_map.h"

#include <cmath>
#include <limits>

#include "base/threads.h"

namespace levelscope {
namespace {

/// Where nodes are denser than this, a sample of them gives the same picture.
constexpr double kPixelsPerSite = 5;
constexpr float kLeastReach = 1.2F;

/// Claims the pixels of one row that are nearer to this node than to any before. Written so that it vectorizes.
void claimRow(float* __restrict distances, NodeId* __restrict owners, int count, float firstDx, float dySquared,
              float reachSquared, NodeId node) {
    for (int i = 0; i < count; ++i) {
        const float dx = firstDx + static_cast<float>(i);
        const float distance = dx * dx + dySquared;
        const float before = distances[i];
        const NodeId owner = owners[i];
        const bool claims = (distance < before) & (distance < reachSquared);
        distances[i] = claims ? distance : before;
        owners[i] = claims ? node : owner;
    }
}

}  // namespace

void TerritoryMap::update(const Drawing& drawing, const Viewport& viewport) {
    if (viewport == viewport_) return;
    drawing_ = &drawing;
    viewport_ = viewport;
    owners_.resize(static_cast<std::size_t>(size().width()) * size().height());
    forEachInParallel((size().height() + kBandRows - 1) / kBandRows,
                      [&](int band) { fillBand(band * kBandRows, std::min((band + 1) * kBandRows, size().height())); });
}

float TerritoryMap::reachInPixels(float reach) const {
    return std::max(static_cast<float>(reach * viewport_.scale()), kLeastReach);
}

void TerritoryMap::fillBand(int firstRow, int endRow) {
    const int width = size().width();
    NodeId* const owners = owners_.data() + static_cast<std::size_t>(firstRow) * width;
    std::vector<float> distances(static_cast<std::size_t>(endRow - firstRow) * width,
                                 std::numeric_limits<float>::max());
    std::fill_n(owners, distances.size(), kNoNode);

    const double cellPixels = drawing_->cellSize() * viewport_.scale();
    const auto sitesPerCell = static_cast<std::size_t>(std::clamp(cellPixels * cellPixels / kPixelsPerSite, 1.0, 1e9));
    const float sampledReach = static_cast<float>(std::min(cellPixels, 3.0));
    const double margin = reachInPixels(drawing_->longestReach()) + sampledReach;
    const QRectF band = QRectF(0, firstRow, width, endRow - firstRow).adjusted(-margin, -margin, margin, margin);
    const auto rim = static_cast<float>(std::max(drawing_->rim(), kLeastReach / viewport_.scale()));
    const QRectF land = drawing_->bounds().adjusted(-rim, -rim, rim, rim);
    const auto corner = [&](QPointF at) {
        return toPointF(viewport_.toPixels({static_cast<float>(at.x()), static_cast<float>(at.y())}));
    };
    const QRect window = (QRectF(corner(land.topLeft()), corner(land.bottomRight())).normalized() &
                          QRectF(0, firstRow, width, endRow - firstRow))
                             .toAlignedRect();
    if (window.isEmpty()) return;
    drawing_->forEachCell(viewport_.toDrawing(band), [&](std::span<const Drawing::Site> sites) {
        const bool isSampled = sites.size() > sitesPerCell;
        for (const Drawing::Site& site : sites.first(std::min(sites.size(), sitesPerCell))) {
            const Point centre = viewport_.toPixels(site.point);
            const float reach = std::max(reachInPixels(site.reach), isSampled ? sampledReach : 0);
            const auto pixelFrom = [](float place, int low, int high) {
                return static_cast<int>(std::clamp(place + 0.5F, static_cast<float>(low), static_cast<float>(high)));
            };
            const int left = pixelFrom(centre.x - reach, window.left(), window.right() + 1);
            const int count = pixelFrom(centre.x + reach, window.left(), window.right() + 1) - left;
            for (int y = pixelFrom(centre.y - reach, window.top(), window.bottom() + 1),
                     end = pixelFrom(centre.y + reach, window.top(), window.bottom() + 1);
                 y < end; ++y) {
                const float dy = static_cast<float>(y) + 0.5F - centre.y;
                const std::size_t start = static_cast<std::size_t>(y - firstRow) * width + left;
                claimRow(distances.data() + start, owners + start, count, static_cast<float>(left) + 0.5F - centre.x,
                         dy * dy, reach * reach, site.node);
            }
        }
    });
}

float TerritoryMap::crossing(int x, int y, int nextX, int nextY) const {
    const NodeId first = row(y)[x];
    const NodeId second = row(nextY)[nextX];
    const auto distance = [&](NodeId node, int atX, int atY) {
        const Point centre = viewport_.toPixels(drawing_->points()[node]);
        const float dx = static_cast<float>(atX) + 0.5F - centre.x;
        const float dy = static_cast<float>(atY) + 0.5F - centre.y;
        return dx * dx + dy * dy;
    };
    if (first != kNoNode && second != kNoNode) {
        const float here = distance(second, x, y) - distance(first, x, y);
        const float there = distance(first, nextX, nextY) - distance(second, nextX, nextY);
        if (here >= 0 && there >= 0 && here + there > 0) return here / (here + there);
    }
    // One of the two has come to the end of its reach.
    for (const NodeId node : {first, second}) {
        if (node == kNoNode) continue;
        const float here = std::sqrt(distance(node, x, y));
        const float there = std::sqrt(distance(node, nextX, nextY));
        const float reach = reachInPixels(drawing_->reachOf(node));
        if ((here < reach) != (there < reach)) return (reach - here) / (there - here);
    }
    return 0.5F;
}

}  // namespace levelscope
