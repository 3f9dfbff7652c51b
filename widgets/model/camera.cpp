#include "widgets/model/camera.h"

#include <QtMath>

namespace levelscope {

Rotation::Rotation(Orientation orientation) {
    const auto yaw = static_cast<float>(qDegreesToRadians(orientation.yaw));
    const auto pitch = static_cast<float>(qDegreesToRadians(orientation.pitch));
    const Point3 level{std::sin(yaw), 0, std::cos(yaw)};
    right = {std::cos(yaw), 0, -std::sin(yaw)};
    down = std::cos(pitch) * Point3{0, 1, 0} - std::sin(pitch) * level;
    away = std::sin(pitch) * Point3{0, 1, 0} + std::cos(pitch) * level;
}

Camera Camera::orbited(double yaw, double pitch) const {
    Camera result = *this;
    result.orientation = {std::remainder(orientation.yaw + yaw, 360),
                          std::clamp(orientation.pitch + pitch, -90.0, 90.0)};
    const Point3 before{static_cast<float>(centre.x()), static_cast<float>(centre.y()), static_cast<float>(depth)};
    const Point3 after = Rotation(result.orientation).toView(Rotation(orientation).fromView(before));
    result.centre = {after.x, after.y};
    result.depth = after.z;
    return result;
}

}  // namespace levelscope
