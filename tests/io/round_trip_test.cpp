#include <algorithm>
#include <numeric>

#include "base/random.h"
#include "io/formats/metis.h"
#include "reading.h"

using namespace levelscope;
using namespace levelscope::test;

namespace {

constexpr int kSeeds = 60;

/// A path runs through the nodes, so that an edge list names each of them.
Graph randomGraph(Random& random, bool weighsNodes, bool weighsEdges) {
    const NodeId nodes = 5 + random.below(40);
    const auto weight = [&] { return weighsEdges ? EdgeWeight{1} + random.below(9999) : 1; };
    std::vector<Edge> edges;
    for (NodeId node = 1; node < nodes; ++node) edges.push_back({node - 1, node, weight()});
    for (NodeId i = random.below(3 * nodes); i > 0; --i) {
        edges.push_back({random.below(nodes), random.below(nodes), weight()});
    }
    std::vector<NodeWeight> nodeWeights(weighsNodes ? nodes : 0);
    for (NodeWeight& nodeWeight : nodeWeights) nodeWeight = random.below(9);
    const int decimals = weighsEdges ? static_cast<int>(random.below(3)) : 0;
    return Graph::fromEdges(nodes, edges, nodeWeights, {{}, {decimals}});
}

/// A line for each edge in random order and direction. In the pattern, %1 and %2 are the ends and %3 is the weight.
std::string edgeLines(const Graph& graph, Random& random, const QString& pattern, char decimalMark = '.') {
    std::vector<std::string> lines;
    graph.forEachEdge([&](Edge edge) {
        if (random.below(2) == 0) std::swap(edge.u, edge.v);
        const QString weight = QString::fromStdString(graph.units().edge.format(edge.weight)).replace('.', decimalMark);
        const QString line = pattern.arg(edge.u + 1).arg(edge.v + 1).replace("%3", weight);
        lines.push_back(line.toStdString() + '\n');
    });
    random.shuffle(std::span(lines));
    return std::accumulate(lines.begin(), lines.end(), std::string());
}

std::string asChaco(const Graph& graph, Random&) {
    std::string text = concat("# Chaco\n", graph.nodeCount(), ' ', graph.edgeCount(), " 111");
    for (NodeId node = 0; node < graph.nodeCount(); ++node) {
        append(text, '\n', node + 1, ' ', graph.nodeWeight(node));
        graph.forEachNeighbour(node, [&](NodeId other, EdgeWeight weight) {
            append(text, '\n', node + 1, ' ', other + 1, ' ', graph.units().edge.format(weight));
        });
    }
    return text;
}

std::string asScotch(const Graph& graph, Random& random) {
    const NodeId base = random.below(2);
    std::string text = concat("0\n", graph.nodeCount(), '\t', 2 * graph.edgeCount(), '\n', base, "\t011\n");
    for (NodeId node = 0; node < graph.nodeCount(); ++node) {
        append(text, graph.nodeWeight(node), ' ', graph.degree(node), ' ');
        graph.forEachNeighbour(node, [&](NodeId other, EdgeWeight weight) {
            append(text, graph.units().edge.format(weight), ' ', other + base, random.below(3) == 0 ? '\n' : '\t');
        });
    }
    return text;
}

std::string asMatrix(const Graph& graph, Random& random) {
    return concat("%%MatrixMarket matrix coordinate real general\n", graph.nodeCount(), ' ', graph.nodeCount(), ' ',
                  graph.edgeCount(), '\n', edgeLines(graph, random, "%1 %2 -0.5"));
}

std::string asDimacs(const Graph& graph, Random& random) {
    std::string text = concat("c random\np edge ", graph.nodeCount(), ' ', graph.edgeCount(), '\n');
    for (NodeId node = graph.nodeCount(); node > 0; --node) {
        append(text, "n ", node, ' ', graph.nodeWeight(node - 1), '\n');
    }
    return text + edgeLines(graph, random, "e %1 %2 %3");
}

std::string asSnap(const Graph& graph, Random& random) {
    return "# From\tTo\n" + edgeLines(graph, random, "%1\t%2\n%2\t%1");
}

std::string asNetworkx(const Graph& graph, Random& random) {
    return edgeLines(graph, random, "%1 %2 {'weight': %3}");
}

std::string asSpreadsheet(const Graph& graph, Random& random) {
    return "Übersicht;;\n;;\nFROM;TO;Weight\n" + edgeLines(graph, random, "\"%1\"; %2;%3", ',') + ";;\n";
}

std::string asGraphml(const Graph& graph, Random& random) {
    std::string text = "<?xml version='1.0'?>\n<graphml>\n<key id='w' for='all' attr.name='weight'/>\n<graph>\n";
    text += edgeLines(graph, random, "<edge source='%1' target='%2'><data key='w'>%3</data></edge>");
    for (NodeId node = 0; node < graph.nodeCount(); ++node) {
        append(text, "<node id='", node + 1, "'><data key='w'>", graph.nodeWeight(node), "</data></node>\n");
    }
    return text + "</graph>\n</graphml>\n";
}

struct Writer {
    const char* name;
    const char* format;
    std::string (*write)(const Graph&, Random&);
    bool weighsNodes;
    bool weighsEdges;
};

constexpr Writer kWriters[] = {
    {"METIS", "metis", [](const Graph& graph, Random&) { return formatMetis(graph); }, true, true},
    {"Chaco", "chaco", asChaco, true, true},
    {"Scotch", "scotch", asScotch, true, true},
    {"Matrix Market", "matrixmarket", asMatrix, false, false},
    {"DIMACS", "dimacs", asDimacs, true, true},
    {"SNAP", "edgelist", asSnap, false, false},
    {"NetworkX", "edgelist", asNetworkx, false, true},
    {"spreadsheet", "edgelist", asSpreadsheet, false, true},
    {"GraphML", "graphml", asGraphml, true, true},
};

std::string disguised(const std::string& clean, Random& random) {
    const QString lineEnds[] = {"\n", "\r\n", "\r", " \n"};
    const QString text = QString::fromStdString(clean).replace('\n', lineEnds[random.below(4)]);
    const std::string encodings[] = {text.toStdString(), "\xef\xbb\xbf" + text.toStdString(),
                                     asUtf16(text.toStdString(), false), asUtf16(text.toStdString(), true)};
    const std::string& bytes = encodings[random.below(4)];
    return random.below(2) == 0 ? bytes : gzipped(bytes.substr(0, 9)) + gzipped(bytes.substr(9));
}

}  // namespace

class RoundTripTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void initTestCase_data() {
        QTest::addColumn<int>("index");
        for (int i = 0; i < std::ssize(kWriters); ++i) QTest::newRow(kWriters[i].name) << i;
    }

    void aDisguisedGraphReadsBack() {
        QFETCH_GLOBAL(int, index);
        const Writer& writer = kWriters[index];
        for (int seed = 0; seed < kSeeds; ++seed) {
            Random random(seed);
            const Graph graph =
                randomGraph(random, writer.weighsNodes && seed % 2 == 0, writer.weighsEdges && seed % 3 > 0);
            const std::string bytes = disguised(writer.write(graph, random), random);
            for (const char* format : {"", writer.format}) {
                GraphFile file;
                VERIFY_EMPTY(errorOf<FileError>([&] { file = graphOf(bytes, {.format = format}); }));
                QCOMPARE(describe(file.input), describe({graph}));
                QCOMPARE(file.format.c_str(), writer.format);
                VERIFY_EMPTY(warningsOf(file));
            }
        }
    }

    void aDamagedFileIsRefusedOrGivesASoundGraph() {
        QFETCH_GLOBAL(int, index);
        constexpr std::string_view kLetters = "0123456789 \n\t-.,;\"%#<>{e";
        for (int seed = 0; seed < 5 * kSeeds; ++seed) {
            Random random(seed);
            std::string text = kWriters[index].write(randomGraph(random, true, true), random);
            text[random.below(static_cast<std::uint32_t>(text.size()))] = kLetters[random.below(kLetters.size())];
            if (seed % 4 == 0) text.resize(random.below(static_cast<std::uint32_t>(text.size())));
            try {
                const InputGraph input = graphOf(text).input;
                QCOMPARE(describe(parseMetis({"copy", formatMetis(input.graph)}).input), describe({input.graph}));
            } catch (const FileError& error) {
                QVERIFY2(std::string_view(error.what()).starts_with("file: "), error.what());
            }
        }
    }
};

QTEST_GUILESS_MAIN(RoundTripTest)
#include "round_trip_test.moc"
