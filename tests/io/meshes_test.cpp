#include <numeric>
#include <set>
#include <sstream>

#include "io/files/files.h"
#include "io/write_result.h"
#include "peers.h"
#include "reading.h"

using namespace levelscope;
using namespace levelscope::test;

namespace {

constexpr Reading kReadings[] = {
    {"tetrahedra", "3\n1 2 3 4\n2 3 4 5\n4 5 6 7\n", "metis-mesh 3: 1-2"},
    {"quadrilaterals", "3\n1 2 3 4\n3 4 5 6\n5 6 7 8\n", "metis-mesh 3: 1-2 2-3"},
    {"quadrilaterals from zero", "2\n0 1 4 3\n1 2 5 4\n", "metis-mesh 2: 1-2", "numbered from 0"},
    {"tags with gaps",
     "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n4\n9 0 0 0\n7 1 0 0\n5 0 1 0\n3 1 1 0\n$EndNodes\n$Elements\n4\n"
     "1 1 0 9 7\n20 2 1 1 9 7 5\n21 2 1 2 9 7 5\n30 2 0 7 3 5\n$EndElements\n",
     "gmsh 2: 20-30", "repeats 1 element"},
    {"a prism as a hexahedron",
     "# vtk DataFile Version 2.0\n\nASCII\nDATASET UNSTRUCTURED_GRID\nPOINTS 7 float\n"
     "0 0 0 1 0 0 0 1 0 0 0 1 1 0 1 0 1 1 0 0 2\nCELLS 2 14\n8 0 1 2 2 3 4 5 5\n4 3 4 5 6\nCELL_TYPES 2\n12 10\n",
     "vtk 2: 1-2"},
    {"continued lines",
     "v 0 0 \\\n0\ng a \\\n f\nv 1.0D+00 0\\\n0\nv 0 1 0 # c:\\\nv 1 1 0\nf 1 2\\\n3\nf 2 \\ \n4 \\\n3", "obj 2: 1-2"},
    {"ghost types as scalars",
     "# vtk DataFile Version 3.0\n\nASCII\nDATASET STRUCTURED_POINTS\nDIMENSIONS 5 2 1\nSPACING 1.0D+00 1 1\n"
     "CELL_DATA 4\nSCALARS vtkGhostType unsigned_char 1\nLOOKUP_TABLE default\n0 1 8 0\n",
     "vtk 3: 1-2", "1 blanked cell"},
    {"three faces at an edge", "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nv 0 1 1\nf 1 2 3\nf 1 2 4\nf 2 1 5\n",
     "obj 3: 1-2 1-3 2-3"},
};

constexpr Refusal kRefusals[] = {
    {"far node", "1\n1 2 3 190000000\n", "size limit", "1"},
    {"old Gmsh", "$MeshFormat\n4 0 8\n$EndMeshFormat\n", "line 2: version '4'", "4 0 8"},
    {"huge Gmsh", "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n900000000\n", "does not fit", "900000000"},
    {"unknown node", "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Elements\n1\n1 2 0 1 2 3\n$EndElements\n",
     "line 6: element 1 has the unknown node 1", "1 2 0 1 2 3"},
    {"only points", "v 0 0 0\nv 1 0 0\nl 1 2\n", "no elements of two or three dimensions"},
    {"unknown vertex", "v 0 0 0\nv 1 0 0\nf 1 2 3\n", "line 3: there is no vertex 3", "f 1 2 3"},
    {"polyhedra", "# vtk DataFile Version 4.2\n\nASCII\nPOINTS 1 int\n0 0 0\nCELLS 1 2\n1 0\nCELL_TYPES 1\n42\n",
     "polyhedra", "42"},
    {"fault after continued lines", "v 0 0 \\\n \\\n0\nf 1 x 1\n", "line 4: 'x' is no vertex number", "f 1 x 1"},
    {"several data sets", "# vtk DataFile Version 5.1\n\nASCII\nDATASET MULTIBLOCK\n", "kind 'multiblock' is not read",
     "DATASET MULTIBLOCK"},
    {"huge array", "# vtk DataFile Version 5.1\n\nASCII\nFIELD f 1\na 4000000000 4000000000 string\n", "does not fit",
     "a 4000000000 4000000000 string"},
    {"huge grid", "# vtk DataFile Version 4.2\n\nASCII\nDIMENSIONS 500 500 500\n", "size limit",
     "DIMENSIONS 500 500 500"},
    {"VTU", "<?xml version=\"1.0\"?>\n<VTKFile/>\n", "no GraphML, but 'VTKFile'", "<VTKFile/>"},
    {"STL", "solid part\n facet normal 0 0 1\n", "no known format", " facet normal 0 0 1"},
};

/// Gmsh lists elements by their types' numbers, so their turn differs from one order to another.
std::multiset<std::set<std::pair<float, float>>> edgesByPlace(const GraphFile& file) {
    const auto placeOf = [&](NodeId node) {
        return std::pair(file.geometry.plane[node].x, file.geometry.plane[node].y);
    };
    std::multiset<std::set<std::pair<float, float>>> edges;
    file.input.graph.forEachEdge([&](const Edge& edge) { edges.insert({placeOf(edge.u), placeOf(edge.v)}); });
    return edges;
}

std::string vtuOf(const GraphFile& file) {
    return formatResult(ResultFormat::Vtu, {file.input, file.geometry},
                        std::vector<BlockId>(file.input.graph.nodeCount()));
}

/// Positive where the triangle goes anticlockwise as seen from `top`.
double heightAbove(const Position& a, const Position& b, const Position& c, const Position& top) {
    double height = 0;
    for (const auto& [x, y, z] : {std::array{0, 1, 2}, std::array{1, 2, 0}, std::array{2, 0, 1}})
        height += ((b[x] - a[x]) * (c[y] - a[y]) - (b[y] - a[y]) * (c[x] - a[x])) * (top[z] - a[z]);
    return height;
}

const ReadOptions kNodal{.mesh = MeshGraph::Nodal};

}  // namespace

