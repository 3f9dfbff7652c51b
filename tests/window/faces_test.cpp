#include <QXmlStreamReader>

#include "base/random.h"
#include "base/text.h"
#include "driver/driver.h"
#include "io/read_graph.h"
#include "widgets/views/faces/face_map.h"

using namespace levelscope;
using namespace levelscope::test;

namespace {

std::string gridOf(const char* dimensions) {
    return concat("# vtk DataFile Version 3.0\ngrid\nASCII\nDATASET STRUCTURED_POINTS\nDIMENSIONS ", dimensions, '\n');
}

void openMesh(Driver& ui, const std::string& text, MeshGraph graph = MeshGraph::Dual) {
    ui.window.loader.open(ui.write("mesh.vtk", text.c_str()), {.mesh = graph});
    ui.settle();
    ui.press(Qt::Key_End);
}

std::set<NodeId> nodesInSight(Driver& ui) {
    GraphView& view = ui.graph();
    view.repaint();
    std::set<NodeId> nodes;
    for (int y = 0; y < view.height(); y += 2) {
        for (int x = 0; x < view.width(); x += 2) nodes.insert(view.picture()->pane().pickAt(QPointF(x, y)).node);
    }
    nodes.erase(kNoNode);
    return nodes;
}

/// The nearest of the unit cubes of a grid that a line of sight meets, by intersecting it with each of them.
NodeId castRay(const MeshDrawing& drawing, const std::function<bool(NodeId)>& isThere, Point3 start, Point3 direction) {
    std::pair<float, NodeId> nearest{Box::kFar, kNoNode};
    for (ElementId element = 0; element < drawing.mesh().elementCount(); ++element) {
        Box cube;
        for (const VertexId corner : drawing.mesh().cornersOf(element)) cube.extend(drawing.vertices()[corner]);
        float enter = -Box::kFar;
        float leave = Box::kFar;
        for (const auto axis : {&Point3::x, &Point3::y, &Point3::z}) {
            const float a = (cube.low.*axis - start.*axis) / direction.*axis;
            const float b = (cube.high.*axis - start.*axis) / direction.*axis;
            enter = std::max(enter, std::min(a, b));
            leave = std::min(leave, std::max(a, b));
        }
        if (enter < leave && isThere(element)) nearest = std::min(nearest, {enter, element});
    }
    return nearest.second;
}

}  // namespace

