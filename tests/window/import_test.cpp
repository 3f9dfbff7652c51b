#include <QComboBox>
#include <QDialogButtonBox>
#include <QLabel>
#include <QPushButton>
#include <QSignalSpy>

#include "driver/driver.h"
#include "io/files/files.h"
#include "widgets/common/table.h"

using namespace levelscope;
using namespace levelscope::test;

namespace {

/// Opens a file as a user does, and returns once its dialog has been handled.
void openWithDialog(Driver& ui, const QString& file, const std::function<void(QDialog&)>& handle) {
    bool isHandled = false;
    ui.expectFileDialog(file);
    ui.expectDialog([&](QDialog& dialog) {
        ui.settle();
        handle(dialog);
        if (dialog.isVisible()) dialog.reject();
        isHandled = true;
    });
    ui.choose("Open");
    QTRY_VERIFY(isHandled);
    ui.settle();
}

/// With the arrow keys, so that each entry on the way is chosen too.
void pick(Driver& ui, const QString& choice, const QString& entry) {
    auto& box = ui.find<QComboBox>(choice);
    const int wanted = box.findText(entry, Qt::MatchStartsWith);
    QVERIFY2(wanted >= 0, qPrintable(entry));
    for (int left = box.count(); left > 0 && box.currentIndex() != wanted; --left)
        QTest::keyClick(&box, box.currentIndex() < wanted ? Qt::Key_Down : Qt::Key_Up);
    ui.settle();
}

QPushButton& okOf(QDialog& dialog) {
    return *dialog.findChild<QDialogButtonBox*>()->button(QDialogButtonBox::Ok);
}

}  // namespace

class ImportTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void theCountsFollowTheChoices() {
        Driver ui("tiny");
        ui.write("calls.csv", "from,to,weight,minutes\n<b>a,b,1200000000,2\nb,c,1200000050,3\nb,c,1200000099,4\n");
        openWithDialog(ui, "calls.csv", [&](QDialog& dialog) {
            const Table& rows = ui.find<TableView>("First rows").table();
            QCOMPARE(rows.columns, QStringList({"", "1: from", "2: to", "3: weight", "4"}));
            QVERIFY(rows.row(1)[1].text == "<b>a" && rows.emphasis(0) == Table::Emphasis::Faint);
            QVERIFY(ui.text("Remarks").contains("timestamps"));
            pick(ui, "Edge weights", "None");
            QCOMPARE(ui.text("Resulting counts"), "3 nodes and 2 edges, each of weight 1.");
            pick(ui, "Edge weights", "Column 2");
            QVERIFY(ui.text("Remarks").contains("holds nodes") && !okOf(dialog).isEnabled());
            pick(ui, "Edge weights", "Column 4: minutes");
            QCOMPARE(ui.text("Resulting counts"), "3 nodes and 2 edges, which weigh 6 in all.");
            pick(ui, "Repeated edges", "Their weights add up");
            QCOMPARE(ui.text("Resulting counts"), "3 nodes and 2 edges, which weigh 9 in all.");
            QCOMPARE(ui.find<TableView>("First rows").table().columns.back(), "4: weight");
            QCOMPARE(ui.session.document().input->name.c_str(), "tiny");
            QTest::mouseClick(&okOf(dialog), Qt::LeftButton);
        });
        QCOMPARE(ui.trace().graph().totalEdgeWeight(), 9);
        QVERIFY(ui.session.document().warnings.empty());
        ui.press(Qt::Key_R, Qt::ControlModifier);
        QCOMPARE(ui.trace().graph().totalEdgeWeight(), 9);
    }

    void anAmbiguousFileCanBeReadTheOtherWayOrLeftAlone() {
        Driver ui("tiny");
        ui.write("lists.csv", "1;2;3\n2;3\n3;4\n4;5;6\n5;6\n");
        openWithDialog(ui, "lists.csv", [&](QDialog&) { QVERIFY(ui.text("Remarks").contains("adjacency list")); });
        QCOMPARE(ui.session.document().input->name.c_str(), "tiny");
        openWithDialog(ui, "lists.csv", [&](QDialog& dialog) {
            pick(ui, "Format", "Adjacency list");
            QVERIFY(ui.text("Resulting counts").startsWith("6 nodes and 7 edges") && !ui.shows("From node"));
            QTest::mouseClick(&okOf(dialog), Qt::LeftButton);
        });
        QCOMPARE(ui.trace().graph().edgeCount(), std::size_t{7});
    }

    void theEncodingCanBeChosen() {
        Driver ui("tiny");
        writeFile(ui.path("towns.csv").toStdString(), "from,to\nZ\xfcrich,Bern\n");
        openWithDialog(ui, "towns.csv", [&](QDialog& dialog) {
            QVERIFY(ui.text("Remarks").contains("line 2: bytes that cannot be decoded"));
            pick(ui, "Encoding", "Western European (");
            pick(ui, "Format", "Edge list");
            QCOMPARE(ui.text("Remarks"), "");
            QCOMPARE(ui.find<TableView>("First rows").table().row(1)[1].text, "Zürich");
            QTest::mouseClick(&okOf(dialog), Qt::LeftButton);
        });
        ui.press(Qt::Key_R, Qt::ControlModifier);
        QCOMPARE(ui.session.document().input->labels.front().c_str(), "Zürich");
    }

    void aMeshOpensAtOnceAndOffersItsOtherGraph() {
        Driver ui("tiny");
        ui.write("two.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 1 1 0\nf 1 2 3\nf 2 4 3\n");
        ui.expectFileDialog("two.obj");
        ui.choose("Open");
        QVERIFY(ui.text("Open graph").contains("the dual graph of a mesh of 2 elements"));
        QVERIFY(ui.shows("Use the nodal graph"));
        ui.click("Use the nodal graph");
        QVERIFY(ui.text("Open graph").contains("the nodal graph") && ui.trace().graph().nodeCount() == 4);
        ui.expectDialog([&](QDialog& dialog) {
            ui.settle();
            pick(ui, "Graph of the mesh", "Dual");
            QTest::mouseClick(&okOf(dialog), Qt::LeftButton);
        });
        ui.choose("Import options");
        QTRY_COMPARE(ui.session.document().input->graph.nodeCount(), NodeId{2});
    }

    void aTraceOfAMeshHasNoOtherGraphToOffer() {
        Driver ui("tiny");
        ui.window.loader.open(ui.write("two.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 1 1 0\nf 1 2 3\nf 2 4 3\n"),
                              {.mesh = MeshGraph::Nodal});
        ui.settle();
        ui.expectFileDialog("two.lvt");
        ui.choose("The trace");
        ui.expectFileDialog("two.lvt");
        ui.choose("Open");
        QVERIFY(ui.session.document().remark.startsWith("a recorded run · the nodal graph"));
        QVERIFY(ui.offers().isEmpty());
        const QSignalSpy messages(&ui.session.messages, &Messages::said);
        ui.choose("Import options");
        QVERIFY(messages.last()[0].toString().contains("nothing to choose"));
    }

    void aPartitionFileIsNamedAndReloaded() {
        Driver ui("tiny");
        ui.window.loader.open(ui.write("path.graph", "4 3\n2\n1 3\n2 4\n3\n"));
        ui.settle();
        ui.write("path.part", "0\n1\n0\n1\n");
        ui.expectFileDialog("path.part");
        ui.choose("Open a partition of this graph");
        QVERIFY(ui.text("Open graph").contains("showing path.part") && ui.moment().state().cut() == 3);
        ui.write("path.part", "0\n0\n1\n1\n");
        ui.press(Qt::Key_R, Qt::ControlModifier);
        QVERIFY(ui.text("Open graph").contains("showing path.part") && ui.moment().state().cut() == 1);
        ui.click("Run the engine");
        QVERIFY(!ui.text("Open graph").contains("path.part"));
    }

    void blocksMayCountFromOneAndAreWrittenByName() {
        Driver ui("tiny");
        ui.window.loader.open(ui.write("names.csv", "source,target\nb,a\na,c\n"));
        ui.settle();
        ui.write("blocks.csv", "name,block\na,2\nb,1\nc,2\n");
        ui.expectFileDialog("blocks.csv");
        ui.choose("Open a partition of this graph");
        QCOMPARE(ui.trace().parameters().k(), BlockId{3});
        ui.click("Count blocks from 1");
        QCOMPARE(ui.trace().parameters().k(), BlockId{2});
        ui.expectFileDialog("out.csv");
        ui.choose("The partition");
        QCOMPARE(ui.read("out.csv"), "node,block\nb,0\na,1\nc,1\n");
    }
};

QTEST_MAIN(ImportTest)
#include "import_test.moc"