class MeshesTest : public QObject {
    Q_OBJECT

    std::string pathOf(const QString& file) const { return folder_.filePath(file).toStdString(); }

    /// Has Gmsh mesh one of the shapes and then run these statements. Two runs need not give the same mesh.
    void runGmsh(const QString& shape, const QString& statements) const {
        writeFile(pathOf("script.geo"),
                  ("Include \"" + peerFile(shape + ".geo") + "\";\nMesh 3;\n" + statements + '\n').toStdString());
        outputOf("gmsh", {folder_.filePath("script.geo"), "-parse_and_exit"});
    }

    /// What m2gmetis makes of the elements that meshio finds in a file.
    Graph graphOfPeers(const std::string& path, const QStringList& options) const {
        const QString elements = folder_.filePath("elements");
        writeFile(elements.toStdString(), runPeer("mesh_peer.py", {"elements", path.c_str()}));
        outputOf("m2gmetis", options + QStringList{elements, folder_.filePath("peer.graph")});
        return readGraph(pathOf("peer.graph")).input.graph;
    }

    QTemporaryDir folder_;

private Q_SLOTS:
    void reads_data() { addRowsFor(kReadings); }
    void reads() {
        QFETCH(int, index);
        verifyReading(kReadings[index]);
    }

    void refuses_data() { addRowsFor(kRefusals); }
    void refuses() {
        QFETCH(int, index);
        verifyRefusal(kRefusals[index]);
    }

    void aMetisMeshGoesByItsEnding() {
        const std::string ofMetis4 = "2 2\n1 2 3 4\n3 4 5 6\n";
        VERIFY_CONTAINS(warningsOf(graphOf(ofMetis4, {}, "a.mesh")), "no two elements are neighbours");
        VERIFY_CONTAINS(refusalOf([&] { graphOf(ofMetis4); }).what(), "--format metis-mesh");
        VERIFY_CONTAINS(refusalOf([] { graphOf("3\n1 2 3 4\n2 3 4 5\n", {}, "a.mesh"); }).what(),
                        "promises 3 elements, the file ends after 2");
    }

