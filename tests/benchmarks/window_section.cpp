#include <cstdio>

#include "base/text.h"
#include "benchmarks/bench.h"

namespace levelscope::test {

void printWindowHead() {
    printHead("The window at 1920×1080; frames in ms, 95th percentile",
              {"run", "view", "events", "first picture, s", "play", "step", "zoom", "pan", "orbit", "jump",
               "longest stall", "breakpoint, s per 10M events"});
}

void measureWindowRow(const std::string& path, const std::string& settings, const std::string& shown) {
    const std::string output = runProcess({Bench::program("levelscope-window-row"), path, settings, shown}).output;
    // Qt may have printed warnings before the row.
    std::fputs(output.substr(output.find("| ")).c_str(), stdout);
    std::fflush(stdout);
}

void measureTimeline(const Bench& bench) {
    printHead("The timeline at 1920×1080; frames in ms, 95th percentile",
              {"run", "events", "zoom", "slowest", "zoom with undone moves", "slowest", "measure", "pan"});
    measureWindowRow(bench.graph("delaunay-1000000"), "k=8", "timeline");
}

void measureWindow(const Bench& bench) {
    printWindowHead();
    const auto measureRow = [&](const std::string& name, const std::string& settings, const char* shown = "auto") {
        measureWindowRow(bench.graph(name), settings, shown);
    };
    measureRow("4elt", "k=8");
    measureRow("4elt", "k=8", "compare");
    measureRow("t60k", "k=8 strong");
    for (const char* name : {"delaunay-1000000", "wing", "mdual", "volume-1000000", "memplus"}) measureRow(name, "k=8");
    measureRow("memplus", "k=64");
    for (const char* name : {"wing", "delaunay-1000000"}) measureRow(name, "k=8", "matrix");
    measureRow("delaunay-1000000", "k=8", "blocks");
    for (const std::string ending : {"lvt", "jsonl"}) {
        const std::string trace = bench.scratch("delaunay-1000000." + ending);
        runProcess(Bench::partition(bench.graph("delaunay-1000000"), 8, "metis", {"--trace", trace}));
        measureWindowRow(trace, "metis", "auto");
    }

    printHead("Whole processes of the window", {"command", "seconds", "MB"});
    const auto measure = [&](const std::string& name, const std::string& option, const std::string& file) {
        const std::vector<std::string> command{Bench::program("levelscope"),
                                               bench.graph(name),
                                               "-k",
                                               "8",
                                               "--at",
                                               "end",
                                               "--size",
                                               file.ends_with("gif") ? "800x500" : "1920x1080",
                                               option,
                                               bench.scratch(file)};
        printRow({concat(name, ' ', option, ' ', file), figure(runProcess(command).seconds),
                  figure(peakMegabytes(command))});
    };
    for (const char* file : {"a.png", "a.svg", "a.pdf", "a.gif"}) measure("delaunay-5000", "--export", file);
    measure("delaunay-1000000", "--screenshot", "a.png");
}

}  // namespace levelscope::test
