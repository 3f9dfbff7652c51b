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
    {"two-constraints.graph", "metis n=6 m=7 edges=7 nodes=51", ""},
    {"doubled-edge-count.graph", "metis n=6 m=7 edges=7 nodes=6", "the header counts both directions"},
    {"zero-based.graph", "metis n=6 m=7 edges=7 nodes=6", "read as numbered from 0"},
    {"loop-and-duplicate.graph", "metis n=6 m=7 edges=7 nodes=6", "1 self-loop and 1 repeated edge dropped"},
    {"huge-weights.graph", "metis n=6 m=7 edges=21000000000 nodes=6", ""},
    {"labels.grf", "scotch n=6 m=7 edges=16 nodes=21", ""},
    {"symmetric.mtx", "matrixmarket n=6 m=7 edges=7 nodes=6", ""},
    {"general-pattern.mtx", "matrixmarket n=6 m=7 edges=7 nodes=6", ""},
    {"snap.txt", "edgelist n=6 m=7 edges=7 nodes=6", ""},
    {"spreadsheet.csv", "edgelist n=6 m=7 edges=10.5 nodes=6", "line 4: bytes that cannot be decoded"},
    {"dimacs.col", "dimacs n=6 m=7 edges=7 nodes=6", ""},
    {"markup-labels.graphml", "graphml n=6 m=7 edges=14 nodes=6", ""},
    {"out.bip", "edgelist n=7 m=6 edges=6 nodes=7", ""},
    {"matrix-semi.csv", "matrix n=6 m=7 edges=7 nodes=6", ""},
    {"matrix-bare.txt", "matrix n=6 m=7 edges=7 nodes=6", ""},
    {"networkx.adjlist", "adjacency n=6 m=7 edges=7 nodes=6", ""},
    {"snap-temporal.txt", "edgelist n=6 m=7 edges=8400016317 nodes=6", "--edge-weights"},
    {"multi.csv", "edgelist n=4 m=3 edges=5 nodes=4", "3 repeated edges"},
    {"gset.txt", "edgelist n=6 m=7 edges=7 nodes=6", "counts"},
    {"zero.csv", "edgelist n=6 m=6 edges=6 nodes=6", "weight 0"},
    {"nan.graphml", "graphml n=6 m=7 edges=61 nodes=6", "1 missing edge weight"},
    {"weighted.mtx", "matrixmarket n=6 m=7 edges=7 nodes=6", ""},
    {"unsigned.mtx", "matrixmarket n=3 m=2 edges=2 nodes=3", ""},
    {"base100.grf", "scotch n=3 m=2 edges=2 nodes=3", ""},
    {"flag-two.grf", "scotch n=3 m=2 edges=2 nodes=21", ""},
    {"pins2.hgr", "hmetis n=6 m=7 edges=7 nodes=6", ""},
    {"weighted.hgr", "hmetis n=4 m=3 edges=18 nodes=10", ""},
    {"triangles.gml", "gml n=6 m=7 edges=11 nodes=6", ""},
    {"tri.mesh", "metis-mesh n=4 m=3 edges=3 nodes=4", ""},
    {"weighted-tetrahedra.mesh", "metis-mesh n=3 m=1 edges=1 nodes=18", ""},
    {"house.obj", "obj n=3 m=2 edges=2 nodes=3", ""},
    {"edge-ids.txt", "edgelist n=6 m=7 edges=7 nodes=6", "column 3 has a 0"},
    {"sizes.cells", "edgelist n=26 m=23 edges=23 nodes=26", "this may not be an edge list"},
    {"sizes-comment.mtx", "matrixmarket n=6 m=7 edges=7 nodes=6", "line 2: the size of the matrix is taken from"},
    // Written by R 4.2.
    {"r-table.txt", "edgelist n=6 m=7 edges=10 nodes=6", "1 missing edge weight"},
    {"r-unnamed.csv", "edgelist n=6 m=7 edges=7 nodes=6", ""},
    {"r-matrix.txt", "matrix n=6 m=7 edges=7 nodes=6", ""},
    // Written by VTK 9.1, with field data before the points: grids of 3 × 2 × 2, 2 and 3 × 2 cells, and an octahedron.
    {"image.vtk", "vtk n=12 m=20 edges=20 nodes=12", ""},
    {"voxels-binary.vtk", "vtk n=12 m=20 edges=20 nodes=12", ""},
    {"rectilinear-binary.vtk", "vtk n=2 m=1 edges=1 nodes=2", ""},
    {"structured-binary.vtk", "vtk n=6 m=7 edges=7 nodes=6", ""},
    {"strips.vtk", "vtk n=8 m=12 edges=12 nodes=8", ""},
    // Written by VTK 9.7: cubes of 2 × 2 × 2 cells.
    {"string-array.vtk", "vtk n=8 m=12 edges=12 nodes=8", ""},
    {"component-names.vtk", "vtk n=8 m=12 edges=12 nodes=8", ""},
    {"bit-array.vtk", "vtk n=8 m=12 edges=12 nodes=8", ""},
    {"extent.vtk", "vtk n=8 m=12 edges=12 nodes=8", ""},
    {"blanked.vtk", "vtk n=7 m=9 edges=9 nodes=7", "1 blanked cell left out"},
    // Written by peers/vtk_peer.py. Two opposite corners are blanked, one as a cell and one through a point.
    {"image-whole-binary-51.vtk", "vtk n=12 m=20 edges=20 nodes=12", ""},
    {"image-blanked-text-51.vtk", "vtk n=10 m=14 edges=14 nodes=10", "2 blanked cells"},
    {"rectilinear-coloured-binary-42.vtk", "vtk n=10 m=14 edges=14 nodes=10", "2 blanked cells"},
    {"structured-coloured-text-42.vtk", "vtk n=10 m=14 edges=14 nodes=10", "2 blanked cells"},
    {"unstructured-blanked-binary-51.vtk", "vtk n=10 m=14 edges=14 nodes=10", "2 blanked cells"},
    {"polygonal-blanked-text-42.vtk", "vtk n=4 m=3 edges=3 nodes=4", "3 blanked cells"},
};

