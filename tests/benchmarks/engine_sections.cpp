#include <fstream>
#include <sstream>

#include "base/stopwatch.h"
#include "base/text.h"
#include "benchmarks/bench.h"
#include "io/read_graph.h"
#include "runs/run_experiment.h"
#include "study/experiment_report.h"

namespace levelscope::test {
namespace {

constexpr std::array kBlockCounts{2, 8, 32};

/// The paper's best cuts at 3 % imbalance, by graph and k.
std::map<std::pair<std::string, int>, double> referenceCuts(const Bench& bench) {
    std::ifstream table(bench.folder() / "walshaw-cuts.tsv");
    if (!table) table.open(bench.folder() / ".." / "paper" / "walshaw-cuts.tsv");
    if (!table) throw std::runtime_error("walshaw-cuts.tsv is neither in the folder nor in ../paper from there");
    std::map<std::pair<std::string, int>, double> cuts;
    for (std::string line; std::getline(table, line);) {
        std::string graph;
        int percent = 0;
        int k = 0;
        double cut = 0;
        if (std::istringstream(line) >> graph >> percent >> k >> cut && percent == 3) cuts[{graph, k}] = cut;
    }
    return cuts;
}

}  // namespace

void measureQuality(const Bench& bench) {
    const auto reference = referenceCuts(bench);
    printHead("Cut ratio, over 3 seeds", {"partitioner", "cut ratio", "runs, all balanced"});
    for (const std::string preset : {"fast", "strong", "gpmetis"}) {
        std::vector<double> ratios;
        for (const std::string& name : bench.graphNames()) {
            for (const int k : kBlockCounts) {
                for (int seed = 1; seed <= 3 && reference.contains({name, k}); ++seed) {
                    // A result that is not balanced has exit status 3, which ends the benchmark.
                    const double cut =
                        preset == "gpmetis"
                            ? runProcess(
                                  {"gpmetis", "-ufactor=30", concat("-seed=", seed), bench.graph(name), concat(k)})
                                  .numberAfter("Edgecut")
                            : runProcess(Bench::partition(bench.graph(name), k, preset, {"--seed", concat(seed)}))
                                  .numberAfter("\"cut\"");
                    ratios.push_back(cut / reference.at({name, k}));
                }
            }
        }
        printRow({preset, significant(geometricMean(ratios), 4),
                  preset == "gpmetis" ? "not checked" : concat(ratios.size())});
    }
}

void measureSpeed(const Bench& bench) {
    printHead("Time ratio to gpmetis, over k = 2, 8, 32",
              {"graph", "gpmetis ms", "scotch_gpart", "fast", "strong", "recording / not", "bytes an event"});
    std::array<std::vector<double>, 6> all;
    const auto printMeans = [](const std::string& name, const std::array<std::vector<double>, 6>& columns) {
        std::vector<std::string> cells{name};
        for (const std::vector<double>& column : columns) cells.push_back(figure(geometricMean(column)));
        printRow(cells);
    };
    const auto measure = [&](const std::string& name) {
        const std::string graph = bench.graph(name);
        runProcess({"gcv", "-ic", graph, bench.scratch("scotch.grf")});
        std::array<std::vector<double>, 6> columns;
        for (const int k : kBlockCounts) {
            const double metis = bestOf(3, Bench::gpmetis(graph, k)).seconds;
            const double scotch = bestOf(2, {"scotch_gpart", "-b0.03", concat(k), bench.scratch("scotch.grf"),
                                             bench.scratch("scotch.map")})
                                      .seconds;
            const double fast = bestOf(3, Bench::partition(graph, k, "fast")).seconds;
            const ProcessCost recorded =
                bestOf(3, Bench::partition(graph, k, "fast", {"--trace", bench.scratch("run.lvt")}));
            const std::array row{1000 * metis,
                                 scotch / metis,
                                 fast / metis,
                                 runProcess(Bench::partition(graph, k, "strong")).seconds / metis,
                                 recorded.seconds / fast,
                                 static_cast<double>(std::filesystem::file_size(bench.scratch("run.lvt"))) /
                                     recorded.numberAfter("\"events\"")};
            for (std::size_t i = 0; i < row.size(); ++i) columns[i].push_back(row[i]);
        }
        printMeans(name, columns);
        return columns;
    };
    for (const std::string& name : bench.graphNames()) {
        const auto columns = measure(name);
        for (std::size_t i = 0; i < all.size(); ++i) all[i].insert(all[i].end(), columns[i].begin(), columns[i].end());
    }
    printMeans("**geometric mean**", all);
    for (const char* name : {"copter2", "mdual"}) measure(name);
}

void measureScaling(const Bench& bench) {
    printHead("Large graphs: k = 8, fast, recorded",
              {"graph", "seconds", "× gpmetis", "× the row above", "MB", "reading, × gpmetis's"});
    double before = 0;
    for (const std::string name : {"delaunay-100000", "delaunay-1000000", "social-10000", "social-100000"}) {
        const std::string graph = bench.graph(name);
        const auto command = Bench::partition(graph, 8, "fast", {"--trace", bench.scratch("run.lvt")});
        const ProcessCost ours = bestOf(3, command);
        const ProcessCost metis = bestOf(3, Bench::gpmetis(graph, 8));
        double reading = HUGE_VAL;
        for (int run = 0; run < 3; ++run) {
            const Stopwatch stopwatch;
            readGraph(graph);
            reading = std::min(reading, stopwatch.seconds());
        }
        const bool isSecond = name == "delaunay-1000000" || name == "social-100000";
        printRow({name, figure(ours.seconds), figure(ours.seconds / metis.seconds),
                  isSecond ? figure(ours.seconds / before) : "", figure(peakMegabytes(command)),
                  figure(reading / metis.numberAfter("I/O"))});
        before = ours.seconds;
    }
}

void measureAblations(const Bench& bench) {
    printHead("The paper's ablations: k = 8, 3 seeds",
              {"graph", "α = ∞: cut", "α = ∞: time", "repetition: cut", "repetition: time"});
    std::array<std::vector<double>, 4> all;
    for (const std::string& name : bench.graphNames()) {
        const Graph graph = readGraph(bench.graph(name)).input.graph;
        std::vector<std::string> cells{name};
        for (const auto& settings : {stoppingRuleAblation({.k = 8}), trialTreeAblation({.k = 8})}) {
            const Experiment experiment{settings, 3};
            const std::vector<SettingResult> results = summarizeRuns(experiment, runExperiment(graph, experiment), {});
            for (const double ratio :
                 {results[1].cut.mean / results[0].cut.mean, results[1].seconds.mean / results[0].seconds.mean}) {
                all[cells.size() - 1].push_back(ratio);
                cells.push_back(significant(ratio, cells.size() % 2 == 1 ? 4 : 3));
            }
        }
        printRow(cells);
    }
    printRow({"**geometric mean**", significant(geometricMean(all[0]), 4), figure(geometricMean(all[1])),
              significant(geometricMean(all[2]), 4), figure(geometricMean(all[3]))});
}

}  // namespace levelscope::test
