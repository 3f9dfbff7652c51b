#include <QAbstractItemModelTester>
#include <QComboBox>
#include <QListWidget>
#include <QTreeView>

#include "driver/driver.h"
#include "explain/schemes/metis/metis_explainer.h"
#include "support/cluster_traces.h"
#include "support/other_programs.h"
#include "trace/check/checks.h"
#include "widgets/common/table.h"
#include "widgets/panels/event_tree_model.h"
#include "widgets/panels/pseudocode_panel.h"
#include "widgets/transport/caption.h"
#include "widgets/transport/timeline.h"
#include "widgets/views/hierarchy/hierarchy_view.h"

using namespace levelscope;
using namespace levelscope::test;

namespace {

QByteArray paperTrace() {
    QByteArray text;
    for (const std::string& line : clusterTraceLines()) text += QByteArray::fromStdString(line) + '\n';
    return text;
}

void open(Driver& ui, const QByteArray& text) {
    ui.window.loader.open(ui.write("run.jsonl", text));
    ui.settle();
}

QStringList labelsUnder(const QAbstractItemModel& model, const QModelIndex& parent) {
    QStringList labels;
    for (int row = 0; row < model.rowCount(parent); ++row) labels << model.index(row, 0, parent).data().toString();
    return labels;
}

QString caption(Driver& ui) {
    return ui.find<Caption>("Caption").sentence();
}

}  // namespace

class AnyPartitionerTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void metisIsWatchedComparedAndForked() {
        REQUIRE_METIS();
        Driver ui("delaunay", "k=4");
        for (int step = 0; step < 4; ++step) QTest::keyClick(&ui.find<QComboBox>("Preset"), Qt::Key_Down);
        QTRY_COMPARE(ui.trace().header.method, Method::Metis);
        ui.settle();
        if (!whyMetisWasNotFollowed(ui.trace()).empty())
            SKIP_WITHOUT_TOOL("this METIS library does not show its steps");
        ui.press(Qt::Key_L);
        QVERIFY(caption(ui).startsWith("Level 1: METIS matches") && ui.moment().state().nodeCount() < 1200);
        auto& timeline = ui.find<Timeline>("Timeline");
        QVERIFY(timeline.placeOf(1).x() - timeline.placeOf(0).x() > 20);
        ui.clickAt(timeline, timeline.placeOf(1) - QPointF(8, 0));
        QCOMPARE(ui.playback().position(), 1);
        QCOMPARE(ui.find<QDockWidget>("Stopping rule panel").windowTitle(), "Current search");
        QVERIFY(!ui.shows("Skip losing trials"));
        ui.press(Qt::Key_W);
        QVERIFY(ui.moment().event().is<SpanBegin>());
        ui.click("Learn");
        QVERIFY(ui.find<PseudocodePanel>("Pseudocode").currentLine().first.contains("refine"));

        ui.click("Compare");
        ui.press(Qt::Key_L);
        ui.press(Qt::Key_L);
        const Playback& second = ui.session.second.playback;
        QCOMPARE(second.trace()->header.method, Method::NLevel);
        QCOMPARE(second.moment()->state().nodeCount(), ui.moment().state().nodeCount());
        const Table& table = ui.find<TableView>("Comparison table").table();
        QVERIFY(table.row(0)[1].number == static_cast<double>(ui.trace().index.last.cut) &&
                table.row(3)[1].number > 0.0);

