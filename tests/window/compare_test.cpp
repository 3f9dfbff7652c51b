#include <QComboBox>
#include <QMessageBox>

#include "driver/driver.h"
#include "io/formats/partitions/partition_file.h"
#include "trace/files/trace_file.h"
#include "widgets/common/table.h"
#include "widgets/plots/experiment_plot.h"

using namespace levelscope;
using namespace levelscope::test;

class CompareTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void oneClickStartsBothAndKeepsThemAligned() {
        Driver ui;
        ui.click("Compare");
        const Playback& second = ui.session.second.playback;
        QCOMPARE(second.trace()->parameters().options.preset, presets::kStrong);
        ui.press(Qt::Key_H);
        QCOMPARE(second.moment()->state().nodeCount(), 1000U);
        ui.press(Qt::Key_End);
        ui.press(Qt::Key_H, Qt::ShiftModifier);
        QVERIFY(second.moment()->state().hasPartition());
        QCOMPARE(second.moment()->state().nodeCount(), ui.moment().state().nodeCount());

        const Table& table = ui.find<TableView>("Comparison table").table();
        QVERIFY(table.row(0)[2].number == static_cast<double>(second.trace()->index.last.cut));
        QVERIFY(table.row(3)[1].number > 0.0);
        QCOMPARE(table.row(13)[0].text, "preset");

        const EventIndex linked = second.position();
        ui.click("Link");
        ui.press(Qt::Key_Home);
        QCOMPARE(second.position(), linked);
        ui.click("Step forward of B");
        QCOMPARE(second.position(), linked + 1);
        ui.click("Link");
        QCOMPARE(second.position(), kBeforeStart);

