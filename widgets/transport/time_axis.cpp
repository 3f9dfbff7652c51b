#include "widgets/transport/time_axis.h"

#include <algorithm>

namespace levelscope {

void TimeAxis::extendTo(const Trace& trace) {
    const EventIndex anchor = positionAtTime(start_);
    const double offset = start_ - timeOf(anchor);
    lastEvent_ = trace.lastEvent();
    levelEvents_.clear();
    for (const LevelStep& step : trace.index.levelSteps) levelEvents_.push_back(step.event);
    // Together the levels take a third of the axis, or less where they are few.
    levelWidth_ =
        static_cast<double>(trace.events.size()) / (2 * std::max(static_cast<double>(levelEvents_.size()), 10.0));
    isZoomed_ ? setView(timeOf(anchor) + offset, length_) : showAll();
}

void TimeAxis::setEnds(double left, double right) {
    left_ = left;
    width_ = std::max(right - left, 1.0);
}

double TimeAxis::placeOf(EventIndex position) const {
    return left_ + (timeOf(position) - start_) / length_ * width_;
}

EventIndex TimeAxis::positionAt(double place) const {
    return positionAtTime(timeAt(place));
}

bool TimeAxis::shows(EventIndex position) const {
    const double place = placeOf(position);
    return place > left_ - 0.5 && place < left_ + width_ + 0.5;
}

std::pair<double, double> TimeAxis::share() const {
    return {(start_ - kBeforeStart) / wholeLength(), (start_ - kBeforeStart + length_) / wholeLength()};
}

void TimeAxis::zoom(double factor, double place) {
    const double fraction = std::clamp((place - left_) / width_, 0.0, 1.0);
    const double length = std::max(length_ / factor, kShortestView);
    setView(start_ + fraction * (length_ - length), length);
}

void TimeAxis::pan(double distance) {
    setView(start_ + distance / width_ * length_, length_);
}

void TimeAxis::show(EventRange range) {
    const double from = timeOf(range.first - 1);
    const double to = timeOf(range.last);
    const double length = std::max(1.1 * (to - from), kShortestView);
    setView((from + to - length) / 2, length);
}

double TimeAxis::timeOf(EventIndex position) const {
    const auto levels = std::upper_bound(levelEvents_.begin(), levelEvents_.end(), position) - levelEvents_.begin();
    return static_cast<double>(position) + levelWidth_ * static_cast<double>(levels);
}

EventIndex TimeAxis::positionAtTime(double time) const {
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

double TimeAxis::wholeLength() const {
    return std::max(timeOf(lastEvent_) - kBeforeStart, 1.0);
}

void TimeAxis::setView(double start, double length) {
    // Zooming in and out by the same factors need not come back to the very same number.
    isZoomed_ = length < 0.999 * wholeLength();
    length_ = isZoomed_ ? length : wholeLength();
    start_ = std::clamp<double>(start, kBeforeStart, kBeforeStart + (wholeLength() - length_));
}

}  // namespace levelscope
