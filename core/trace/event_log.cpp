#include "trace/event_log.h"

#include <algorithm>
#include <stdexcept>
#include <utility>

namespace levelscope {

void EventLog::append(EventChunk chunk) {
    if (chunk.eventCount == 0) return;
    starts_.push_back(size() + chunk.eventCount);
    byteCount_ += sizeof chunk + chunk.bytes.size();
    chunks_.push_back(std::make_shared<const EventChunk>(std::move(chunk)));
}

std::size_t EventLog::chunkOf(EventIndex event) const {
    if (event < 0 || event >= size()) throw std::out_of_range("there is no such event");
    return static_cast<std::size_t>(std::upper_bound(starts_.begin(), starts_.end(), event) - starts_.begin() - 1);
}

void EventReader::load(EventIndex event) {
    const std::size_t number = log_->chunkOf(event);
    unpacked_.unpack(log_->chunk(number));
    first_ = log_->chunkStart(number);
    end_ = log_->chunkStart(number + 1);
}

}  // namespace levelscope
