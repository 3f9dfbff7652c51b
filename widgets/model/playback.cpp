#include "widgets/model/playback.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "trace/query/key_frames.h"
#include "widgets/model/small_level.h"

namespace levelscope {
namespace {

constexpr double kStepAnimationSeconds = 0.45;
constexpr double kFastestAnimatedSpeed = 8;
constexpr NodeId kFollowableNodes = 100;

}  // namespace

Playback::Playback(QObject* parent) : QObject(parent) {
    frameTimer_.setTimerType(Qt::PreciseTimer);
    frameTimer_.setInterval(16);
    connect(&frameTimer_, &QTimer::timeout, this, &Playback::tick);
    settleTimer_.setSingleShot(true);
    settleTimer_.setInterval(120);
    connect(&settleTimer_, &QTimer::timeout, this, [this] {
        if (!std::exchange(unsettled_, false)) return;
        settleTimer_.start();
        Q_EMIT positionSettled();
    });
}

void Playback::setTrace(std::shared_ptr<const Trace> trace, bool recording, EventIndex position) {
    if (!trace || !moment_ || trace->input != moment_->trace().input) chosenSpeed_.reset();
    moment_ = trace ? std::make_unique<Moment>(std::move(trace), position) : nullptr;
    recording_ = recording;
    playing_ = false;
    route_.clear();
    jumps_ = {};
    animationSeconds_ = 0;
    settleTimer_.stop();
    Q_EMIT traceChanged();
    Q_EMIT transportChanged();
    announcePosition();
}

void Playback::noteGrowth(bool recording) {
    recording_ = recording;
    Q_EMIT traceGrew();
    if (!recording) announcePosition();
}

std::shared_ptr<const Trace> Playback::snapshot() const {
    if (!moment_) return nullptr;
    return moment_->trace().index.hasEnd ? moment_->sharedTrace() : std::make_shared<const Trace>(moment_->trace());
}

void Playback::goTo(EventIndex position) {
    const EventIndex from = this->position();
    if (moment_ && std::abs(std::clamp(position, kBeforeStart, trace()->lastEvent()) - from) > 1) {
        jumps_[0].push_back(from);
        jumps_[1].clear();
    }
    scrubTo(position);
}

void Playback::scrubTo(EventIndex position) {
    setPlaying(false);
    if (!moment_) return;
    position = std::clamp(position, kBeforeStart, trace()->lastEvent());
    const EventIndex distance = position - this->position();
    if (std::abs(distance) > 1) leaveRoute();
    moveTo(position, distance == 1 ? kStepAnimationSeconds : 0);
}

void Playback::retrace(Direction direction) {
    if (!canRetrace(direction)) return;
    const bool isForward = direction == Direction::Forward;
    const EventIndex target = jumps_[isForward].back();
    jumps_[isForward].pop_back();
    jumps_[!isForward].push_back(position());
    scrubTo(target);
    Q_EMIT transportChanged();
}

bool Playback::step(Stride stride, Direction direction) {
    if (!moment_) return false;
    const std::optional<EventIndex> target = Navigator(*trace(), skipsLosers_).step(position(), stride, direction);
    goTo(target.value_or(position()));
    return target.has_value();
}

bool Playback::goToLevel(NodeId level) {
    const auto target = moment_ ? Navigator(*trace(), skipsLosers_).findLevel(position(), level) : std::nullopt;
    if (target) goTo(*target);
    return target.has_value();
}

void Playback::follow(EventIndex position, const Playback& leader) {
    const bool calmedDown = std::exchange(leaderFastForwards_, leader.isFastForwarding()) && !leaderFastForwards_;
    if (moment_) moveTo(position, position == this->position() + 1 ? leader.animationSeconds_ : 0);
    if (calmedDown) Q_EMIT transportChanged();
}

void Playback::setPlaying(bool playing) {
    if (playing == playing_ || !moment_) return;
    if (playing && !route_.empty()) {
        // Steps by hand may have led elsewhere.
        const std::vector<EventIndex>& stops = route_[leg_].stops;
        const auto passed = std::upper_bound(stops.begin(), stops.end(), position()) - stops.begin();
        stop_ = static_cast<std::size_t>(std::max<std::ptrdiff_t>(passed - 1, 0));
    } else if (playing && !recording_ && position() == trace()->lastEvent()) {
        moveTo(kBeforeStart, 0);
    }
    playing_ = playing;
    eventsDue_ = 1;
    sinceTick_.start();
    if (playing) frameTimer_.start();
    Q_EMIT transportChanged();
}

bool Playback::isFastForwarding() const {
    return leaderFastForwards_ || (playing_ && (speed() > 30 || (!route_.empty() && route_[leg_].hurries)));
}

double Playback::speed() const {
    if (!route_.empty()) {
        const Leg& leg = route_[leg_];
        return pace_ * static_cast<double>(leg.stops.back() - leg.stops.front() + 1) / leg.seconds;
    }
    if (chosenSpeed_) return *chosenSpeed_;
    if (!moment_ || trace()->graph().nodeCount() <= kFollowableNodes) return 1;
    return std::max(2.0, topSpeed() / 15);
}

void Playback::setSpeed(double eventsPerSecond) {
    eventsPerSecond = std::clamp(eventsPerSecond, kLowestSpeed, topSpeed());
    if (route_.empty()) {
        chosenSpeed_ = eventsPerSecond;
    } else {
        pace_ *= eventsPerSecond / speed();
    }
    Q_EMIT transportChanged();
}

double Playback::topSpeed() const {
    if (!moment_) return 1;
    const EventIndex expected = recording_ ? 3 * EventIndex{trace()->graph().nodeCount()} : 0;
    return std::max(30.0, static_cast<double>(std::max(trace()->events.size(), expected)) / 3);
}

void Playback::setBlockNumbers(std::vector<BlockId> numbers) {
    if (!moment_ || moment_->blockNumbers() == numbers) return;
    moment_->setBlockNumbers(std::move(numbers));
    Q_EMIT transportChanged();
}

void Playback::setSkipsLosingTrials(bool skips) {
    if (std::exchange(skipsLosers_, skips) != skips) Q_EMIT transportChanged();
}

double Playback::transition() const {
    return animationSeconds_ > 0 ? std::min(1.0, static_cast<double>(sinceEvent_.elapsed()) / 1000 / animationSeconds_)
                                 : 1;
}

void Playback::setConcealsFuture(bool conceals) {
    if (std::exchange(concealsFuture_, conceals) != conceals) announcePosition();
}

void Playback::setHidesMovesToCome(bool hides) {
    if (std::exchange(hidesMovesToCome_, hides) != hides) Q_EMIT transportChanged();
}

void Playback::moveTo(EventIndex position, double animationSeconds) {
    if (std::clamp(position, kBeforeStart, trace()->lastEvent()) == moment_->position()) return;
    moment_->seek(position);
    animationSeconds_ = animationSeconds;
    if (animationSeconds > 0 && !isFastForwarding())
        animationSeconds_ = std::max(animationSeconds, secondsForPairs(*moment_));
    sinceEvent_.start();
    if (animationSeconds > 0 && !frameTimer_.isActive()) frameTimer_.start();
    announcePosition();
}

void Playback::announcePosition() {
    Q_EMIT positionChanged();
    unsettled_ = settleTimer_.isActive();
    if (unsettled_) return;
    settleTimer_.start();
    Q_EMIT positionSettled();
}

/// 0 where the levels are too many to wait for at this speed.
double Playback::secondsForLevel() const {
    const double runSeconds = static_cast<double>(trace()->events.size()) / speed();
    const double seconds = 0.6 * runSeconds / static_cast<double>(trace()->index.levelSteps.size() + 1);
    return seconds < 0.1 ? 0 : std::min(seconds, 0.7);
}

void Playback::tick() {
    if (animationSeconds_ > 0) {
        if (transition() >= 1) animationSeconds_ = 0;
        Q_EMIT transitionAdvanced();
    }
    if (!playing_) {
        if (animationSeconds_ == 0) frameTimer_.stop();
        return;
    }
    const double seconds = static_cast<double>(sinceTick_.restart()) / 1000;
    route_.empty() ? advanceEvenly(std::min(seconds, 0.1)) : advanceOnRoute(std::min(seconds, 0.5));
}

void Playback::advanceEvenly(double seconds) {
    if (animationSeconds_ > 0 &&
        (moment_->event().is<Coarsen, Project>() || !findStills(*trace(), {position(), position()}).empty()))
        return;
    eventsDue_ += speed() * seconds;
    const double whole = std::floor(eventsDue_);
    if (whole < 1) return;
    eventsDue_ -= whole;

    EventIndex target = std::min(position() + static_cast<EventIndex>(whole), trace()->lastEvent());
    target = Navigator(*trace(), skipsLosers_).settle(target, Direction::Forward);
    // A level of clusters is a single event among thousands, so playing waits for its animation.
    const double levelSeconds = secondsForLevel();
    bool showsLevel = false;
    for (const LevelStep& step : trace()->index.levelStepsIn({position() + 1, levelSeconds > 0 ? target : kNoEvent})) {
        showsLevel = Navigator(*trace(), skipsLosers_).settle(step.event, Direction::Forward) == step.event;
        if (!showsLevel) continue;
        target = step.event;
        break;
    }
    if (const auto stills = findStills(*trace(), {position() + 1, target}); !stills.empty() && levelSeconds > 0) {
        target = stills.front();
        showsLevel = true;
    }
    const std::optional<EventIndex> stop = stopFinder_ ? stopFinder_(position(), target) : std::nullopt;
    moveTo(stop.value_or(target), showsLevel && !stop                ? levelSeconds
                                  : speed() <= kFastestAnimatedSpeed ? std::min(0.7 / speed(), 0.6)
                                                                     : 0);
    if (stop || (position() == trace()->lastEvent() && !recording_)) setPlaying(false);
}

}  // namespace levelscope
