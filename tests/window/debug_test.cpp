#include <QHeaderView>
#include <QJsonDocument>
#include <QJsonValue>
#include <QLineEdit>
#include <QListWidget>
#include <QMessageBox>
#include <QSpinBox>
#include <QTreeView>

#include "compare/forks/what_if.h"
#include "driver/driver.h"
#include "explain/narration.h"
#include "explain/queues.h"
#include "explain/summaries.h"
#include "io/read_graph.h"
#include "trace/check/check_trace.h"
#include "widgets/common/table.h"
#include "widgets/common/words.h"
#include "widgets/panels/event_tree_model.h"
#include "widgets/plots/stopping_plot.h"
#include "widgets/plots/trial_tree_plot.h"
#include "widgets/plots/work_plots.h"
#include "widgets/transport/caption.h"

using namespace levelscope;
using namespace levelscope::test;

namespace {

void breakAt(Driver& ui, const QString& condition) {
    ui.press(Qt::Key_B, Qt::ControlModifier);
    ui.enter("Breakpoint condition", condition);
    ui.press(Qt::Key_C);
}

void listLeaves(const EventTreeModel& model, const QModelIndex& parent, std::vector<EventIndex>& leaves) {
    for (int row = 0; row < model.rowCount(parent); ++row) {
        const QModelIndex child = model.index(row, 0, parent);
        if (model.hasChildren(child)) listLeaves(model, child, leaves);
        if (!model.hasChildren(child)) leaves.push_back(model.rangeOf(child).first);
    }
}

}  // namespace

class DebugTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void whyIsThisNodeInThisBlock() {
        Driver ui("weighted", "trial-factor=0");
        ui.click("Debug");
        ui.press(Qt::Key_End);
        ui.press(Qt::Key_I, Qt::ShiftModifier);
        const EventIndex lastKeptMove = ui.playback().position();
        const Event move = ui.moment().event();
        ui.press(Qt::Key_End);
        ui.clickAt(ui.graph(), ui.graph().placeOf(move.node()));
        QVERIFY(ui.text("Inspection")
                    .contains(QString("%1 moves to block %2").arg(move.node() + 1).arg(move.blockChange()->to)));
        ui.clickLink("Inspection", "event:" + QString::number(lastKeptMove));
        QCOMPARE(ui.playback().position(), lastKeptMove);
        QVERIFY(ui.text("Inspection").contains("Marked"));

