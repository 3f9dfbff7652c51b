#pragma once

#include <algorithm>
#include <cmath>
#include <limits>

#include "graph/types.h"

// Arithmetic on places.

namespace levelscope {

inline Point operator+(Point a, Point b) {
    return {a.x + b.x, a.y + b.y};
}
inline Point operator-(Point a, Point b) {
    return {a.x - b.x, a.y - b.y};
}
inline Point operator*(float factor, Point a) {
    return {factor * a.x, factor * a.y};
}
inline float lengthOf(Point a) {
    return std::sqrt(a.x * a.x + a.y * a.y);
}
inline Point between(Point from, Point to, float share) {
    return from + share * (to - from);
}
/// `a` at a length of 1, unless it has none.
inline Point directionOf(Point a) {
    return 1 / std::max(lengthOf(a), 1e-20F) * a;
}

inline Point3 operator+(Point3 a, Point3 b) {
    return {a.x + b.x, a.y + b.y, a.z + b.z};
}
inline Point3 operator-(Point3 a, Point3 b) {
    return {a.x - b.x, a.y - b.y, a.z - b.z};
}
inline Point3 operator*(float factor, Point3 a) {
    return {factor * a.x, factor * a.y, factor * a.z};
}
inline float dot(Point3 a, Point3 b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}
inline float lengthOf(Point3 a) {
    return std::sqrt(dot(a, a));
}
inline Point3 inSpace(Point a) {
    return {a.x, a.y, 0};
}
inline Point inPlane(Point3 a) {
    return {a.x, a.y};
}

/// Parallel to the axes, and at first empty.
struct Box {
    static constexpr float kFar = std::numeric_limits<float>::max();

    Point3 low{kFar, kFar, kFar};
    Point3 high{-kFar, -kFar, -kFar};

    void extend(Point3 point) {
        low = {std::min(low.x, point.x), std::min(low.y, point.y), std::min(low.z, point.z)};
        high = {std::max(high.x, point.x), std::max(high.y, point.y), std::max(high.z, point.z)};
    }
    Point3 size() const { return high - low; }
    float longestSide() const { return std::max({size().x, size().y, size().z}); }
    Point3 centre() const { return 0.5F * (low + high); }
    Box grown(float margin) const {
        return {low - Point3{margin, margin, margin}, high + Point3{margin, margin, margin}};
    }

    // These two disregard z.
    bool overlaps(const Box& other) const {
        return low.x <= other.high.x && other.low.x <= high.x && low.y <= other.high.y && other.low.y <= high.y;
    }
    bool contains(const Box& other) const {
        return low.x <= other.low.x && other.high.x <= high.x && low.y <= other.low.y && other.high.y <= high.y;
    }
};

}  // namespace levelscope