constexpr std::pair<const char*, const char*> kRefused[] = {
    {"one-way-edge.graph", "line 4: node 3 lists 4, but 4 does not list 3; --symmetrize adds it"},
    {"cut-short.graph", "the header promises 6 nodes, the file ends after 3"},
    {"stray-word.graph", "line 5: 'six' is no node number"},
    {"negative-weight.graph", "line 2: edge weights must be positive"},
    {"giant-header.graph", "over the size limit"},
    {"rectangular.mtx", "a 2 x 3 matrix is not square"},
    {"plain.hgr", "line 2: this is a hypergraph"},
    {"netlist.dat", "A netlist"},
    {"fragment.grf", "distributed"},
    {"count-words.in", "line 1: this row has a word where the rows below have numbers"},
    {"degree-position.txt", "this file is in no known format"},
    {"pins-counted.txt", "this file is in no known format"},
    {"boeing.psa", "this file is in no known format"},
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
        QCOMPARE(describe(graphOf(gzipped(readFile(currentInput())), {}, currentInput()).input), describe(file.input));
    }

    void gmlHasLabelsAndPositions() {
        const GraphFile file = readGraph(LEVELSCOPE_SOURCE_DIR "/tests/io/inputs/triangles.gml");
        QCOMPARE(file.input.labels.front().c_str(), "Zürich & [x]");
        QVERIFY(file.geometry.plane.front() == Point({0.5, 1}));
    }

    void aShortRowIsNamed() {
        VERIFY_CONTAINS(warningsOf(readGraph(LEVELSCOPE_SOURCE_DIR "/tests/io/inputs/short-row.csv")),
                        "line 4: this row has 3 cells where others have 4");
    }

    void anExtentMovesItsImage() {
        const GraphFile file = readGraph(LEVELSCOPE_SOURCE_DIR "/tests/io/inputs/image-whole-binary-51.vtk");
        QVERIFY(file.mesh->positions.front() == Position({2, -1, 0}));
        QVERIFY(file.mesh->positions.back() == Position({5, 1, 2}));
    }

    void chacosCoordinatesAreFound() {
        QVERIFY(readGraph(LEVELSCOPE_SOURCE_DIR "/tests/io/inputs/chaco.graph").geometry.plane.at(2) ==
                Point({1, 0.5}));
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
