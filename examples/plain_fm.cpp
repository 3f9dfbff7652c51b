// Bisects a graph with plain Fiduccia-Mattheyses passes, and prints a trace that Levelscope can show and check.
// It uses nothing of Levelscope's, and reads only METIS files without weights or comments.
//
//     plain-fm GRAPH [--bug] > fm.jsonl
#include <algorithm>
#include <fstream>
#include <iostream>
#include <sstream>
#include <string>
#include <vector>

namespace {

struct Bisection {
    std::vector<std::vector<int>> neighbours;
    std::vector<int> block;
    int limit = 0;
    int cut = 0;

    int nodeCount() const { return static_cast<int>(neighbours.size()); }

    int gain(int node) const {
        int sum = 0;
        for (const int other : neighbours[node]) sum += block[other] != block[node] ? 1 : -1;
        return sum;
    }
};

bool readMetis(const char* path, Bisection& graph) {
    std::ifstream file(path);
    std::string line;
    int nodes = 0;
    int edges = 0;
    int format = 0;
    std::getline(file, line);
    std::istringstream(line) >> nodes >> edges >> format;
    while (graph.nodeCount() < nodes && std::getline(file, line)) {
        std::istringstream words(line);
        graph.neighbours.emplace_back();
        for (int other = 0; words >> other;) {
            if (other < 1 || other > nodes) return false;
            graph.neighbours.back().push_back(other - 1);
        }
    }
    return nodes > 1 && format == 0 && graph.nodeCount() == nodes;
}

/// The header, and the first partition: the nodes in their order, half and half.
void start(Bisection& graph) {
    const int nodes = graph.nodeCount();
    std::ostringstream weights;
    std::ostringstream edges;
    std::ostringstream blocks;
    graph.limit = (nodes + 1) / 2 * 105 / 100 + 1;
    for (int node = 0; node < nodes; ++node) {
        graph.block.push_back(2 * node / nodes);
        weights << ",1";
        blocks << ",[" << node + 1 << ',' << graph.block[node] << ']';
        for (const int other : graph.neighbours[node]) {
            if (other >= node) continue;
            edges << ",[" << other + 1 << ',' << node + 1 << ",1]";
            if (graph.block[other] != graph.block[node]) ++graph.cut;
        }
    }
    const auto list = [](const std::ostringstream& items) { return '[' + items.str().erase(0, 1) + ']'; };
    std::cout << R"({"type":"run","version":3,"k":2,"limit":)" << graph.limit << R"(,"graph":{"node_weights":)"
              << list(weights) << R"(,"edges":)" << list(edges) << "}}\n";
    std::cout << R"({"type":"initial","blocks":)" << list(blocks) << R"(,"cut":)" << graph.cut << "}\n";
}

/// Moves each node once, the best first, and goes back to the best cut. True if that is lower than before.
bool pass(Bisection& graph, bool withBug) {
    std::vector<int> gains(graph.block.size());
    for (int node = 0; node < graph.nodeCount(); ++node) gains[node] = graph.gain(node);
    std::vector<bool> marked(gains.size());
    std::vector<int> moves;
    std::size_t kept = 0;
    int bestCut = graph.cut;
    std::cout << R"({"type":"search_begin"})" << '\n';
    while (true) {
        const auto inBlockOne = static_cast<int>(std::count(graph.block.begin(), graph.block.end(), 1));
        int best = -1;
        for (int node = 0; node < graph.nodeCount(); ++node) {
            const int target = graph.block[node] == 0 ? inBlockOne : graph.nodeCount() - inBlockOne;
            if (!marked[node] && target < graph.limit && (best < 0 || gains[node] > gains[best])) best = node;
        }
        if (best < 0) break;
        marked[best] = true;
        graph.block[best] ^= 1;
        graph.cut -= gains[best];
        moves.push_back(best);
        std::cout << R"({"type":"move","node":)" << best + 1 << R"(,"to":)" << graph.block[best] << R"(,"gain":)"
                  << gains[best] << R"(,"cut":)" << graph.cut << "}\n";
        // An edge that changes sides leaves one sum of the neighbour's gain and enters the other, so it counts twice.
        // The classic mistake is to count it once.
        const int change = withBug ? 1 : 2;
        for (const int other : graph.neighbours[best])
            gains[other] += graph.block[other] == graph.block[best] ? -change : change;
        if (graph.cut < bestCut) kept = moves.size();
        bestCut = std::min(bestCut, graph.cut);
    }
    for (; moves.size() > kept; moves.pop_back()) {
        graph.block[moves.back()] ^= 1;
        std::cout << R"({"type":"rollback","node":)" << moves.back() + 1 << R"(,"to":)" << graph.block[moves.back()]
                  << "}\n";
    }
    graph.cut = bestCut;
    std::cout << R"({"type":"search_end","reason":"exhausted","kept":)" << kept << "}\n";
    return kept > 0;
}

}  // namespace

int main(int argc, char** argv) {
    constexpr int kMostPasses = 10;
    const bool withBug = argc == 3 && std::string(argv[2]) == "--bug";
    Bisection graph;
    if (argc != (withBug ? 3 : 2) || !readMetis(argv[1], graph)) {
        std::cerr << "usage: plain-fm GRAPH [--bug], where GRAPH is a METIS file without weights or comments\n";
        return 2;
    }
    start(graph);
    for (int passes = 0; passes < kMostPasses && pass(graph, withBug);) ++passes;
    std::cout << R"({"type":"end","cut":)" << graph.cut << "}\n";
}
