#include <map>
#include <utility>

#include "base/text.h"
#include "io/formats/readers.h"
#include "io/parts/graph_builder.h"
#include "io/parts/node_numbers.h"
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
        : builder_(file, options),
          scanner_(file, "%#"),
          problem_(readProblemLine(scanner_)),
          numbers_(problem_.nodes) {}

    GraphFile read() {
        for (std::size_t lines = 0; scanner_.nextFilledLine(); ++lines) {
            if (lines % 65536 == 0) builder_.options.control.report(scanner_.fractionRead());
            readLine();
        }
        const std::size_t listed = builder_.edgeCount();
        if (listed < problem_.edges && 2 * listed != problem_.edges) {
            scanner_.fail(concat("the header promises ", problem_.edges, " edges, the file ends after ", listed));
        }
        checkUnlistedNodes(builder_.warnings.fileName, problem_.line, problem_.nodes, 2 * listed + weighted_.size());
        const NodeId base = numbers_.base(builder_.warnings);
        weighNodes(base);
        GraphFile result = builder_.finish("dimacs", problem_.nodes, base);
        if (listed != problem_.edges && result.input.graph.edgeCount() != problem_.edges) {
            result.warnings.emplace_back(builder_.warnings.fileName, problem_.line,
                                         concat("the header promises ", problem_.edges, " edges, the file has ", listed,
                                                listed < problem_.edges ? "; it may count both directions" : ""));
        }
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
            builder_.warnings.add(scanner_.lineNumber(), "lines that start with d, v or x are skipped");
        }
    }

    void readEdge() {
        const NodeId from = numbers_.read(scanner_);
        const NodeId to = numbers_.read(scanner_);
        builder_.addEdge(from, to);
        const std::string_view weight = scanner_.word();
        // A loop is dropped, whatever it weighs.
        const std::string fault = builder_.edgeWeights.add(from == to && !weight.empty() ? "1" : weight);
        if (!fault.empty()) scanner_.fail(fault);
    }

    void readNodeWeight() {
        if (problem_.kind == "max") return;  // there it marks the source or the sink
        const NodeId number = numbers_.read(scanner_);
        if (!weighted_.emplace(number, scanner_).second)
            scanner_.fail(concat("node ", number, " is given a weight twice"));
    }

    void weighNodes(NodeId base) {
        for (NodeId node = 0; node < problem_.nodes && !weighted_.empty(); ++node) {
            const auto given = weighted_.find(base + node);
            given == weighted_.end() ? builder_.nodeWeights.skip() : builder_.nodeWeights.read(given->second);
        }
    }

    GraphBuilder builder_;
    LineScanner scanner_;
    DimacsProblem problem_;
    NodeNumbers numbers_;
    /// Where the weights stand, by the numbers of their nodes.
    std::map<NodeId, LineScanner> weighted_;
    bool hasSkipped_ = false;
};

}  // namespace

GraphFile parseDimacs(const TextFile& file, const ReadOptions& options) {
    return DimacsReader(file, options).read();
}

}  // namespace levelscope
