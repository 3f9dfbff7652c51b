#include "widgets/model/comparison.h"

#include "compare/alignment.h"
#include "widgets/model/comparison_overlays.h"

namespace levelscope {

RunSummary summarizeRun(const std::shared_ptr<const Trace>& trace) {
    RunSummary summary{.trace = trace, .work = summarizeWork(*trace)};
    const Replay replay(trace, trace->lastEvent());
    if (!replay.state().hasPartition()) return summary;
    summary.blocks = replay.state().inputBlocks();
    summary.metrics =
        measurePartition(trace->graph(), summary.blocks, trace->parameters().k(), trace->input->nodeSizes);
    return summary;
}

Comparison::Comparison(Playback& first, Playback& second, QObject* parent)
    : QObject(parent), first_(first), second_(second) {
    for (Playback* side : {&first, &second}) {
        // Later, so that the views have seen the change, and both sides have where both change.
        connect(side, &Playback::traceChanged, this, &Comparison::summarizeBoth, Qt::QueuedConnection);
        connect(side, &Playback::traceChanged, this, [this] {
            summaryJob_.cancel();
            marksJob_.cancel();
            outcome_.reset();
            setOverlay(nullptr);
        });
        connect(side, &Playback::traceGrew, this, [this, side] {
            if (!side->isRecording()) summarizeBoth();
        });
        connect(side, &Playback::positionSettled, this, &Comparison::refreshMarks);
    }
    connect(&first, &Playback::positionChanged, this, &Comparison::follow);
    connect(&first, &Playback::transportChanged, this, &Comparison::follow);
}

void Comparison::setActive(bool active) {
    if (std::exchange(active_, active) != active) summarizeBoth();
}

void Comparison::setLinked(bool linked) {
    if (std::exchange(linked_, linked) == linked) return;
    if (linked) second_.setPlaying(false);
    follow();
    Q_EMIT choicesChanged();
}

void Comparison::setMarks(ComparisonMarks marks) {
    if (std::exchange(marks_, marks) == marks) return;
    marksJob_.cancel();
    setOverlay(nullptr);
    refreshMarks();
    Q_EMIT choicesChanged();
}

void Comparison::setTheme(const Theme& theme) {
    theme_ = theme;
    refreshMarks();
}

void Comparison::setSeconds(std::size_t side, double seconds) {
    seconds_[side] = seconds;
    Q_EMIT secondsChanged();
}

bool Comparison::hasBothSides() const {
    return active_ && first_.trace() != nullptr && second_.trace() != nullptr &&
           first_.trace()->graph().nodeCount() == second_.trace()->graph().nodeCount();
}

void Comparison::follow() {
    if (linked_ && hasBothSides())
        second_.follow(alignPosition(*first_.trace(), first_.position(), *second_.trace()), first_);
}

void Comparison::summarizeBoth() {
    summaryJob_.cancel();
    outcome_.reset();
    seconds_ = {};
    second_.setBlockNumbers({});
    Q_EMIT outcomeChanged();
    follow();
    if (!hasBothSides() || first_.isRecording() || second_.isRecording()) return;
    const auto summarize = [a = first_.snapshot(), b = second_.snapshot()](const TaskControl&) {
        auto outcome = std::make_shared<Outcome>(Outcome{{summarizeRun(a), summarizeRun(b)}});
        const auto& [first, second] = outcome->sides;
        if (first.blocks.empty() || second.blocks.empty()) return outcome;
        outcome->match = matchBlocks(first.blocks, a->parameters().k(), second.blocks, b->parameters().k());
        return outcome;
    };
    summaryJob_.start(summarize, [this](std::shared_ptr<Outcome> outcome) {
        outcome_ = std::move(outcome);
        // Pins and unequal sizes give a block's number a meaning.
        const RunParameters& ofSecond = outcome_->sides[1].trace->parameters();
        if (ofSecond.constraints().fixed.empty() && ofSecond.constraints().targets.empty() &&
            ofSecond.limits.isUniform())
            second_.setBlockNumbers(outcome_->match);
        Q_EMIT outcomeChanged();
        refreshMarks();
    });
}

void Comparison::refreshMarks() {
    if (marks_ == ComparisonMarks::None || !outcome_ || outcome_->match.empty()) return;
    const auto mark = [outcome = outcome_, marks = marks_, theme = theme_, a = first_.position(),
                       b = second_.position()](const TaskControl&) {
        const auto& [first, second] = outcome->sides;
        const Replay replay(first.trace, a);
        return marks == ComparisonMarks::Difference
                   ? differenceOverlay(replay.state(), Replay(second.trace, b).state(), outcome->match, theme)
                   : straddlingOverlay(replay.state(), second.blocks, second.trace->parameters().k(), theme);
    };
    marksJob_.start(mark, [this](const std::shared_ptr<const Overlay>& overlay) { setOverlay(overlay); });
}

void Comparison::setOverlay(std::shared_ptr<const Overlay> overlay) {
    if (overlay == overlay_) return;
    overlay_ = std::move(overlay);
    Q_EMIT overlayChanged();
}

}  // namespace levelscope
