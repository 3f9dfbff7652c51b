#pragma once

#include <optional>
#include <span>

#include "drawing/points.h"

namespace levelscope {

/// A face as it is seen: a polygon in x and y, with z as the depth. One that is warped is taken to be plane.
class Facet {
public:
    /// The corners must outlive it.
    explicit Facet(std::span<const Point3> corners);

    std::span<const Point3> corners() const { return corners_; }
    /// Of length 1, toward the viewer.
    Point3 normal() const { return normal_; }
    /// The root of its area, however it is turned.
    float size() const { return size_; }

    float depthAt(Point place) const {
        const Point offset = place - inPlane(corners_[0]);
        return std::clamp(corners_[0].z + slope_.x * offset.x + slope_.y * offset.y, front_, back_);
    }

    /// Calls visit(x) wherever its outline crosses a horizontal line. Two facets agree on the side that they share.
    template <typename Visit>
    void forEachCrossing(float y, const Visit& visit) const {
        const Point3* from = &corners_.back();
        for (const Point3& to : corners_) {
            const Point3& top = from->y < to.y ? *from : to;
            const Point3& bottom = from->y < to.y ? to : *from;
            if (top.y <= y && y < bottom.y) visit(top.x + (y - top.y) / (bottom.y - top.y) * (bottom.x - top.x));
            from = &to;
        }
    }

    bool contains(Point place) const;
    /// Where its outline crosses the way between two places in one row or one column: 0 at the first, 1 at the second.
    std::optional<float> outlineBetween(Point from, Point to) const;

private:
    std::span<const Point3> corners_;
    Point3 normal_{0, 0, -1};
    Point slope_;
    float front_ = Box::kFar;
    float back_ = -Box::kFar;
    float size_ = 0;
};

}  // namespace levelscope
