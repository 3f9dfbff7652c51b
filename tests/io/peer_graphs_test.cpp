#include <QDir>

#include "io/files/files.h"
#include "peers.h"
#include "reading.h"

using namespace levelscope;
using namespace levelscope::test;

/// Graphs as their formats' own tools write them.
class PeerGraphsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void allFilesOfNetworkxNumpyAndScipyGiveTheSameGraph() {
        REQUIRE_PYTHON_MODULES("networkx, numpy, scipy");
        for (const char* seed : {"1", "2"}) {
            const QTemporaryDir folder;
            const std::string edges = runPeer("graph_peer.py", {folder.path(), seed});
            const QFileInfoList files = QDir(folder.path()).entryInfoList(QDir::Files);
            QCOMPARE(files.size(), 11);
            for (const QFileInfo& file : files) {
                using Kind = EdgeWeightChoice::Kind;
                const Kind ofFile = file.suffix() == "mtx" ? Kind::Values : Kind::Usual;
                const GraphFile read = readGraph(file.filePath().toStdString(), {.edgeWeights = {ofFile}});
                const Kind expected = file.fileName().startsWith("plain") ? Kind::None : Kind::Usual;
                QVERIFY2(read.input.graph == graphOf(edges, {.edgeWeights = {expected}}).input.graph,
                         qPrintable(file.fileName()));
                VERIFY_EMPTY(warningsOf(read));
            }
        }
    }

    void dotIsReadAsGraphvizWritesIt() {
        REQUIRE_PROGRAM("dot");
        const std::string source = LEVELSCOPE_SOURCE_DIR "/tests/io/inputs/triangles.dot";
        const GraphFile file = graphOf(outputOf("dot", {"-Tdot", source.c_str()}).toStdString());
        const Graph& graph = file.input.graph;
        QVERIFY(graph.edgeCount() == 7 && graph.totalEdgeWeight() == 13 && graph.totalNodeWeight() == 8);
        QCOMPARE(file.geometry.plane.size(), std::size_t{6});
    }

    void dotHasAttributesAndLimits() {
        const std::string source = readFile(LEVELSCOPE_SOURCE_DIR "/tests/io/inputs/triangles.dot");
        QCOMPARE(describe(graphOf(source, {.edgeWeights = {EdgeWeightChoice::Kind::Column, "len"}}).input),
                 "6: a-b a-c b-c c-d d=4.5 d d-e d d-f e-f a=3");
        QCOMPARE(describe(graphOf("// x\ndigraph{1->2->1}").input), "2: 1-2");
        VERIFY_CONTAINS(warningsOf(graphOf("graph { a } graph { b }")), "only the first");
        const FileError malformed = refusalOf([] { graphOf("graph {\na -- b\nb -> c\n}\n"); });
        VERIFY_CONTAINS(malformed.what(), "line 3: the DOT is malformed");
        QCOMPARE(malformed.excerpt.c_str(), "b -> c");
        std::string side;
        for (int node = 0; node < 5000; ++node) append(side, node, ' ');
        VERIFY_CONTAINS(refusalOf([&] { graphOf(concat("digraph { {", side, "} -> {", side, "} }")); }).what(),
                        "over the limit");
    }
};

QTEST_GUILESS_MAIN(PeerGraphsTest)
#include "peer_graphs_test.moc"
