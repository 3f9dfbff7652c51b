#include <QComboBox>

#include "driver/driver.h"
#include "io/partition_file.h"
#include "widgets/common/table.h"
#include "widgets/compare/experiment_plot.h"

using namespace levelscope;
using namespace levelscope::test;

class CompareTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void oneClickStartsBothAndKeepsThemAligned() {
        Driver ui;
        ui.click("Compare");
        const Playback& second = ui.session.second.playback;
        QCOMPARE(second.trace()->parameters().options.preset, Preset::Strong);
        ui.press(Qt::Key_H);
        QCOMPARE(second.moment()->state().nodeCount(), 1000U);
        ui.press(Qt::Key_End);
        ui.press(Qt::Key_H, Qt::ShiftModifier);
        QVERIFY(second.moment()->state().hasPartition());
        QCOMPARE(second.moment()->state().nodeCount(), ui.moment().state().nodeCount());

        const Table& table = ui.find<TableView>("Comparison table").table();
        QVERIFY(table.row(0)[2].number == static_cast<double>(second.trace()->index.last.cut));
        QVERIFY(table.row(2)[1].number > 0.0);
        QCOMPARE(table.row(11)[0].text, "preset");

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
        std::shared_ptr<const Overlay> overlay;
        const QObject listener;
        connect(&ui.session.comparison, &Comparison::differenceChanged, &listener,
                [&](const auto& made) { overlay = made; });
        ui.click("Difference");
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
    }
};

QTEST_MAIN(CompareTest)
#include "compare_test.moc"
