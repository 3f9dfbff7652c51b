#include <QCheckBox>
#include <QContextMenuEvent>
#include <QDialogButtonBox>
#include <QLineEdit>
#include <QMenu>
#include <QPushButton>

#include "driver/driver.h"
#include "graph/metrics.h"
#include "io/formats/partitions/partition_file.h"
#include "support/expectations.h"
#include "trace/query/cycle_records.h"
#include "trace/query/flow_step.h"
#include "widgets/transport/caption.h"
#include "widgets/transport/timeline.h"
#include "widgets/views/hierarchy/hierarchy_view.h"

using namespace levelscope;
using namespace levelscope::test;

namespace {

QString legendOf(Driver& ui) {
    QStringList texts;
    for (const LegendEntry& entry : ui.graph().picture()->legend()) texts << entry.text;
    return texts.join(';');
}

/// Right-clicks a node, and clicks through the menu by the beginnings of its entries.
void chooseAtNode(Driver& ui, NodeId node, const QStringList& entries) {
    QTimer::singleShot(0, [entries] {
        auto* menu = qobject_cast<QMenu*>(QApplication::activePopupWidget());
        for (const QString& entry : entries) {
            const QList<QAction*> actions = menu->actions();
            const auto action =
                std::ranges::find_if(actions, [&](const QAction* a) { return a->iconText().startsWith(entry); });
            if (action == actions.end()) return menu->hide();
            menu->setActiveAction(*action);
            QTest::keyClick(menu, Qt::Key_Return);
            menu = (*action)->menu();
        }
    });
    const QPoint place = ui.graph().placeOf(node).toPoint();
    QContextMenuEvent event(QContextMenuEvent::Mouse, place, ui.graph().mapToGlobal(place));
    QApplication::sendEvent(&ui.graph(), &event);
    ui.settle();
}

void clickIn(QDialog& dialog, const QString& button) {
    for (QPushButton* candidate : dialog.findChildren<QPushButton*>()) {
        if (candidate->text().startsWith(button)) QTest::mouseClick(candidate, Qt::LeftButton);
    }
}

void accept(QDialog& dialog) {
    QTest::mouseClick(dialog.findChild<QDialogButtonBox*>()->button(QDialogButtonBox::Ok), Qt::LeftButton);
}

}  // namespace

class BeyondPaperTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aFlowStepShowsItsPartsInEveryView() {
        Driver ui("delaunay", "best cycles=3");
        ui.click("Next flow");
        QVERIFY(isWinningFlow(ui.trace().index.spans[ui.trace().index.spanAt(ui.playback().position())]));
        QVERIFY(legendOf(ui).contains(
            QRegularExpression("^source, in block .;corridor;corridor;sink, in block .;old boundary$")));
        QVERIFY(ui.find<Caption>("Caption").sentence().contains("is the source"));
        const Theme theme = Theme::of(ui.graph());
        QCOMPARE(countPixels(ui.graph().grab().toImage(), theme.good), 0);
        ui.press(Qt::Key_Right);
        QVERIFY(legendOf(ui).endsWith("old boundary;minimum cut, saturated"));
        QVERIFY(countPixels(ui.graph().grab().toImage(), theme.good) > 50);
        QVERIFY(ui.find<Caption>("Caption").sentence().contains("It is accepted"));
        for (const Qt::Key view : {Qt::Key_2, Qt::Key_3, Qt::Key_4}) {
            ui.press(view);
            QVERIFY2(legendOf(ui).contains("source") == (view != Qt::Key_2) && legendOf(ui).contains("minimum cut"),
                     qPrintable(legendOf(ui)));
        }
        const EdgeWeight before = ui.moment().state().cut();
        ui.press(Qt::Key_Right);
        QVERIFY(ui.moment().state().cut() < before && !legendOf(ui).contains("source"));
    }

    void cyclesAndRefinersSayWhatTheyWon() {
        Driver ui("delaunay", "best cycles=3 k=16");
        const SpanRecord last = ui.trace().index.spans[findCycleSpans(ui.trace()).back()];
        const QString won = QString("cycle 3 won %1").arg(last.cutBefore - last.cutAfter);
        auto& timeline = ui.find<Timeline>("Timeline");
        QVERIFY(timeline.spotAt(timeline.placeOf((last.begin + last.end) / 2)).tooltip.contains(won));
        ui.window.showHierarchy();
        ui.press(Qt::Key_End);
        auto& hierarchy = ui.find<HierarchyView>("Hierarchy view");
        QVERIFY(paintedText(hierarchy).contains(won));
        QPointF place(20, 0);
        while (place.y() < 100 && !hierarchy.spotAt(place).tooltip.startsWith("Go to cycle 1")) place.ry() += 3;
        ui.clickAt(hierarchy, place);
        QVERIFY(paintedText(hierarchy).contains("cycle 1: cut"));
        ui.click("Debug");
        ui.clickTab("Searches");
        ui.clickTab("Work");
        QVERIFY(ui.text("Work summary").contains("flows") && ui.text("Work summary").contains("won a second"));
    }

    void aNodeIsPinnedInThePicture() {
        Driver ui("tiny");
        ui.press(Qt::Key_End);
        const BlockId other = 1 - ui.moment().state().block(2);
        chooseAtNode(ui, 2, {"Pin node 3", QString("block %1").arg(other)});
        QCOMPARE(ui.trace().parameters().constraints().fixed[2], other);
        QCOMPARE(ui.moment().state().block(2), other);
        QVERIFY(legendOf(ui).contains("pinned") && ui.shows("Constraints"));
        chooseAtNode(ui, 2, {"Unpin node 3"});
        QVERIFY(!ui.trace().parameters().constraints().any() && !ui.shows("Constraints"));
    }

    void theDialogSetsAllFourAndRefusesAConflict() {
        Driver ui("grid");
        std::vector<BlockId> stripes(1024);
        for (NodeId node = 0; node < 1024; ++node) stripes[node] = node < 256 ? 0 : 1;
        ui.write("start.txt", QByteArray::fromStdString(formatPartition(stripes)));
        stripes.assign(1024, kNoBlock);
        stripes[5] = 0;
        ui.write("pins.txt", QByteArray::fromStdString(formatPartition(stripes)));
        QString refusal;
        ui.expectDialog([&](QDialog& dialog) {
            ui.expectFileDialog("start.txt");
            clickIn(dialog, "Open start");
            ui.expectFileDialog("pins.txt");
            clickIn(dialog, "Open pins");
            QTest::keyClick(dialog.findChild<QCheckBox*>("Connected"), Qt::Key_Space);
            QTest::keyClicks(dialog.findChild<QLineEdit*>("Targets"), "0.25, 0.7");
            accept(dialog);
            refusal = paintedText(dialog);
            QTest::keyClicks(dialog.findChild<QLineEdit*>("Targets"), "5");
            accept(dialog);
        });
        ui.choose("Constraints");
        QVERIFY2(refusal.contains("0.95"), qPrintable(refusal));
        const Constraints& constraints = ui.trace().parameters().constraints();
        QVERIFY(constraints.connected && constraints.fixed.count() == 1 && constraints.start.count() == 1024);
        QCOMPARE(ui.trace().header.limits(), BlockLimits(std::array<NodeWeight, 2>{263, 791}));
        ui.press(Qt::Key_Right);
        QVERIFY(ui.find<Caption>("Caption").sentence().contains("the given partition, with a cut of 32"));
        QVERIFY(paintedText(ui.find("Block weights")).contains("lines: maxima"));

        ui.window.loader.open(samplePath("tiny"));
        ui.settle();
        QVERIFY(ui.trace().graph().nodeCount() < 1024 && !ui.trace().parameters().constraints().any());
    }

    void strayPiecesAreShownInAnyResult() {
        Driver ui("grid", "k=2 connected=yes");
        ui.press(Qt::Key_End);
        ui.choose("Disconnected pieces");
        QCOMPARE(legendOf(ui), "every block is connected");
        std::vector<BlockId> blocks(1024, 0);
        std::fill(blocks.begin() + 512, blocks.end(), 1);
        blocks[100] = blocks[300] = 1;
        ui.session.first.load(ui.session.document().input,
                              ui.write("part.txt", QByteArray::fromStdString(formatPartition(blocks))), {});
        ui.settle();
        QVERIFY(legendOf(ui).contains("2 stray pieces of 1 block"));
    }
};

QTEST_MAIN(BeyondPaperTest)
#include "beyond_paper_test.moc"
