#include "base/stopwatch.h"
#include "base/text.h"
#include "benchmarks/bench.h"
#include "compare/experiments/experiment_report.h"
#include "compare/experiments/run_experiment.h"
#include "io/read_graph.h"
#include "io/write_graph.h"
#include "support/random_graphs.h"

namespace levelscope::test {
namespace {

RunOptions asInPaper(RunOptions options) {
    applySettings(options, "max-walk=inf search-overload=off set-aside=off scotch-strategy=default");
    return options;
}

/// For each graph and experiment, the mean cut and the mean time of the second setting over those of the first.
void printRatios(const Bench& bench, const std::vector<Experiment>& experiments) {
    std::vector<std::vector<double>> columns(2 * experiments.size());
    const auto printEach = [&](const std::string& name, const auto& valueOf) {
        std::vector<std::string> cells{name};
        for (std::size_t i = 0; i < columns.size(); ++i)
            cells.push_back(significant(valueOf(columns[i]), i % 2 == 0 ? 4 : 3));
        printRow(cells);
    };
    for (const std::string& name : bench.graphNames()) {
        const Graph graph = readGraph(bench.graph(name)).input.graph;
        for (std::size_t i = 0; i < experiments.size(); ++i) {
            const std::vector<SettingResult> results =
                summarizeRuns(experiments[i], runExperiment(graph, experiments[i]), {});
            columns[2 * i].push_back(results[1].cut.mean / results[0].cut.mean);
            columns[2 * i + 1].push_back(results[1].seconds.mean / results[0].seconds.mean);
        }
        printEach(name, [](const std::vector<double>& column) { return column.back(); });
    }
    printEach("**geometric mean**", [](const std::vector<double>& column) { return geometricMean(column); });
}

}  // namespace

void measureSpeed(const Bench& bench) {
    printHead("Time ratio to gpmetis, over k = 2, 8, 32", {"graph", "gpmetis ms", "scotch_gpart", "classic", "fast",
                                                           "strong", "recording / not", "bytes an event"});
    std::array<std::vector<double>, 7> all;
    const auto printMeans = [](const std::string& name, const std::array<std::vector<double>, 7>& columns) {
        std::vector<std::string> cells{name};
        for (const std::vector<double>& column : columns) cells.push_back(figure(geometricMean(column)));
        printRow(cells);
    };
    const auto measure = [&](const std::string& name) {
        const std::string graph = bench.graph(name);
        runProcess({"gcv", "-ic", graph, bench.scratch("scotch.grf")});
        std::array<std::vector<double>, 7> columns;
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
                                 bestOf(3, Bench::partition(graph, k, "classic")).seconds / metis,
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
    printHead("Large graphs: k = 8, fast", {"graph", "cut", "cut of gpmetis", "seconds", "× gpmetis", "× the row above",
                                            "MB", "recorded: seconds", "MB", "reading, × gpmetis's"});
    writeGraph(bench.scratch("shuffled.graph"), shuffled(readGraph(bench.graph("delaunay-1000000")).input.graph, 1),
               {});
    double before = 0;
    for (const std::string name :
         {"delaunay-100000", "delaunay-1000000", "shuffled", "grid-1000000", "social-100000", "social-1000000"}) {
        const std::string graph = bench.graph(name);
        const auto command = Bench::partition(graph, 8, "fast");
        const auto recording = Bench::partition(graph, 8, "fast", {"--trace", bench.scratch("run.lvt")});
        const int runs = name == "social-1000000" ? 2 : 5;
        const ProcessCost ours = bestOf(runs, command);
        const ProcessCost metis = bestOf(runs, Bench::gpmetis(graph, 8));
        double reading = HUGE_VAL;
        for (int run = 0; run < 3; ++run) {
            const Stopwatch stopwatch;
            readGraph(graph);
            reading = std::min(reading, stopwatch.seconds());
        }
        printRow({name, concat(ours.numberAfter("\"cut\"")), concat(metis.numberAfter("Edgecut")), figure(ours.seconds),
                  figure(ours.seconds / metis.seconds), name.ends_with("-100000") ? "" : figure(ours.seconds / before),
                  figure(peakMegabytes(command)), figure(bestOf(runs / 2, recording).seconds),
                  figure(peakMegabytes(recording)), figure(reading / metis.numberAfter("I/O"))});
        before = ours.seconds;
    }
}

void measureRuleOff(const Bench& bench) {
    printHead("The rule off, over fast: k = 8, 3 seeds", {"graph", "cut", "time"});
    printRatios(bench, {{stoppingRuleAblation(asInPaper({.k = 8})), 3}});
}

void measureTrialTrees(const Bench& bench) {
    printHead("Repetition over trial trees: k = 8, 20 seeds",
              {"graph", "34 attempts: cut", "time", "2 attempts: cut", "time"});
    printRatios(bench, {{trialTreeAblation(asInPaper({.k = 8})), 20},
                        {trialTreeAblation(asInPaper({.k = 8, .attempts = 2})), 20}});
}

}  // namespace levelscope::test
