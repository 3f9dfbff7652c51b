#include <QTemporaryDir>

#include "io/formats/metis.h"
#include "io/write_graph.h"
#include "reading.h"

using namespace levelscope;
using namespace levelscope::test;

namespace {

/// The path 1-2-3, with sizes, two weights for each node, and edge weights.
constexpr const char* kPath = "3 2 111 2\n9 1 0 2 7\n9 1 5 1 7 3 8\n9 1 2 2 8\n";

}  // namespace

class NodeWeightsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aMetisGraphKeepsAllWeights() {
        const GraphFile file = graphOf(kPath);
        VERIFY_EMPTY(warningsOf(file));
        QVERIFY(file.input.graph.severalWeights() == WeightTable({1, 0, 1, 5, 1, 2}, 2));
        QCOMPARE(formatMetis(file.input.graph), "3 2 011 2\n1 0 2 7\n1 5 1 7 3 8\n1 2 2 8\n");
    }

    void weightsThatSumToOneAreStillWritten() {
        const std::string text = "2 1 010 2\n1 0 2\n0 1 1\n";
        QCOMPARE(formatMetis(graphOf(text).input.graph), text);
    }

    void repairsKeepThem() {
        const GraphFile file = graphOf("3 2 011 2\n1 2 2 1\n3 4 3 0\n5 6\n", {.symmetrize = true});
        QCOMPARE(formatMetis(file.input.graph), "3 1 010 2\n1 2 2\n3 4 1\n5 6\n");
    }

    void oneCanBeChosen() {
        QCOMPARE(describe(graphOf(kPath, {.nodeWeight = 1}).input), "3: 1-2=7 2-3=8");
        const GraphFile second = graphOf(kPath, {.nodeWeight = 2});
        QCOMPARE(describe(second.input), "3: 1-2=7 2-3=8 1=0 2=5 3=2");
        QVERIFY(second.input.graph.severalWeights().empty());
        QCOMPARE(describe(graphOf("a b\n", {.nodeWeight = 1}).input), "2: a-b");
        VERIFY_CONTAINS(errorOf<OptionError>([] { graphOf(kPath, {.nodeWeight = 3}); }),
                        "there is no weight 3, since the nodes of file have 2 weights each");
        VERIFY_CONTAINS(errorOf<OptionError>([] { graphOf("a b\n", {.nodeWeight = 2}); }), "1 weight each");
    }

    void faultsAreFoundInEachWeight() {
        VERIFY_CONTAINS(refusalOf([] { graphOf("2 1 010 2\n1 1 2\n1 -4 1\n", {.format = "metis"}); }).what(),
                        "line 3: node weights must not be negative");
        VERIFY_CONTAINS(refusalOf([] { graphOf("2 0 010 2\n1 1\n1\n", {.format = "metis"}); }).what(), "node weight");
    }

    void fractionsShareAUnitAndAreWrittenWhole() {
        const Graph graph = graphOf("2 1 010 2\n1 0.25 2\n2 0.5 1\n").input.graph;
        QCOMPARE(formatMetis(graph), "2 1 010 2\n1 0.25 2\n2 0.5 1\n");
        const QTemporaryDir folder;
        const std::string path = folder.filePath("a.graph").toStdString();
        writeGraph(path, graph, {});
        QVERIFY(readGraph(path).input.graph.severalWeights() == WeightTable({100, 25, 200, 50}, 2));
    }

    void aMetisMeshKeepsTheWeightsOfItsElements() {
        const std::string mesh = "2 2\n3 4 1 2 3\n5 6 2 3 4\n";
        QCOMPARE(formatMetis(graphOf(mesh, {.format = "metis-mesh"}).input.graph), "2 1 010 2\n3 4 2\n5 6 1\n");
        QCOMPARE(describe(graphOf(mesh, {.format = "metis-mesh", .nodeWeight = 2}).input), "2: 1-2 1=4 2=6");
    }
};

QTEST_GUILESS_MAIN(NodeWeightsTest)
#include "node_weights_test.moc"
