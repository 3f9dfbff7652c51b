#include "io/metis.h"

#include <algorithm>
#include <utility>

#include "base/errors.h"
#include "base/text.h"
#include "io/adjacency_lists.h"
#include "io/line_scanner.h"

namespace levelscope {
namespace {

struct Header {
    std::size_t line = 0;
    NodeId nodes = 0;
    std::size_t edges = 0;
    bool hasSizes = false;
    bool hasEdgeWeights = false;
    std::int64_t weightsPerNode = 0;
};

Header readHeader(LineScanner& scanner) {
    if (!scanner.nextFilledLine()) scanner.fail("there is no graph: a METIS file starts with 'nodes edges'");
    const std::int64_t nodes = scanner.integer("node count (a METIS file starts with 'nodes edges')");
    const std::int64_t edges = scanner.integer("edge count");
    const std::int64_t flags = scanner.hasWord() ? scanner.integer("format code") : 0;
    const std::int64_t constraints = scanner.hasWord() ? scanner.integer("count of weights for each node") : 0;
    if (scanner.hasWord()) scanner.fail("the header has more than four numbers");
    if (nodes < 1 || edges < 0) scanner.fail("a graph needs at least one node, and no negative count of edges");
    if (std::cmp_greater(nodes, kMaxNodes) || std::cmp_greater(edges, kMaxEdges)) {
        scanner.fail(concat("the header's ", nodes, " nodes and ", edges, " edges are over the size limit of ",
                            kMaxNodes, " nodes and ", kMaxEdges, " edges"));
    }
    if (flags < 0 || flags > 111 || flags % 10 > 1 || flags / 10 % 10 > 1) {
        scanner.fail(concat("the format code ", flags, " is not made of up to three digits 0 and 1"));
    }
    const bool hasNodeWeights = flags / 10 % 10 == 1;
    if (constraints < 0 || (constraints > 1 && !hasNodeWeights)) {
        scanner.fail(concat("the header counts ", constraints, " weights for each node, against its format code"));
    }
    return {.line = scanner.lineNumber(),
            .nodes = static_cast<NodeId>(nodes),
            .edges = static_cast<std::size_t>(edges),
            .hasSizes = flags >= 100,
            .hasEdgeWeights = flags % 10 == 1,
            .weightsPerNode = hasNodeWeights ? std::max<std::int64_t>(constraints, 1) : 0};
}

class MetisReader {
public:
    MetisReader(const TextFile& file, const ReadOptions& options)
        : file_(file), options_(options), scanner_(file, "%#"), header_(readHeader(scanner_)) {}

    GraphFile read() {
        if (header_.weightsPerNode > 1) {
            warn(header_.line, concat("only the first of ", header_.weightsPerNode, " weights is balanced"));
        }
        readNodes();
        renumberFromZero();
        const std::size_t listedArcs = lists_.targets.size();
        result_.input.graph = buildGraph(std::move(lists_), file_.name, options_.symmetrize, result_.warnings);
        checkEdgeCount(listedArcs);
        result_.format = "metis";
        return std::move(result_);
    }

private:
    void warn(std::size_t line, const std::string& cause) {
        result_.warnings.push_back(locatedMessage(file_.name, line, cause));
    }

    void readNodes() {
        // The file's size bounds what a false header can make us allocate.
        lists_.targets.reserve(std::min(2 * header_.edges, file_.text.size() / 2));
        lists_.lines.reserve(std::min<std::size_t>(header_.nodes, file_.text.size()));
        for (NodeId node = 0; node < header_.nodes; ++node) {
            if (node % 16384 == 0) options_.control.report(scanner_.fractionRead());
            if (!scanner_.nextLine()) {
                // An isolated last node is an empty last line, which editors do not end.
                const bool lastIsIsolated = node + 1 == header_.nodes && header_.weightsPerNode == 0 &&
                                            lists_.targets.size() == 2 * header_.edges;
                if (!lastIsIsolated) {
                    scanner_.fail(concat("the header promises ", header_.nodes, " nodes, the file ends after ", node));
                }
            }
            readNode();
        }
        if (scanner_.nextFilledLine()) {
            scanner_.fail(concat("the header promises ", header_.nodes,
                                 " nodes, but the file goes on (a blank line counts as a node without neighbours)"));
        }
    }

