#pragma once

#include "widgets/render/band_canvas.h"

namespace levelscope {

/// Fills a band with the scene's surface and its background. Returns the places, at most a pixel apart, where block
/// boundaries run, since those are painted over the edges.
std::vector<Point> paintSurface(const Scene& scene, const BandCanvas& canvas);

}  // namespace levelscope
