#pragma once

#include <vector>

#include "events/event_chunk.h"

namespace levelscope {

/// Packs events into chunks. It derives the node count and the cut after each.
class ChunkPacker {
public:
    ChunkPacker(NodeId nodeCount, EdgeWeight cut);

    void add(const Event& event);
    std::uint32_t eventCount() const { return chunk_.eventCount; }
    std::size_t byteCount() const { return size_; }
    /// Hands over the chunk and starts the next.
    EventChunk take();

private:
    EventChunk chunk_;
    PackingContext context_;
    std::vector<char> buffer_;
    std::size_t size_ = 0;
};

}  // namespace levelscope
