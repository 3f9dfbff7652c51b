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

std::string describeNoise(const SampleSummary& base, const SampleSummary& other, std::size_t comparisons) {
    if (std::min(base.count, other.count) < 3) return " Fewer than three seeds cannot tell that from luck.";
    return base.mean == other.mean ? "" : describeChance(pValue(base, other), comparisons, "seeds");
}

/// Whether any setting brings the baseline nearer to the reference, which is what the test of a diagnosis asks.
std::string describeGap(const Experiment& experiment, std::span<const SettingResult> results, std::size_t baseline) {
    const std::span<const SettingResult> measured = results.first(results.size() - 1);
    if (baseline >= measured.size() || measured.size() < 2 ||
        std::any_of(measured.begin(), measured.end(), [](const SettingResult& own) { return own.cut.count < 3; }))
        return {};
    const SampleSummary& base = measured[baseline].cut;
    const double gap = base.mean - results.back().cut.mean;
    const std::string baseName = quote(experiment.settings[baseline].name);
    if (gap <= 0) return concat(" On average, ", baseName, " is as good already.");
    const auto best =
        std::min_element(measured.begin(), measured.end(),
                         [](const SettingResult& a, const SettingResult& b) { return a.cut.mean < b.cut.mean; });
    if (best->cut.mean >= base.mean) return concat(" No other setting comes nearer to it than ", baseName, '.');
    const double share = (base.mean - best->cut.mean) / gap;
    const bool isReal = pValue(base, best->cut) < kSignificance / static_cast<double>(measured.size() - 1);
    return concat(" Of the gap from ", baseName, " to it, ", quote(experiment.settings[best - measured.begin()].name),
                  " closes ", share >= 1 ? "all" : significant(100 * share, 2) + " %",
                  isReal ? ", which is more than luck." : ", which may be luck.");
}

/// A reference has no noise to test against, but a setting may reach it with a lucky seed.
std::string describeReference(const Experiment& experiment, std::span<const SettingResult> results,
                              std::size_t baseline) {
    const SettingResult& reference = results.back();
    std::string counts;
    for (std::size_t i = 0; i + 1 < results.size(); ++i) {
        if (results[i].runsAtReference > 0)
            append(counts, counts.empty() ? "" : ", ", results[i].runsAtReference, " of ", results[i].cut.count,
                   " with ", quote(experiment.settings[i].name));
    }
    return concat("The reference (", experiment.settings.back().name, ") cuts ", significant(reference.cut.best, 6),
                  reference.unbalancedRuns > 0 ? ", but exceeds the maximum block weight." : ".",
                  describeGap(experiment, results, baseline),
                  counts.empty() ? " No balanced run reaches it." : " Balanced runs that reach it: " + counts + '.');
}

/// With spaces between those of several weights.
std::string formatLimits(const Graph& graph, const RunOptions& options) {
    const BlockLimits limits = blockLimits(graph, options.k, options.epsilon, options.balance, {});
    const Load most = limits.maxLoad(0);
    std::string text;
    for (std::size_t which = 0; which < most.count(); ++which)
        append(text, which > 0 ? " " : "", graph.units().node.format(most[which]));
    return text;
}

}  // namespace

std::string describeTimeFactor(double factor) {
    const std::string text = significant(factor, 2);
    return text == "1" ? "the same time" : text + " times the time";
}

/// With several comparisons one would look significant by luck, so each must pass a share of the threshold.
std::string describeChance(double chance, std::size_t comparisons, std::string_view samples) {
    const std::string p = chance < 0.001 ? "p < 0.001" : concat("p = ", significant(chance, 2));
    if (chance < kSignificance / static_cast<double>(comparisons))
        return concat(" The difference is larger than the noise between ", samples, " (", p, ").");
    if (chance < kSignificance) {
        return concat(" The difference may be luck (", p, "): among ", comparisons, " comparisons, p must be below ",
                      significant(kSignificance / static_cast<double>(comparisons), 2), " to count.");
    }
    return concat(" The difference is within the noise between ", samples, " (", p, "): it may be luck.");
}

std::string describeUnbalanced(std::size_t runs) {
    return runs == 0 ? "" : concat(" The maximum block weight is exceeded in ", counted(runs, "run"), '.');
}

std::vector<SettingResult> summarizeRuns(const Experiment& experiment, std::span<const ExperimentRun> runs,
                                         WeightUnit unit) {
    std::vector<SettingResult> results(experiment.settings.size());
    for (std::size_t setting = 0; setting < results.size(); ++setting) {
        std::vector<double> cuts;
        std::vector<double> balancedCuts;
        std::vector<double> seconds;
        for (const ExperimentRun& run : runs) {
            if (run.setting != setting) continue;
            cuts.push_back(unit.toReal(run.cut));
            if (run.feasible) balancedCuts.push_back(cuts.back());
            if (experiment.settings[setting].kind != Setting::Kind::Reference) seconds.push_back(run.seconds);
        }
        results[setting] = {summarize(cuts), summarize(balancedCuts), summarize(seconds),
                            cuts.size() - balancedCuts.size()};
    }
    if (results.empty() || experiment.settings.back().kind != Setting::Kind::Reference) return results;
    for (const ExperimentRun& run : runs) {
        if (run.feasible && results.back().cut.count > 0 && unit.toReal(run.cut) <= results.back().cut.best)
            ++results[run.setting].runsAtReference;
    }
    return results;
}

std::vector<std::string> judge(const Experiment& experiment, std::span<const SettingResult> results,
                               std::size_t baseline) {
    const bool hasReference = experiment.settings.back().kind == Setting::Kind::Reference;
    const std::size_t measured = results.size() - (hasReference ? 1 : 0);
    const SettingResult& base = results[baseline];
    std::vector<std::string> verdicts;
    if (hasReference && results.back().cut.count > 0)
        verdicts.push_back(describeReference(experiment, results, baseline));
    for (std::size_t i = 0; i < measured && base.cut.count > 0; ++i) {
        const SettingResult& other = results[i];
        if (i == baseline || other.cut.count == 0) continue;
        const std::string rest = baseline == measured
                                     ? "."
                                     : concat(", in ", describeTimeFactor(other.seconds.mean / base.seconds.mean), '.',
                                              describeNoise(base.cut, other.cut, measured - 1));
        verdicts.push_back(concat(quote(experiment.settings[i].name), ' ',
                                  describeCuts(base.cut, other.cut, quote(experiment.settings[baseline].name)), rest,
                                  describeUnbalanced(base.unbalancedRuns + other.unbalancedRuns)));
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
        const bool isReference = setting.kind == Setting::Kind::Reference;
        csv += csvRow({setting.name, concat(options.k), isReference ? "" : concat(run.seed), units.edge.format(run.cut),
                       isReference ? "" : concat(run.seconds), run.feasible ? "true" : "false", concat(run.repetitions),
                       input.name, concat(options.epsilon), formatLimits(input.graph, options),
                       isReference                                  ? "reference"
                       : setting.kind == Setting::Kind::ScotchAlone ? "scotch"
                                                                    : describeSettings(options, inOtherColumns)});
    }
    return csv;
}

}  // namespace levelscope
