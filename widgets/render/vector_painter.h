#pragma once

#include <QPainter>

#include "widgets/render/scene.h"

namespace levelscope {

/// Paints all of a scene but its labels as paths, for SVG and PDF. The painter's unit is the scene's pixel.
void paintAsVectors(QPainter& painter, const Scene& scene);

}  // namespace levelscope
