#pragma once

#include <QPainterPath>
#include <functional>
#include <map>

#include "widgets/graph/territory_map.h"

// Territories as curves, for vector output.

namespace levelscope {

/// Tells regions apart by the owners of their pixels.
using RegionOf = std::function<std::uint32_t(NodeId owner)>;

/// The area of each region, to be filled by the odd-even rule.
std::map<std::uint32_t, QPainterPath> traceAreas(const TerritoryMap& map, const RegionOf& regionOf);

/// The lines between regions, without the coast.
QPainterPath traceBorders(const TerritoryMap& map, const RegionOf& regionOf);

}  // namespace levelscope
