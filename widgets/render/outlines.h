#pragma once

#include <QPainterPath>
#include <functional>
#include <map>

#include "widgets/render/owner_map.h"

// The regions of an owner map as curves, for vector output.

namespace levelscope {

/// Tells regions apart by the owners of their pixels.
using RegionOf = std::function<std::uint32_t(NodeId owner)>;

/// The area of each region, to be filled by the odd-even rule.
std::map<std::uint32_t, QPainterPath> traceAreas(const OwnerMap& map, const RegionOf& regionOf);

/// The lines between regions, and those between a region and nothing if `withRim`.
QPainterPath traceBoundaries(const OwnerMap& map, const RegionOf& regionOf, bool withRim);

}  // namespace levelscope
