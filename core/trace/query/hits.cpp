#include "trace/query/hits.h"

#include <algorithm>
#include <atomic>
#include <bit>

#include "base/threads.h"

namespace levelscope {

void Hits::add(EventIndex event) {
    while (std::ssize(words_) <= event / 64) words_.push_back({0, count_});
    words_.back().bits |= std::uint64_t{1} << event % 64;
    ++count_;
}

void Hits::append(const Hits& later, EventIndex offset) {
    words_.resize(offset / 64, {0, count_});
    for (const Word& word : later.words_) words_.push_back({word.bits, count_ + word.hitsBefore});
    count_ += later.count_;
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

Hits findHits(const Trace& trace, const Condition& condition, const TaskControl& control) {
    // A part needs to know nothing of those before it but the start of its first search, unless a node is followed.
    const EventIndex size = trace.events.size();
    const EventIndex partSize = condition.followsNodes() ? std::max<EventIndex>(size, 1) : 1 << 17;
    std::vector<Hits> parts((size + partSize - 1) / partSize);
    std::atomic<EventIndex> done = 0;
    forEachInParallel(std::ssize(parts), [&](EventIndex part) {
        constexpr EventIndex kEventsPerReport = 4096;
        const EventIndex first = part * partSize;
        const SearchRecord* search = trace.index.searchAt(first);
        Condition own = condition;
        EventReader reader(trace.events);
        EventValues values(trace);
        for (EventIndex index = search != nullptr ? search->begin : first; index < std::min(first + partSize, size);
             ++index) {
            values.advanceTo(index, reader[index]);
            if (index < first) continue;
            if (index % kEventsPerReport == 0)
                control.report(
                    std::min(1.0, static_cast<double>(done += kEventsPerReport) / static_cast<double>(size)));
            if (own.matches(values)) parts[part].add(index - first);
        }
    });
    control.throwIfCancelled();
    Hits hits;
    for (std::size_t part = 0; part < parts.size(); ++part)
        hits.append(parts[part], static_cast<EventIndex>(part) * partSize);
    return hits;
}

}  // namespace levelscope
