#include "widgets/transport/time_axis.h"

#include <algorithm>

namespace levelscope {

TimeAxis::TimeAxis(const Trace& trace) : lastEvent_(trace.lastEvent()) {
    for (const LevelStep& step : trace.index.levelSteps) levelEvents_.push_back(step.event);
    // Together the levels take a third of the axis, or less where they are few.
    levelWidth_ =
        static_cast<double>(trace.events.size()) / (2 * std::max(static_cast<double>(levelEvents_.size()), 10.0));
}

double TimeAxis::timeOf(EventIndex position) const {
    const auto levels = std::upper_bound(levelEvents_.begin(), levelEvents_.end(), position) - levelEvents_.begin();
    return static_cast<double>(position) + levelWidth_ * static_cast<double>(levels);
}

EventIndex TimeAxis::positionAt(double time) const {
    EventIndex low = kBeforeStart;
    for (EventIndex high = lastEvent_; low < high;) {
        const EventIndex middle = low + (high - low) / 2;
        if (2 * time < timeOf(middle) + timeOf(middle + 1)) {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    return low;
}

}  // namespace levelscope
