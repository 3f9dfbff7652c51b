#pragma once

#include <memory>
#include <vector>

#include "base/task_control.h"
#include "events/unpacked_chunk.h"

namespace levelscope {

/// All events of a run, packed. A copy shares the chunks, and is cheap.
class EventLog {
public:
    void append(EventChunk chunk);

    EventIndex size() const { return starts_.back(); }
    std::size_t byteCount() const { return byteCount_; }

    std::size_t chunkCount() const { return chunks_.size(); }
    const EventChunk& chunk(std::size_t number) const { return *chunks_[number]; }
    EventIndex chunkStart(std::size_t number) const { return starts_[number]; }
    std::size_t chunkOf(EventIndex event) const;

private:
    std::vector<std::shared_ptr<const EventChunk>> chunks_;
    std::vector<EventIndex> starts_{0};
    std::size_t byteCount_ = 0;
};

/// Reads events by number, and is quick where they are close to each other. The log may grow meanwhile.
class EventReader {
public:
    explicit EventReader(const EventLog& log) : log_(&log) {}

    /// The event and its list last until the next call.
    const Event& operator[](EventIndex event) {
        if (event < first_ || event >= end_) load(event);
        return unpacked_.events()[static_cast<std::size_t>(event - first_)];
    }

private:
    void load(EventIndex event);

    const EventLog* log_;
    UnpackedChunk unpacked_;
    EventIndex first_ = 0;
    EventIndex end_ = 0;
};

/// Calls visit(number, event) for all events in their order, with progress and cancellation.
template <typename Visit>
void forEachEvent(const EventLog& log, const TaskControl& control, Visit&& visit) {
    UnpackedChunk unpacked;
    for (std::size_t chunk = 0; chunk < log.chunkCount(); ++chunk) {
        EventIndex index = log.chunkStart(chunk);
        control.report(static_cast<double>(index) / static_cast<double>(log.size()));
        unpacked.unpack(log.chunk(chunk));
        for (const Event& event : unpacked.events()) visit(index++, event);
    }
}

}  // namespace levelscope