    void bothGraphsAreThoseOfM2gmetis_data() {
        QTest::addColumn<QString>("shape");
        QTest::addColumn<QString>("order");
        QTest::addColumn<int>("commonNodes");
        QTest::newRow("sheet") << "sheet"
                               << "1" << 2;
        QTest::newRow("quadratic sheet") << "sheet"
                                         << "2" << 2;
        QTest::newRow("solid") << "solid"
                               << "1" << 3;
        QTest::newRow("quadratic solid") << "solid"
                                         << "2" << 4;
    }

    void bothGraphsAreThoseOfM2gmetis() {
        REQUIRE_PROGRAM("gmsh");
        REQUIRE_PROGRAM("m2gmetis");
        REQUIRE_PYTHON_MODULES("meshio");
        QFETCH(QString, shape);
        QFETCH(QString, order);
        QFETCH(int, commonNodes);
        for (const QString version : {"2.2", "4.1"}) {
            runGmsh(shape, "SetOrder " + order + "; Mesh.MshFileVersion = " + version + R"(; Save "text.msh";
                Mesh.Binary = 1; Save "binary.msh"; Mesh.SaveParametric = 1; Save "parametric.msh";)");
            const std::string text = pathOf("text.msh");
            const Graph dual = graphOfPeers(text, {"-gtype=dual", QString("-ncommon=%1").arg(commonNodes)});
            const Graph nodal = graphOfPeers(text, {"-gtype=nodal"});
            QVERIFY(dual.edgeCount() > 50);
            for (const std::string& path : {text, pathOf("binary.msh"), pathOf("parametric.msh"), pathOf("elements")}) {
                QVERIFY2(readGraph(path).input.graph == dual, path.c_str());
                QVERIFY2(readGraph(path, kNodal).input.graph == nodal, path.c_str());
                VERIFY_EMPTY(warningsOf(readGraph(path)));
            }
        }
    }

    void theDualGraphIsTheSameAtAnyOrder() {
        REQUIRE_PROGRAM("gmsh");
        for (const QString shape : {"sheet", "solid"}) {
            QStringList files;
            QString statements = R"(Mesh.Binary = 1; Save "linear.msh";)";
            for (int order = 2; order <= (shape == "sheet" ? 10 : 5); ++order) {
                for (const int incomplete : {0, 1}) {
                    files << QString("%1-%2-%3.msh").arg(shape).arg(order).arg(incomplete);
                    statements += QString(R"(Delete Model; Merge "linear.msh";
    Mesh.SecondOrderIncomplete = %1; SetOrder %2; Save "%3";)")
                                      .arg(incomplete)
                                      .arg(order)
                                      .arg(files.back());
                }
            }
            runGmsh(shape, statements);
            const GraphFile linear = readGraph(pathOf("linear.msh"));
            for (const QString& file : files) {
                const GraphFile curved = readGraph(pathOf(file));
                QVERIFY2(
                    edgesByPlace(curved) == edgesByPlace(linear) && curved.mesh->vertexCount > linear.mesh->vertexCount,
                    qPrintable(file));
            }
        }
    }

