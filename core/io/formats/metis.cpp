#include "io/formats/metis.h"

#include <algorithm>
#include <limits>
#include <utility>

#include "base/errors.h"
#include "base/large_memory.h"
#include "base/text.h"
#include "io/parts/graph_builder.h"
#include "io/parts/node_numbers.h"
#include "io/text/line_scanner.h"

namespace levelscope {
namespace {

struct MetisHeader {
    std::size_t line = 0;
    NodeId nodes = 0;
    std::size_t edges = 0;
    /// A size in METIS, the node's number in Chaco.
    bool hasLeadingNumber = false;
    bool hasEdgeWeights = false;
    std::size_t weightsPerNode = 0;
};

MetisHeader readHeader(LineScanner& scanner) {
    if (!scanner.nextFilledLine()) scanner.fail("there is no graph: a METIS file starts with 'nodes edges'");
    const std::int64_t nodes = scanner.integer("node count (a METIS file starts with 'nodes edges')");
    const std::int64_t edges = scanner.integer("edge count");
    const std::int64_t flags = scanner.hasWord() ? scanner.integer("format code") : 0;
    const std::int64_t constraints = scanner.hasWord() ? scanner.integer("count of weights for each node") : 0;
    if (scanner.hasWord()) scanner.fail("the header has more than four numbers");
    checkHeaderCounts(scanner, nodes, edges);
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
            .hasLeadingNumber = flags >= 100,
            .hasEdgeWeights = flags % 10 == 1,
            .weightsPerNode = hasNodeWeights ? std::max<std::size_t>(constraints, 1) : 0};
}

class MetisReader {
public:
    MetisReader(const TextFile& file, const ReadOptions& options, bool isChaco, bool skipsBlankLines = false)
        : file_(file),
          builder_(file, options),
          isChaco_(isChaco),
          skipsBlankLines_(skipsBlankLines),
          scanner_(file, "%#"),
          header_(readHeader(scanner_)),
          numbers_(header_.nodes) {}

    GraphFile read() {
        if (skipsBlankLines_)
            builder_.warnings.add("blank lines are skipped, since the other lines are as many as the nodes");
        // The file's size bounds what a false header can make us reserve.
        const std::size_t likelyArcs =
            std::min(2 * header_.edges, file_.text.size() / (header_.hasEdgeWeights ? 6 : 4));
        reserveHuge(lists_.targets, likelyArcs);
        if (header_.hasEdgeWeights) builder_.edgeWeights.reserve(likelyArcs);
        const std::size_t likelyNodes = std::min<std::size_t>(header_.nodes, file_.text.size() / 8);
        reserveHuge(lists_.lines, likelyNodes);
        if (header_.weightsPerNode > 0) builder_.nodeWeights.reserve(likelyNodes);
        reserveHuge(lists_.firstArc, likelyNodes + 1);
        isNumbered() ? readNumberedNodes() : readNodesInTurn();

        const NodeId base = numbers_.base(builder_.warnings);
        for (NodeId& target : lists_.targets) target -= base;
        const std::size_t listedArcs = lists_.targets.size();
        GraphFile result = builder_.finish(isChaco_ ? "chaco" : "metis", std::move(lists_));
        if (const std::size_t edges = result.input.graph.edgeCount();
            header_.edges != edges && 2 * header_.edges != listedArcs) {
            result.warnings.emplace_back(
                builder_.warnings.fileName, header_.line,
                header_.edges == 2 * edges
                    ? concat("the header counts both directions of the ", counted(edges, "edge"))
                    : concat("the header promises ", header_.edges, " edges, the file has ", edges));
        }
        if (!sizes_.empty()) sizes_.resize(header_.nodes, 1);  // isolated last nodes may lack their lines
        result.weightsPerNode = std::max<std::size_t>(header_.weightsPerNode, 1);
        result.input.nodeSizes = std::move(sizes_);
        return result;
    }

private:
    /// Each line starts with its node's number. A node may then take several lines, or none.
    bool isNumbered() const { return isChaco_ && header_.hasLeadingNumber; }
    NodeId nodesRead() const { return static_cast<NodeId>(lists_.lines.size()); }

    void readNodesInTurn() {
        while (nodesRead() < header_.nodes) {
            if (!(skipsBlankLines_ ? scanner_.nextFilledLine() : scanner_.nextLine())) return addLastNodes();
            if (header_.hasLeadingNumber) readSize();
            startNode();
            readNeighbours();
        }
        if (scanner_.nextFilledLine()) {
            scanner_.fail(concat("the header promises ", header_.nodes,
                                 " nodes, but the file goes on (a blank line counts as a node without neighbours)"));
        }
    }

    void readNumberedNodes() {
        while (scanner_.nextFilledLine()) {
            const std::int64_t number = scanner_.integer("node number");
            if (number < std::max<NodeId>(nodesRead(), 1) || number > header_.nodes) {
                scanner_.fail(concat("node ", number, " is out of turn: the lines go from 1 up to ", header_.nodes));
            }
            if (number > nodesRead() + 1) {
                if (header_.weightsPerNode > 0) scanner_.fail(concat("node ", nodesRead() + 1, " has no weight"));
                addIsolatedUpTo(static_cast<NodeId>(number - 1));
            }
            if (number > nodesRead()) startNode();
            readNeighbours();
        }
        if (nodesRead() < header_.nodes) addLastNodes();
    }

