#pragma once

#include <vector>

#include "trace/trace.h"

namespace levelscope {

/// Where the positions of a run lie along the timeline, and which part of the run is in view. Each event takes one unit
/// of time, but a level of clusters gets more: it is a single event among thousands of moves, and could otherwise be
/// neither seen nor hit.
class TimeAxis {
public:
    /// Takes in what the trace has by now. A zoomed view stays on its events.
    void extendTo(const Trace& trace);
    EventIndex lastEvent() const { return lastEvent_; }

    /// The view is drawn between these two places.
    void setEnds(double left, double right);
    double placeOf(EventIndex position) const;
    /// The nearest position of the run.
    EventIndex positionAt(double place) const;
    bool shows(EventIndex position) const;

    bool isZoomed() const { return isZoomed_; }
    bool canZoomIn() const { return length_ > kShortestView; }
    /// Where the view begins and ends, as fractions of the run.
    std::pair<double, double> share() const;

    /// What is at `place` stays there.
    void zoom(double factor, double place);
    /// Moves the view to later events, by a distance on the screen.
    void pan(double distance);
    void show(EventRange range);
    void showAll() { setView(kBeforeStart, wholeLength()); }

private:
    static constexpr double kShortestView = 12;

    double timeOf(EventIndex position) const;
    double timeAt(double place) const { return start_ + (place - left_) / width_ * length_; }
    EventIndex positionAtTime(double time) const;
    double wholeLength() const;
    void setView(double start, double length);

    std::vector<EventIndex> levelEvents_;
    double levelWidth_ = 0;
    EventIndex lastEvent_ = kBeforeStart;
    /// The view, in time.
    double start_ = kBeforeStart;
    double length_ = 1;
    bool isZoomed_ = false;
    double left_ = 0;
    double width_ = 1;
};

}  // namespace levelscope
