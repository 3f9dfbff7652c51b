#include "widgets/graph/territory_map.h"

#include <cmath>
#include <limits>

#include "base/threads.h"
#include "widgets/graph/lanes.h"

namespace levelscope {
namespace {

/// Where nodes are denser than this, a sample of them gives the same picture.
constexpr double kPixelsPerSite = 5;
constexpr float kLeastReach = 1.2F;
/// A band has two numbers for each pixel, and must fit the cache.
constexpr int kMapRows = kBandRows / 2;

/// Claims those of up to four pixels that are within reach, and nearer to this node than to any before.
void claim(float* distances, NodeId* owners, int count, FloatLanes distance, float reachSquared, NodeId node) {
    const auto before = loadLanes<FloatLanes>(distances, count);
    const IntLanes claims = (distance < before) & (distance < reachSquared);
    storeLanes(distances, claims ? distance : before, count);
    storeLanes(owners, claims ? WordLanes{} + node : loadLanes<WordLanes>(owners, count), count);
}

}  // namespace

void TerritoryMap::update(const Drawing& drawing, const Viewport& viewport) {
    if (viewport == viewport_) return;
    drawing_ = &drawing;
    viewport_ = viewport;
    owners_.resize(static_cast<std::size_t>(size().width()) * size().height());
    forEachInParallel((size().height() + kMapRows - 1) / kMapRows,
                      [&](int band) { fillBand(band * kMapRows, std::min((band + 1) * kMapRows, size().height())); });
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
            if (centre.y + reach < static_cast<float>(firstRow) || centre.y - reach > static_cast<float>(endRow))
                continue;
            const int right = pixelFrom(centre.x + reach, window.left(), window.right() + 1);
            const int top = pixelFrom(centre.y - reach, window.top(), window.bottom() + 1);
            const int end = pixelFrom(centre.y + reach, window.top(), window.bottom() + 1);
            for (int x = pixelFrom(centre.x - reach, window.left(), window.right() + 1); x < right; x += kLanes) {
                const FloatLanes dx = kLaneOffsets + (static_cast<float>(x) + 0.5F - centre.x);
                for (int y = top; y < end; ++y) {
                    const float dy = static_cast<float>(y) + 0.5F - centre.y;
                    const std::size_t start = static_cast<std::size_t>(y - firstRow) * width + x;
                    claim(distances.data() + start, owners + start, window.right() + 1 - x, dx * dx + dy * dy,
                          reach * reach, site.node);
                }
            }
        }
    });
}

float TerritoryMap::crossing(int x, int y, int nextX, int nextY) const {
    const NodeId first = row(y)[x];
    const NodeId second = row(nextY)[nextX];
    const auto centreOf = [&](NodeId node) {
        return node != kNoNode ? viewport_.toPixels(drawing_->points()[node]) : Point();
    };
    const std::array centres{centreOf(first), centreOf(second)};
    const auto distance = [&](NodeId node, int atX, int atY) {
        const Point centre = centres[node == first ? 0 : 1];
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
