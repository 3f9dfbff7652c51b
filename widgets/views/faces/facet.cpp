#include "widgets/views/faces/facet.h"

namespace levelscope {

Facet::Facet(std::span<const Point3> corners) : corners_(corners) {
    Point3 twiceArea;
    for (std::size_t i = 0; i < corners.size(); ++i) {
        front_ = std::min(front_, corners[i].z);
        back_ = std::max(back_, corners[i].z);
        if (i < 2) continue;
        const Point3 a = corners[i - 1] - corners[0];
        const Point3 b = corners[i] - corners[0];
        twiceArea = twiceArea + Point3{a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
    }
    const float length = lengthOf(twiceArea);
    if (!std::isnormal(length)) return;
    size_ = std::sqrt(length / 2);
    normal_ = (twiceArea.z > 0 ? -1 : 1) / length * twiceArea;
    slope_ = 1 / std::max(-normal_.z, 1e-4F) * inPlane(normal_);
}

bool Facet::contains(Point place) const {
    bool isInside = false;
    forEachCrossing(place.y, [&](float x) { isInside ^= x <= place.x; });
    return isInside;
}

std::optional<float> Facet::outlineBetween(Point from, Point to) const {
    const bool isRow = from.y == to.y;
    const auto along = [isRow](Point place) { return isRow ? place.x : place.y; };
    const auto beside = [&](Point3 corner) { return isRow ? corner.y - from.y : corner.x - from.x; };
    Point3 previous = corners_.back();
    for (const Point3 corner : corners_) {
        if ((beside(previous) <= 0) != (beside(corner) <= 0)) {
            const Point place =
                between(inPlane(previous), inPlane(corner), beside(previous) / (beside(previous) - beside(corner)));
            const float share = (along(place) - along(from)) / (along(to) - along(from));
            if (share >= 0 && share <= 1) return share;
        }
        previous = corner;
    }
    return std::nullopt;
}

}  // namespace levelscope
