#include <QComboBox>
#include <QDataStream>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QSettings>

#include "driver/driver.h"
#include "io/formats/partitions/partition_file.h"
#include "widgets/panels/why_panel.h"
#include "widgets/plots/profile_plot.h"

using namespace levelscope;
using namespace levelscope::test;

class WhyTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void theDiagnosisLeadsToTheMergeAndToItsTest() {
        Driver ui("delaunay", "initial=random");
        ui.choose("Why is B better?");
        const Diagnosis diagnosis = *ui.find<WhyPanel>("Why is B better").diagnosis();
        QCOMPARE(diagnosis.verdict, Verdict::InitialPartition);
        const std::vector<BlockId> blocks = ui.session.comparison.outcome()->sides[1].blocks;

        ui.expectSideDialog(0);
        ui.expectFileDialog("a.lvt");
        ui.choose("The trace");
        QByteArray output;
        const QString partition = ui.write("b.part", QByteArray::fromStdString(formatPartition(blocks)));
        QCOMPARE(runProgram("levelscope-cli", {"explain", ui.path("a.lvt"), partition, "--json"}, &output), 0);
        const QJsonArray printed = QJsonDocument::fromJson(output)["explanation"].toArray();
        QCOMPARE(printed.size(), 4);
        for (const auto& sentence : printed) QVERIFY(ui.text("Diagnosis").contains(sentence.toString()));

        ui.click("Mark straddling nodes");
        QCOMPARE(ui.session.comparison.overlayOf(0)->legend.front().text,
                 QString("straddling: %1 of 80 nodes").arg(diagnosis.levels.front().straddlingNodes));
        QVERIFY(!ui.session.comparison.overlayOf(1));
        ui.clickLink("Diagnosis", QString("event:%1").arg(diagnosis.firstConflict->event));
        QVERIFY(blocks[ui.moment().event().pair()->u] != blocks[ui.moment().event().pair()->v]);
        QVERIFY(ui.session.comparison.overlayOf(0)->legend.front().text.startsWith("straddling: 1 of"));

        auto& plot = ui.find<DiagnosisPlot>("B on the levels of A");
        const LevelComparison& level = diagnosis.levels[diagnosis.levels.size() / 2];
        ui.clickAt(plot, plot.placeOf(level));
        QVERIFY(ui.moment().state().nodeCount() == level.nodeCount && ui.moment().state().cut() == level.cut);

        ui.click("Test it");
        QCOMPARE(ui.text("Values"), "initial=random, initial=scotch");
        QVERIFY2(ui.text("Verdict").contains(QString("cuts %1.").arg(diagnosis.referenceCut)),
                 qPrintable(ui.text("Verdict")));

        ui.clickTab("Why");
        ui.click("Swap");
        QVERIFY(ui.text("Diagnosis").contains("B is not better") && !ui.shows("Test it"));
        ui.click("Ask why A is better");
        QCOMPARE(ui.find<WhyPanel>("Why is B better").diagnosis()->cut, diagnosis.cut);
    }

    void anExperimentRunsOnSeveralGraphsAgainstAFile() {
        Driver ui("weighted");
        ui.press(Qt::Key_End);
        ui.write("weighted.part", QByteArray::fromStdString(formatPartition(ui.moment().state().inputBlocks())));
        QVERIFY(QFile::copy(samplePath("grid"), ui.path("grid.graph")));
        ui.choose("Experiments");
        ui.enter("Seeds", "2");
        ui.click("Run");
        ui.expectDialog([&](QDialog& dialog) {
            ui.expectFileDialog("grid.graph");
            ui.click("Add graphs", &dialog);
            ui.expectFileDialog("weighted.part");
            ui.click("Add partitions", &dialog);
            ui.enter("Values of k", "2, 4", &dialog);
        });
        ui.click("Graphs, k, reference");
        QCOMPARE(ui.text("Scope"), "On this graph and 1 more, k = 2, 4, against 1 reference");
        ui.click("Run");
        QVERIFY(paintedText(ui.find<ProfilePlot>("Performance profile")).contains("4 instances"));
        QVERIFY2(ui.text("Verdict").contains("fast (baseline)") && ui.text("Verdict").contains("Of 1 instance,"),
                 qPrintable(ui.text("Verdict")));
        QTest::keyClick(&ui.find<QComboBox>("Baseline"), Qt::Key_Down);
        QVERIFY(ui.text("Verdict").contains("strong (baseline)"));
        QTest::keyClick(&ui.find<QComboBox>("Shown experiment"), Qt::Key_Up);
        ui.settle();
        QVERIFY(ui.shows("Cut against time") && !ui.shows("Performance profile"));
    }

    void anArrangementOfAnEarlierReleaseGetsThePanel() {
        Driver ui("tiny");
        ui.click("Compare");
        const auto encoded = [](const QString& name) {
            QByteArray bytes;
            QDataStream stream(&bytes, QIODevice::WriteOnly);
            stream << name;
            return bytes;
        };
        QByteArray state = ui.window.workspaces().saveState();
        QVERIFY(state.contains(encoded("Why panel")));
        ui.click("Watch");
        QSettings().setValue("workspaces/Compare", state.replace(encoded("Why panel"), encoded("Old panel")));
        ui.window.workspaces().recall();
        ui.click("Compare");
        QVERIFY(ui.shows("Comparison table"));
        ui.clickTab("Why");
        QVERIFY(ui.shows("Diagnosis"));
    }
};

QTEST_MAIN(WhyTest)
#include "why_test.moc"
