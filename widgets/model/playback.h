#pragma once

#include <QElapsedTimer>
#include <QObject>
#include <QTimer>

#include "explain/moment.h"
#include "explain/routes/route.h"
#include "trace/query/navigation.h"

namespace levelscope {

/// The position in one run, and its motion. Views follow its signals.
class Playback : public QObject {
    Q_OBJECT

public:
    explicit Playback(QObject* parent = nullptr);

    /// Null for none. `recording` says that the trace will still grow, on this thread.
    void setTrace(std::shared_ptr<const Trace> trace, bool recording = false, EventIndex position = kBeforeStart);
    void noteGrowth(bool recording);
    bool isRecording() const { return recording_; }

    /// Null while there is no trace.
    const Moment* moment() const { return moment_.get(); }
    const Trace* trace() const { return moment_ ? &moment_->trace() : nullptr; }
    /// The trace as it is now, safe to be read on another thread.
    std::shared_ptr<const Trace> snapshot() const;
    EventIndex position() const { return moment_ ? moment_->position() : kBeforeStart; }

    /// positionSettled() is yet to come for a position that was reached by a jump or a step.
    bool isSettling() const { return unsettled_ && !playing_; }

    /// These pause. A jump leaves the route, and can be undone.
    void goTo(EventIndex position);
    /// For the moves of a drag, which together with its first goTo() are one jump.
    void scrubTo(EventIndex position);
    bool step(Stride stride, Direction direction);
    bool goToLevel(NodeId level);
    /// Back to where the latest jump came from, or forward again.
    void retrace(Direction direction);
    bool canRetrace(Direction direction) const { return !jumps_[direction == Direction::Forward].empty(); }

    /// Goes where a linked playback leads, without a say in playing.
    void follow(EventIndex position, const Playback& leader);

    bool isPlaying() const { return playing_; }
    void setPlaying(bool playing);
    /// Plays along the route, and pauses at its end. Pauses and single steps stay on it. False if it is empty.
    bool play(Route route);
    bool playSearch();
    bool playImprovements();
    /// The part of the route that is being shown, or null.
    const Leg* leg() const;
    /// Empty where none is being played.
    const Route& route() const { return route_; }
    std::size_t legNumber() const { return leg_; }
    /// To the beginning of that leg, or past the end of the route.
    void playLeg(std::size_t number);
    void leaveRoute();

    static constexpr double kLowestSpeed = 0.2;
    /// Events a second. Until one is set, it suits the length of the run.
    double speed() const;
    void setSpeed(double eventsPerSecond);
    double topSpeed() const;
    /// Events go by too fast for each to be seen.
    bool isFastForwarding() const;
    /// Playing pauses at the first event in (from, to] that this returns.
    void setStopFinder(std::function<std::optional<EventIndex>(EventIndex from, EventIndex to)> finder) {
        stopFinder_ = std::move(finder);
    }

    bool skipsLosingTrials() const { return skipsLosers_; }
    /// See Moment::shownBlock(). They hold until the trace changes.
    void setBlockNumbers(std::vector<BlockId> numbers);
    void setSkipsLosingTrials(bool skips);

    /// How far the animation of the current event has come, from 0 to 1.
    double transition() const;

    /// For questions in lessons: views keep to themselves what has not happened yet, and the sums and the sentence
    /// on what has.
    bool concealsFuture() const { return concealsFuture_; }
    void setConcealsFuture(bool conceals);
    /// So that a class can guess how a search goes on. Lessons and the tour do so by themselves.
    bool hidesMovesToCome() const { return hidesMovesToCome_; }
    void setHidesMovesToCome(bool hides);
    /// For either of those reasons.
    bool keepsMovesSecret() const { return concealsFuture_ || hidesMovesToCome_; }

Q_SIGNALS:
    void traceChanged();
    void traceGrew();
    /// After a change of the trace too.
    void positionChanged();
    /// The same, but only a few times a second while the position races: for views that are costly to bring up to date.
    void positionSettled();
    void transitionAdvanced();
    /// Playing, the speed, the leg, the skipping or the hiding has changed.
    void transportChanged();

private:
    void moveTo(EventIndex position, double animationSeconds);
    void announcePosition();
    void tick();
    void advanceEvenly(double seconds);
    void advanceOnRoute(double seconds);
    void showStop(EventIndex position);
    double secondsForLevel() const;

    std::unique_ptr<Moment> moment_;
    bool recording_ = false;
    bool playing_ = false;
    bool leaderFastForwards_ = false;
    bool skipsLosers_ = false;
    bool concealsFuture_ = false;
    bool hidesMovesToCome_ = false;
    std::optional<double> chosenSpeed_;
    /// Where jumps came from, and where those that were undone went.
    std::array<std::vector<EventIndex>, 2> jumps_;

    Route route_;
    std::size_t leg_ = 0;
    std::size_t stop_ = 0;
    /// Of the route's own time, of which `pace_` seconds pass in a second.
    double secondsAtStop_ = 0;
    double pace_ = 1;

    std::function<std::optional<EventIndex>(EventIndex, EventIndex)> stopFinder_;

    QTimer frameTimer_;
    QElapsedTimer sinceTick_;
    double eventsDue_ = 0;
    QElapsedTimer sinceEvent_;
    double animationSeconds_ = 0;
    QTimer settleTimer_;
    bool unsettled_ = false;
};

}  // namespace levelscope
