#pragma once

#include <tuple>
#include <vector>

#include "events/event_chunk.h"

namespace levelscope {

/// The events of one chunk, with the memory of their lists.
class UnpackedChunk {
public:
    /// One store for each type of item.
    using Lists = std::tuple<std::vector<NodeId>, std::vector<Assignment>, std::vector<Attempts::Result>,
                             std::vector<Merge>, std::vector<Moves::Transfer>, std::vector<NodeWeight>>;

    UnpackedChunk() = default;
    UnpackedChunk(const UnpackedChunk&) = delete;
    UnpackedChunk(UnpackedChunk&&) = default;
    UnpackedChunk& operator=(UnpackedChunk&&) = default;

    /// Replaces the events, whose texts lie in the chunk. Throws DamagedData.
    void unpack(const EventChunk& chunk);
    std::span<const Event> events() const { return events_; }

private:
    std::vector<Event> events_;
    Lists lists_;
};

}  // namespace levelscope