        ui.enter("k", "3");
        QCOMPARE(second.trace()->parameters().k(), 3U);
        ui.click("Swap");
        QCOMPARE(ui.find<QComboBox>("Preset").currentText(), "strong");
    }

    void aRenamedPartitionLooksTheSame() {
        Driver ui("weighted");
        ui.press(Qt::Key_End);
        std::vector<BlockId> blocks = ui.moment().state().inputBlocks();
        for (BlockId& block : blocks) block = (block + 1) % 4;
        ui.click("Compare");
        const auto load = [&](const std::vector<BlockId>& partition) {
            ui.write("other.part", QByteArray::fromStdString(formatPartition(partition)));
            ui.expectFileDialog("other.part");
            ui.window.findChildren<QAction*>("A trace or a partition file").back()->trigger();
            ui.settle();
        };
        load(blocks);
        QCOMPARE(ui.session.comparison.outcome()->match, std::vector<BlockId>({3, 0, 1, 2}));
        auto& other = ui.find<GraphView>("Graph B");
        const auto colourAt = [](GraphView& view, NodeId node) {
            return view.grab().toImage().pixel(view.placeOf(node).toPoint());
        };
        for (const NodeId node : {0, 150, 399}) QCOMPARE(colourAt(other, node), colourAt(ui.graph(), node));

        blocks[5] = (blocks[5] + 1) % 4;
        load(blocks);
        ui.click("Difference");
        const std::shared_ptr<const Overlay> overlay = ui.session.comparison.overlayOf(1);
        QCOMPARE(overlay->legend.front().text, "differ: 1 node");
        QVERIFY(!overlay->edges.empty());

        blocks.pop_back();
        load(blocks);
        QVERIFY(ui.text("Notice").contains("399") && ui.text("Notice").contains("400"));
    }

    void aPointOfAnExperimentOpensItsRun() {
        Driver ui("weighted");
        ui.click("Compare");
        ui.clickTab("Experiments");
        ui.enter("Seeds", "3");
        ui.click("Run");
        QVERIFY2(ui.text("Verdict").contains("strong"), qPrintable(ui.text("Verdict")));
        ui.expectFileDialog("runs.csv");
        ui.click("Export runs");
        QCOMPARE(ui.read("runs.csv").count('\n'), 7);

        auto& plot = ui.find<ExperimentPlot>("Cut against time");
        const QPointF place = plot.placeOf(4).toPoint();
        const QString tooltip = plot.spotAt(place).tooltip;
        ui.clickAt(plot, place);
        const Trace& opened = *ui.session.second.playback.trace();
        QVERIFY2(tooltip.contains(
                     QString("seed %1\ncut %2 ").arg(opened.parameters().options.seed).arg(opened.index.last.cut)),
                 qPrintable(tooltip));

        QVERIFY(!ui.shows("Outdated experiment"));
        ui.enter("k", "3");
        QVERIFY(ui.text("Outdated experiment").contains("started with k = 4, but side A now has k = 3"));
        ui.expectFileDialog("later.csv");
        ui.click("Export runs");
        QCOMPARE(ui.read("later.csv"), ui.read("runs.csv"));
        QVERIFY(ui.read("runs.csv").contains(",weighted,0.03,"));
        ui.click("Run");
        QVERIFY(!ui.shows("Outdated experiment"));
    }

    void aBookmarkOnSideBIsNotLostUnasked() {
        Driver ui("weighted");
        ui.click("Compare");
        ui.session.first.markers.setBookmark(9, "keep");
        ui.click("Swap");
        const Trace* marked = ui.session.second.playback.trace();
        const auto isKeptAfter = [&](const std::function<void()>& act) {
            ui.expectMessageBox(QMessageBox::Cancel);
            act();
            ui.settle();
            return !ui.awaitsDialog() && ui.session.second.playback.trace() == marked &&
                   ui.trace().parameters().k() == 4 && ui.session.second.markers.annotations().bookmarks.size() == 1;
        };
        QVERIFY(isKeptAfter([&] { ui.window.close(); }) && ui.window.isVisible());
        QVERIFY(isKeptAfter([&] { ui.enter("k", "3"); }));
        QVERIFY(isKeptAfter([&] { ui.choose("Tiny graph"); }));
        QVERIFY(isKeptAfter([&] { ui.choose("Fast against strong"); }));
        QVERIFY(isKeptAfter([&] { ui.window.findChildren<QAction*>("Scotch alone").back()->trigger(); }));
        ui.expectDialog([](QDialog& fork) { fork.accept(); });
        QVERIFY(isKeptAfter([&] { ui.choose("Fork the run from here"); }));

        // A "no" for one side keeps the bookmarks of both.
        ui.session.first.markers.setBookmark(4, "too");
        QVERIFY(isKeptAfter([&] { ui.window.close(); }) && ui.session.first.markers.hasUnsavedBookmarks());

        ui.expectSideDialog(1);
        ui.expectFileDialog("b.lvt");
        ui.choose("The trace");
        ui.expectMessageBox(QMessageBox::Discard);
        QVERIFY(ui.window.saver.mayDiscard({&ui.session.first, &ui.session.second}));
        const TraceFile saved = readTrace(ui.path("b.lvt").toStdString());
        QCOMPARE(saved.extras.annotations.bookmarks.at(0).note, "keep");
        QCOMPARE(saved.trace->events.size(), marked->events.size());
        ui.click("Swap");
        QVERIFY(ui.session.first.markers.annotations().bookmarks.size() == 1 && ui.window.close());
    }

    void aForeignTraceShowsOnlyWhatItStates() {
        Driver ui("tiny");
        QByteArray text;
        runProgram("plain-fm", {samplePath("delaunay")}, &text);
        ui.window.loader.open(ui.write("fm.jsonl", text));
        ui.settle();
        QVERIFY(!ui.shows("Imbalance") && !ui.shows("Preset") && !ui.shows("Seed"));
        QCOMPARE(ui.text("Stated limit"), "maximum block weight 1,051");
        ui.click("Compare");
        QCOMPARE(ui.session.second.playback.trace()->parameters().limits.largest(), 1051);
        QVERIFY(!ui.shows("Caveat"));
        ui.window.runner.run(ui.session.second, {"", {.k = 2, .epsilon = 0.01}});
        ui.settle();
        QVERIFY(ui.text("Caveat").startsWith("A block may weigh 1,051 in A, but 1,010 in B"));

        ui.window.loader.open(ui.write("open.jsonl", text.replace(R"("limit":1051,)", "")));
        ui.settle();
        QVERIFY(ui.text("Stated limit").startsWith("no maximum") &&
                ui.text("Caveat").startsWith("A states no maximum"));
        QCOMPARE(ui.session.options().epsilon, 0.25);  // as for the first graph
        ui.click("Run the engine");
        QVERIFY(ui.trace().header.knowsOptions && ui.shows("Preset") && !ui.shows("Stated limit"));
    }

    void theSummaryGivesTheBalanceInWeights() {
        Driver ui("delaunay", "k=27");  // 77 is 4 % above the mean of 74.07, and yet within 3 % of 75
        ui.click("Compare");
        const std::string summary = ui.find<TableView>("Comparison table").table().toCsv();
        QVERIFY2(summary.find("heaviest block,77,77,1\nmaximum allowed,77,77,1\n") != std::string::npos,
                 summary.c_str());
    }
};

QTEST_MAIN(CompareTest)
#include "compare_test.moc"
