#include <fstream>
#include <sstream>

#include "base/text.h"
#include "benchmarks/bench.h"
#include "compare/experiments/experiment_report.h"
#include "compare/experiments/run_experiment.h"
#include "io/read_graph.h"
#include "io/write_graph.h"
#include "support/random_graphs.h"
#include "support/several_weights.h"

// A result that is not balanced has exit status 3, which ends the benchmark.

namespace levelscope::test {
namespace {

constexpr int kSeeds = 3;
constexpr std::array kPresets{"classic", "fast", "strong", "best"};

double meanCut(const std::string& graph, int k, const std::string& preset, const std::string& epsilon) {
    double sum = 0;
    for (int seed = 1; seed <= kSeeds; ++seed) {
        sum += runProcess(Bench::partition(graph, k, preset, {"--epsilon", epsilon, "--seed", concat(seed)}))
                   .numberAfter("\"cut\"");
    }
    return sum / kSeeds;
}

double meanCutOfMetis(const std::string& graph, int k, const std::string& kind, int ufactor) {
    double sum = 0;
    for (int seed = 1; seed <= kSeeds; ++seed) {
        sum += runProcess({"gpmetis", "-ptype=" + kind, concat("-ufactor=", ufactor), concat("-seed=", seed), graph,
                           concat(k)})
                   .numberAfter("Edgecut");
    }
    return sum / kSeeds;
}

/// For each preset, its cuts divided by another's.
class CutRatios {
public:
    void add(std::size_t preset, double ratio) { ratios_[preset].push_back(ratio); }
    void add(const CutRatios& others) {
        for (std::size_t i = 0; i < kPresets.size(); ++i)
            ratios_[i].insert(ratios_[i].end(), others.ratios_[i].begin(), others.ratios_[i].end());
    }

