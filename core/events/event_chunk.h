#pragma once

#include <string>

#include "events/event.h"

// An event is packed as a byte with its type in the low five bits and flags above them, then its fields as varints.
// docs/traces.md gives the layout, which stored traces rely on.

namespace levelscope {

/// Consecutive events, packed into about five bytes each. A chunk can be unpacked without any other. It is the unit in
/// which events leave the engine, stay in memory and go into files.
struct EventChunk {
    static constexpr std::uint32_t kMaxEvents = 1024;

    std::uint32_t eventCount = 0;
    /// The state before the first event.
    NodeId nodeCount = 0;
    EdgeWeight cut = kNoCut;
    std::string bytes;
};

/// In a list whose items have `width` numbers, each number is stored as the difference from the one so far before it.
constexpr std::size_t listLag(std::size_t width) {
    return width == 1 ? 2 : width;
}

/// What later events of a chunk are stored as differences from.
struct PackingContext {
    static constexpr std::uint8_t kTypeMask = 0x1f;
    /// The rating, the limit or the two blocks follow, since they differ from the previous event's; or an own reason
    /// does.
    static constexpr std::uint8_t kFreshValue = 0x20;
    /// The two blocks are the previous event's, the other way round.
    static constexpr std::uint8_t kSwappedBlocks = 0x40;
    /// The writer's data follows the fields.
    static constexpr std::uint8_t kHasData = 0x80;

    NodeId nodeCount = 0;
    EdgeWeight cut = kNoCut;
    NodeId node = 0;
    BlockId from = 0;
    BlockId to = 0;
    NodeWeight limit = 0;
    double rating = 0;
};

}  // namespace levelscope