        ui.press(Qt::Key_F, Qt::ControlModifier);
        ui.enter("Find node", "7");
        QCOMPARE(ui.session.selection.current().node, 6U);
        ui.enter("Find node", "401");
        QVERIFY(ui.text("Inspection").contains("no node"));
    }

    void whyWasThatBetterMoveNotTaken() {
        Driver ui("weighted", "search-overload=off");
        // A moment at which a blocked queue holds a better move than the one that is made.
        EventIndex found = kNoEvent;
        for (Moment moment(ui.playback().snapshot()); found == kNoEvent && moment.position() < ui.trace().lastEvent();
             moment.seek(moment.position() + 1)) {
            if (!moment.event().is<Move>() || !EventReader(ui.trace().events)[moment.position() + 1].is<Move>())
                continue;
            const SearchQueues queues = rebuildQueues(moment);
            for (const BlockQueue& queue : queues.queues) {
                if (queue.moves.front().gain() > queues.best.value().gain()) found = moment.position();
            }
        }
        breakAt(ui, "event == " + QString::number(found));
        ui.press(Qt::Key_Q);
        const QString verdict = ui.text("What comes next");
        QVERIFY2(verdict.contains("skipped") && verdict.endsWith('.'), qPrintable(verdict));
        const QWidget& label = ui.find("What comes next");
        QVERIFY(label.height() >= label.heightForWidth(label.width()));
        QVERIFY(QString::fromStdString(ui.find<TableView>("Queue entries").table().toCsv()).contains("no room"));
        ui.click("Step forward");
        QVERIFY(verdict.startsWith(QString("Next: node %1 to block %2")
                                       .arg(ui.moment().event().node() + 1)
                                       .arg(ui.moment().event().blockChange()->to)));
    }

    void whyDidThisSearchStop() {
        Driver ui;
        breakAt(ui, "type == search_end and reason == rule and moves > 3");
        const WalkStatistic last = ui.moment().currentSearch()->steps.back().statistic;
        const QString sentence = ui.find<Caption>("Caption").sentence();
        QVERIFY(sentence.contains("the stopping rule fired") &&
                sentence.contains(realText(last.p * last.mean * last.mean) + " > "));
        const EventIndex first = ui.playback().position();
        ui.click("Continue");
        QVERIFY(ui.playback().position() > first);
        ui.press(Qt::Key_C, Qt::ShiftModifier);
        QCOMPARE(ui.playback().position(), first);

        ui.enter("Breakpoint condition", "cut < 5 and gian > 0");
        QCOMPARE(ui.find<QLineEdit>("Breakpoint condition").selectedText(), "gian");
        QCOMPARE(ui.find<QListWidget>("Breakpoints and bookmarks").count(), 1);
    }

    void whereWasTheCutWon() {
        Driver ui;
        ui.click("Debug");
        ui.clickTab("Searches");
        ui.clickTab("Work");
        QVERIFY(ui.text("Work summary").startsWith(countText(ui.trace().index.totals.moves, "move")));
        auto& plot = ui.find<ImprovementPlot>("Where the cut was won");
        ui.clickAt(plot, plot.placeOfTallest());
        QVERIFY(ui.moment().currentSearch()->record.gain > 0);
        const QImage plain = ui.graph().grab().toImage();
        QTest::keyClick(&ui.find("Heat map"), Qt::Key_Down);
        ui.settle();
        QVERIFY(ui.graph().grab().toImage() != plain);

        ui.clickTab("Table");
        auto& table = ui.find<TableView>("Search table");
        QHeaderView& header = *table.horizontalHeader();
        ui.clickAt(*header.viewport(), QPointF(header.sectionViewportPosition(3) + header.sectionSize(3) / 2.0, 8));
        ui.clickRow(table, table.model()->index(0, 0));
        for (const SearchRecord& search : ui.trace().index.searches)
            QVERIFY(search.gain <= ui.moment().currentSearch()->record.gain);
        ui.expectFileDialog("searches.csv");
        ui.click("Export CSV");
        QCOMPARE(ui.read("searches.csv").count('\n'), std::ssize(ui.trace().index.searches) + 1);
    }

    void wouldALargerAlphaHaveHelped() {
        Driver ui;
        const std::shared_ptr<const Trace> trace = ui.playback().snapshot();
        StoppingParameters off = trace->parameters().stopping;
        off.alpha = HUGE_VAL;
        const auto& searches = trace->index.searches;
        const auto missed = std::find_if(searches.begin(), searches.end(), [&](const SearchRecord& s) {
            return rerunSearch(trace, s, off).record.gain > s.gain;
        });
        QVERIFY(missed != searches.end());
        breakAt(ui, "event == " + QString::number(missed->end));
        const QImage alone = ui.find("Stopping rule").grab().toImage();
        ui.enter("Other alpha", "1");
        QVERIFY2(!ui.text("Outcome").startsWith("This rule would"), qPrintable(ui.text("Outcome")));
        ui.enter("Other alpha", "inf");
        QVERIFY(ui.text("Outcome").startsWith("This rule would have helped"));
        QVERIFY(ui.find("Stopping rule").grab().toImage() != alone);
        QCOMPARE(ui.playback().trace(), trace.get());
    }

    void whereAlphaCannotMatterTheOutcomeNamesABeta() {
        Driver ui("delaunay", "scotch-strategy=default");
        breakAt(ui, "type == search_end and reason == rule and moves == 1");
        ui.enter("Other alpha", "1000");
        QVERIFY(ui.text("Outcome").endsWith("no eligible move is left."));

        while (ui.moment().state().nodeCount() < 1000) ui.choose("Continue");
        QVERIFY(!ui.shows("Outcome"));
        ui.press(Qt::Key_R);
        QVERIFY(ui.text("Outcome").startsWith("α cannot matter here") && ui.text("Outcome").contains("σ² is 0"));
        ui.enter("Other beta", ui.text("Outcome").section(' ', -1).chopped(1));
        QVERIFY2(ui.text("Outcome").startsWith("This rule would") && !ui.text("Outcome").contains("makes 1 move "),
                 qPrintable(ui.text("Outcome")));
    }

    void theInspectorFollowsTheEventUntilANodeIsSelected() {
        Driver ui("weighted");
        ui.click("Debug");
        for (int i = 0; i < 2; ++i) {
            ui.press(Qt::Key_I);
            QVERIFY2(ui.text("Inspection").startsWith(QString("Node %1").arg(ui.moment().event().node() + 1)),
                     qPrintable(ui.text("Inspection")));
        }
        ui.enter("Find node", "7");
        const QString heading = ui.text("Inspection").left(8);
        ui.press(Qt::Key_Right);
        QVERIFY(ui.text("Inspection").startsWith(heading));
    }

    void trialsThatContractedTheSameEdgesAreNamed() {
        Driver ui("delaunay", "strong k=2 attempts=1");
        ui.click("Debug");
        ui.clickTab("Trials");
        const std::vector<SiblingTrials> pairs = compareSiblingTrials(ui.trace());
        const auto twins = std::count_if(pairs.begin(), pairs.end(), std::mem_fn(&SiblingTrials::areTwins));
        QVERIFY(ui.text("Twin trials").contains(QString("same edges (=). That holds for %1 of 15 pairs").arg(twins)));
        ui.choose("Tiny graph");
        QVERIFY(!ui.shows("Twin trials"));
    }

    void aForkOpensBesideTheOriginal() {
        Driver ui("weighted");
        const Trace* original = ui.playback().trace();
        ui.press(Qt::Key_End);
        ui.press(Qt::Key_H, Qt::ShiftModifier);
        ui.clickAt(ui.graph(), ui.graph().placeOf(0));
        const NodeId node = ui.session.selection.current().node;
        const BlockId other = (ui.moment().state().block(node) + 1) % 4;
        ui.expectDialog([&](QDialog& dialog) {
            ui.find<QSpinBox>("Selected node").setValue(static_cast<int>(other));
            ui.enter("Alpha α", "9", &dialog);
        });
        ui.choose("Fork the run from here");
        const Trace& fork = *ui.session.second.playback.trace();
        QVERIFY(ui.shows("Graph B") && ui.playback().trace() == original);
        QCOMPARE(fork.parameters().stopping.alpha, 9.0);
        QCOMPARE(checkTrace(fork).violationCount, 0U);
        int byHand = 0;
        forEachEvent(fork.events, {}, [&](EventIndex, const Event& event) {
            byHand +=
                event.reason() == Reason::ByHand && event.node() == node && event.blockChange()->to == other ? 1 : 0;
        });
        QCOMPARE(byHand, 1);
        const Moment start(ui.session.second.playback.snapshot(), fork.takeover());
        QCOMPARE(start.event().type(), EventType::Initial);
        QVERIFY(qt(narrate(start)).startsWith("The fork takes over") &&
                qt(describePhase(fork, start.position())).startsWith("Start of the fork"));
        QCOMPARE(original->takeover(), kNoEvent);
    }

    void theTreesFollowAndSetThePosition() {
        Driver ui("delaunay", "preset=strong");
        ui.click("Debug");
        ui.press(Qt::Key_I);
        auto& tree = ui.find<QTreeView>("Event tree");
        const auto& model = dynamic_cast<EventTreeModel&>(*tree.model());
        QCOMPARE(model.rangeOf(tree.currentIndex()).first, ui.playback().position());
        std::vector<EventIndex> leaves;
        listLeaves(model, {}, leaves);
        QCOMPARE(std::ssize(leaves), ui.trace().events.size());
        QVERIFY(std::adjacent_find(leaves.begin(), leaves.end(), std::greater_equal()) == leaves.end());

        ui.enter("Event filter", "type == initial");
        ui.clickRow(tree, model.index(1, 0, {}));
        QCOMPARE(ui.moment().event().type(), EventType::Initial);
        ui.press(Qt::Key_Down);
        QCOMPARE(ui.playback().position(), model.rangeOf(model.index(2, 0, {})).first);

        ui.clickTab("Trials");
        auto& trials = ui.find<TrialTreePlot>("Trial tree");
        ui.clickAt(trials, trials.placeOf(2));
        QCOMPARE(ui.playback().position(), ui.trace().index.trials[2].end);
    }

    void anotherProgramsMistakeIsPinpointed() {
        Driver ui("tiny");
        QByteArray sound;
        QByteArray faulty;
        QCOMPARE(runProgram("plain-fm", {samplePath("hubs")}, &sound), 0);
        QCOMPARE(runProgram("plain-fm", {samplePath("hubs"), "--bug"}, &faulty), 0);
        ui.window.loader.open(ui.write("sound.jsonl", sound));
        ui.choose("Check the trace");
        QVERIFY(ui.text("Result of the check").startsWith("No problems"));

        ui.window.loader.open(ui.write("faulty.jsonl", faulty));
        ui.settle();
        ui.click("Go there");
        QCOMPARE(ui.moment().event().type(), EventType::Move);
        // The first move of a node whose neighbour has moved is the first to use an updated gain.
        const auto& steps = ui.moment().currentSearch()->steps;
        const auto usesUpdate = [&](const WalkStep& step) {
            int change = 0;
            for (const WalkStep* earlier = steps.data(); earlier != &step; ++earlier) {
                const auto neighbours = ui.trace().graph().neighbours(step.node);
                if (std::binary_search(neighbours.begin(), neighbours.end(), earlier->node))
                    change += earlier->to == step.to ? 1 : -1;
            }
            return change != 0;
        };
        QCOMPARE(ui.playback().position(), std::find_if(steps.begin(), steps.end(), usesUpdate)->event);
        QVERIFY(ui.find<Caption>("Caption").sentence().contains("wrongly claims gain"));
    }

    void aLevelIsExportedWithItsMap() {
        Driver ui("weighted");
        ui.press(Qt::Key_N);
        ui.expectFileDialog("level.graph");
        ui.choose("The graph at this level");
        QCOMPARE(readGraph(ui.path("level.graph").toStdString()).geometry.plane.size(),
                 ui.moment().state().nodeCount());
        QCOMPARE(ui.read("level.map.csv").count('\n'), 401);
        QByteArray report;
        runProgram("levelscope-cli", {"evaluate", ui.path("level.graph"), ui.path("level.part"), "--json"}, &report);
        QCOMPARE(QJsonDocument::fromJson(report.split('\n').front())["cut"].toInteger(), ui.moment().state().cut());
    }

    void anExportAsksBeforeItReplacesOtherFiles() {
        Driver ui("weighted");
        ui.press(Qt::Key_N);
        for (const char* neighbour : {"mine.xyz", "mine.part", "mine.map.csv"}) {
            ui.write(neighbour, "precious");
            ui.expectFileDialog("mine.graph");
            ui.expectMessageBox(QMessageBox::Cancel);
            ui.choose("The graph at this level");
            QVERIFY(!ui.awaitsDialog() && ui.read(neighbour) == "precious" && !QFile::exists(ui.path("mine.graph")));
            QFile::remove(ui.path(neighbour));
        }
        ui.write("mine.part", "precious");
        ui.expectFileDialog("mine.graph");
        ui.expectMessageBox(QMessageBox::Yes);
        ui.choose("The graph at this level");
        QCOMPARE(ui.read("mine.part").count('\n'), ui.moment().state().nodeCount());

        ui.write("frame-002.png", "precious");
        ui.expectDialog([&](QDialog& dialog) { ui.enter("Last event", "3", &dialog); });
        ui.expectFileDialog("frame.png");
        ui.expectMessageBox(QMessageBox::Cancel);
        ui.choose("An animation");
        QCOMPARE(ui.read("frame-002.png"), "precious");
    }
};

QTEST_MAIN(DebugTest)
#include "debug_test.moc"
