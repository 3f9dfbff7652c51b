#pragma once

#include <QImage>

#include "widgets/render/scene.h"

namespace levelscope {

/// Paints all of a scene but its labels, on all cores. The image is made anew only if its size is another.
void rasterize(const Scene& scene, QImage& image);

}  // namespace levelscope
