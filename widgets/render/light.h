#pragma once

#include "drawing/points.h"

namespace levelscope {

/// From 0 to 1, for a surface whose normal has a length of 1. The light is above the viewer's left shoulder.
inline float brightnessOf(Point3 normal) {
    constexpr Point3 kTowardLight{-0.38F, -0.52F, -0.765F};
    constexpr float kAmbient = 0.52F;
    return std::min(kAmbient + 1.12F * (1 - kAmbient) * std::max(dot(normal, kTowardLight), 0.0F), 1.0F);
}

}  // namespace levelscope
