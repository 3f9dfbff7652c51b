#pragma once

#include <memory>

#include "trace/trace.h"

namespace levelscope {

/// The state of a run at a position: after the event of that number.
///
/// It walks from where it is or from a checkpoint, in either direction, and leaps over finished trials and over moves
/// that were rolled back. A jump therefore costs about as much as the graph has nodes, however many events lie between.
class Replay {
public:
    explicit Replay(std::shared_ptr<const Trace> trace, EventIndex position = kBeforeStart);

    const Trace& trace() const { return *trace_; }
    EventIndex position() const { return position_; }
    const RunState& state() const { return state_; }

    /// The target is clamped to the events that there are.
    void seek(EventIndex target);

private:
    void forwardTo(EventIndex target);
    void backwardTo(EventIndex target);
    void apply(const Event& event, EventIndex target);
    void undo(const Event& event, EventIndex target);
    void restorePartitionBefore(EventIndex event);

    std::shared_ptr<const Trace> trace_;
    EventReader reader_;
    RunState state_;
    EventIndex position_ = kBeforeStart;
};

}  // namespace levelscope
