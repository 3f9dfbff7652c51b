#pragma once

#include <optional>
#include <vector>

#include "base/task_control.h"
#include "trace/query/condition.h"

namespace levelscope {

/// A set of events, a bit for each, in which counting and finding take no time to speak of.
class Hits {
public:
    /// Events must come in their order.
    void add(EventIndex event);
    /// Takes over hits whose events count from `offset`, a multiple of 64 beyond all that are here.
    void append(const Hits& later, EventIndex offset);

    EventIndex count() const { return count_; }
    EventIndex countBefore(EventIndex event) const;
    EventIndex countIn(EventRange range) const { return countBefore(range.last + 1) - countBefore(range.first); }
    /// The hit that has `rank` others before it.
    EventIndex at(EventIndex rank) const;

    std::optional<EventIndex> after(EventIndex event) const;
    std::optional<EventIndex> before(EventIndex event) const;

private:
    struct Word {
        std::uint64_t bits;
        EventIndex hitsBefore;
    };

    std::vector<Word> words_;
    EventIndex count_ = 0;
};

Hits findHits(const Trace& trace, const Condition& condition, const TaskControl& control = {});

}  // namespace levelscope
