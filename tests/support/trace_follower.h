#pragma once

#include <stdexcept>

#include "base/text.h"
#include "support/naive_state.h"
#include "trace/event_values.h"

namespace levelscope::test {

/// The base of a naive model, which reads a trace as it goes and throws std::logic_error at the first event that it
/// would not have made.
class TraceFollower {
protected:
    explicit TraceFollower(const Trace& trace)
        : reader_(trace.events), values_(trace), state_(trace.graph(), trace.parameters().k()) {}

    void expect(bool holds, std::string_view what) const {
        if (!holds) throw std::logic_error(concat("event ", next_ - 1, " differs in ", what));
    }

    /// Of both, a list lasts until the next call of either.
    const Event& peek(EventIndex ahead = 0) { return reader_[next_ + ahead]; }

    template <typename Type>
    Type take() {
        const Event& event = peek();
        values_.advanceTo(next_++, event);
        expect(event.is<Type>(), concat("its type, which should be ", kEventTypeNames[Event{Type()}.type()]));
        state_.apply(event);
        expect(event.cut == state_.cut(), "the cut");
        return *event.as<Type>();
    }

    const NaiveState& state() const { return state_; }
    /// Those of the event that was taken last.
    const EventValues& values() const { return values_; }

private:
    EventReader reader_;
    EventValues values_;
    NaiveState state_;
    EventIndex next_ = 0;
};

}  // namespace levelscope::test
