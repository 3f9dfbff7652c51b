#include <QComboBox>
#include <QMessageBox>
#include <QPushButton>
#include <QSpinBox>
#include <QWheelEvent>

#include "analysis/lvs.h"
#include "driver/driver.h"
#include "graph/metrics.h"
#include "io/formats/partitions/partition_file.h"
#include "support/hand_trace.h"
#include "support/sample_runs.h"
#include "widgets/transport/caption.h"

using namespace levelscope;
using namespace levelscope::test;

namespace {

void saveAs(Driver& ui, const QString& file) {
    ui.expectFileDialog(file);
    ui.press(Qt::Key_S, Qt::ControlModifier | Qt::ShiftModifier);
}

/// Presses Ctrl+S and then this button of the question, which it returns.
QString saveAndAnswer(Driver& ui, const QString& button, const QString& otherFile = {}) {
    QString question;
    ui.expectDialog([&](QDialog& box) {
        question = box.property("text").toString();
        for (QPushButton* one : box.findChildren<QPushButton*>()) {
            if (one->text().remove('&') == button) QTest::mouseClick(one, Qt::LeftButton);
        }
    });
    if (!otherFile.isEmpty()) ui.expectFileDialog(otherFile);
    ui.press(Qt::Key_S, Qt::ControlModifier);
    return question;
}

void open(Driver& ui, const QString& path) {
    ui.window.loader.open(path);
    ui.settle();
}

void pin(Driver& ui, NodeId node) {
    ui.press(Qt::Key_End);
    QMenu menu;
    Q_EMIT ui.graph().menuOpening(menu, {node});
    menu.actions().front()->menu()->actions().front()->trigger();
    ui.settle();
}

Analysis analysisIn(const Driver& ui, const QString& file) {
    return readAnalysis(ui.path(file).toStdString());
}

EdgeWeight cutOfFile(Driver& ui, const QString& file) {
    return cutWeight(ui.trace().graph(), readPartition(ui.path(file).toStdString(), *ui.trace().input, {}).blocks);
}

/// In the middle of a search, where the cut is above the result.
EventIndex aLateClimb(const Trace& trace) {
    const std::vector<Event> events = eventsOf(trace);
    return events.rend() -
           std::find_if(events.rbegin(), events.rend(),
                        [&](const Event& event) { return event.is<Move>() && event.cut > trace.index.last.cut; }) -
           1;
}

QByteArray firstEvents(const Trace& trace, EventIndex count) {
    return QByteArray::fromStdString(textOf(trace)).split('\n').mid(0, count + 1).join('\n') + '\n';
}

}  // namespace

class LostWorkTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void theExportedPartitionIsTheResultWhereverThePlayheadIs() {
        Driver ui("weighted");
        for (const EventIndex position : {EventIndex{5}, aLateClimb(ui.trace())}) {
            ui.playback().goTo(position);
            const QString file = QString::number(position) + ".part";
            ui.expectFileDialog(file);
            ui.choose("The partition");
            QCOMPARE(cutOfFile(ui, file), ui.trace().index.last.cut);
        }
        ui.expectFileDialog("now.part");
        ui.choose("The partition at this event");
        QCOMPARE(cutOfFile(ui, "now.part"), ui.moment().state().cut());
    }

    void aComparisonOffersEachSideByName() {
        Driver ui("delaunay", "k=8");
        ui.click("Compare");
        const std::array cuts{ui.trace().index.last.cut, ui.session.second.playback.trace()->index.last.cut};
        QVERIFY(cuts[0] != cuts[1]);
        for (const int side : {0, 1}) {
            QString name;
            ui.expectDialog([&](QDialog& dialog) {
                auto& sides = ui.find<QComboBox>("Side", &dialog);
                if (side == 1) QTest::keyClick(&sides, Qt::Key_Down);
                name = sides.currentText();
                dialog.accept();
            });
            ui.expectFileDialog(QString("%1.part").arg(side));
            ui.choose("The partition");
            QCOMPARE(name,
                     QString(side == 0 ? "A: fast, seed 1 (cut %1)" : "B: strong, seed 1 (cut %1)").arg(cuts[side]));
            QCOMPARE(cutOfFile(ui, QString("%1.part").arg(side)), cuts[side]);
        }
    }

    void theBlocksOfBHaveTheNumbersOfTheirColours() {
        Driver ui("delaunay", "k=8");
        ui.click("Compare");
        ui.click("Link");
        Playback& second = ui.session.second.playback;
        const std::vector<BlockId> match = ui.session.comparison.outcome()->match;
        QVERIFY(!std::is_sorted(match.begin(), match.end()));
        second.goTo(aLateClimb(*second.trace()));
        const BlockChange move = *second.moment()->event().blockChange();
        QVERIFY(match[move.from] != move.from || match[move.to] != move.to);
        QVERIFY(ui.find<Caption>("Caption B")
                    .sentence()
                    .contains(QString("from block %1 to %2").arg(match[move.from]).arg(match[move.to])));
        QVERIFY(describePick(*second.moment(), {move.node}).endsWith(QString("block %1").arg(match[move.to])));
        ui.session.selection.select({move.node});
        QVERIFY(paintedText(ui.find("Graph B")).contains(QString("Gain to block %1").arg(match[move.to])));
    }

    void anUnfinishedRunHasNoResultAnywhere() {
        Driver ui("weighted");
        open(ui, ui.write("half.jsonl", firstEvents(ui.trace(), aLateClimb(ui.trace()) + 1)));
        ui.choose("Dismiss");
        ui.choose("The partition");
        QVERIFY(ui.text("Notice").contains("no result to export"));
        ui.expectFileDialog("half.html");
        ui.choose("A report for the web");
        const QByteArray report = ui.read("half.html");
        QVERIFY(report.contains("The run is unfinished") && !report.contains("Result") &&
                !report.contains("<td>cut</td>"));
        saveAs(ui, "half.lvs");
        Driver later("tiny");
        open(later, ui.path("half.lvs"));
        QVERIFY(later.text("Notice").startsWith("The run is unfinished"));
    }

    void anUnfinishedRunIsNoReferenceForAnExperiment() {
        Driver ui("weighted");
        open(ui, ui.write("half.jsonl", firstEvents(ui.trace(), aLateClimb(ui.trace()) + 1)));
        ui.click("Compare");
        ui.clickTab("Experiments");
        ui.enter("Seeds", "2");
        ui.click("Run");
        QCOMPARE(ui.text("Verdict"), "Side A has no result yet.");
        QVERIFY(ui.session.notebook.experiments().empty());
    }

    void twoWindowsDoNotOverwriteEachOther() {
        Driver one("weighted");
        saveAs(one, "shared.lvs");
        Driver two("tiny");
        open(two, one.path("shared.lvs"));
        two.session.first.markers.setBookmark(4, "two");
        two.press(Qt::Key_S, Qt::ControlModifier);
        one.window.activateWindow();
        one.session.first.markers.setBookmark(3, "one");
        const auto noteIn = [&](const QString& file) {
            return analysisIn(one, file).state.sides[0].annotations.bookmarks.at(0).note;
        };
        QVERIFY(saveAndAnswer(one, "Cancel").contains("changed by another window"));
        QVERIFY(noteIn("shared.lvs") == "two" && one.window.saver.hasUnsavedWork());
        saveAndAnswer(one, "Save as…", "mine.lvs");
        QVERIFY(noteIn("shared.lvs") == "two" && noteIn("mine.lvs") == "one");
    }

    void anotherProgramsRunIsNotSavedOverUnasked() {
        Driver ui("tiny");
        open(ui, ui.write("theirs.jsonl", QByteArray::fromStdString(textOf(*parseLines(handTraceLines()).trace))));
        saveAs(ui, "theirs.lvs");
        open(ui, ui.path("theirs.lvs"));
        auto& k = ui.find<QSpinBox>("k");
        QWheelEvent wheel(k.rect().center(), k.mapToGlobal(k.rect().center()), {}, {0, 120}, {}, {}, Qt::NoScrollPhase,
                          false);
        QCoreApplication::sendEvent(&k, &wheel);
        QCOMPARE(k.value(), 2);

        ui.enter("k", "3");
        QVERIFY(ui.trace().header.knowsOptions);
        QVERIFY(saveAndAnswer(ui, "Cancel").contains("the run that was read from theirs.jsonl"));
        QVERIFY(!analysisIn(ui, "theirs.lvs").runs[0]->header.knowsOptions);
        saveAndAnswer(ui, "Replace it");
        QVERIFY(analysisIn(ui, "theirs.lvs").runs[0]->header.knowsOptions);
        QVERIFY(ui.window.saver.describeLossInFile().isEmpty());
    }

    void pinsSetByHandAreWork() {
        Driver ui("tiny");
        pin(ui, 3);
        QVERIFY(ui.window.windowTitle().contains('*'));
        ui.choose("Run with the next seed");
        QTRY_VERIFY(ui.session.options().seed == 2 && ui.session.options().constraints.fixed.has(3));
        QCOMPARE(ui.window.saver.describeUnsavedWork(), "1 pinned node");
        ui.expectMessageBox(QMessageBox::Cancel);
        ui.choose("Delaunay mesh");
        QVERIFY(ui.session.options().constraints.fixed.has(3));
        saveAs(ui, "pins.lvs");
        QVERIFY(!ui.window.saver.hasUnsavedWork());
    }

    void pinsOnSideBDoNotGoUnasked() {
        Driver ui("tiny");
        pin(ui, 3);
        ui.click("Compare");
        ui.window.runner.run(ui.session.second, {"scotch", ui.session.options(), Setting::Kind::ScotchAlone});
        ui.settle();
        ui.click("Swap");
        ui.expectMessageBox(QMessageBox::Cancel);
        QVERIFY(!ui.window.runner.run(ui.session.second, {"", ui.session.options()}));
        saveAs(ui, "pins.lvs");
        QVERIFY(ui.window.runner.run(ui.session.second, {"", ui.session.options()}));
        ui.settle();
        QVERIFY(saveAndAnswer(ui, "Cancel").contains("holds 1 pinned node"));
    }

    void aPinDoesNotPassToAnotherNodeOnReloading() {
        Driver ui("tiny");
        open(ui, ui.write("e.csv", "from,to\na,b\nb,c\nc,d\n"));
        pin(ui, 0);
        ui.write("e.csv", "from,to\nd,c\nc,b\nb,a\n");
        ui.expectMessageBox(QMessageBox::Discard);
        ui.press(Qt::Key_R, Qt::ControlModifier);
        QVERIFY(!ui.awaitsDialog() && ui.trace().input->labels[0] == "d" &&
                ui.session.options().constraints.fixed.empty());
    }

    void theCommandLineDoesNotSaveOverNotes() {
        Driver ui("tiny");
        const QStringList arguments{samplePath("weighted"), "--save", ui.path("a.lvs")};
        saveAs(ui, "a.lvs");
        QCOMPARE(runProgram("levelscope", arguments), 0);
        ui.session.first.markers.setBookmark(3, "mine");
        saveAs(ui, "b.lvs");
        QVERIFY(QFile::remove(ui.path("a.lvs")) && QFile::copy(ui.path("b.lvs"), ui.path("a.lvs")));
        QCOMPARE(runProgram("levelscope", arguments), 2);
        QVERIFY(!ui.read("a.lvs").isEmpty() && ui.read("a.lvs") == ui.read("b.lvs"));
        QCOMPARE(runProgram("levelscope", {ui.path("b.lvs"), "--save", ui.path("a.lvs")}), 0);

        const QString theirs =
            ui.write("theirs.jsonl", QByteArray::fromStdString(textOf(*parseLines(handTraceLines()).trace)));
        for (const int status : {0, 0, 2})
            QCOMPARE(runProgram("levelscope", {status == 0 ? theirs : samplePath("tiny"), "--save", ui.path("c.lvs")}),
                     status);
    }

    void reloadingKeepsAnOpenedPartition() {
        Driver ui("tiny");
        open(ui, ui.write("path.graph", "4 3\n2\n1 3\n2 4\n3\n"));
        ui.write("path.part", "0\n1\n0\n1\n");
        ui.expectFileDialog("path.part");
        ui.choose("Open a partition of this graph");
        const auto cutAfterReload = [&](const RunSlot& slot) {
            ui.press(Qt::Key_R, Qt::ControlModifier);
            return slot.playback.trace()->header.knowsOptions ? kNoCut : slot.playback.trace()->index.last.cut;
        };
        QCOMPARE(cutAfterReload(ui.session.first), 3);
        ui.write("path.graph", "4 4\n2 4\n1 3\n2 4\n3 1\n");
        QCOMPARE(cutAfterReload(ui.session.first), 4);
        ui.click("Compare");
        ui.click("Swap");
        ui.write("path.part", "0\n0\n1\n1\n");
        QCOMPARE(cutAfterReload(ui.session.second), 2);
        ui.write("path.graph", "4 2\n2\n1\n4\n3\n");
        QCOMPARE(cutAfterReload(ui.session.second), 0);
    }

    void reloadingAnUnchangedGraphKeepsTheAnalysis() {
        Driver ui("tiny");
        open(ui, samplePath("weighted"));
        ui.session.first.markers.setBookmark(3, "mine");
        saveAs(ui, "a.lvs");
        ui.press(Qt::Key_R, Qt::ControlModifier);
        QCOMPARE(ui.session.first.markers.annotations().bookmarks.size(), 1);
        QVERIFY(ui.window.windowTitle().startsWith("a.lvs") && ui.window.saver.describeLossInFile().isEmpty());
    }

    void aHalfWrittenTraceDoesNotCostThePosition() {
        Driver ui("weighted");
        const std::shared_ptr<const Trace> whole = ui.playback().snapshot();
        const auto reloadWith = [&](EventIndex events) {
            ui.write("run.jsonl", firstEvents(*whole, events));
            ui.press(Qt::Key_R, Qt::ControlModifier);
            return ui.playback().position();
        };
        open(ui, ui.write("run.jsonl", firstEvents(*whole, whole->events.size())));
        ui.playback().goTo(500);
        QCOMPARE(reloadWith(0), kBeforeStart);
        QCOMPARE(reloadWith(200), 199);
        QCOMPARE(reloadWith(whole->events.size()), 500);
        QCOMPARE(reloadWith(200), 199);
        ui.press(Qt::Key_Left);
        QCOMPARE(reloadWith(whole->events.size()), 198);
    }
};

QTEST_MAIN(LostWorkTest)
#include "lost_work_test.moc"
