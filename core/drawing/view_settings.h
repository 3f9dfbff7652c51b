#pragma once

#include <set>

#include "drawing/points.h"

namespace levelscope {

/// From where a solid is seen, in degrees: turned about its vertical axis, and then tipped toward the viewer.
struct Orientation {
    double yaw = 24;
    double pitch = 26;

    bool operator==(const Orientation&) const = default;
};

struct DisplayOptions {
    bool territories = true;
    bool edges = true;
    bool numbers = true;
    bool magnifier = true;
    bool legend = true;
    /// The best gain of each boundary node, for moving nodes by hand.
    bool gains = false;
    /// Of the current event's node. That of a selected node is shown anyway.
    bool neighbourhood = false;
    /// The parts of each block that are cut off from its heaviest.
    bool pieces = false;
    bool followsAction = false;
    /// A solid is cut open where it hides the current event.
    bool opensSolid = true;

    bool operator==(const DisplayOptions&) const = default;
};

/// How a solid is taken apart.
struct Dissection {
    static constexpr double kMostExplode = 3;

    /// Each block moves outward by this share of its distance from the middle.
    double explode = 0;
    /// The share of the solid's thickness that a plane takes away, in the direction `cutDirection`.
    double cut = 0;
    Point3 cutDirection{0, 0, 1};
    /// Only nodes that have a cut edge.
    bool onlyCutSurface = false;
    /// In a comparison they are side A's, and side B hides those of the same colours.
    std::set<BlockId> hiddenBlocks;

    bool dependsOnPartition() const { return explode > 0 || onlyCutSurface || !hiddenBlocks.empty(); }
    bool operator==(const Dissection&) const = default;
};

/// What a comparison shows in place of the blocks' colours.
enum class ComparisonMarks { None, Difference, Straddling };

}  // namespace levelscope
