#include <utility>

#include "base/text.h"
#include "io/formats/readers.h"
#include "io/parts/edge_collector.h"
#include "io/parts/node_numbers.h"
#include "io/parts/weight_column.h"
#include "io/text/words.h"

namespace levelscope {
namespace {

struct DimacsProblem {
    std::string kind;
    NodeId nodes = 0;
    std::size_t edges = 0;
    std::size_t line = 0;
};

DimacsProblem readProblemLine(LineScanner& scanner) {
    std::string letter = "c";
    while (letter.starts_with('c') && scanner.nextFilledLine()) letter = toLower(scanner.word());
    if (letter != "p") scanner.fail("a DIMACS file starts with a line such as 'p edge nodes edges'");
    std::string kind = toLower(scanner.requiredWord("kind of problem"));
    if (kind == "aux") scanner.fail("this file goes with a graph but is none; give coordinates with --coordinates");
    if (isOneOf(kind, {"cnf", "wcnf", "sat", "min"})) {
        scanner.fail(concat("a DIMACS problem of the kind ", quote(kind), " cannot be read as a graph"));
    }
    const std::int64_t nodes = scanner.integer("node count");
    const std::int64_t edges = scanner.integer("edge count");
    checkHeaderCounts(scanner, nodes, edges);
    return {std::move(kind), static_cast<NodeId>(nodes), static_cast<std::size_t>(edges), scanner.lineNumber()};
}

class DimacsReader {
public:
    DimacsReader(const TextFile& file, const ReadOptions& options)
        : options_(options),
          scanner_(file, "%#"),
          problem_(readProblemLine(scanner_)),
          numbers_(problem_.nodes),
          edgeWeights_(WeightColumn::ofEdges(options.edgeWeights, options.decimalMark)),
          nodeWeights_(WeightColumn::ofNodes(options.decimalMark)),
          warnings_{file.name} {}

    GraphFile read() {
        for (std::size_t lines = 0; scanner_.nextFilledLine(); ++lines) {
            if (lines % 65536 == 0) options_.control.report(scanner_.fractionRead());
            readLine();
        }
        const std::size_t listed = edges_.size();
        if (listed < problem_.edges && 2 * listed != problem_.edges) {
            scanner_.fail(concat("the header promises ", problem_.edges, " edges, the file ends after ", listed));
        }
        checkUnlistedNodes(warnings_.fileName, problem_.line, problem_.nodes, 2 * listed + weighted_.size());
        const NodeId base = numbers_.base(warnings_);
        edges_.renumber([base](NodeId number) { return number - base; });

        DecimalWeights::Scaled nodeWeights = finishNodeWeights(base);
        GraphFile result;
        result.input.graph = std::move(edges_).build(problem_.nodes, std::move(nodeWeights),
                                                     std::move(edgeWeights_).finish(warnings_), options_, warnings_);
        if (listed != problem_.edges && result.input.graph.edgeCount() != problem_.edges) {
            warnings_.add(problem_.line, concat("the header promises ", problem_.edges, " edges, the file has ", listed,
                                                listed < problem_.edges ? "; it may count both directions" : ""));
        }
        result.format = "dimacs";
        result.warnings = std::move(warnings_.messages);
        return result;
    }

private:
    void readLine() {
        if (isDigits(LineScanner(scanner_).word())) return readEdge();  // PACE leaves the letter out
        const std::string letter = toLower(scanner_.word());
        if (letter == "e" || letter == "a") return readEdge();
        if (letter == "n") return readNodeWeight();
        if (letter.starts_with('c')) return;
        if (!isOneOf(letter, {"d", "v", "x"})) scanner_.fail(concat(quote(letter), " starts no edge, node or comment"));
        if (!std::exchange(hasSkipped_, true)) {
            warnings_.add(scanner_.lineNumber(), "lines that start with d, v or x are skipped");
        }
    }

    void readEdge() {
        const NodeId from = numbers_.read(scanner_);
        const NodeId to = numbers_.read(scanner_);
        edges_.add(from, to);
        const std::string_view weight = scanner_.word();
        // A loop is dropped, whatever it weighs.
        const std::string fault = edgeWeights_.add(from == to && !weight.empty() ? "1" : weight);
        if (!fault.empty()) scanner_.fail(fault);
    }

    void readNodeWeight() {
        if (problem_.kind == "max") return;  // there it marks the source or the sink
        weighted_.emplace_back(numbers_.read(scanner_), scanner_.lineNumber());
        nodeWeights_.read(scanner_);
    }

    DecimalWeights::Scaled finishNodeWeights(NodeId base) {
        if (weighted_.empty()) return {};
        std::vector<bool> isWeighted(problem_.nodes);
        std::vector<NodeId> order;
        for (const auto& [number, line] : weighted_) {
            if (isWeighted[number - base]) {
                throw FileError(warnings_.fileName, line, concat("node ", number, " is given a weight twice"));
            }
            isWeighted[number - base] = true;
            order.push_back(number - base);
        }
        for (NodeId node = 0; node < problem_.nodes; ++node) {
            if (isWeighted[node]) continue;
            order.push_back(node);
            nodeWeights_.skip();
        }
        DecimalWeights::Scaled scaled = std::move(nodeWeights_).finish(warnings_);
        const std::vector<NodeWeight> listed = scaled.weights;
        for (NodeId i = 0; i < problem_.nodes; ++i) scaled.weights[order[i]] = listed[i];
        return scaled;
    }

    const ReadOptions& options_;
    LineScanner scanner_;
    DimacsProblem problem_;
    NodeNumbers numbers_;
    EdgeCollector edges_;
    WeightColumn edgeWeights_;
    WeightColumn nodeWeights_;
    /// The number and the line of each node that is given a weight.
    std::vector<std::pair<NodeId, std::size_t>> weighted_;
    bool hasSkipped_ = false;
    Warnings warnings_;
};

}  // namespace

GraphFile parseDimacs(const TextFile& file, const ReadOptions& options) {
    return DimacsReader(file, options).read();
}

}  // namespace levelscope