    void vtkAndObjHoldTheSameMeshAsGmsh() {
        REQUIRE_PROGRAM("gmsh");
        REQUIRE_PYTHON_MODULES("meshio");
        for (const QString shape : {"sheet", "solid"}) {
            runGmsh(
                shape,
                R"(Save "text.vtk"; Mesh.Binary = 1; Save "a.msh"; Save "binary.vtk"; SetOrder 2; Save "curved.vtk";)");
            const std::string original = pathOf("a.msh");
            const GraphFile expected = readGraph(original);
            QStringList converted{"a.text.vtk", "a.binary.vtk"};
            if (shape == "sheet") converted << "a.obj";
            for (const QString& file : converted) {
                runPeer("mesh_peer.py", {"convert", original.c_str(), folder_.filePath(file)});
                const GraphFile read = readGraph(pathOf(file));
                // meshio mirrors the prisms of a VTK file, and the .vtu turns them back.
                QVERIFY2(read.input.graph == expected.input.graph && vtuOf(read) == vtuOf(expected), qPrintable(file));
                QCOMPARE(read.mesh->isUpright, file.endsWith(".obj"));
            }
            // Gmsh's own VTK files go entity by entity, as its version 4 does.
            for (const QString file : {"text.vtk", "binary.vtk", "curved.vtk"})
                QVERIFY2(readGraph(pathOf(file)).input.graph == expected.input.graph, qPrintable(file));
        }
    }

    void everyPrefixOfABinaryFileIsRefused() {
        REQUIRE_PROGRAM("gmsh");
        for (const QString version : {"2.2", "4.1"}) {
            runGmsh("sheet", "Mesh.MshFileVersion = " + version + R"(; Mesh.Binary = 1; Save "whole.msh";)");
            const std::string bytes = readFile(pathOf("whole.msh"));
            QCOMPARE(graphOf(gzipped(bytes)).format.c_str(), "gmsh");
            for (std::size_t size = 40; size + 1 < bytes.size(); size += 7)
                VERIFY_CONTAINS(refusalOf([&] { graphOf(bytes.substr(0, size)); }).what(), "file: ");
        }
    }

    void meshioReadsTheResult() {
        REQUIRE_PROGRAM("gmsh");
        REQUIRE_PYTHON_MODULES("meshio");
        runGmsh("solid", R"(Save "solid.msh";)");
        const std::string path = pathOf("solid.msh");
        const QString result = folder_.filePath("result.vtu");
        const std::string sample = LEVELSCOPE_SOURCE_DIR "/sample_graphs/tiny.graph";
        for (const GraphFile& file : {readGraph(sample), readGraph(path, kNodal), readGraph(path)}) {
            std::vector<BlockId> blocks(file.input.graph.nodeCount());
            std::iota(blocks.rbegin(), blocks.rend(), 0);
            writeFile(result.toStdString(), formatResult(ResultFormat::Vtu, {file.input, file.geometry}, blocks));
            QCOMPARE(runPeer("mesh_peer.py", {"blocks", result}),
                     formatResult(ResultFormat::Plain, {file.input, file.geometry}, blocks));
        }
        QCOMPARE(runPeer("mesh_peer.py", {"points", result}), runPeer("mesh_peer.py", {"points", path.c_str()}));
        QCOMPARE(runPeer("mesh_peer.py", {"corners", result}), runPeer("mesh_peer.py", {"corners", path.c_str()}));
    }

    void solidsAreWrittenRightSideOut_data() {
        QTest::addColumn<int>("type");
        QTest::addColumn<QStringList>("orders");
        // Of a cube's corners. The first goes anticlockwise as seen from inside, and the second is its mirror image.
        QTest::newRow("tetrahedron") << 10 << QStringList{"0 1 3 4", "0 3 1 4"};
        QTest::newRow("pyramid") << 14 << QStringList{"0 1 2 3 6", "0 3 2 1 6"};
        QTest::newRow("prism") << 13 << QStringList{"0 1 3 4 5 7", "0 3 1 4 7 5"};
        QTest::newRow("hexahedron") << 12 << QStringList{"0 1 2 3 4 5 6 7", "0 3 2 1 4 7 6 5"};
    }

    void solidsAreWrittenRightSideOut() {
        QFETCH(int, type);
        QFETCH(QStringList, orders);
        for (const QString& order : orders) {
            const auto size = order.count(' ') + 1;
            const GraphFile file =
                graphOf(concat("# vtk DataFile Version 4.2\n\nASCII\nDATASET UNSTRUCTURED_GRID\nPOINTS 8 int\n",
                               "0 0 0 1 0 0 1 1 0 0 1 0 0 0 1 1 0 1 1 1 1 0 1 1\nCELLS 1 ", size + 1, '\n', size, ' ',
                               order.toStdString(), "\nCELL_TYPES 1\n", type, '\n'));
            VERIFY_CONTAINS(vtuOf(file), concat('\n', orders.front().toStdString(), '\n'));
        }
    }

