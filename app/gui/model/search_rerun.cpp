#include "gui/model/search_rerun.h"

#include <cmath>

#include "compare/forks/what_if.h"
#include "explain/stopping/funnel.h"
#include "widgets/common/words.h"
#include "widgets/plots/funnel_drawing.h"

namespace levelscope {

namespace {

/// For a search that the other rule stops at the same move, and so says nothing on whether patience pays.
QString describeSameStop(const SearchWalk& walk, const StoppingParameters& own, const QString& label) {
    if (walk.steps.back().statistic.p >= walk.rule.maxWalk)
        return QString("With %1 the search still stops after %2: at the maximum walk of %3.")
            .arg(label, countText(walk.record.moves, "move"), wholeText(walk.rule.maxWalk));
    if (walk.rule.alpha <= own.alpha && walk.rule.beta <= own.beta)
        return QString("With %1 the search still makes %2, as it did.")
            .arg(label, countText(walk.record.moves, "move"));
    const WalkStatistic& last = walk.steps.back().statistic;
    if (last.variance > 0) {
        return QString("With %1 the search still stops after %2. To go on there, α must be at least about %3.")
            .arg(label, countText(walk.record.moves, "move"), realText((last.lhs - walk.rule.beta) / last.variance));
    }
    return QString("α cannot matter here: after %1, σ² is 0. To go on there, β must be at least %2.")
        .arg(last.p == 1 ? "a single losing move" : countText(last.p, "move") + " of equal gain", realText(last.lhs));
}

QString describeRerun(const SearchRecord& real, const SearchRecord& other, const QString& label, const Trace& trace) {
    const WeightUnit unit = trace.graph().units().edge;
    if (!hasRepeatableSearches(trace.header)) {
        return QString(
                   "From the same start, Levelscope's own search with %1 makes %2 and gains %3; the trace's made %4 "
                   "and gained %5. They may differ in more than patience.")
            .arg(label, countText(other.moves, "move"), weightText(other.gain, unit), wholeText(real.moves),
                 weightText(real.gain, unit));
    }
    const QString verdict = other.gain > real.gain     ? "This rule would have helped"
                            : other.gain < real.gain   ? "This rule would have done harm"
                            : other.moves < real.moves ? "This rule would have done no harm"
                                                       : "This rule would not have helped";
    const QString bound = other.reason == Reason::MaxWalk ? ", up to its maximum walk," : "";
    return QString("%1. With %2 the search makes %3 and gains %4; as it ran, it made %5 and gained %6.")
        .arg(verdict, label, countText(other.moves, "move") + bound, weightText(other.gain, unit),
             wholeText(real.moves), weightText(real.gain, unit));
}

}  // namespace

SearchRerun::SearchRerun(const Playback& playback, QObject* parent) : QObject(parent), playback_(playback) {
    connect(&playback, &Playback::traceChanged, this, &SearchRerun::clear);
    connect(&playback, &Playback::positionChanged, this, [this] {
        if (search_ && (currentSearch() == nullptr || currentSearch()->begin != search_->begin)) clear();
    });
}

const SearchRecord* SearchRerun::currentSearch() const {
    return playback_.trace() != nullptr ? playback_.trace()->index.searchUpTo(playback_.position()) : nullptr;
}

bool SearchRerun::start(double alpha, double beta) {
    if (currentSearch() == nullptr) return false;
    const Trace& trace = *playback_.trace();
    search_ = *currentSearch();
    rule_ = {.alpha = alpha,
             .beta = beta,
             .variance = trace.parameters().stopping.variance,
             .gainStepsPerUnit = trace.graph().units().edge.stepsPerUnit()};
    rule_.maxWalk = maxWalkUnder(trace, rule_);
    answer();
    return true;
}

void SearchRerun::clear() {
    job_.cancel();
    known_.reset();
    if (std::exchange(search_, std::nullopt)) Q_EMIT changed({});
}

void SearchRerun::answer() {
    constexpr std::uint32_t kFirstPatience = 2000;
    if (!search_) return;
    const SearchRecord search = *search_;
    const Trace& trace = *playback_.trace();
    const bool isSameSearch = hasRepeatableSearches(trace.header);
    RerunOutcome outcome{.searchBegin = search.begin};
    if (known_ || isSameSearch)
        outcome.walk =
            std::make_shared<const SearchWalk>(stoppedBy(known_ ? *known_ : *playback_.moment()->lastSearch(), rule_));

    if (known_ && outcome.walk->record.reason != Reason::Unstated) {
        const SearchRecord& other = outcome.walk->record;
        const QString label = ruleLabel(rule_, trace.parameters().stopping.beta);
        outcome.text = !isSameSearch || other.moves != search.moves ? describeRerun(search, other, label, trace)
                       : known_->record.moves > search.moves || known_->record.reason == Reason::MaxWalk
                           ? describeSameStop(*outcome.walk, trace.parameters().stopping, label)
                           : "More patience cannot help here: after " + countText(search.moves, "move") +
                                 ", no eligible move is left.";
        Q_EMIT changed(outcome);
        Q_EMIT finished(outcome);
        return;
    }
    outcome.text = "Searching on…";
    if (outcome.walk) Q_EMIT changed(outcome);
    if (job_.isRunning()) return;
    const StoppingParameters patient{.rule = StopRule::FruitlessMoves,
                                     .fruitlessMoves = std::max(kFirstPatience, search.moves + 1)};
    job_.start([trace = playback_.snapshot(), search, rule = known_ ? rule_ : patient](
                   const TaskControl& control) { return rerunSearch(trace, search, rule, control); },
               [this](SearchWalk walk) {
                   known_ = std::move(walk);
                   answer();
               });
}

}  // namespace levelscope
