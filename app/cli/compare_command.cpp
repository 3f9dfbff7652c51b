#include <algorithm>
#include <optional>

#include "base/errors.h"
#include "base/json.h"
#include "base/text.h"
#include "cli/command.h"
#include "cli/console.h"
#include "cli/report.h"
#include "compare/experiments/experiment_report.h"
#include "compare/experiments/run_experiment.h"
#include "io/files/files.h"
#include "options/run_time.h"
#include "trace/files/header_json.h"

namespace levelscope::cli {
namespace {

struct CompareArguments {
    std::string graph;
    std::string presets;
    std::string sweep;
    std::string ablation;
    std::string csv;
    std::uint32_t seeds = 5;
    bool json = false;
    RunArguments run;
    ReadOptions read;
};

std::vector<Setting> chooseSettings(const CompareArguments& arguments, const RunOptions& base) {
    const std::array given{!arguments.presets.empty(), !arguments.sweep.empty(), !arguments.ablation.empty()};
    if (std::count(given.begin(), given.end(), true) > 1)
        throw OptionError("give only one of --presets, --sweep and --ablation");
    if (arguments.ablation == "stopping-rule") return stoppingRuleAblation(base);
    if (arguments.ablation == "trial-tree") return trialTreeAblation(base);
    if (!arguments.ablation.empty())
        throw OptionError(concat("--ablation: ", quote(arguments.ablation), " is none of stopping-rule, trial-tree"));
    if (arguments.sweep.empty())
        return parseSettings(arguments.presets.empty() ? "fast,strong" : arguments.presets, base);
    const std::size_t equals = arguments.sweep.find('=');
    if (equals == std::string::npos) throw OptionError("--sweep: give an option and its values, as in alpha=1,4,inf");
    return sweep(base, arguments.sweep.substr(0, equals), arguments.sweep.substr(equals + 1));
}

void printAsJson(const Experiment& experiment, const std::vector<ExperimentRun>& runs, WeightUnit unit) {
    const std::vector<SettingResult> results = summarizeRuns(experiment, runs, unit);
    Json json{{"runs", Json::array()}, {"settings", Json::array()}, {"verdicts", judge(experiment, results)}};
    for (const ExperimentRun& run : runs) {
        const Setting& setting = experiment.settings[run.setting];
        json["runs"].push_back(
            {{"preset", setting.kind == Setting::Kind::ScotchAlone ? "scotch" : kPresetNames[setting.options.preset]},
             {"setting", setting.name},
             {"k", setting.options.k},
             {"epsilon", setting.options.epsilon},
             {"seed", run.seed},
             {"cut", weightToJson(run.cut, unit)},
             {"seconds", run.seconds},
             {"feasible", run.feasible},
             {"repetitions", run.repetitions}});
    }
    for (std::size_t i = 0; i < results.size(); ++i) {
        json["settings"].push_back({{"setting", experiment.settings[i].name},
                                    {"best_cut", results[i].cut.best},
                                    {"mean_cut", results[i].cut.mean},
                                    {"cut_deviation", results[i].cut.deviation},
                                    {"mean_seconds", results[i].seconds.mean}});
    }
    print(formatJson(json) + '\n');
}

void printAsText(const Experiment& experiment, const std::vector<ExperimentRun>& runs, WeightUnit unit) {
    std::size_t width = 8;
    for (const Setting& setting : experiment.settings) width = std::max(width, setting.name.size());
    std::string text;
    const auto addRow = [&](const std::string& name, const std::vector<std::string>& cells) {
        append(text, name, std::string(width - name.size(), ' '));
        for (const std::string& cell : cells)
            append(text, std::string(11 - std::min<std::size_t>(cell.size(), 10), ' '), cell);
        text += '\n';
    };
    addRow("setting", {"best cut", "mean cut", "deviation", "seconds"});
    const std::vector<SettingResult> results = summarizeRuns(experiment, runs, unit);
    for (std::size_t i = 0; i < results.size(); ++i) {
        const SampleSummary& cut = results[i].cut;
        addRow(experiment.settings[i].name, {significant(cut.best, 6), significant(cut.mean, 5),
                                             significant(cut.deviation, 3), significant(results[i].seconds.mean, 3)});
    }
    for (const std::string& verdict : judge(experiment, results)) append(text, '\n', verdict, '\n');
    print(text);
}

ExitStatus compare(const CompareArguments& arguments) {
    const RunArguments& run = arguments.run;
    run.requireK();
    run.requireApplicableToAny(optionsOf(chooseSettings(arguments, run.options)));
    requireSeparateFiles({arguments.graph, arguments.read.coordinatesPath, run.startPath, run.fixedPath},
                         {{"--csv", arguments.csv}});
    const InputGraph input = loadGraph(arguments.graph, arguments.read).input;
    const Graph& graph = input.graph;
    const Experiment experiment{chooseSettings(arguments, run.withFiles(run.over({}), input, warn)), arguments.seeds,
                                run.threads};
    for (const Setting& setting : experiment.settings) {
        if (const std::string warning = warnOfLongRun(graph, setting.options); !warning.empty())
            warn(warning + " Ctrl+C cancels it.");
    }
    std::optional<AtomicFile> csv;
    if (!arguments.csv.empty()) csv.emplace(arguments.csv);
    const std::vector<ExperimentRun> runs = runExperiment(graph, experiment, ProgressLine("comparing").control());
    if (csv) {
        csv->write(formatRunsAsCsv(input, experiment, runs));
        csv->commit();
    }
    (arguments.json ? printAsJson : printAsText)(experiment, runs, graph.units().edge);
    return ExitStatus::Done;
}

}  // namespace

Action compareCommand(CommandLine& line) {
    const auto arguments = std::make_shared<CompareArguments>();
    line.addOption("GRAPH", "", "The graph file", arguments->graph, CommandLine::Need::Required);
    line.addOption("--presets", "A,B,...",
                   "What to compare: presets, scotch, or settings as in strong:alpha=2 (default fast,strong)",
                   arguments->presets);
    line.addOption("--sweep", "OPTION=V,W,...", "Compare values of one run option, as in alpha=1,4,inf",
                   arguments->sweep);
    line.addOption("--ablation", "NAME", "One of the paper's experiments: stopping-rule or trial-tree",
                   arguments->ablation);
    line.addOption("--seeds", "N", "Runs of each setting (default 5)", [arguments](const std::string& text) {
        arguments->seeds = static_cast<std::uint32_t>(wholeArgument("--seeds", text, 1, 100'000));
    });
    line.addOption("--csv", "FILE", "Write the runs as CSV", arguments->csv);
    Report::addJsonFlag(line, arguments->json);
    addRunOptions(line, arguments->run);
    addReadOptions(line, arguments->read);
    return [arguments] { return compare(*arguments); };
}

}  // namespace levelscope::cli
