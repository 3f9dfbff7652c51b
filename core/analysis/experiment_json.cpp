#include <algorithm>

#include "analysis/analysis_json.h"

namespace levelscope {
namespace {

constexpr Names<Setting::Kind, 4> kSettingKindNames{{"engine", "scotch", "repeated", "reference"}};

Json instanceToJson(const Instance& instance, const Inputs& graphs) {
    Json json{{"graph", std::find(graphs.begin(), graphs.end(), instance.input) - graphs.begin()},
              {"seeds", instance.experiment.seeds},
              {"settings", Json::array()},
              {"runs", Json::array()}};
    for (const Setting& setting : instance.experiment.settings) {
        const std::span<const BlockId> blocks = setting.partition.all();
        json["settings"].push_back({{"name", setting.name},
                                    {"kind", kSettingKindNames[setting.kind]},
                                    {"options", runOptionsToJson(setting.options)},
                                    {"partition", std::vector(blocks.begin(), blocks.end())}});
    }
    for (const ExperimentRun& run : instance.runs) {
        json["runs"].push_back({{"setting", run.setting},
                                {"seed", run.seed},
                                {"cut", run.cut},
                                {"seconds", run.seconds},
                                {"feasible", run.feasible},
                                {"repetitions", run.repetitions}});
    }
    return json;
}

Setting settingFromJson(const Json& json, const Graph& graph) {
    Setting setting{textMember(json, "name"), runnableOptionsFromJson(member(json, "options"), graph),
                    namedMember(json, "kind", kSettingKindNames)};
    std::vector<BlockId> blocks;
    for (const Json& block : listMember(json, "partition"))
        blocks.push_back(static_cast<BlockId>(integerValue(block, "a block of a reference", 0, setting.options.k - 1)));
    if (!blocks.empty() && blocks.size() != graph.nodeCount())
        throw JsonError("a reference must give each node a block");
    setting.partition = NodeBlocks(std::move(blocks));
    return setting;
}

Instance instanceFromJson(const Json& json, const Inputs& graphs) {
    Instance instance{graphs[integerMember(json, "graph", 0, std::ssize(graphs) - 1)],
                      {.seeds = static_cast<std::uint32_t>(integerMember(json, "seeds", 1, UINT32_MAX))}};
    std::vector<Setting>& settings = instance.experiment.settings;
    for (const Json& setting : listMember(json, "settings"))
        settings.push_back(settingFromJson(setting, instance.input->graph));
    if (settings.empty()) throw JsonError("an experiment has no settings");
    for (const Json& run : listMember(json, "runs")) {
        if (!member(run, "seed").is_number_unsigned()) throw JsonError("'seed' must be a whole number");
        instance.runs.push_back({static_cast<std::size_t>(integerMember(run, "setting", 0, std::ssize(settings) - 1)),
                                 member(run, "seed").get<std::uint64_t>(), integerMember(run, "cut", 0, INT64_MAX),
                                 numberWithin(run, "seconds", 0, 1e9), member(run, "feasible") == true,
                                 static_cast<std::uint32_t>(integerMember(run, "repetitions", 1, UINT32_MAX))});
    }
    return instance;
}

}  // namespace

Json experimentToJson(const ExperimentRecord& record, const Inputs& graphs) {
    Json json{{"title", record.title}, {"base", runOptionsToJson(record.base)}, {"baseline", record.suite.baseline}};
    for (const Instance& instance : record.suite.instances)
        json["instances"].push_back(instanceToJson(instance, graphs));
    return json;
}

ExperimentRecord experimentFromJson(const Json& json, const Inputs& graphs) {
    ExperimentRecord record{textMember(json, "title"), runOptionsFromJson(member(json, "base"), graphs.front()->graph)};
    Suite& suite = record.suite;
    for (const Json& instance : listMember(json, "instances")) {
        suite.instances.push_back(instanceFromJson(instance, graphs));
        if (suite.instances.back().experiment.settings.size() != suite.settings().size())
            throw JsonError("the instances of an experiment differ in their settings");
    }
    if (!suite.hasRuns()) throw JsonError("an experiment has no runs");
    suite.baseline = static_cast<std::size_t>(integerMember(json, "baseline", 0, std::ssize(suite.settings()) - 1));
    return record;
}

}  // namespace levelscope
