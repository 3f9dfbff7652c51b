#pragma once

#include "widgets/render/owner_map.h"

namespace levelscope {

/// Faces know their own slant, and need only their hollows darkened.
enum class Slant { FromDepths, LeftOut };

/// Lights a surface of balls, of which only the depths are known (see DepthMap). Its slopes are smoothed over about one
/// ball, and it is darkened where it lies deeper than its surroundings. `ballRadius` is in pixels.
ShadeGrid shadeSurface(const ShadeGrid& depths, float ballRadius, Slant slant);

}  // namespace levelscope
