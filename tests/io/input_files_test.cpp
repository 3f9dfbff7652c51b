#include <filesystem>

#include "io/files/files.h"
#include "reading.h"

using namespace levelscope;
using namespace levelscope::test;

namespace {

struct Readable {
    const char* file;
    const char* summary;
    const char* warning;
};

constexpr Readable kReadable[] = {
    {"clean.graph", "metis n=6 m=7 edges=7 nodes=6", ""},
    {"isolated-nodes.graph", "metis n=8 m=7 edges=7 nodes=8", ""},
    {"windows-tabs.graph", "metis n=6 m=7 edges=7 nodes=6", ""},
    {"utf16.graph", "metis n=6 m=7 edges=7 nodes=6", ""},
    {"comments.graph", "metis n=6 m=7 edges=7 nodes=6", ""},
    {"both-weights.graph", "metis n=6 m=7 edges=16 nodes=21", ""},
    {"vertex-sizes.graph", "metis n=6 m=7 edges=7 nodes=21", ""},
    {"two-constraints.graph", "metis n=6 m=7 edges=7 nodes=21", "only the first of 2 weights is balanced"},
    {"doubled-edge-count.graph", "metis n=6 m=7 edges=7 nodes=6", "the header counts both directions"},
    {"zero-based.graph", "metis n=6 m=7 edges=7 nodes=6", "read as numbered from 0"},
    {"loop-and-duplicate.graph", "metis n=6 m=7 edges=7 nodes=6", "1 self-loop and 1 repeated edge dropped"},
    {"huge-weights.graph", "metis n=6 m=7 edges=21000000000 nodes=6", ""},
    {"labels.grf", "scotch n=6 m=7 edges=16 nodes=21", ""},
    {"symmetric.mtx", "matrixmarket n=6 m=7 edges=7 nodes=6", ""},
    {"general-pattern.mtx", "matrixmarket n=6 m=7 edges=7 nodes=6", ""},
    {"snap.txt", "edgelist n=6 m=7 edges=7 nodes=6", ""},
    {"spreadsheet.csv", "edgelist n=6 m=7 edges=10.5 nodes=6", ""},
    {"dimacs.col", "dimacs n=6 m=7 edges=7 nodes=6", ""},
    {"markup-labels.graphml", "graphml n=6 m=7 edges=14 nodes=6", ""},
};

constexpr std::pair<const char*, const char*> kRefused[] = {
    {"one-way-edge.graph", "line 4: node 3 lists 4, but 4 does not list 3; --symmetrize adds it"},
    {"cut-short.graph", "the header promises 6 nodes, the file ends after 3"},
    {"stray-word.graph", "line 5: 'six' is no node number"},
    {"negative-weight.graph", "line 2: edge weights must be positive"},
    {"giant-header.graph", "over the size limit"},
    {"rectangular.mtx", "a 2 x 3 matrix is not square"},
};

std::filesystem::path currentInput() {
    return std::filesystem::path(LEVELSCOPE_SOURCE_DIR "/tests/io/inputs") / QTest::currentDataTag();
}

}  // namespace

/// Files as people write them.
class InputFilesTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void reads_data() {
        QTest::addColumn<QString>("summary");
        QTest::addColumn<QString>("warning");
        for (const Readable& input : kReadable) QTest::newRow(input.file) << input.summary << input.warning;
    }

    void reads() {
        QFETCH(QString, summary);
        QFETCH(QString, warning);
        const GraphFile file = readGraph(currentInput());
        const Graph& graph = file.input.graph;
        const std::string found = concat(file.format, " n=", graph.nodeCount(), " m=", graph.edgeCount(),
                                         " edges=", graph.units().edge.format(graph.totalEdgeWeight()),
                                         " nodes=", graph.units().node.format(graph.totalNodeWeight()));
        QCOMPARE(QString::fromStdString(found), summary);
        VERIFY_CONTAINS(warningsOf(file), warning.toStdString());
        QCOMPARE(std::ssize(file.warnings), warning.isEmpty() ? 0 : 1);
        QCOMPARE(describe(graphOf(gzipped(readFile(currentInput()))).input), describe(file.input));
    }

    void refuses_data() {
        QTest::addColumn<QString>("cause");
        for (const auto& [file, cause] : kRefused) QTest::newRow(file) << cause;
    }

    void refuses() {
        QFETCH(QString, cause);
        const std::string message = refusalOf([] { readGraph(currentInput()); }).what();
        VERIFY_CONTAINS(message, cause.toStdString());
        VERIFY_CONTAINS(message, QTest::currentDataTag());
    }
};

QTEST_GUILESS_MAIN(InputFilesTest)
#include "input_files_test.moc"
