#include "trace/queries/hits.h"

#include <algorithm>
#include <bit>

namespace levelscope {

void Hits::add(EventIndex event) {
    while (std::ssize(words_) <= event / 64) words_.push_back({0, count_});
    words_.back().bits |= std::uint64_t{1} << event % 64;
    ++count_;
}

EventIndex Hits::countBefore(EventIndex event) const {
    if (event <= 0) return 0;
    if (event / 64 >= std::ssize(words_)) return count_;
    const Word& word = words_[event / 64];
    return word.hitsBefore + std::popcount(word.bits & ((std::uint64_t{1} << event % 64) - 1));
}

EventIndex Hits::at(EventIndex rank) const {
    const auto word =
        std::partition_point(words_.begin(), words_.end(), [&](const Word& w) { return w.hitsBefore <= rank; }) - 1;
    std::uint64_t bits = word->bits;
    for (EventIndex skipped = word->hitsBefore; skipped < rank; ++skipped) bits &= bits - 1;
    return (word - words_.begin()) * 64 + std::countr_zero(bits);
}

std::optional<EventIndex> Hits::after(EventIndex event) const {
    const EventIndex rank = countBefore(event + 1);
    return rank < count_ ? std::optional(at(rank)) : std::nullopt;
}

std::optional<EventIndex> Hits::before(EventIndex event) const {
    const EventIndex rank = countBefore(event);
    return rank > 0 ? std::optional(at(rank - 1)) : std::nullopt;
}

Hits findHits(const Trace& trace, Condition condition, const TaskControl& control) {
    Hits hits;
    EventValues values(trace);
    forEachEvent(trace.events, control, [&](EventIndex index, const Event& event) {
        values.advanceTo(index, event);
        if (condition.matches(values)) hits.add(index);
    });
    return hits;
}

}  // namespace levelscope