/// The faces of meshes in the Flat and Solid views.
class FacesTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void eachPixelShowsTheElementThatARayMeetsFirst() {
        const MeshDrawing drawing(parseGraph({"grid", gridOf("6 5 4")}).mesh, false);
        for (std::uint64_t seed = 1; seed <= 8; ++seed) {
            Random random(seed);
            const auto isKept = [seed](NodeId node) { return scramble(seed * 1000 + node) % 3 != 0; };
            const auto isDug = [seed](ElementId element) { return seed % 2 == 0 && element % 7 < 2; };
            const auto faces = std::make_shared<const FaceSet>(FaceSet(drawing, isKept, {}, {}).opened(isDug));
            const Rotation rotation({360 * random.unit(), 160 * random.unit() - 80});
            const Viewport viewport({{1.5, 1.5}}, {}, 1, {101, 99}, 1);
            FaceMap map;
            QVERIFY(map.update({faces, Projection{rotation}, viewport}));
            int covered = 0;
            int different = 0;
            for (int y = 0; y < 99; ++y) {
                for (int x = 0; x < 101; ++x) {
                    const Point3 start =
                        rotation.fromView(inSpace(toPoint(viewport.toPlane(QPointF(x + 0.5, y + 0.5)))));
                    const NodeId met = castRay(
                        drawing, [&](NodeId node) { return isKept(node) && !isDug(node); }, start, rotation.away);
                    covered += met != kNoNode ? 1 : 0;
                    different += met != map.row(y)[x] ? 1 : 0;
                }
            }
            // A ray along an edge may be rounded to either side of it.
            QVERIFY2(covered > 1000 && different <= 2, concat(seed, ": ", different, " of ", covered).c_str());
        }
    }

    void aFlatMeshShowsEveryElementAndNoMore() {
        Driver ui("tiny");
        // An L with a square in its corner: neither the triangles of a fan nor the nearest centre would give it.
        ui.window.loader.open(
            ui.write("l.obj",
                     "v 0 0 0\nv 4 0 0\nv 4 1 0\nv 1 1 0\nv 1 4 0\nv 0 4 0\nv 2 1 0\nv 2 2 0\nv 1 2 0\n"
                     "f 2 3 7 4 9 5 6 1\nf 4 7 8 9\n"));
        ui.settle();
        QVERIFY(ui.session.view.kind() == ViewKind::Flat);
        const FaceSet whole(*ui.session.view.drawing()->flat->mesh());
        FaceMap map;
        map.update({std::make_shared<const FaceSet>(whole), std::nullopt, Viewport({{1, 1}}, {}, 1, {400, 400}, 1)});
        std::map<NodeId, double> areas;
        for (int y = 0; y < 400; ++y) {
            for (int x = 0; x < 400; ++x) ++areas[map.row(y)[x]];
        }
        QVERIFY(std::abs(areas[0] / areas[1] - 7) < 0.2);
    }

    void aVolumeIsCutExplodedAndDugOpen_data() {
        QTest::addColumn<bool>("isNodal");
        QTest::newRow("dual") << false;
        QTest::newRow("nodal") << true;
    }

    void aVolumeIsCutExplodedAndDugOpen() {
        QFETCH(bool, isNodal);
        Driver ui("tiny");
        openMesh(ui, gridOf(isNodal ? "7 7 7" : "8 8 8"), isNodal ? MeshGraph::Nodal : MeshGraph::Dual);
        QVERIFY(ui.session.view.kind() == ViewKind::Solid);
        // Three sides of a cube of 7 × 7 × 7.
        const std::set<NodeId> outside = nodesInSight(ui);
        QCOMPARE(outside.size(), std::size_t{343 - 216});
        constexpr NodeId kMiddle = 171;
        ui.session.selection.select({kMiddle});
        QVERIFY(nodesInSight(ui).contains(kMiddle));
        ui.press(Qt::Key_Escape);
        QVERIFY(nodesInSight(ui) == outside);
        for (const Dissection& dissection : {Dissection{.explode = 2}, Dissection{.cut = 0.5}}) {
            ui.session.view.setDissection(dissection);
            const std::set<NodeId> seen = nodesInSight(ui);
            QVERIFY(std::count_if(seen.begin(), seen.end(), [&](NodeId node) { return !outside.contains(node); }) > 15);
        }
        ui.session.view.setDissection({.hiddenBlocks = {0}});
        const std::set<NodeId> rest = nodesInSight(ui);
        QVERIFY(!rest.empty() && std::none_of(rest.begin(), rest.end(),
                                              [&](NodeId node) { return ui.moment().state().block(node) == 0; }));
    }

    void anObjModelStandsUprightAlsoInItsTrace() {
        Driver ui("tiny");
        const auto height = [&] {
            Box box;
            for (const Point3 vertex : ui.session.view.drawing()->solid->mesh()->vertices()) box.extend(vertex);
            return box.size().y / box.size().x;
        };
        ui.window.loader.open(ui.write("spire.obj",
                                       "v 0 0 0\nv 1 0 0\nv 1 0 1\nv 0 0 1\nv 0.5 5 0.5\n"
                                       "f 1 2 5\nf 2 3 5\nf 3 4 5\nf 4 1 5\nf 4 3 2 1\n"));
        ui.settle();
        QVERIFY(std::abs(height() - 5) < 0.01);
        ui.press(Qt::Key_End);
        QVERIFY(ui.graph().placeOf(0).y() < ui.graph().placeOf(4).y());
        for (const QString file : {"run.lvt", "run.jsonl"}) {
            ui.expectFileDialog(file);
            ui.choose("The trace");
            ui.window.loader.open(ui.path(file));
            ui.settle();
            QVERIFY(std::abs(height() - 5) < 0.01);
        }
    }

    void aSavedTraceHasTheSamePicture() {
        for (const char* dimensions : {"30 20 1", "8 6 5"}) {
            Driver ui("tiny");
            openMesh(ui, gridOf(dimensions));
            const auto picture = [&] {
                ui.press(Qt::Key_End);
                while (ui.playback().transition() < 1) QTest::qWait(10);
                return ui.graph().grab().toImage();
            };
            const QImage before = picture();
            for (const QString file : {"run.lvt", "run.jsonl"}) {
                ui.expectFileDialog(file);
                ui.choose("The trace");
                ui.window.loader.open(ui.path(file));
                ui.settle();
                QVERIFY(ui.session.document().remark.startsWith("a recorded run · the dual graph"));
                QCOMPARE(picture(), before);
            }
            for (const QString file : {"a.svg", "a.vtu"}) {
                ui.expectFileDialog(file);
                ui.choose(file == "a.svg" ? "The picture" : "The partition");
                QXmlStreamReader xml(ui.read(file));
                while (!xml.atEnd()) xml.readNext();
                QVERIFY2(!xml.hasError(), qPrintable(file));
            }
        }
    }
};

QTEST_MAIN(FacesTest)
#include "faces_test.moc"
