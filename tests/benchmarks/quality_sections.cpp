#include <QStandardPaths>
#include <fstream>
#include <sstream>

#include "base/text.h"
#include "benchmarks/bench.h"
#include "benchmarks/tradeoff_plot.h"
#include "compare/experiments/statistics.h"

namespace levelscope::test {
namespace {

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

/// The cut and the seconds of one run. `settings` is a peer, or a preset with its flags.
std::pair<double, double> runSettings(const Bench& bench, const std::string& settings, const std::string& graph, int k,
                                      int seed) {
    if (settings == "gpmetis") {
        const ProcessCost cost = bestOf(3, {"gpmetis", "-ufactor=30", concat("-seed=", seed), graph, concat(k)});
        return {cost.numberAfter("Edgecut"), cost.seconds};
    }
    if (settings == "scotch_gpart") {
        runProcess({"gcv", "-ic", graph, bench.scratch("scotch.grf")});
        const ProcessCost cost =
            runProcess({"scotch_gpart", "-b0.03", concat(k), bench.scratch("scotch.grf"), bench.scratch("scotch.map")});
        return {runProcess({Bench::program("levelscope-cli"), "evaluate", graph, bench.scratch("scotch.map"), "--json"})
                    .numberAfter("\"cut\""),
                cost.seconds};
    }
    if (settings.starts_with("KaFFPa ")) {
        const ProcessCost cost =
            runProcess({"kaffpa", graph, concat("--k=", k), "--imbalance=3", concat("--seed=", seed),
                        "--preconfiguration=" + settings.substr(settings.find(' ') + 1),
                        "--output_filename=" + bench.scratch("kaffpa.part")});
        return {cost.numberAfter("\ncut"), cost.seconds};
    }
    std::istringstream words(settings);
    std::string preset;
    words >> preset;
    std::vector<std::string> flags{"--seed", concat(seed)};
    for (std::string word; words >> word;) flags.push_back(word);
    // A result that is not balanced has exit status 3, which ends the benchmark.
    const ProcessCost cost = runProcess(Bench::partition(graph, k, preset, flags));
    return {cost.numberAfter("\"cut\""), cost.seconds};
}

/// Over all graphs, block counts and three seeds. It prints its row.
Tradeoff measureTradeoff(const Bench& bench, const std::string& settings, Tradeoff point = {}) {
    const auto reference = referenceCuts(bench);
    std::vector<double> cuts;
    std::vector<double> times;
    for (const std::string& name : bench.graphNames()) {
        for (const int k : kBlockCounts) {
            const double metis = bestOf(3, Bench::gpmetis(bench.graph(name), k)).seconds;
            for (int seed = 1; seed <= 3 && reference.contains({name, k}); ++seed) {
                const auto [cut, seconds] = runSettings(bench, settings, bench.graph(name), k, seed);
                cuts.push_back(cut / reference.at({name, k}));
                times.push_back(seconds / metis);
            }
        }
    }
    point.cutRatio = geometricMean(cuts);
    point.timeRatio = geometricMean(times);
    printRow({settings, significant(point.cutRatio, 4), figure(point.timeRatio)});
    return point;
}

}  // namespace

void measureQuality(const Bench& bench) {
    using Kind = Tradeoff::Kind;
    printHead("Cut and time, over 3 seeds", {"partitioner", "cut ratio", "time ratio"});
    std::vector<Tradeoff> points;
    std::vector<std::string> peers{"gpmetis", "scotch_gpart"};
    // KaHIP is not in Debian.
    if (!QStandardPaths::findExecutable("kaffpa").isEmpty()) peers.insert(peers.end(), {"KaFFPa eco", "KaFFPa strong"});
    points.reserve(peers.size());
    for (const std::string& peer : peers)
        points.push_back(measureTradeoff(bench, peer, {.name = peer, .kind = Kind::Peer}));
    for (const char* preset : {"classic", "fast", "strong"}) points.push_back(measureTradeoff(bench, preset, {preset}));
    for (const auto& [flags, name] : {std::pair(" --cycles 3", "best, 3 cycles"), {"", "best"}})
        points.push_back(measureTradeoff(bench, concat("best", flags), {.name = name, .kind = Kind::OfBest}));
    std::ofstream("cut-and-time.svg") << plotTradeoffs(points);
}

void measureIngredients(const Bench& bench) {
    printHead("best without each ingredient, over 3 seeds", {"settings", "cut ratio", "time ratio"});
    for (const char* flags : {"--refinement boundary-fm --cycles 63", "--cycle-kind restart --cycles 24",
                              "--clustering off --unconstrained off", "--spare-light-edges off"})
        measureTradeoff(bench, concat("best ", flags));
}

}  // namespace levelscope::test
