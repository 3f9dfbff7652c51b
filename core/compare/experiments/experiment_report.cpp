#include "compare/experiments/experiment_report.h"

#include <cmath>

#include "base/text.h"
#include "io/text/csv.h"

namespace levelscope {
namespace {

constexpr double kSignificance = 0.05;

std::string describeCuts(const SampleSummary& base, const SampleSummary& other, const std::string& baseName) {
    if (base.mean == other.mean) return concat("has the same mean cut as ", baseName);
    const std::string amount =
        base.mean > 0 ? concat(significant(100 * std::abs(other.mean / base.mean - 1), 2), " % ") : "";
    return concat("cuts ", amount, other.mean < base.mean ? "less" : "more", " than ", baseName, " on average (",
                  significant(other.mean, 4), " against ", significant(base.mean, 4), ")");
}

/// With several comparisons one would look significant by luck, so each must pass a share of the threshold.
std::string describeNoise(const SampleSummary& base, const SampleSummary& other, std::size_t comparisons) {
    if (std::min(base.count, other.count) < 3) return " Fewer than three seeds cannot tell that from luck.";
    if (base.mean == other.mean) return "";
    const double chance = pValue(base, other);
    const std::string p = chance < 0.001 ? "p < 0.001" : concat("p = ", significant(chance, 2));
    if (chance < kSignificance / static_cast<double>(comparisons))
        return concat(" The difference is larger than the noise between seeds (", p, ").");
    if (chance < kSignificance) {
        return concat(" The difference may be luck (", p, "): among ", comparisons, " comparisons, p must be below ",
                      significant(kSignificance / static_cast<double>(comparisons), 2), " to count.");
    }
    return concat(" The difference is within the noise between seeds (", p, "): it may be luck.");
}

}  // namespace

std::vector<SettingResult> summarizeRuns(const Experiment& experiment, std::span<const ExperimentRun> runs,
                                         WeightUnit unit) {
    std::vector<SettingResult> results(experiment.settings.size());
    for (std::size_t setting = 0; setting < results.size(); ++setting) {
        std::vector<double> cuts;
        std::vector<double> seconds;
        for (const ExperimentRun& run : runs) {
            if (run.setting != setting) continue;
            cuts.push_back(unit.toReal(run.cut));
            seconds.push_back(run.seconds);
            if (!run.feasible) ++results[setting].unbalancedRuns;
        }
        results[setting].cut = summarize(cuts);
        results[setting].seconds = summarize(seconds);
    }
    return results;
}

std::vector<std::string> judge(const Experiment& experiment, std::span<const SettingResult> results) {
    std::vector<std::string> verdicts;
    for (std::size_t i = 1; i < results.size(); ++i) {
        const SettingResult& base = results.front();
        const SettingResult& other = results[i];
        if (other.cut.count == 0) continue;
        const std::string factor = significant(other.seconds.mean / base.seconds.mean, 2);
        std::string verdict = concat(quote(experiment.settings[i].name), ' ',
                                     describeCuts(base.cut, other.cut, quote(experiment.settings.front().name)),
                                     ", in ", factor == "1" ? "the same" : factor + " times the", " time.",
                                     describeNoise(base.cut, other.cut, results.size() - 1));
        if (const std::size_t unbalanced = base.unbalancedRuns + other.unbalancedRuns; unbalanced > 0) {
            append(verdict, " The maximum block weight is exceeded in ", counted(unbalanced, "run"), '.');
        }
        verdicts.push_back(verdict);
    }
    return verdicts;
}

std::string formatRunsAsCsv(const InputGraph& input, const Experiment& experiment,
                            std::span<const ExperimentRun> runs) {
    const WeightUnits& units = input.graph.units();
    std::string csv = csvRow(
        {"setting", "k", "seed", "cut", "seconds", "feasible", "repetitions", "graph", "epsilon", "limit", "options"});
    for (const ExperimentRun& run : runs) {
        const Setting& setting = experiment.settings[run.setting];
        const RunOptions& options = setting.options;
        const RunOptions inOtherColumns{.k = options.k, .epsilon = options.epsilon, .seed = options.seed};
        csv +=
            csvRow({setting.name, concat(options.k), concat(run.seed), units.edge.format(run.cut), concat(run.seconds),
                    run.feasible ? "true" : "false", concat(run.repetitions), input.name, concat(options.epsilon),
                    units.node.format(blockWeightLimit(input.graph, options.k, options.epsilon, options.balance)),
                    setting.kind == Setting::Kind::ScotchAlone ? "scotch" : describeSettings(options, inOtherColumns)});
    }
    return csv;
}

}  // namespace levelscope
