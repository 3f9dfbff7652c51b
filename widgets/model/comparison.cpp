#include "widgets/model/comparison.h"

#include "compare/alignment.h"
#include "widgets/common/words.h"

namespace levelscope {
namespace {

RunSummary summarizeRun(const std::shared_ptr<const Trace>& trace) {
    RunSummary summary{.trace = trace, .work = summarizeWork(*trace)};
    const Replay replay(trace, trace->lastEvent());
    if (!replay.state().hasPartition()) return summary;
    summary.blocks = replay.state().inputBlocks();
    summary.metrics = measurePartition(trace->graph(), summary.blocks, trace->parameters().k());
    return summary;
}

std::shared_ptr<const Overlay> differenceOverlay(const RunState& first, const RunState& second,
                                                 const std::vector<BlockId>& match, const Theme& theme) {
    if (!first.hasPartition() || !second.hasPartition()) return nullptr;
    const std::vector<BlockId> a = first.inputBlocks();
    const std::vector<BlockId> b = second.inputBlocks();
    const auto overlay = std::make_shared<Overlay>(Overlay{.plain = theme.tint(theme.neutral, 0.35).rgb()});
    const QColor disagreeing = theme.tint(theme.accent, 0.75);
    for (NodeId node = 0; node < a.size(); ++node)
        overlay->nodeColours.push_back(a[node] == match[b[node]] ? overlay->plain : disagreeing.rgb());
    first.input().forEachEdge([&](const Edge& edge) {
        const bool cutByFirst = a[edge.u] != a[edge.v];
        if (cutByFirst != (b[edge.u] != b[edge.v]))
            overlay->edges.push_back({edge.u, edge.v, theme.series(cutByFirst ? 0 : 1).rgb()});
    });
    const PartitionDifference difference = comparePartitions(first.input(), a, b, match);
    const WeightUnit unit = first.input().units().edge;
    overlay->legend = {
        {"differ: " + countText(difference.disagreeingNodes, "node"), disagreeing, LegendEntry::Mark::Box},
        {"only A cuts: " + weightText(difference.onlyInFirst, unit), theme.series(0)},
        {"only B cuts: " + weightText(difference.onlyInSecond, unit), theme.series(1)}};
    return overlay;
}

}  // namespace

Comparison::Comparison(Playback& first, Playback& second, QObject* parent)
    : QObject(parent), first_(first), second_(second) {
    for (Playback* side : {&first, &second}) {
        // Later, so that the views have seen the change, and both sides have where both change.
        connect(side, &Playback::traceChanged, this, &Comparison::summarizeBoth, Qt::QueuedConnection);
        connect(side, &Playback::traceChanged, this, [this] {
            summaryJob_.cancel();
            differenceJob_.cancel();
            outcome_.reset();
        });
        connect(side, &Playback::traceGrew, this, [this, side] {
            if (!side->isRecording()) summarizeBoth();
        });
        connect(side, &Playback::positionSettled, this, &Comparison::refreshDifference);
    }
    connect(&first, &Playback::positionChanged, this, &Comparison::follow);
    connect(&first, &Playback::transportChanged, this, &Comparison::follow);
}

void Comparison::setActive(bool active) {
    if (std::exchange(active_, active) != active) summarizeBoth();
}

void Comparison::setLinked(bool linked) {
    linked_ = linked;
    if (linked) second_.setPlaying(false);
    follow();
}

void Comparison::setDifferenceTheme(std::optional<Theme> theme) {
    differenceTheme_ = std::move(theme);
    differenceJob_.cancel();
    Q_EMIT differenceChanged(nullptr);
    refreshDifference();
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
        Q_EMIT outcomeChanged();
        refreshDifference();
    });
}

void Comparison::refreshDifference() {
    if (!differenceTheme_ || !outcome_ || outcome_->match.empty()) return;
    const auto compare = [outcome = outcome_, theme = *differenceTheme_, a = first_.position(),
                          b = second_.position()](const TaskControl&) {
        return differenceOverlay(Replay(outcome->sides[0].trace, a).state(), Replay(outcome->sides[1].trace, b).state(),
                                 outcome->match, theme);
    };
    differenceJob_.start(compare,
                         [this](const std::shared_ptr<const Overlay>& overlay) { Q_EMIT differenceChanged(overlay); });
}

}  // namespace levelscope
