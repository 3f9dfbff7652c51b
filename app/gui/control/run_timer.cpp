#include "gui/control/run_timer.h"

#include <cmath>

#include "compare/experiments/run_experiment.h"

namespace levelscope {

RunTimer::RunTimer(SessionModel& model) : QObject(&model), model_(model) {
    job_.setThreads(model.resources().threads);
    connect(&job_, &Job::failed, &model.messages, &Messages::postFailure);
    connect(&model.drawings, &DrawingSupply::finished, this, [this] {
        if (!job_.isRunning() && !model_.comparison.seconds(0)) timeBothRuns();
    });
    connect(&model.comparison, &Comparison::outcomeChanged, this, &RunTimer::timeBothRuns);
}

/// Recording and the other side's run would distort the times, so both run again, unrecorded and in turn.
void RunTimer::timeBothRuns() {
    job_.cancel();
    if (!model_.comparison.outcome() || model_.drawings.isWorking()) return;
    const std::array slots{&model_.first, &model_.second};
    const auto show = [this, slots] {
        for (std::size_t side = 0; side < 2; ++side)
            model_.comparison.setSeconds(side, slots[side]->facts().seconds.value_or(NAN));
    };
    const auto needsTime = [](const RunSlot* slot) { return slot->repeatableSetting() && !slot->facts().seconds; };
    if (std::none_of(slots.begin(), slots.end(), needsTime)) return show();
    const auto measure = [input = model_.document().input, threads = model_.resources().threads,
                          settings = std::array{model_.first.repeatableSetting(), model_.second.repeatableSetting()}](
                             const TaskControl& control) {
        Experiment experiment{.threads = threads};
        for (const std::optional<Setting>& setting : settings) {
            if (setting) experiment.settings.push_back(*setting);
        }
        const std::vector<ExperimentRun> runs = runExperiment(input->graph, experiment, control);
        return std::array{settings[0] ? runs.front().seconds : NAN, settings[1] ? runs.back().seconds : NAN};
    };
    job_.start(measure, [this, slots, show](const std::array<double, 2>& seconds) {
        if (!model_.comparison.outcome()) return;  // a side has just got another run
        for (std::size_t side = 0; side < 2; ++side) {
            if (!std::isnan(seconds[side])) slots[side]->setFacts({slots[side]->facts().file, seconds[side]});
        }
        show();
    });
}

}  // namespace levelscope
