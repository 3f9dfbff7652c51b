#include "widgets/views/flat/territory_map.h"

#include <cmath>
#include <limits>

#include "base/threads.h"
#include "widgets/render/lanes.h"

namespace levelscope {
namespace {

/// Where nodes are denser than this, a sample of them gives the same picture.
constexpr float kPixelsPerSite = 5;
constexpr float kLeastReach = 1.2F;
/// A band has two numbers for each pixel, and must fit the cache.
constexpr int kMapRows = kBandRows / 2;

/// The first pixel whose centre is beyond a place.
int pixelFrom(float place, int low, int high) {
    return pixelAt(place + 0.5F, low, high);
}

}  // namespace

void TerritoryMap::update(const Viewport& viewport) {
    if (viewport == viewport_) return;
    viewport_ = viewport;
    resize(viewport.size());
    const bool hasMargin = viewport.toPixels(drawing_.spacing()) > 0.6F * kLeastReach;
    forEachInParallel(
        2, [&](int side) { (side == 0 ? rowSpans_ : columnSpans_) = hasMargin ? scanOutlines(side == 1) : Spans(); });
    forEachInParallel((size().height() + kMapRows - 1) / kMapRows,
                      [&](int band) { fillBand(band * kMapRows, std::min((band + 1) * kMapRows, size().height())); });
}

TerritoryMap::Spans TerritoryMap::scanOutlines(bool byColumns) const {
    const int lines = byColumns ? size().width() : size().height();
    const auto pixelOf = [&](Point point) {
        const Point pixel = viewport_.toPixels(point);
        return byColumns ? Point{pixel.y, pixel.x} : pixel;
    };
    std::vector<std::vector<std::pair<float, int>>> crossings(lines);
    for (const std::vector<Point>& outline : drawing_.outlines()) {
        Point from = pixelOf(outline.back());
        for (const Point point : outline) {
            const Point to = pixelOf(point);
            const int end = pixelFrom(std::max(from.y, to.y), 0, lines);
            for (int line = pixelFrom(std::min(from.y, to.y), 0, lines); line < end; ++line) {
                const float share = (static_cast<float>(line) + 0.5F - from.y) / (to.y - from.y);
                crossings[line].emplace_back(between(from, to, share).x, (to.y < from.y) != byColumns ? 1 : -1);
            }
            from = to;
        }
    }
    Spans spans(lines);
    for (int line = 0; line < lines; ++line) {
        std::sort(crossings[line].begin(), crossings[line].end());
        int winding = 0;
        for (const auto& [place, turn] : crossings[line]) {
            if ((winding > 0) != (winding + turn > 0)) spans[line].push_back(place);
            winding += turn;
        }
    }
    return spans;
}

void TerritoryMap::fillBand(int firstRow, int endRow) {
    const int width = size().width();
    const int step = stride();
    NodeId* const owners = rowToFill(firstRow);
    // No node is nearer than −1, so none claims a pixel outside the outlines.
    std::vector<float> distances(static_cast<std::size_t>(endRow - firstRow) * step,
                                 rowSpans_.empty() ? Box::kFar : -1);
    std::fill_n(owners, distances.size(), kNoNode);
    for (int y = firstRow; y < endRow && !rowSpans_.empty(); ++y) {
        float* const line = distances.data() + static_cast<std::ptrdiff_t>(y - firstRow) * step;
        for (std::size_t i = 0; i + 1 < rowSpans_[y].size(); i += 2)
            std::fill(line + pixelFrom(rowSpans_[y][i], 0, width), line + pixelFrom(rowSpans_[y][i + 1], 0, width),
                      Box::kFar);
    }

    const auto claim = [&](const Site& site, float leastReach) {
        const Point centre = viewport_.toPixels(inPlane(site.point));
        const float reach = std::max(viewport_.toPixels(site.radius) + 0.5F, leastReach);
        const int top = pixelFrom(centre.y - reach, firstRow, endRow);
        const int end = pixelFrom(centre.y + reach, firstRow, endRow);
        const int right = top < end ? pixelFrom(centre.x + reach, 0, width) : 0;
        for (int x = pixelFrom(centre.x - reach, 0, width) & ~(kLanes - 1); x < right; x += kLanes) {
            const FloatLanes dx = kLaneOffsets + (static_cast<float>(x) + 0.5F - centre.x);
            std::size_t at = static_cast<std::size_t>(top - firstRow) * step + x;
            float dy = static_cast<float>(top) + 0.5F - centre.y;
            for (int y = top; y < end; ++y, at += step, dy += 1) {
                const FloatLanes distance = dx * dx + dy * dy;
                const auto before = loadLanes<FloatLanes>(&distances[at]);
                const IntLanes claims = (distance < before) & (distance < reach * reach);
                storeLanes(&distances[at], claims ? distance : before);
                storeLanes(owners + at, claims ? WordLanes{} + site.node : loadLanes<WordLanes>(owners + at));
            }
        }
    };
    const Box band = viewport_.toPlane(QRectF(0, firstRow, width, endRow - firstRow).adjusted(-4, -4, 4, 4));
    drawing_.tree().descend([&](const SiteTree::Cell& cell) {
        if (!band.overlaps(cell.box.grown(cell.largestRadius))) return false;
        const float side = viewport_.toPixels(cell.box.longestSide());
        const auto wanted = static_cast<std::size_t>(std::min(1 + side * side / kPixelsPerSite, 1e6F));
        if (!cell.isLeaf() && wanted > 2) return true;
        const bool isSampled = 2 * wanted < cell.sites.size();
        for (const Site& site : cell.sites.first(isSampled ? wanted : cell.sites.size()))
            claim(site, isSampled ? std::max(viewport_.toPixels(cell.largestRadius) + 0.7F * side, kLeastReach)
                                  : kLeastReach);
        return false;
    });
}

float TerritoryMap::crossing(int x, int y, int nextX, int nextY) const {
    const NodeId first = row(y)[x];
    const NodeId second = row(nextY)[nextX];
    if (first == kNoNode || second == kNoNode) {
        if (rowSpans_.empty()) return 0.5F;
        const std::vector<float>& ends = y == nextY ? rowSpans_[y] : columnSpans_[x];
        const float from = static_cast<float>(y == nextY ? x : y) + 0.5F;
        const float to = static_cast<float>(y == nextY ? nextX : nextY) + 0.5F;
        const auto end = std::lower_bound(ends.begin(), ends.end(), std::min(from, to));
        return end != ends.end() && *end <= std::max(from, to) ? std::abs(*end - from) : 0.5F;
    }
    const Point a = viewport_.toPixels(drawing_.points()[first]);
    const Point b = viewport_.toPixels(drawing_.points()[second]);
    // How much nearer a pixel is to the first node, in squares.
    const auto lead = [&](int atX, int atY) {
        return (a.x - b.x) * (2 * static_cast<float>(atX) + 1 - a.x - b.x) +
               (a.y - b.y) * (2 * static_cast<float>(atY) + 1 - a.y - b.y);
    };
    const float here = lead(x, y);
    const float there = -lead(nextX, nextY);
    return here >= 0 && there >= 0 && here + there > 0 ? here / (here + there) : 0.5F;
}

}  // namespace levelscope
