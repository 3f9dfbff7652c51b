// Playing along a route.

#include <algorithm>

#include "widgets/model/playback.h"

namespace levelscope {

bool Playback::play(Route route) {
    if (route.empty()) return false;
    leaveRoute();
    goTo(route.front().stops.front());
    route_ = std::move(route);
    pace_ = 1;
    playLeg(0);
    return true;
}

bool Playback::playSearch() {
    if (!moment_ || !play(routeThroughSearch(*trace(), position(), skipsLosers_))) return false;
    if (chosenSpeed_ && *chosenSpeed_ < speed()) setSpeed(*chosenSpeed_);
    return true;
}

bool Playback::playImprovements() {
    if (!moment_) return false;
    const bool isOver = !recording_ && position() == trace()->lastEvent();
    return play(routeThroughImprovements(*trace(), isOver ? kBeforeStart : position(), skipsLosers_));
}

const Leg* Playback::leg() const {
    return !route_.empty() && route_[leg_].contains(position()) ? &route_[leg_] : nullptr;
}

void Playback::playLeg(std::size_t number) {
    if (number >= route_.size()) return leaveRoute();
    leg_ = number;
    stop_ = 0;
    secondsAtStop_ = 0;
    showStop(route_[leg_].stops.front());
    setPlaying(true);
    Q_EMIT transportChanged();
}

void Playback::leaveRoute() {
    if (route_.empty()) return;
    route_.clear();
    playing_ = false;
    Q_EMIT transportChanged();
}

void Playback::showStop(EventIndex position) {
    const Leg& leg = route_[leg_];
    const double seconds = leg.secondsPerStop() / pace_;
    const bool isAnimated = position == this->position() + 1 && seconds >= 0.125;
    moveTo(position, isAnimated ? std::min(0.7 * seconds, leg.stops.size() == 1 ? 1.5 : 0.6) : 0);
}

void Playback::advanceOnRoute(double seconds) {
    const Leg& leg = route_[leg_];
    secondsAtStop_ += pace_ * seconds;
    const auto due = static_cast<std::size_t>(secondsAtStop_ / leg.secondsPerStop());
    if (due == 0) return;
    if (stop_ + 1 == leg.stops.size()) return playLeg(leg_ + 1);
    secondsAtStop_ -= static_cast<double>(due) * leg.secondsPerStop();
    stop_ = std::min(stop_ + due, leg.stops.size() - 1);
    const EventIndex target = leg.stops[stop_];
    const std::optional<EventIndex> hit =
        stopFinder_ && leg.narration.empty() ? stopFinder_(position(), target) : std::nullopt;
    showStop(hit.value_or(target));
    if (hit) setPlaying(false);
}

}  // namespace levelscope
