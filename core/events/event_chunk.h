#pragma once

#include <string>
#include <vector>

#include "events/event.h"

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

/// What later events of a chunk are stored as differences from.
struct PackingContext {
    NodeId nodeCount = 0;
    EdgeWeight cut = kNoCut;
    NodeId node = 0;
    BlockId from = 0;
    BlockId to = 0;
    NodeWeight limit = 0;
    double rating = 0;
};

class ChunkPacker {
public:
    ChunkPacker(NodeId nodeCount, EdgeWeight cut);

    /// The node count is derived, and so is the cut for types that cannot change it.
    void add(const Event& event);
    std::uint32_t eventCount() const { return chunk_.eventCount; }
    /// Hands over the chunk and starts the next.
    EventChunk take();

private:
    EventChunk chunk_;
    PackingContext context_;
    std::vector<char> buffer_;
    std::size_t size_ = 0;
};

/// The events of one chunk, with the memory of their lists.
class UnpackedChunk {
public:
    UnpackedChunk() = default;
    UnpackedChunk(const UnpackedChunk&) = delete;
    UnpackedChunk(UnpackedChunk&&) = default;
    UnpackedChunk& operator=(UnpackedChunk&&) = default;

    /// Replaces the events. Throws DamagedData.
    void unpack(const EventChunk& chunk);
    std::span<const Event> events() const { return events_; }

private:
    std::vector<Event> events_;
    std::vector<std::int64_t> lists_;
};

}  // namespace levelscope
