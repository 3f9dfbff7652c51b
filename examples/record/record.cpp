// Partitions a graph, counts the moves that gain, and writes a trace that the window can open.
#include <iostream>

#include <levelscope/levelscope.h>

namespace ls = levelscope::api;

int main(int argc, char** argv) try {
    // Two triangles, joined by the edge 3-4, unless a file is named.
    const ls::Graph graph =
        argc > 1 ? ls::Graph::read(argv[1]) : ls::Graph(6, {{1, 2}, {1, 3}, {2, 3}, {3, 4}, {4, 5}, {4, 6}, {5, 6}});

    int gainfulMoves = 0;
    ls::Run run;
    run.k = 2;
    run.options = {{"preset", "strong"}, {"epsilon", "3%"}};
    run.trace = "run.lvt";
    run.observer = [&](const ls::Event& event) {
        if (event.type() == "move" && event.value("gain") > 0.0) ++gainfulMoves;
    };

    const ls::Result result = ls::partition(graph, run);
    std::cout << "cut " << result.cut << ", " << gainfulMoves << " moves with a gain\n";
    return result.feasible ? 0 : 3;
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