    /// Isolated last nodes are blank last lines, which editors strip. The count of edges tells that from a cut.
    void addLastNodes() {
        if (header_.weightsPerNode > 0 || lists_.targets.size() != 2 * header_.edges) {
            scanner_.fail(concat("the header promises ", header_.nodes, " nodes, the file ends after ", nodesRead()));
        }
        // One of them is merely a last line that was not ended.
        if (const NodeId missing = header_.nodes - nodesRead(); missing > 1 && !isNumbered()) {
            builder_.warnings.add(
                concat("the last ", missing, " nodes have no lines, and are taken to have no neighbours"));
        }
        addIsolatedUpTo(header_.nodes);
    }

    void addIsolatedUpTo(NodeId count) {
        checkUnlistedNodes(file_.name, header_.line, count, scanner_.lineNumber() - header_.line);
        lists_.lines.resize(count, scanner_.lineNumber());
        lists_.firstArc.resize(count + 1, static_cast<ArcId>(lists_.targets.size()));
    }

    void readSize() {
        const std::int64_t size = scanner_.integer("node size");
        if (!std::in_range<NodeSize>(size))
            scanner_.fail(concat("the node size ", size, " is not from 0 to ", std::numeric_limits<NodeSize>::max()));
        sizes_.push_back(static_cast<NodeSize>(size));
    }

    void startNode() {
        if (nodesRead() % 16384 == 0) builder_.options.control.report(scanner_.fractionRead());
        builder_.nodeWeights.readRow(scanner_, header_.weightsPerNode, builder_.options.nodeWeight);
        lists_.lines.push_back(scanner_.lineNumber());
        lists_.firstArc.push_back(0);
    }

    void readNeighbours() {
        while (scanner_.hasWord()) {
            lists_.targets.push_back(numbers_.read(scanner_));
            if (header_.hasEdgeWeights) builder_.edgeWeights.read(scanner_);
        }
        if (lists_.targets.size() > 2 * kMaxEdges) scanner_.fail("the edges are over the size limit");
        lists_.firstArc.back() = static_cast<ArcId>(lists_.targets.size());
    }

    const TextFile& file_;
    GraphBuilder builder_;
    bool isChaco_;
    bool skipsBlankLines_;
    LineScanner scanner_;
    MetisHeader header_;
    NodeNumbers numbers_;
    std::vector<NodeSize> sizes_;
    AdjacencyLists lists_;
};

/// Blank lines cannot be nodes where the other lines are as many as the nodes.
GraphFile parseLists(const TextFile& file, const ReadOptions& options, bool isChaco) {
    try {
        return MetisReader(file, options, isChaco).read();
    } catch (const FileError&) {
        LineScanner scanner(file, "%#");
        const NodeId nodes = readHeader(scanner).nodes;
        if (scanner.countFilledLines() != nodes) throw;
    }
    return MetisReader(file, options, isChaco, true).read();
}

bool hasChacoNodeNumbers(const TextFile& file) {
    LineScanner scanner(file, "%#");
    const MetisHeader header = readHeader(scanner);
    if (!header.hasLeadingNumber) return false;
    std::int64_t last = 0;
    std::size_t lines = 0;
    std::size_t repeats = 0;
    for (std::int64_t number = 0; scanner.nextFilledLine(); last = number, ++lines) {
        if (!scanner.takePositive(number) || number < last || number > header.nodes) return false;
        if (number == last) ++repeats;
    }
    // METIS has exactly one line for each node, and its sizes may well ascend.
    if (lines == header.nodes) return repeats == 0;
    return last == header.nodes || (repeats == 0 && lines > 1);
}

}  // namespace

GraphFile parseMetis(const TextFile& file, const ReadOptions& options) {
    return parseLists(file, options, false);
}

GraphFile parseChaco(const TextFile& file, const ReadOptions& options) {
    return parseLists(file, options, true);
}

GraphFile parseMetisOrChaco(const TextFile& file, const ReadOptions& options) {
    return hasChacoNodeNumbers(file) ? parseChaco(file, options) : parseMetis(file, options);
}

std::string formatMetis(const Graph& graph) {
    std::string text = concat(graph.nodeCount(), ' ', graph.edgeCount());
    if (graph.hasNodeWeights() || graph.hasEdgeWeights()) {
        append(text, " 0", graph.hasNodeWeights() ? '1' : '0', graph.hasEdgeWeights() ? '1' : '0');
    }
    if (!graph.severalWeights().empty()) append(text, ' ', graph.severalWeights().width());
    text += '\n';
    for (NodeId node = 0; node < graph.nodeCount(); ++node) {
        const Load load = graph.load(node);
        for (std::size_t which = 0; graph.hasNodeWeights() && which < load.count(); ++which)
            append(text, graph.units().node.format(load[which]), ' ');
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
