#include "base/text.h"
#include "benchmarks/bench.h"
#include "io/files/files.h"
#include "io/read_graph.h"

namespace levelscope::test {
namespace {

std::string megabytesOf(const std::string& file) {
    return figure(static_cast<double>(std::filesystem::file_size(file)) / 1e6);
}

}  // namespace

void measureReading(const Bench& bench) {
    const std::string metis = bench.graph("delaunay-1000000");
    const Graph graph = readGraph(metis, {}).input.graph;
    std::string matrix = concat("%%MatrixMarket matrix coordinate pattern symmetric\n", graph.nodeCount(), ' ',
                                graph.nodeCount(), ' ', graph.edgeCount(), '\n');
    std::string numbers;
    std::string names = "source,target,weight\n";
    graph.forEachEdge([&](const Edge& edge) {
        append(matrix, std::max(edge.u, edge.v) + 1, ' ', std::min(edge.u, edge.v) + 1, '\n');
        append(numbers, edge.u, ' ', edge.v, '\n');
        append(names, "node", edge.u, ",node", edge.v, ',', 1 + (edge.u + edge.v) % 9, ".5\n");
    });
    writeFile(bench.scratch("read.mtx"), matrix);
    writeFile(bench.scratch("read.txt"), numbers);
    writeFile(bench.scratch("read.csv"), names);
    runProcess({"gzip", "--keep", "--force", metis});

    const double peer = bestOf(3, Bench::gpmetis(metis, 2)).numberAfter("I/O:");
    printHead("Reading delaunay-1000000", {"form", "seconds", "× the I/O of gpmetis"});
    for (const auto& [form, file] : {std::pair("METIS", metis),
                                     {"METIS, gzipped", metis + ".gz"},
                                     {"Matrix Market", bench.scratch("read.mtx")},
                                     {"edge list of numbers", bench.scratch("read.txt")},
                                     {"CSV with names and weights", bench.scratch("read.csv")}}) {
        const double seconds = bestOf(3, {Bench::program("levelscope-cli"), "info", file}).seconds;
        printRow({form, figure(seconds), figure(seconds / peer)});
    }
}

void measureAnalyses(const Bench& bench) {
    printHead("Fast against strong at k = 8",
              {"graph", "explain, s", "analysis, MB", "open and save, s", "report, MB", "open and report, s"});
    const std::string window = Bench::program("levelscope");
    const auto file = [&](const char* ending) { return bench.scratch(concat("kept.", ending)); };
    for (const char* name : {"4elt", "memplus", "wing", "delaunay-1000000"}) {
        const std::string graph = bench.graph(name);
        runProcess(Bench::partition(graph, 8, "fast", {"--trace", file("lvt")}));
        runProcess(Bench::partition(graph, 8, "strong"));
        const double explaining =
            bestOf(3, {Bench::program("levelscope-cli"), "explain", file("lvt"), graph + ".part"}).seconds;
        runProcess({window, graph, "-k", "8", "--compare", "fast,strong", "--save", file("lvs")});
        const double saving = bestOf(3, {window, file("lvs"), "--save", file("again.lvs")}).seconds;
        const double reporting = runProcess({window, file("lvs"), "--export", file("html")}).seconds;
        printRow({name, figure(explaining), megabytesOf(file("lvs")), figure(saving), megabytesOf(file("html")),
                  figure(reporting)});
    }
}

}  // namespace levelscope::test