    void readNode() {
        if (header_.hasSizes) scanner_.integer("node size");
        for (std::int64_t i = 0; i < header_.weightsPerNode; ++i) {
            const NodeWeight weight = scanner_.integer("node weight");
            if (weight < 0) scanner_.fail(concat("node weights must not be negative, but one is ", weight));
            if (i == 0) lists_.nodeWeights.push_back(addToTotal(nodeWeightSum_, weight, kMaxTotalWeight));
        }
        while (scanner_.hasWord()) {
            const std::int64_t neighbour = scanner_.integer("node number");
            if (neighbour < 0 || neighbour > header_.nodes) failOnNode(scanner_.lineNumber(), neighbour);
            if (neighbour == 0 && firstLineWithZero_ == 0) firstLineWithZero_ = scanner_.lineNumber();
            lists_.targets.push_back(static_cast<NodeId>(neighbour));
            if (!header_.hasEdgeWeights) continue;
            const EdgeWeight weight = scanner_.integer("edge weight");
            if (weight <= 0) scanner_.fail(concat("edge weights must be positive, but one is ", weight));
            lists_.arcWeights.push_back(addToTotal(arcWeightSum_, weight, 2 * kMaxTotalWeight));
        }
        if (lists_.targets.size() > 2 * kMaxEdges) scanner_.fail("the edges are over the size limit");
        lists_.firstArc.push_back(static_cast<ArcId>(lists_.targets.size()));
        lists_.lines.push_back(scanner_.lineNumber());
    }

    std::int64_t addToTotal(std::int64_t& total, std::int64_t weight, std::int64_t limit) const {
        if (weight > limit - total) scanner_.fail("the weights add up to more than the limit of 10^18");
        total += weight;
        return weight;
    }

    [[noreturn]] void failOnNode(std::size_t line, std::int64_t number) const {
        throw FileError(file_.name, line, concat("there is no node ", number, ": they go from 1 to ", header_.nodes));
    }

    void renumberFromZero() {
        std::vector<NodeId>& targets = lists_.targets;
        if (firstLineWithZero_ == 0) {
            for (NodeId& target : targets) --target;
        } else if (std::find(targets.begin(), targets.end(), header_.nodes) == targets.end()) {
            warn(firstLineWithZero_, "a node 0 is listed, so the file is read as numbered from 0");
        } else {
            failOnNode(firstLineWithZero_, 0);
        }
    }

    void checkEdgeCount(std::size_t listedArcs) {
        const std::size_t edges = result_.input.graph.edgeCount();
        if (header_.edges == edges || 2 * header_.edges == listedArcs) return;
        warn(header_.line, header_.edges == 2 * edges
                               ? concat("the header counts both directions of the ", counted(edges, "edge"))
                               : concat("the header promises ", header_.edges, " edges, the file has ", edges));
    }

    const TextFile& file_;
    const ReadOptions& options_;
    LineScanner scanner_;
    Header header_;
    AdjacencyLists lists_;
    GraphFile result_;
    NodeWeight nodeWeightSum_ = 0;
    EdgeWeight arcWeightSum_ = 0;
    std::size_t firstLineWithZero_ = 0;
};

}  // namespace

GraphFile parseMetis(const TextFile& file, const ReadOptions& options) {
    return MetisReader(file, options).read();
}

std::string formatMetis(const Graph& graph) {
    std::string text = concat(graph.nodeCount(), ' ', graph.edgeCount());
    if (graph.hasNodeWeights() || graph.hasEdgeWeights()) {
        append(text, " 0", graph.hasNodeWeights() ? '1' : '0', graph.hasEdgeWeights() ? '1' : '0');
    }
    text += '\n';
    for (NodeId node = 0; node < graph.nodeCount(); ++node) {
        if (graph.hasNodeWeights()) append(text, graph.units().node.format(graph.nodeWeight(node)), ' ');
        graph.forEachNeighbour(node, [&](NodeId neighbour, EdgeWeight weight) {
            append(text, neighbour + 1, ' ');
            if (graph.hasEdgeWeights()) append(text, graph.units().edge.format(weight), ' ');
        });
        if (text.back() == ' ') text.pop_back();
        text += '\n';
    }
    return text;
}

}  // namespace levelscope