    void printMeans(std::vector<std::string> cells) const {
        for (const std::vector<double>& column : ratios_) cells.push_back(figure(geometricMean(column)));
        printRow(cells);
    }

private:
    std::array<std::vector<double>, kPresets.size()> ratios_;
};

std::vector<std::string> withPresets(std::vector<std::string> columns) {
    columns.insert(columns.end(), kPresets.begin(), kPresets.end());
    return columns;
}

void measureShapes(const Bench& bench) {
    // So that a cut of 0 has a ratio.
    constexpr double kAdded = 5;
    std::ifstream table(bench.folder() / "awkward-cuts.tsv");
    if (!table) throw std::runtime_error("the folder has no awkward-cuts.tsv");
    runProcess({bench.folder() / ".." / "awkward", bench.scratch("")});
    printHead("Awkward graphs: the mean cut of 3 seeds", withPresets({"graph", "k", "gpmetis", "Mt-KaHyPar"}));
    CutRatios ratios;
    for (std::string line; std::getline(table, line);) {
        std::string name;
        int k = 0;
        double metis = 0;
        double peer = 0;
        if (!(std::istringstream(line) >> name >> k >> metis >> peer)) continue;
        std::vector<std::string> cells{name, concat(k), concat(metis), concat(peer)};
        for (std::size_t i = 0; i < kPresets.size(); ++i) {
            const double cut = meanCut(bench.graph(name), k, kPresets[i], "0.03");
            cells.push_back(concat(std::lround(cut)));
            ratios.add(i, (cut + kAdded) / (std::min(metis, peer) + kAdded));
        }
        printRow(cells);
    }
    ratios.printMeans({"**over the lower of the two**", "", "", ""});
}

void measureWeightedGrids(const Bench& bench) {
    printHead("Grids with node weights from 50 to 100: 5 grids, 10 seeds each",
              {"grid", "k", "balanced runs", "cut ratio, mean", "worst", "seconds"});
    const std::string path = bench.scratch("awkward.graph");
    for (const auto& [side, k] :
         {std::pair(5U, 8U), {6U, 9U}, {8U, 16U}, {12U, 16U}, {25U, 64U}, {25U, 128U}, {100U, 1024U}}) {
        std::vector<double> ratios;
        std::vector<double> seconds;
        int balanced = 0;
        for (std::uint64_t seed = 1; seed <= 5; ++seed) {
            const Graph grid = weightedGrid(side, seed);
            writeGraph(path, grid, {});
            const double metis = runProcess({"gpmetis", "-ptype=rb", path, concat(k)}).numberAfter("Edgecut");
            for (const ExperimentRun& run : runExperiment(grid, {{{"fast", {.k = k}}}, 10})) {
                ratios.push_back(static_cast<double>(run.cut) / metis);
                seconds.push_back(run.seconds);
                balanced += run.feasible ? 1 : 0;
            }
        }
        printRow({concat(side, " × ", side), concat(k), concat(balanced), figure(geometricMean(ratios)),
                  figure(*std::max_element(ratios.begin(), ratios.end())), figure(geometricMean(seconds))});
    }
}

void measureHubs(const Bench& bench) {
    printHead("Hubs: seconds", withPresets({"graph", "options"}));
    const std::string path = bench.scratch("hubs.graph");
    const auto measure = [&](const std::string& name, const Graph& graph, int k,
                             const std::vector<std::string>& flags) {
        writeGraph(path, graph, {});
        std::vector<std::string> cells{name, concat("-k ", k, flags.empty() ? "" : " " + flags.front())};
        for (const char* preset : kPresets)
            cells.push_back(figure(runProcess(Bench::partition(path, k, preset, flags)).seconds));
        printRow(cells);
    };
    measure("a wheel of 60,000 nodes", hubs(1, 60'000, true), 1000, {});
    measure("two hubs over 4,000 nodes", hubs(2, 4000, false), 2, {"--connected"});
    measure("two hubs over 40,000 nodes", hubs(2, 40'000, false), 2, {"--connected"});
}

}  // namespace

void measureAwkwardGraphs(const Bench& bench) {
    measureShapes(bench);
    measureWeightedGrids(bench);
    measureHubs(bench);
}

void measureExactBalance(const Bench& bench) {
    printHead("Cut at ε = 0 over that of gpmetis -ptype=rb -ufactor=1, over 3 seeds", withPresets({"k"}));
    CutRatios all;
    for (const int k : kBlockCounts) {
        CutRatios ratios;
        for (const std::string& name : bench.graphNames()) {
            const double metis = meanCutOfMetis(bench.graph(name), k, "rb", 1);
            for (std::size_t i = 0; i < kPresets.size(); ++i)
                ratios.add(i, meanCut(bench.graph(name), k, kPresets[i], "0") / metis);
        }
        ratios.printMeans({concat(k)});
        all.add(ratios);
    }
    all.printMeans({"**all**"});
}

void measureSeveralWeights(const Bench& bench) {
    printHead("Several weights: cut over that of gpmetis, over k = 2, 8, 32 and 3 seeds",
              withPresets({"graph", "weights"}));
    CutRatios all;
    const auto measure = [&](std::vector<std::string> cells, const std::string& graph) {
        CutRatios ratios;
        for (const int k : kBlockCounts) {
            const double metis = meanCutOfMetis(graph, k, "kway", 30);
            for (std::size_t i = 0; i < kPresets.size(); ++i)
                ratios.add(i, meanCut(graph, k, kPresets[i], "0.03") / metis);
        }
        ratios.printMeans(std::move(cells));
        all.add(ratios);
    };
    measure({"test.mgraph", "2"}, bench.graph("test"));
    const std::string path = bench.scratch("weighted.graph");
    for (const auto& [name, count] : {std::pair("delaunay-20000", 2U), {"volume-20000", 3U}}) {
        for (const WeightKind kind : {WeightKind::Random, WeightKind::Regions, WeightKind::Phases}) {
            writeGraph(path, withWeights(readGraph(bench.graph(name)).input.graph, kind, count, 1), {});
            measure({name, concat(count, ", ", kWeightKindNames[kind])}, path);
        }
    }
    all.printMeans({"**all**", ""});
}

}  // namespace levelscope::test
