#include "gui/model/search_rerun.h"

#include <cmath>

#include "compare/forks/what_if.h"
#include "widgets/common/words.h"

namespace levelscope {
namespace {

/// 1, 2 or 5 times a power of ten.
double roundedUp(double value) {
    const double power = std::pow(10.0, std::floor(std::log10(value)));
    return power * (value <= 2 * power ? 2 : value <= 5 * power ? 5 : 10);
}

/// Whether any move was left to be made where the search ended.
bool couldGoOn(const std::shared_ptr<const Trace>& trace, const SearchRecord& search, const TaskControl& control) {
    const StoppingParameters littleLonger{.rule = StopRule::FruitlessMoves, .fruitlessMoves = search.moves + 1};
    return rerunSearch(trace, search, littleLonger, control).record.moves > search.moves;
}

/// For a search that the other rule stops at the same move, and so says nothing on whether patience pays.
void explainSameStop(RerunOutcome& outcome) {
    const SearchWalk& walk = *outcome.walk;
    const QString moves = countText(walk.record.moves, "move");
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
    if (trace.header.method != Method::NLevel) {
        return QString(
                   "From the same start, Levelscope's own search with %1 makes %2 and gains %3; the trace's made %4 "
                   "and gained %5. They may differ in more than patience.")
            .arg(label, countText(other.moves, "move"), weightText(other.gain, unit), wholeText(real.moves),
                 weightText(real.gain, unit));
    }
    const QString verdict = other.gain > real.gain     ? "It would have helped"
                            : other.gain < real.gain   ? "It would have done harm"
                            : other.moves < real.moves ? "It would have done no harm"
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
    const auto rerun = [trace, search = *found, rule, label](const TaskControl& control) {
        RerunOutcome outcome{std::make_shared<const SearchWalk>(rerunSearch(trace, search, rule, control)),
                             search.begin, label};
        const SearchRecord& other = outcome.walk->record;
        if (trace->header.method != Method::NLevel || other.moves != search.moves) {
            outcome.text = describeRerun(search, other, label, *trace);
        } else if (other.reason == Reason::Rule && couldGoOn(trace, search, control)) {
            explainSameStop(outcome);
        } else {
            outcome.text = "More patience cannot help here: after " + countText(search.moves, "move") +
                           ", no eligible move is left.";
        }
        return outcome;
    };
    job_.start(rerun, [this](const RerunOutcome& outcome) { Q_EMIT finished(outcome); });
    return true;
}

}  // namespace levelscope
