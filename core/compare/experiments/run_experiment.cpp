#include "compare/experiments/run_experiment.h"

#include <algorithm>

#include "base/stopwatch.h"
#include "compare/sides.h"
#include "engine/engine.h"
#include "graph/metrics.h"

namespace levelscope {
namespace {

ExperimentRun runOnce(const Graph& graph, const Setting& setting, std::uint64_t seed, const EngineSetup& setup) {
    RunOptions options = setting.options;
    options.seed = seed;
    const RunParameters parameters = resolveOptions(graph, options);
    if (setting.kind == Setting::Kind::Reference) {
        const std::span<const BlockId> blocks = setting.partition.all();
        return {.cut = cutWeight(graph, blocks),
                .feasible = parameters.limits.overload(blockWeights(graph, blocks, options.k),
                                                       graph.severalWeights().sumBy(blocks, options.k)) == 0};
    }
    const Stopwatch stopwatch;
    const Partition partition = setting.kind == Setting::Kind::ScotchAlone
                                    ? makePartition(graph, partitionWithScotch(graph, options), options.k)
                                    : partitionGraph(graph, parameters, setup);
    return {.seed = seed,
            .cut = partition.cut,
            .seconds = stopwatch.seconds(),
            .feasible = parameters.limits.overload(partition) == 0};
}

ExperimentRun repeatFor(double seconds, const Graph& graph, const Setting& setting, std::uint64_t seed,
                        const EngineSetup& setup) {
    constexpr std::uint64_t kSeedSpacing = 1'000'000;  // so that no two samples share a run
    ExperimentRun best = runOnce(graph, setting, seed, setup);
    double total = best.seconds;
    std::uint32_t repetitions = 1;
    for (; total < seconds; ++repetitions) {
        const ExperimentRun run = runOnce(graph, setting, seed + kSeedSpacing * repetitions, setup);
        total += run.seconds;
        if (std::pair(!run.feasible, run.cut) < std::pair(!best.feasible, best.cut)) best = run;
    }
    best.seconds = total;
    best.repetitions = repetitions;
    return best;
}

}  // namespace

std::vector<ExperimentRun> runExperiment(const Graph& graph, const Experiment& experiment, const TaskControl& control,
                                         const std::function<void(const ExperimentRun&)>& onRun) {
    const std::vector<Setting>& settings = experiment.settings;
    for (const Setting& setting : settings) resolveOptions(graph, setting.options);
    // Trials use all cores and a plain run hardly does, so equal time is fair on one only.
    const bool needsEqualTime = std::any_of(settings.begin(), settings.end(), [](const Setting& s) {
        return s.kind == Setting::Kind::RepeatedInEqualTime;
    });
    const EngineSetup setup{.control = {control.stop, {}}, .threads = needsEqualTime ? 1 : experiment.threads};

    // The first run of a process pays for its threads and its memory, which is no setting's fault.
    if (!settings.empty()) runOnce(graph, {"", {.k = settings.front().options.k}}, 0, setup);

    std::vector<ExperimentRun> runs;
    for (std::uint32_t round = 0; round < experiment.seeds; ++round) {
        for (std::size_t i = 0; i < settings.size(); ++i) {
            control.report(static_cast<double>(runs.size()) / static_cast<double>(experiment.seeds * settings.size()));
            if (settings[i].kind == Setting::Kind::Reference && (round > 0 || settings[i].partition.empty())) continue;
            const std::uint64_t seed = settings[i].options.seed + round;
            const bool repeats = settings[i].kind == Setting::Kind::RepeatedInEqualTime && i > 0;
            runs.push_back(repeats ? repeatFor(runs[runs.size() - i].seconds, graph, settings[i], seed, setup)
                                   : runOnce(graph, settings[i], seed, setup));
            runs.back().setting = i;
            if (onRun) onRun(runs.back());
        }
    }
    return runs;
}

}  // namespace levelscope
