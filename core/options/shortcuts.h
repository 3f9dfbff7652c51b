#pragma once

#include <bit>
#include <cstdint>
#include <span>
#include <vector>

#include "graph/locality.h"

// Where the n-level method departs from the paper on a large graph, whose time would otherwise go to cache misses and
// to hubs. The engine and the debugger must agree on it, and stored traces rely on it.

namespace levelscope {

/// A graph with more nodes is large, and so is a level of it.
inline constexpr NodeId kMostNodesOfSmallGraph = 65536;

/// The order of the contractions on a large level. Ratings fall into bands, each an eighth of the one before. Within a
/// band the regions take turns, and within a region the highest rating is first.
class SweepOrder {
public:
    /// Edges whose priorities agree in all higher bits are of one band and one region.
    static constexpr int kBitsWithinRegion = 37;

    /// `order` is what localityOrder() gives.
    static std::vector<std::uint16_t> regionsOf(NodeId nodeCount, std::span<const NodeId> order) {
        std::vector<std::uint16_t> regions(nodeCount);
        for (NodeId place = 0; place < nodeCount; ++place)
            regions[order.empty() ? place : order[place]] = static_cast<std::uint16_t>(place / kNodesPerRegion);
        return regions;
    }

    /// The highest is next. An edge belongs to the lower of the regions of its ends. The rating must be in multiples of
    /// RunParameters::cutStep.
    static std::uint64_t priority(double rating, std::uint16_t region) {
        const std::uint64_t bits = std::bit_cast<std::uint64_t>(rating) - 1;  // so that 1 is the top of its band
        constexpr std::uint64_t kBand = std::uint64_t{3} << 52;
        return (bits / kBand << 16 | (UINT16_MAX - region)) << kBitsWithinRegion | bits % kBand >> 17;
    }
};

}  // namespace levelscope
