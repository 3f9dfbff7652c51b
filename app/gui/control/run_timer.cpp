#include "gui/control/run_timer.h"

#include <cmath>

#include "compare/experiments/run_experiment.h"

namespace levelscope {

RunTimer::RunTimer(SessionModel& model) : QObject(&model), model_(model) {
    job_.setThreads(model.resources().threads);
    connect(&job_, &Job::failed, &model, &SessionModel::reportFailure);
    connect(&model.drawings, &DrawingSupply::finished, this, [this] {
        if (!job_.isRunning() && !model_.comparison.seconds(0)) timeBothRuns();
    });
    connect(&model.comparison, &Comparison::outcomeChanged, this, &RunTimer::timeBothRuns);
}

/// Recording and the other side's run would distort the times, so both run again, unrecorded and in turn.
void RunTimer::timeBothRuns() {
    job_.cancel();
    if (!model_.comparison.outcome() || model_.drawings.isWorking()) return;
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
    job_.start(measure, [this](const std::array<double, 2>& seconds) {
        for (std::size_t side = 0; side < 2; ++side) model_.comparison.setSeconds(side, seconds[side]);
    });
}

}  // namespace levelscope
