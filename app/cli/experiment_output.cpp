#include "cli/experiment_output.h"

#include <cmath>

#include "base/text.h"
#include "cli/text_table.h"
#include "compare/experiments/suite_report.h"
#include "trace/files/header_json.h"

namespace levelscope::cli {
namespace {

void addInstanceToJson(const Instance& instance, Json& json) {
    const WeightUnit unit = instance.input->graph.units().edge;
    const std::vector<Setting>& settings = instance.experiment.settings;
    for (const ExperimentRun& run : instance.runs) {
        const Setting& setting = settings[run.setting];
        const bool isReference = setting.kind == Setting::Kind::Reference;
        json["runs"].push_back({{"preset", isReference                                  ? "reference"
                                           : setting.kind == Setting::Kind::ScotchAlone ? "scotch"
                                                                                        : setting.options.preset.name},
                                {"setting", setting.name},
                                {"k", setting.options.k},
                                {"epsilon", setting.options.epsilon},
                                {"seed", isReference ? Json() : Json(run.seed)},
                                {"cut", weightToJson(run.cut, unit)},
                                {"seconds", isReference ? Json() : Json(run.seconds)},
                                {"feasible", run.feasible},
                                {"repetitions", run.repetitions},
                                {"graph", instance.input->name}});
    }
    const std::vector<SettingResult> results = summarizeRuns(instance.experiment, instance.runs, unit);
    for (std::size_t i = 0; i < results.size(); ++i) {
        if (results[i].cut.count == 0) continue;
        json["settings"].push_back(
            {{"setting", settings[i].name},
             {"best_cut", results[i].cut.best},
             {"mean_cut", results[i].cut.mean},
             {"cut_deviation", results[i].cut.deviation},
             {"mean_seconds", results[i].seconds.count > 0 ? Json(results[i].seconds.mean) : Json()},
             {"graph", instance.input->name},
             {"k", settings[i].options.k}});
    }
}

std::string formatInstance(const Instance& instance) {
    std::vector<std::vector<std::string>> rows{{"setting", "best cut", "mean cut", "deviation", "seconds"}};
    const std::vector<SettingResult> results =
        summarizeRuns(instance.experiment, instance.runs, instance.input->graph.units().edge);
    for (std::size_t i = 0; i < results.size(); ++i) {
        const SampleSummary& cut = results[i].cut;
        const SampleSummary& seconds = results[i].seconds;
        if (cut.count == 0) continue;
        rows.push_back({instance.experiment.settings[i].name, significant(cut.best, 6), significant(cut.mean, 5),
                        significant(cut.deviation, 3), seconds.count > 0 ? significant(seconds.mean, 3) : "-"});
    }
    return formatTable(rows);
}

std::string formatOverview(const Suite& suite) {
    const std::vector<Setting>& settings = suite.settings();
    const auto text = [](double ratio, int digits) { return std::isnan(ratio) ? "-" : significant(ratio, digits); };
    std::vector<std::vector<std::string>> ratioRows{{"setting", "mean cut", "best cut", "time", "instances"}};
    std::vector<std::vector<std::string>> profileRows{{"setting"}};
    const std::vector<BaselineRatios> ratios = ratiosToBaseline(suite);
    const PerformanceProfile profile = performanceProfile(suite);
    constexpr std::array kFactors{1.0, 1.01, 1.02, 1.05, 1.1, 1.5};
    for (const double factor : kFactors) profileRows.front().push_back(concat(factor));
    for (std::size_t i = 0; i < settings.size(); ++i) {
        ratioRows.push_back({settings[i].name, text(ratios[i].meanCut, 4), text(ratios[i].bestCut, 4),
                             text(ratios[i].seconds, 3), concat(ratios[i].instances)});
        if (i == profile.factors.size()) break;
        profileRows.push_back({settings[i].name});
        for (const double factor : kFactors)
            profileRows.back().push_back(concat(std::lround(100 * profile.shareWithin(i, factor)), " %"));
    }
    return concat("Ratios to ", quote(settings[suite.baseline].name), ", as geometric means:\n", formatTable(ratioRows),
                  "\nPerformance profile: the share of the instances within a factor of the lowest mean cut:\n",
                  formatTable(profileRows));
}

}  // namespace

std::string formatSuiteAsJson(const Suite& suite) {
    Json json{{"runs", Json::array()}, {"settings", Json::array()}, {"verdicts", judge(suite)}};
    for (const Instance& instance : suite.instances) addInstanceToJson(instance, json);
    const std::vector<Setting>& settings = suite.settings();
    const std::vector<BaselineRatios> ratios = ratiosToBaseline(suite);
    const PerformanceProfile profile = performanceProfile(suite);
    json["baseline"] = settings[suite.baseline].name;
    json["instances"] = suite.instances.size();
    for (std::size_t i = 0; i < settings.size(); ++i) {
        json["ratios"].push_back({{"setting", settings[i].name},
                                  {"mean_cut", ratios[i].meanCut},
                                  {"best_cut", ratios[i].bestCut},
                                  {"seconds", ratios[i].seconds},
                                  {"instances", ratios[i].instances},
                                  {"lower", ratios[i].lower},
                                  {"higher", ratios[i].higher}});
        if (i < profile.factors.size())
            json["profile"].push_back({{"setting", settings[i].name}, {"factors", profile.factors[i]}});
    }
    return formatJson(json) + '\n';
}

std::string formatSuiteAsText(const Suite& suite) {
    std::string text;
    if (suite.instances.size() == 1) {
        text = formatInstance(suite.instances.front());
    } else {
        for (const Instance& instance : suite.instances)
            append(text, instance.name(), '\n', formatInstance(instance), '\n');
        text += formatOverview(suite);
    }
    for (const std::string& verdict : judge(suite)) append(text, '\n', verdict, '\n');
    return text;
}

}  // namespace levelscope::cli
