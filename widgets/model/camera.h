#pragma once

#include <QPointF>

#include "drawing/view_settings.h"

namespace levelscope {

/// An orientation as the directions, in the solid, of the picture's axes.
struct Rotation {
    explicit Rotation(Orientation orientation);

    Point3 toView(Point3 point) const { return {dot(right, point), dot(down, point), dot(away, point)}; }
    Point3 fromView(Point3 point) const { return point.x * right + point.y * down + point.z * away; }

    Point3 right;
    Point3 down;
    Point3 away;
};

/// Takes a solid to the Solid view's plane, with z as the depth behind it.
struct Projection {
    Rotation rotation{Orientation()};
    /// The point of the solid that goes to the origin.
    Point3 pivot;

    Point3 operator()(Point3 point) const { return rotation.toView(point - pivot); }
    bool operator==(const Projection& other) const {
        return pivot == other.pivot && rotation.right == other.rotation.right && rotation.away == other.rotation.away;
    }
};

/// Where a view looks, whatever its size.
struct Camera {
    /// In the view's plane.
    QPointF centre;
    /// 1 shows the whole graph.
    double zoom = 1;

    // The rest is for the Solid view.
    Orientation orientation;
    /// The one in which a zoom of 1 fits. It stays while the camera orbits, so that the solid keeps its size.
    Orientation fitted;
    /// Of the point behind the centre around which it orbits.
    double depth = 0;

    Camera orbited(double yaw, double pitch) const;
    /// The whole graph, from the same side.
    Camera fit() const { return {.orientation = orientation, .fitted = orientation}; }

    bool operator==(const Camera&) const = default;
};

}  // namespace levelscope
