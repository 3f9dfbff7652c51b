#include <QAbstractButton>
#include <QImageReader>
#include <QMenuBar>
#include <QMessageBox>
#include <QSpinBox>

#include "driver/driver.h"
#include "gui/learn/lesson_player.h"
#include "io/read_graph.h"
#include "trace/replay/level_graph.h"
#include "widgets/editor/sketch_canvas.h"
#include "widgets/panels/pseudocode_panel.h"
#include "widgets/transport/caption.h"

using namespace levelscope;
using namespace levelscope::test;

namespace {

/// Answers a step as a student would. What is right it reads from the trace's next events, not from the marking.
struct Student {
    Driver& ui;
    const LessonPlayer& player;
    bool errs;

    Event event(EventIndex offset = 0) const {
        return EventReader(ui.trace().events)[player.prepared()->event + offset];
    }

    void clickEdge(NodeId u, NodeId v) const {
        ui.clickAt(ui.graph(), (ui.graph().placeOf(u) + ui.graph().placeOf(v)) / 2);
    }

    void clickEdgeThat(const std::function<bool(const Edge&)>& suits) const {
        const RunState& state = ui.moment().state();
        for (NodeId node = 0; node < state.input().nodeCount(); ++node) {
            for (const Edge& edge : state.exists(node) ? coarseEdges(state, node) : std::vector<Edge>()) {
                if (suits(edge)) return clickEdge(edge.u, edge.v);
            }
        }
    }

    void pickButton(qsizetype right) const {
        ui.click(player.choices().texts[(right + (errs ? 1 : 0)) % player.choices().texts.size()]);
    }

    void answer() const {
        const RunState& state = ui.moment().state();
        const LessonStep& step = *player.step();
        switch (step.task) {
            case Task::CutEdge:
                return clickEdgeThat(
                    [&](const Edge& edge) { return (state.block(edge.u) == state.block(edge.v)) == errs; });
            case Task::NextEdge:
                if (!errs) return clickEdge(event().node(), event().pair()->v);
                return clickEdgeThat([&](const Edge& e) {
                    return static_cast<double>(e.weight) / static_cast<double>(state.weight(e.u) * state.weight(e.v)) <
                           event().as<Contract>()->rating;
                });
            case Task::NextMove:
                return ui.clickAt(ui.graph(), ui.graph().placeOf(errs ? event(-1).node() : event().node()));
            case Task::Stops: return pickButton(event(1).is<Move>() ? 1 : 0);
            case Task::Winner: return pickButton(event().as<TrialChoose>()->winner);
            case Task::BetterPreset: {
                const EdgeWeight lead = ui.session.second.playback.trace()->index.last.cut - ui.trace().index.last.cut;
                return pickButton(lead > 0 ? 0 : lead < 0 ? 1 : 2);
            }
            case Task::Choice:
                return pickButton(std::find(step.choices.begin(), step.choices.end(), step.answer) -
                                  step.choices.begin());
            case Task::Number:
                return ui.enter("Your answer",
                                QString::number(player.prepared()->values.at(step.answer) + (errs ? 1 : 0)));
            case Task::MoveByHand: return ui.clickAt(ui.graph(), ui.graph().placeOf(0));
            case Task::Alpha: QTest::keyClick(&ui.find("Alpha"), Qt::Key_End); return ui.settle();
            case Task::Reach:
                for (int presses = 0; presses < 20 && !player.isAnswered(); ++presses) ui.press(Qt::Key_P);
                return;
            case Task::None: return;
        }
    }
};

}  // namespace

class LearnTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void everyLessonCanBeWalked_data() {
        QTest::addColumn<QString>("title");
        int number = 0;
        for (const Lesson& lesson : LessonPlayer::builtInLessons())
            QTest::newRow(lesson.file.c_str()) << QString("%1. %2").arg(++number).arg(lesson.title.c_str());
    }

    void everyLessonCanBeWalked() {
        QFETCH(QString, title);
        Driver ui("tiny");
        const LessonPlayer& player = *ui.window.findChild<LessonPlayer*>();
        ui.click("Learn");
        for (const bool errs : {false, true}) {
            ui.click(title);
            if (player.lesson() == nullptr) QFAIL(qPrintable(ui.text("Notice")));
            while (player.lesson() != nullptr) {
                QVERIFY2(player.step() != nullptr, "a step was not prepared");
                const Task task = player.step()->task;
                const QByteArray where = QByteArray::fromStdString(player.step()->title);
                if (const QString folder = qEnvironmentVariable("LEVELSCOPE_LESSON_PICTURES");
                    !folder.isEmpty() && !errs) {
                    ui.window.grab().save(
                        QString("%1/%2-%3.png").arg(folder, title.left(1)).arg(player.stepNumber() + 1));
                }
                QCOMPARE(player.isAnswered(), task == Task::None);
                Student{ui, player, errs}.answer();
                const bool canErr = task != Task::Reach && task != Task::MoveByHand && task != Task::Alpha;
                const bool overloads = task == Task::MoveByHand &&
                                       ui.trace().parameters().limits.overload(ui.moment().state().blockWeights()) > 0;
                if (task != Task::None)
                    QVERIFY2(player.mark() && player.mark()->isRight == !((errs && canErr) || overloads),
                             where + ": " + ui.text("Lesson text").toUtf8());
                if (task != Task::None && errs)
                    QVERIFY2(!canErr || (!player.mark()->remark.isEmpty() &&
                                         ui.text("Lesson text").contains(player.mark()->remark.trimmed())),
                             where);
                if (!player.isAnswered()) Student{ui, player, false}.answer();
                QVERIFY2(player.isAnswered() && !ui.text("Lesson text").contains('{'), where);
                ui.click("Next");
            }
            QVERIFY(!ui.shows("Notice"));
        }
    }

    void aTeachersLessonOpensOrSaysWhatIsWrong() {
        Driver ui("tiny");
        ui.write("ring.graph", "4 4\n2 4\n1 3\n2 4\n1 3\n");
        ui.write(
            "mine.json",
            R"({"title": "Mine", "graph": "ring.graph", "steps": [{"title": "<i>End", "at": "end", "text": "It is {cut}."}]})");
        ui.expectFileDialog("mine.json");
        ui.choose("Open a lesson file");
        QCOMPARE(ui.text("Lesson text"), "<i>End\nIt is 2.");
        ui.write("mine.json", "{\"title\": \"Mine\",\n\"graph\" \"tiny\"}");
        ui.expectFileDialog("mine.json");
        ui.choose("Open a lesson file");
        QVERIFY(ui.text("Notice").contains("mine.json: line 2"));
    }

    void thePseudocodeFollowsTheEvent() {
        Driver ui("tiny");
        ui.click("Learn");
        auto& code = ui.find<PseudocodePanel>("Pseudocode");
        ui.press(Qt::Key_Right);
        QVERIFY(code.currentLine().first.contains("contract") && code.currentLine().second.contains("7 / (1·1) = 7"));
        ui.press(Qt::Key_I);
        QVERIFY(code.currentLine().first.contains("move") &&
                code.currentLine().second.endsWith("= +" + QString::number(ui.moment().event().gain())));
        const Caption& caption = ui.find<Caption>("Caption");
        QVERIFY(caption.spotAt({100, caption.height() - 20.0}).tooltip.contains("Gain:"));
    }

    void nodesMoveByHandAndTheEngineAnswers() {
        Driver ui("tiny");
        const Trace* run = ui.playback().trace();
        ui.press(Qt::Key_End);
        const std::vector<BlockId> start = ui.moment().state().inputBlocks();
        const auto isTrue = [&] {
            return ui.moment().state().cut() == cutWeight(run->graph(), ui.moment().state().inputBlocks());
        };
        ui.press(Qt::Key_T, Qt::ControlModifier);
        ui.clickAt(ui.graph(), ui.graph().placeOf(0));
        QVERIFY(ui.moment().state().block(0) != start[0] && isTrue());
        const auto across = static_cast<NodeId>(std::find(start.begin(), start.end(), 1 - start[1]) - start.begin());
        ui.drag(ui.graph(), ui.graph().placeOf(1), ui.graph().placeOf(across));
        QVERIFY(ui.moment().state().block(1) != start[1] && isTrue());
        QVERIFY(ui.text("Score").contains("2 moves"));
        ui.press(Qt::Key_Z, Qt::ControlModifier);
        ui.click("Undo my move");
        QCOMPARE(ui.moment().state().inputBlocks(), start);
        ui.click("What would the engine do?");
        QVERIFY(ui.text("Score").contains("engine"));
        ui.click("Back to the run");
        QCOMPARE(ui.playback().trace(), run);
    }

    void theEngineSaysWhyItLeavesAGainLying() {
        Driver ui("tiny");
        ui.press(Qt::Key_Home);
        ui.press(Qt::Key_T, Qt::ControlModifier);
        ui.click("What would the engine do?");
        ui.press(Qt::Key_End);
        const QString sentence = ui.find<Caption>("Caption").sentence();
        QVERIFY2(sentence.contains("Node 11 (gain +2) would fit") &&
                     sentence.contains("node 12 (gain +5), which does not fit (8 + 4 > 10)"),
                 qPrintable(sentence));
    }

    void aDrawnSquareStaysASquare() {
        Driver ui("tiny");
        ui.press(Qt::Key_N, Qt::ControlModifier);
        auto& editor = ui.find<GraphEditor>("Graph editor");
        auto& canvas = ui.find<SketchCanvas>("Drawing");
        ui.drag(canvas, {100, 100}, {300, 100});
        ui.drag(canvas, {300, 100}, {300, 300});
        const auto widthOverHeight = [](const Coordinates& at) { return (at[1].x - at[0].x) / (at[1].y - at[2].y); };
        editor.resize(1000, 400);
        ui.settle();
        QCOMPARE(canvas.placeOf(1).x() - canvas.placeOf(0).x(), canvas.placeOf(2).y() - canvas.placeOf(1).y());

        ui.write("square.xyz", "precious");
        ui.expectFileDialog("square.graph");
        ui.expectMessageBox(QMessageBox::Cancel);
        ui.click("Save", &editor);
        QCOMPARE(ui.read("square.xyz"), "precious");
        ui.expectFileDialog("square.graph");
        ui.expectMessageBox(QMessageBox::Yes);
        ui.click("Save", &editor);
        QCOMPARE(widthOverHeight(readGraph(ui.path("square.graph").toStdString()).geometry.plane), 1.0F);
        ui.click("Run", &editor);
        QCOMPARE(widthOverHeight(ui.session.document().geometry->plane), 1.0F);
    }

    void aGraphIsDrawnRunAndSaved() {
        Driver ui("tiny");
        ui.press(Qt::Key_N, Qt::ControlModifier);
        auto& editor = ui.find<GraphEditor>("Graph editor");
        auto& canvas = ui.find<SketchCanvas>("Drawing");
        ui.clickAt(canvas, {100, 100});
        ui.drag(canvas, {100, 100}, {300, 100});
        ui.drag(canvas, {300, 100}, {300, 300});
        ui.drag(canvas, {300, 300}, {100, 100});
        ui.clickAt(canvas, {500, 300});
        ui.click("Delete", &editor);
        ui.click("Undo", &editor);
        ui.click("Redo", &editor);
        ui.clickAt(canvas, {200, 100});
        ui.enter("Weight", "5", &editor);
        ui.click("Move", &editor);
        ui.drag(canvas, {300, 300}, {400, 350});
        QCOMPARE(canvas.placeOf(2).toPoint(), QPoint(400, 350));
        ui.click("Run", &editor);
        QCOMPARE(ui.trace().graph().nodeCount(), 3U);
        QCOMPARE(ui.trace().index.last.cut, 2);

        ui.expectMessageBox(QMessageBox::Cancel);
        QVERIFY(!ui.window.close());
        ui.choose("Draw a graph");
        ui.expectMessageBox(QMessageBox::Save);
        ui.expectFileDialog("drawn.graph");
        ui.click("Close", &editor);
        const GraphFile saved = readGraph(ui.path("drawn.graph").toStdString());
        QVERIFY(!editor.isVisible() && saved.input.graph == ui.trace().graph() && saved.geometry.plane.size() == 3);
    }

    void aGraphIsGeneratedAndAnimated() {
        Driver ui("tiny");
        ui.expectDialog([&](QDialog& dialog) { ui.enter("Nodes", "100", &dialog); });
        ui.choose("Generate a graph");
        QCOMPARE(ui.trace().graph().edgeCount(), 180U);
        ui.expectDialog([&](QDialog& dialog) { ui.enter("Last event", "3", &dialog); });
        ui.expectFileDialog("frame.png");
        ui.choose("An animation");
        QCOMPARE(QDir(ui.path(".")).entryList({"frame-*.png"}).size(), 5);
    }

    void aPresentationIsLargeAndTakesAClickersKeys() {
        Driver ui("tiny");
        ui.press(Qt::Key_F5);
        QVERIFY(ui.window.isFullScreen() && !ui.window.menuBar()->isVisible() && Theme::of(ui.graph()).scale > 1.1);
        ui.press(Qt::Key_PageDown);
        QCOMPARE(ui.playback().position(), 0);
        ui.press(Qt::Key_Escape);
        QVERIFY(!ui.window.isFullScreen() && Theme::of(ui.graph()).scale == Theme::of(ui.window).scale);
    }
};

QTEST_MAIN(LearnTest)
#include "learn_test.moc"