    void everyCellOfAGmshMeshHasItsTopAboveItsBase() {
        REQUIRE_PROGRAM("gmsh");
        runGmsh("solid", R"(Save "solid.msh"; Save "solid.vtk"; SetOrder 2; Save "curved.vtk";)");
        for (const QString name : {"solid.msh", "solid.vtk", "curved.vtk"}) {
            const GraphFile file = readGraph(pathOf(name));
            const std::string vtu = vtuOf(file);
            std::istringstream cells(vtu.substr(vtu.find('\n', vtu.find("connectivity"))));
            for (const ElementKind kind : file.mesh->kinds) {
                std::vector<Position> corners(cornerCountOf(kind));
                for (VertexId vertex = 0; Position & corner : corners) {
                    QVERIFY(cells >> vertex);
                    corner = file.mesh->positions.at(vertex);
                }
                const std::size_t base = kind == ElementKind::Tetrahedron || kind == ElementKind::Prism ? 3 : 4;
                QVERIFY2(heightAbove(corners[0], corners[1], corners[base - 1], corners[base]) > 0, qPrintable(name));
            }
            QCOMPARE(std::set(file.mesh->kinds.begin(), file.mesh->kinds.end()).size(), std::size_t{4});
        }
    }

    void theTrianglesOfAStripFaceTheSameWay() {
        const GraphFile file = graphOf(
            "# vtk DataFile Version 4.2\n\nASCII\nDATASET POLYDATA\nPOINTS 4 int\n0 0 0 1 0 0 0 1 0 1 1 0\n"
            "TRIANGLE_STRIPS 1 5\n4 0 1 2 3\n");
        VERIFY_CONTAINS(vtuOf(file), "\n0 1 2\n2 1 3\n");
    }

    void aMetisMeshGetsItsFacesFromCoordinates() {
        const std::string path = pathOf("two.mesh");
        writeFile(path, "2\n1 2 3 4\n2 5 6 3\n");
        QVERIFY(readGraph(path).geometry == Geometry());
        writeFile(pathOf("two.xyz"), "0 0\n1 0\n1 1\n0 1\n2 0\n2 1\n");
        const Geometry geometry = readGraph(path).geometry;
        QCOMPARE(geometry.plane, (Coordinates{{0.5, 0}, {1.5, 0}}));
        QVERIFY(geometry.mesh->kinds == std::vector(2, ElementKind::Quadrilateral));
        QCOMPARE(readGraph(path, {.commonNodes = 3}).input.graph.edgeCount(), std::size_t{0});
    }

    void aFanIsReadButABookIsPastTheLimit() {
        constexpr int kPages = 50'000;
        std::string fan = concat(kPages, '\n');
        std::string book = fan;
        for (int page = 2; page < kPages + 2; ++page) {
            append(fan, "1 ", page, ' ', page + 1, '\n');
            append(book, "1 2 ", page + 1, '\n');
        }
        QCOMPARE(graphOf(fan, {}, "fan.mesh").input.graph.edgeCount(), std::size_t{kPages - 1});
        VERIFY_CONTAINS(refusalOf([&] { graphOf(book, {.format = "metis-mesh"}); }).what(), "limit of 1000 elements");
        const std::string faces =
            "v 0 0 0\nv 1 0 0\nv 0 1 0\n" + QByteArray("f 1 2 3\n").repeated(kPages).toStdString();
        VERIFY_CONTAINS(refusalOf([&] { graphOf(faces); }).what(), "over the limit of 32");
    }
};

QTEST_GUILESS_MAIN(MeshesTest)
#include "meshes_test.moc"
