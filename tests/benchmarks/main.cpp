#include <algorithm>
#include <cstdio>

#include "arguments/process.h"
#include "benchmarks/bench.h"

int main(int argc, char** argv) try {
    using namespace levelscope::test;
    const std::vector<std::pair<std::string, void (*)(const Bench&)>> sections{
        {"quality", measureQuality},         {"speed", measureSpeed},
        {"scaling", measureScaling},         {"layout", measureLayout},
        {"window", measureWindow},           {"meshes", measureMeshes},
        {"reading", measureReading},         {"analyses", measureAnalyses},
        {"awkward", measureAwkwardGraphs},   {"metis", measureMetis},
        {"rule-off", measureRuleOff},        {"trial-trees", measureTrialTrees},
        {"ingredients", measureIngredients}, {"timeline", measureTimeline},
        {"exact", measureExactBalance},      {"weights", measureSeveralWeights}};
    std::vector<std::string> chosen(argv + std::min(argc, 2), argv + argc);
    if (std::erase(chosen, "ablations") > 0) chosen.insert(chosen.end(), {"rule-off", "trial-trees"});
    const auto isKnown = [&](const std::string& name) {
        return std::any_of(sections.begin(), sections.end(),
                           [&](const auto& section) { return section.first == name; });
    };
    if (argc < 2 || !std::filesystem::is_directory(argv[1]) || !std::all_of(chosen.begin(), chosen.end(), isKnown)) {
        std::string usage = "usage: levelscope-benchmark FOLDER";
        for (const auto& section : sections) usage += " [" + section.first + ']';
        std::fprintf(stderr, "%s\n", usage.c_str());
        return 2;
    }
    levelscope::setUpProcess();
    const Bench bench(argv[1]);
    if (qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM")) qputenv("QT_QPA_PLATFORM", "offscreen");
    for (const auto& [name, measure] : sections) {
        if (chosen.empty() || std::find(chosen.begin(), chosen.end(), name) != chosen.end()) measure(bench);
    }
    return 0;
} catch (const std::exception& error) {
    std::fprintf(stderr, "error: %s\n", error.what());
    return 1;
}
