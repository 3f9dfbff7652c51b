#pragma once

#include <QElapsedTimer>
#include <QObject>
#include <QTimer>

#include "explain/moment.h"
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

    /// These pause.
    void goTo(EventIndex position);
    bool step(Stride stride, Direction direction);
    bool goToLevel(NodeId level);
    /// Goes where a linked playback leads, without a say in playing.
    void follow(EventIndex position, const Playback& leader);

    bool isPlaying() const { return playing_; }
    void setPlaying(bool playing);
    /// Plays the current search, or else the next one, from its beginning to its end.
    void playSearch();
    /// Events a second. Until one is set, it suits the length of the run.
    double speed() const;
    void setSpeed(double eventsPerSecond);
    double topSpeed() const;
    /// Events go by too fast for each to be seen.
    bool isFastForwarding() const { return leaderFastForwards_ || (playing_ && speed() > 30); }
    /// Playing pauses at the first event in (from, to] that this returns.
    void setStopFinder(std::function<std::optional<EventIndex>(EventIndex from, EventIndex to)> finder) {
        stopFinder_ = std::move(finder);
    }

    bool skipsLosingTrials() const { return skipsLosers_; }
    void setSkipsLosingTrials(bool skips);

    /// How far the animation of the current event has come, from 0 to 1.
    double transition() const;

    /// For questions in lessons: views keep to themselves what has not happened yet, and the sums and the sentence
    /// on what has.
    bool concealsFuture() const { return concealsFuture_; }
    void setConcealsFuture(bool conceals);

Q_SIGNALS:
    void traceChanged();
    void traceGrew();
    /// After a change of the trace too.
    void positionChanged();
    /// The same, but only a few times a second while the position races: for views that are costly to bring up to date.
    void positionSettled();
    void transitionAdvanced();
    /// Playing, the speed or the skipping has changed.
    void transportChanged();

private:
    void moveTo(EventIndex position, double animationSeconds);
    void announcePosition();
    void tick();
    double secondsForLevel() const;

    std::unique_ptr<Moment> moment_;
    bool recording_ = false;
    bool playing_ = false;
    bool leaderFastForwards_ = false;
    bool skipsLosers_ = false;
    bool concealsFuture_ = false;
    std::optional<double> chosenSpeed_;
    std::optional<EventIndex> playsUntil_;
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
