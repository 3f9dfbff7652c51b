#include "drawing/site_tree.h"

#include <bit>

#include "base/threads.h"

namespace levelscope {

SiteTree::SiteTree(std::span<const Point3> points)
    : cells_(2 * std::bit_ceil((points.size() + kLeafSize - 1) / kLeafSize)) {
    sites_.reserve(points.size());
    for (NodeId node = 0; node < points.size(); ++node) sites_.push_back({points[node], 0, node});
    split(0, sites_);
}

void SiteTree::split(std::size_t index, std::span<Site> sites) {
    constexpr std::size_t kSitesPerTask = 8192;
    Cell& cell = cells_[index];
    cell.sites = sites;
    for (const Site& site : sites) cell.box.extend(site.point);
    if (cell.isLeaf()) return;
    const float longest = cell.box.longestSide();
    const auto axis = cell.box.size().x == longest   ? &Point3::x
                      : cell.box.size().y == longest ? &Point3::y
                                                     : &Point3::z;
    const std::size_t half = sites.size() / 2;
    std::nth_element(sites.begin(), sites.begin() + static_cast<std::ptrdiff_t>(half), sites.end(),
                     [axis](const Site& a, const Site& b) { return a.point.*axis < b.point.*axis; });
    const auto splitHalf = [&](std::size_t side) {
        split(2 * index + 1 + side, side == 0 ? sites.first(half) : sites.subspan(half));
    };
    if (sites.size() > kSitesPerTask) return forEachInParallel(std::size_t{2}, splitHalf);
    splitHalf(0);
    splitHalf(1);
}

void SiteTree::setRadii(std::span<const float> radii) {
    for (Site& site : sites_) site.radius = radii[site.node];
    for (std::size_t index = cells_.size(); index-- > 0;) {
        Cell& cell = cells_[index];
        cell.largestRadius =
            cell.isLeaf() ? 0 : std::max(cells_[2 * index + 1].largestRadius, cells_[2 * index + 2].largestRadius);
        if (!cell.isLeaf()) continue;
        for (const Site& site : cell.sites) cell.largestRadius = std::max(cell.largestRadius, site.radius);
    }
}

}  // namespace levelscope
