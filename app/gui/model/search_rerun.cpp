#include "gui/model/search_rerun.h"

#include <cmath>

#include "runs/what_if.h"
#include "widgets/common/words.h"

namespace levelscope {
namespace {

/// 1, 2 or 5 times a power of ten.
double roundedUp(double value) {
    const double power = std::pow(10.0, std::floor(std::log10(value)));
    return power * (value <= 2 * power ? 2 : value <= 5 * power ? 5 : 10);
}

/// For a search that the other rule ends at the same move, and so says nothing on whether patience pays.
void explainSameEnd(RerunOutcome& outcome) {
    const SearchWalk& walk = *outcome.walk;
    const QString moves = countText(walk.record.moves, "move");
    if (walk.record.reason != Reason::Rule) {
        outcome.text =
            QString("More patience cannot help here. With %1 the search runs out of eligible moves after the same %2.")
                .arg(outcome.label, moves);
        return;
    }
    const WalkStatistic& last = walk.steps.back().statistic;
    if (last.variance > 0) {
        outcome.text =
            QString("With %1 the rule still fires after the same %2. To go on there, α must be at least about %3.")
                .arg(outcome.label, moves, realText((last.lhs - walk.rule.beta) / last.variance));
        return;
    }
    outcome.text =
        QString("α cannot matter here. The rule fires on %1, so σ² is 0, and p·μ² = %2 is compared with β = %3 alone.")
            .arg(last.p == 1 ? "a single losing move" : countText(last.p, "move") + " of equal gain",
                 realText(last.lhs), realText(walk.rule.beta));
    outcome.offeredBeta = roundedUp(2 * last.lhs);
}

QString describeRerun(const SearchRecord& real, const SearchRecord& other, const QString& label, const Trace& trace) {
    const WeightUnit unit = trace.graph().units().edge;
    if (!trace.header.isOwnEngine) {
        return QString(
                   "From the same start, Levelscope's own search with %1 makes %2 and gains %3; the trace's made %4 "
                   "and gained %5. They may differ in more than patience.")
            .arg(label, countText(other.moves, "move"), weightText(other.gain, unit), wholeText(real.moves),
                 weightText(real.gain, unit));
    }
    const QString verdict = other.gain > real.gain   ? "It would have helped"
                            : other.gain < real.gain ? "It would have done harm"
                                                     : "It would not have helped";
    return QString("%1. With %2 the search makes %3 and gains %4; as it ran, it made %5 and gained %6.")
        .arg(verdict, label, countText(other.moves, "move"), weightText(other.gain, unit), wholeText(real.moves),
             weightText(real.gain, unit));
}

}  // namespace

SearchRerun::SearchRerun(const Playback& playback, QObject* parent) : QObject(parent), playback_(playback) {
    connect(&playback, &Playback::traceChanged, &job_, &Job::cancel);
}

bool SearchRerun::start(double alpha, double beta) {
    const SearchRecord* found =
        playback_.trace() != nullptr ? playback_.trace()->index.searchUpTo(playback_.position()) : nullptr;
    if (found == nullptr) return false;
    const std::shared_ptr<const Trace> trace = playback_.snapshot();
    const WeightUnit unit = trace->graph().units().edge;
    const StoppingParameters rule{.alpha = alpha,
                                  .beta = beta,
                                  .variance = trace->parameters().stopping.variance,
                                  .gainStepsPerUnit = unit.stepsPerUnit()};
    const QString label = std::isinf(alpha) ? "the rule off" : "α = " + realText(alpha) + ", β = " + realText(beta);
    job_.start(
        [trace, search = *found, rule](const TaskControl& control) {
            return std::make_shared<const SearchWalk>(rerunSearch(trace, search, rule, control));
        },
        [this, search = *found, label, trace](const std::shared_ptr<const SearchWalk>& walk) {
            RerunOutcome outcome{walk, search.begin, label};
            if (trace->header.isOwnEngine && walk->record.moves == search.moves) {
                explainSameEnd(outcome);
            } else {
                outcome.text = describeRerun(search, walk->record, label, *trace);
            }
            Q_EMIT finished(outcome);
        });
    return true;
}

}  // namespace levelscope
