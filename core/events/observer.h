#pragma once

#include <functional>

#include "events/chunk_packer.h"

namespace levelscope {

/// Receives a run's events in their order, chunk by chunk. Calls come from any thread, but never two at once. What it
/// throws ends the run. An empty observer turns the events off.
using Observer = std::function<void(EventChunk&&)>;

/// Collects events into chunks for an observer.
class EventWriter {
public:
    EventWriter(Observer observer, NodeId nodeCount, EdgeWeight cut = kNoCut)
        : observer_(std::move(observer)), packer_(nodeCount, cut) {}

    bool isOn() const { return static_cast<bool>(observer_); }
    const Observer& observer() const { return observer_; }

    void write(const Event& event) {
        if (!isOn()) return;
        // To read one event, its whole chunk is unpacked. So long lists end their chunks early.
        constexpr std::size_t kBytesOfLongChunk = 1 << 14;

        packer_.add(event);
        const bool isLong = event.is<Coarsen, Moves>() && packer_.byteCount() > kBytesOfLongChunk;
        if (isLong || packer_.eventCount() == EventChunk::kMaxEvents) flush();
    }

    void flush() {
        if (packer_.eventCount() > 0) observer_(packer_.take());
    }

    /// Goes on from another state, after others have written to the observer.
    void restart(NodeId nodeCount, EdgeWeight cut) { packer_ = ChunkPacker(nodeCount, cut); }

private:
    Observer observer_;
    ChunkPacker packer_;
};

}  // namespace levelscope
