#include <algorithm>
#include <optional>

#include "base/errors.h"
#include "base/text.h"
#include "cli/command.h"
#include "cli/console.h"
#include "cli/experiment_output.h"
#include "cli/report.h"
#include "compare/experiments/suite_report.h"
#include "io/files/files.h"
#include "options/conflicts.h"
#include "options/run_time.h"

namespace levelscope::cli {
namespace {

struct CompareArguments {
    std::vector<std::string> graphs;
    std::vector<BlockId> blockCounts;
    std::vector<std::string> references;
    std::string baseline;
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

/// A trace holds its graph.
std::shared_ptr<const InputGraph> loadInput(const std::string& path, const ReadOptions& options) {
    if (options.format.empty() && isTraceFile(path)) return loadGraphOfTrace(path, options.encoding);
    return std::make_shared<const InputGraph>(loadGraph(path, options).input);
}

std::size_t findBaseline(const std::vector<Setting>& settings, const std::string& name) {
    std::string names;
    for (std::size_t i = 0; i < settings.size(); ++i) {
        if (name.empty() || settings[i].name == name ||
            (settings[i].kind == Setting::Kind::Reference && name == "reference"))
            return i;
        append(names, i > 0 ? ", " : "", quote(settings[i].name));
    }
    throw OptionError(concat("--baseline: ", quote(name), " is none of ", names));
}

Suite prepareSuite(const CompareArguments& arguments) {
    const RunArguments& run = arguments.run;
    Inputs graphs;
    for (const std::string& path : arguments.graphs) graphs.push_back(loadInput(path, arguments.read));
    const Experiment experiment{chooseSettings(arguments, run.withFiles(run.over({}), *graphs.front(), warn)),
                                arguments.seeds, run.threads};
    Suite suite = makeSuite(graphs, arguments.blockCounts.size() > 1 ? arguments.blockCounts : std::vector<BlockId>(),
                            experiment);
    std::set<double> epsilons;
    for (const Instance& instance : suite.instances) {
        for (const Setting& setting : instance.experiment.settings) {
            const std::string doubt = warnOfEpsilon(setting.options.epsilon);
            if (!doubt.empty() && epsilons.insert(setting.options.epsilon).second) warn(doubt);
            if (const std::string warning = warnOfLongRun(instance.input->graph, setting.options); !warning.empty())
                warn(warning + " Ctrl+C cancels it.");
        }
    }
    for (const std::string& warning :
         addReferences(suite, {arguments.references.begin(), arguments.references.end()}, run.firstBlock))
        warn(warning);
    suite.baseline = findBaseline(suite.settings(), arguments.baseline);
    return suite;
}

ExitStatus compare(const CompareArguments& arguments) {
    const RunArguments& run = arguments.run;
    run.requireK();
    run.requireApplicableToAny(optionsOf(chooseSettings(arguments, run.options)));
    std::vector<std::string> inputs{arguments.read.coordinatesPath, run.startPath, run.fixedPath};
    for (const auto* paths : {&arguments.graphs, &arguments.references})
        inputs.insert(inputs.end(), paths->begin(), paths->end());
    requireSeparateFiles(inputs, {{"--csv", arguments.csv}});
    Suite suite = prepareSuite(arguments);
    std::optional<AtomicFile> csv;
    if (!arguments.csv.empty()) csv.emplace(arguments.csv);
    runSuite(suite, ProgressLine("comparing").control());
    if (csv) {
        csv->write(formatRunsAsCsv(suite));
        csv->commit();
    }
    printResult(arguments.json ? formatSuiteAsJson(suite) : formatSuiteAsText(suite), {arguments.csv});
    return ExitStatus::Done;
}

}  // namespace

Action compareCommand(CommandLine& line) {
    const auto arguments = std::make_shared<CompareArguments>();
    line.addArguments("GRAPH", "One graph file or several; a trace stands for its graph", arguments->graphs,
                      CommandLine::Need::Required);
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
    line.addArguments("--reference", "Partitions to compare with, one for each graph and k; give them after the graphs",
                      arguments->references);
    line.addOption("--baseline", "NAME",
                   "The setting, or reference, that the others are measured against (default: the first)",
                   arguments->baseline);
    line.addOption("--csv", "FILE", "Write the runs as CSV", arguments->csv);
    Report::addJsonFlag(line, arguments->json);
    arguments->run.takeListOfK = [&counts = arguments->blockCounts](const std::string& list) {
        counts = parseBlockCounts(list);
        return concat(counts.front());
    };
    addRunOptions(line, arguments->run);
    addReadOptions(line, arguments->read);
    return [arguments] { return compare(*arguments); };
}

}  // namespace levelscope::cli
