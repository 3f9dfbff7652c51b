#include "gui/model/search_rerun.h"

#include <cmath>

#include "runs/what_if.h"
#include "widgets/common/words.h"

namespace levelscope {
namespace {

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
            Q_EMIT finished(walk, search.begin, label, describeRerun(search, walk->record, label, *trace));
        });
    return true;
}

}  // namespace levelscope