        ui.expectDialog([](QDialog& dialog) { dialog.accept(); });
        ui.choose("Fork the run from here");
        QVERIFY(second.trace()->header.fork && second.trace()->index.hasEnd);
        QCOMPARE(Moment(second.snapshot(), second.trace()->takeover()).state().cut(), ui.moment().state().cut());
    }

    void theHierarchyShowsTheHalvingsAndLeadsToThem() {
        Driver ui("delaunay", "k=4");
        QVERIFY(!ui.shows("Hierarchy view"));
        ui.press(Qt::Key_V);
        auto& hierarchy = ui.find<HierarchyView>("Hierarchy view");
        QTRY_VERIFY(hierarchy.hasThumbnails());
        QCOMPARE(hierarchy.visits().size(), std::size_t{11});  // 2,000 to 125 nodes twice, and 80
        const PlacedVisit rising = hierarchy.visits()[8];
        ui.clickAt(hierarchy, rising.box.center());
        QVERIFY(ui.moment().state().nodeCount() == 500 && ui.moment().state().cut() == rising.visit.cutAfter);
        QVERIFY(hierarchy.spotAt(rising.box.center()).tooltip.contains("on the way up: 500 nodes"));
        const QImage thumbnail = hierarchy.grab(hierarchy.visits().back().box.toRect()).toImage();
        QVERIFY(!thumbnail.allGray());

        const QString figure = ui.path("v.svg");
        QCOMPARE(runProgram("levelscope", {ui.write("run.jsonl", paperTrace()), "--hierarchy", "--export", figure}), 0);
        QVERIFY(ui.read("v.svg").contains("cut 6 → 1") && ui.read("v.svg").count("<image") == 3);
    }

    void aWholeLevelMergesInOneAnimation() {
        Driver ui("tiny");
        open(ui, paperTrace());
        const Moment merged(ui.playback().snapshot(), 0);
        const Theme theme = Theme::of(ui.window);
        for (const Qt::Key view : {Qt::Key_1, Qt::Key_3}) {
            ui.press(view);
            GraphRenderer renderer(ui.session.view.drawing());
            const auto gapsAt = [&](double transition) {
                QImage image(600, 400, QImage::Format_RGB32);
                QPainter painter(&image);
                renderer.paint(painter, {image.rect()},
                               {.moment = merged,
                                .theme = theme,
                                .settings = ui.session.view.settings(),
                                .transition = transition});
                const auto gap = [&](NodeId u, NodeId v) {
                    return QLineF(renderer.pane().placeOf(u), renderer.pane().placeOf(v)).length();
                };
                return QPointF(gap(0, 2), gap(4, 5));
            };
            const QPointF apart = gapsAt(0);
            const QPointF halfway = gapsAt(0.5);
            QVERIFY(apart.x() > 5 && apart.y() > 5 && (halfway - apart / 2).manhattanLength() < 0.5);
            QCOMPARE(renderer.pane().level().nodeCount(), 6U);
        }
    }

    void theEventTreeHasSpansAndLevels() {
        Driver ui("tiny");
        open(ui, paperTrace());
        ui.click("Debug");
        auto& tree = ui.find<QTreeView>("Event tree");
        const QAbstractItemModel& model = *tree.model();
        QCOMPARE(labelsUnder(model, {}), (QStringList{"Coarsening to 4 nodes", "Initial partition at 4 nodes",
                                                      "Refinement to 6 nodes", "Span: V-cycle, cut 1", "End, cut 1"}));
        const QModelIndex level = model.index(0, 0, model.index(2, 0));
        QCOMPARE(labelsUnder(model, level),
                 (QStringList{"Project to 6 nodes", "Span: swap pass, cut 6 → 4", "Search: 3 moves, gain +3"}));
        ui.clickRow(tree, model.index(3, 0));
        QCOMPARE(ui.playback().position(), 12);

        EventTreeModel own;
        const QAbstractItemModelTester tester(&own);
        for (std::uint64_t seed = 1; seed <= 5; ++seed) own.reset(randomClusterTrace(seed), nullptr);
    }

    void problemsAreGroupedAndAnUnclaimedCheckCanBeSwitchedOn() {
        Driver ui("tiny");
        QByteArray sound;
        QCOMPARE(runProgram("plain-fm", {samplePath("hubs"), "--bug"}, &sound), 0);
        open(ui, sound);
        ui.choose("Check the trace");
        auto& findings = ui.find<TableView>("Findings");
        const std::size_t folded = findings.table().rowCount;
        QVERIFY(folded <= 10 && findings.table().row(0)[1].text == "Wrong gain" &&
                findings.table().row(4)[1].text.endsWith("click to list them"));
        ui.clickRow(findings, findings.model()->index(4, 1));
        QVERIFY(findings.table().rowCount > folded + 20);

        open(ui, paperTrace());
        QVERIFY(ui.text("Result of the check").startsWith("No problems"));
        auto& checks = ui.find<QListWidget>("Checks");
        QCOMPARE(checks.item(static_cast<int>(Check::StoppingRule))->text(), "stopping_rule: could not run");
        const int row = static_cast<int>(Check::ConnectedClusters);
        QCOMPARE(checks.item(row)->text(), "connected_clusters: not claimed; tick to run");
        checks.scrollToBottom();
        ui.clickAt(*checks.viewport(), QRectF(checks.visualItemRect(checks.item(row))).topLeft() + QPointF(10, 8));
        QCOMPARE(checks.item(row)->text(), "connected_clusters: 1 problem");
        ui.clickRow(findings, findings.model()->index(1, 1));
        QCOMPARE(ui.playback().position(), 0);
    }

    void theTraceOfACrashIsNotTakenForAResult() {
        Driver ui("tiny");
        open(ui, paperTrace().left(paperTrace().indexOf(R"({"type":"span_end")")));
        ui.choose("Check the trace");
        QVERIFY(ui.text("Detail of the check").endsWith("Its last phase: Refinement, in “swap pass”."));
        ui.click("Compare");
        QVERIFY(ui.text("Caveat").startsWith("The run of A is unfinished"));
    }

    void aTraceThatChangesIsReloadedAndTheUsersPlaceStays() {
        Driver ui("tiny");
        open(ui, paperTrace().replace(R"("gain":1,)", R"("gain":7,)"));
        QVERIFY(ui.shows("Go there"));
        Markers& markers = ui.session.first.markers;
        markers.addBreakpoint("data.round == 1");
        markers.setBookmark(8, "here");
        ui.session.view.setCamera({{0.1, 0}, 2});
        const Camera camera = ui.session.view.camera();
        ui.playback().goTo(8);
        const auto isInPlace = [&] {
            ui.settle();
            return ui.playback().position() == 8 && ui.session.view.camera().zoom == camera.zoom &&
                   markers.hasUnsavedBookmarks() && markers.hitsOf(0)->count() == 1;
        };

        ui.write("run.jsonl", paperTrace());
        QTRY_VERIFY(ui.trace().falseClaims.empty());
        QVERIFY(isInPlace() && ui.offers().isEmpty());

        // A file that cannot be read leaves what is open.
        QString complaint;
        connect(&ui.session.messages, &Messages::posted, this, [&](const Notice& notice) { complaint = notice.text; });
        ui.write("run.jsonl", "{\"version\":");
        QTRY_VERIFY(complaint.contains("its earlier state stays open"));
        QVERIFY(isInPlace() && ui.trace().index.hasEnd);

        ui.choose("Reload a trace when it changes");
        ui.write("run.jsonl",
                 paperTrace().replace("[5,6,2]", "[5,6,2],[1,2,2]").replace("[1,1,1,1,1,1]", "[1,1,1,1,1,0]"));
        QTest::qWait(1000);
        QCOMPARE(ui.trace().graph().totalNodeWeight(), 6);
        ui.press(Qt::Key_R, Qt::ControlModifier);
        QCOMPARE(ui.trace().graph().totalNodeWeight(), 5);
        QVERIFY(isInPlace());
        disconnect(&ui.session.messages, nullptr, this, nullptr);
    }

    void everyViewAndPanelTakesAnyTrace() {
        Driver ui("tiny");
        ui.press(Qt::Key_V);
        for (std::uint64_t seed = 1; seed <= 8; ++seed) {
            open(ui, QByteArray::fromStdString(randomClusterText(seed)));
            ui.press(Qt::Key_1 + static_cast<int>(seed % 4));
            ui.press(Qt::Key_1 + static_cast<int>((seed + seed / 4) % 4), Qt::ControlModifier);
            ui.session.selection.select({3});
            for (EventIndex position = 0; position <= std::min<EventIndex>(ui.trace().lastEvent(), 50); ++position) {
                ui.playback().goTo(position);
                ui.window.repaint();
                QVERIFY(!caption(ui).isEmpty());
            }
        }
    }
};

QTEST_MAIN(AnyPartitionerTest)
#include "any_partitioner_test.moc"
