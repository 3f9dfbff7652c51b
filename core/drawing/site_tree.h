#pragma once

#include <span>
#include <vector>

#include "drawing/points.h"

namespace levelscope {

/// An input node as a disc or a ball.
struct Site {
    Point3 point;
    float radius = 0;
    NodeId node = kNoNode;
};

/// A k-d tree of a drawing's nodes, in the plane (z = 0) or in space. Unlike a grid, it is as quick in the fine part of
/// a graded mesh as in the rest.
class SiteTree {
public:
    static constexpr std::size_t kLeafSize = 24;

    struct Cell {
        /// Of its sites' centres.
        Box box;
        float largestRadius = 0;
        std::span<const Site> sites;

        bool isLeaf() const { return sites.size() <= kLeafSize; }
    };

    SiteTree() = default;
    /// There must be a point.
    explicit SiteTree(std::span<const Point3> points);
    SiteTree(const SiteTree&) = delete;
    SiteTree(SiteTree&&) = default;
    SiteTree& operator=(SiteTree&&) = default;

    /// By node.
    void setRadii(std::span<const float> radii);

    const Cell& root() const { return cells_.front(); }

    /// Calls enter(cell) from the root down, and goes on into the halves of those for which it returns true.
    template <typename Enter>
    void descend(Enter&& enter, std::size_t index = 0) const {
        if (!enter(cells_[index]) || cells_[index].isLeaf()) return;
        descend(enter, 2 * index + 1);
        descend(enter, 2 * index + 2);
    }

    template <typename Visit>
    void forEachLeaf(Visit&& visit) const {
        descend([&](const Cell& cell) {
            if (cell.isLeaf()) visit(cell);
            return true;
        });
    }

    /// Calls visit(sites) for runs of sites that together hold all whose centres are in the area, and a few more.
    template <typename Visit>
    void forEachRun(const Box& area, Visit&& visit) const {
        descend([&](const Cell& cell) {
            if (!area.overlaps(cell.box)) return false;
            if (!cell.isLeaf() && !area.contains(cell.box)) return true;
            visit(cell.sites);
            return false;
        });
    }

    /// The nearest site within `radius` for which accepts(node) holds, or null.
    template <typename Accepts>
    const Site* nearest(Point3 point, float radius, const Accepts& accepts) const {
        const Site* best = nullptr;
        float squared = radius * radius;
        search(0, point, accepts, best, squared);
        return best;
    }
    const Site* nearest(Point3 point, float radius) const {
        return nearest(point, radius, [](NodeId) { return true; });
    }

private:
    static float squaredDistance(const Box& box, Point3 point) {
        const Point3 offset =
            point - Point3{std::clamp(point.x, box.low.x, box.high.x), std::clamp(point.y, box.low.y, box.high.y),
                           std::clamp(point.z, box.low.z, box.high.z)};
        return dot(offset, offset);
    }

    template <typename Accepts>
    void search(std::size_t index, Point3 point, const Accepts& accepts, const Site*& best, float& squared) const {
        const Cell& cell = cells_[index];
        if (squaredDistance(cell.box, point) >= squared) return;
        if (!cell.isLeaf()) {
            const bool secondIsNearer =
                squaredDistance(cells_[2 * index + 2].box, point) < squaredDistance(cells_[2 * index + 1].box, point);
            search(2 * index + (secondIsNearer ? 2 : 1), point, accepts, best, squared);
            return search(2 * index + (secondIsNearer ? 1 : 2), point, accepts, best, squared);
        }
        for (const Site& site : cell.sites) {
            const float found = dot(site.point - point, site.point - point);
            if (found >= squared || !accepts(site.node)) continue;
            squared = found;
            best = &site;
        }
    }

    void split(std::size_t index, std::span<Site> sites);

    std::vector<Site> sites_;
    /// The halves of cell i are 2i + 1 and 2i + 2.
    std::vector<Cell> cells_;
};

}  // namespace levelscope
