#include <QAbstractButton>
#include <QCommandLinkButton>
#include <QImageReader>
#include <QMenuBar>
#include <QMessageBox>
#include <QSettings>
#include <QSpinBox>

#include "driver/driver.h"
#include "graph/metrics.h"
#include "gui/learn/lesson_player.h"
#include "gui/learn/progress.h"
#include "io/read_graph.h"
#include "widgets/editor/sketch_canvas.h"
#include "widgets/panels/pseudocode_panel.h"
#include "widgets/transport/caption.h"

using namespace levelscope;
using namespace levelscope::test;

namespace {

const QString kFixtures = LEVELSCOPE_SOURCE_DIR "/tests/lessons/fixtures/";

}  // namespace

class LearnTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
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

    void starsStressWordsButStayInProducts() {
        Driver ui("tiny");
        const QString products = "2*3*4, a*b*c, gain*2*gain, (1+2)*(3)*4 and 2 * 3 * 4";
        ui.write("stars.json", (R"({"version": 2, "title": "S", "graph": "tiny", "steps": [{"title": "T", "text": ")" +
                                products + R"( are *no stress* (*α*)."}]})")
                                   .toUtf8());
        ui.expectFileDialog("stars.json");
        ui.choose("Open a lesson file");
        QCOMPARE(ui.text("Lesson text"), "T\n" + products + " are no stress (α).");
    }

    void lessonsOfVersionOneStillOpenWhole() {
        Driver ui("tiny");
        const LessonPlayer& player = *ui.window.findChild<LessonPlayer*>();
        for (const auto& [name, steps] :
             {std::pair("version-1-gains.json", 5), {"version-1-fast-and-strong.json", 3}}) {
            QVERIFY(QFile::copy(kFixtures + name, ui.path(name)));
            ui.expectFileDialog(name);
            ui.choose("Open a lesson file");
            for (int step = 0; step < steps; ++step) {
                QVERIFY(player.step() != nullptr && ui.notices().isEmpty());
                ui.click("Next");
            }
            QVERIFY(player.lesson() == nullptr);
        }
    }

    void homeworkIsRememberedHandedInAndGraded() {
        Driver ui("tiny");
        const QString homework = "version-2-homework.json";
        QVERIFY(QFile::copy(kFixtures + homework, ui.path(homework)));
        ui.expectFileDialog(homework);
        ui.choose("Open a lesson file");
        QVERIFY(!ui.shows("Show me"));
        for (const int key : {Qt::Key_2, Qt::Key_Return}) ui.press(key);
        QVERIFY(ui.text("Feedback").contains("too low") && ui.session.view.kind() == ViewKind::Flat);
        ui.click("Next search");
        ui.click("Back to the question");
        QVERIFY(ui.playback().position() == kBeforeStart && !ui.shows("Back to the question"));
        ui.enter("Your answer", "5");
        ui.click("Next");
        ui.click("Debug");
        ui.click("Learn");
        ui.click("All lessons");
        ui.click("Latest lesson file");
        QVERIFY(ui.text("Lesson step").endsWith("Step 2 of 2"));

        const auto score = [&](const QString& file) {
            ui.expectDialog([&](QDialog& dialog) { ui.enter("Your name", "A student", &dialog); });
            ui.expectFileDialog(file);
            ui.choose("Save my answers");
            QByteArray output;
            runProgram("levelscope-cli", {"grade", ui.path(homework), ui.path(file)}, &output);
            return output.left(output.indexOf(','));
        };
        QCOMPARE(score("early.json"), "A student: 1 of 2");
        ui.clickAt(ui.graph(), ui.graph().placeOf(5));
        QCOMPARE(score("late.json"), "A student: 2 of 2");
        ui.click("Next");
        QVERIFY(ui.text("Notice").contains("solved 2 of 2 questions"));
        ui.expectMessageBox(QMessageBox::Yes);
        ui.choose("Forget my progress");
        QVERIFY(score("none.json").endsWith("A student: 0 of 2"));
    }

    void aLessonOutlastsAVisitToAnotherWorkspace() {
        Driver ui("tiny");
        const auto visit = [&](const QString& workspace) {
            ui.click(workspace);
            QVERIFY(!ui.playback().concealsFuture());
            ui.press(Qt::Key_Home);
            ui.click("Learn");
        };
        ui.choose("1. The problem");
        for (int step = 0; step < 2; ++step) ui.click("Next");
        ui.enter("Your answer", "1");
        const EventIndex question = ui.playback().position();
        visit("Watch");
        QVERIFY(ui.text("Lesson step").endsWith("Step 3 of 5") && ui.text("Feedback").contains("too low"));
        QVERIFY(ui.playback().position() == question && ui.playback().concealsFuture());

        for (int step = 0; step < 2; ++step) ui.click("Next");
        const std::vector<BlockId> start = ui.moment().state().inputBlocks();
        ui.clickAt(ui.graph(), ui.graph().placeOf(0));
        const std::vector<BlockId> own = ui.moment().state().inputBlocks();
        visit("Compare");
        QVERIFY(own != start && ui.moment().state().inputBlocks() == own);

        // Its questions are not about a run that the student makes meanwhile.
        ui.click("Watch");
        ui.window.runner.runWith(withPreset(ui.session.options(), presets::kClassic));
        ui.click("Learn");
        QVERIFY(ui.shows("Lesson list"));
    }

    void aStepPlaysItsSearchAndStopsAtItsEnd() {
        Driver ui("tiny");
        ui.write("play.json", R"({"version": 2, "title": "P", "graph": "tiny", "steps": [
        {"title": "Watch", "at": "type == move", "hit": 2, "play": true, "task": "number", "question": "?", "answer": 1}]})");
        ui.expectFileDialog("play.json");
        ui.choose("Open a lesson file");
        const SearchRecord& search =
            *ui.trace().index.searchAt(ui.window.findChild<LessonPlayer*>()->prepared()->event);
        QList<EventIndex> positions;
        const QObject listener;
        connect(&ui.playback(), &Playback::positionChanged, &listener, [&] { positions << ui.playback().position(); });
        for (int times = 0; times < 2; ++times) {
            ui.playback().setSpeed(50);
            QTRY_VERIFY(!ui.playback().isPlaying());
            QVERIFY(ui.playback().position() == search.end && !ui.shows("Back to the question"));
            positions.clear();
            ui.click("Play it again");
            QCOMPARE(positions.value(0), search.begin);
        }
    }

    void theAnswerFieldStandsRightUnderItsQuestion() {
        Driver ui("tiny");
        ui.window.resize(1920, 1080);
        ui.choose("2. Kernighan–Lin and FM");
        const QWidget& question = ui.find("Question");
        const int gap =
            ui.find("Your answer").mapToGlobal(QPoint()).y() - question.mapToGlobal(QPoint()).y() - question.height();
        QVERIFY(gap >= 0 && gap < question.fontMetrics().height());
    }

    void storedProgressFollowsStepsThatHaveMoved() {
        Driver ui("tiny");
        QFile stored(kFixtures + "version-1-course-answers.json");
        QVERIFY(stored.open(QIODevice::ReadOnly));
        QSettings().setValue("learn/answers", QString::fromUtf8(stored.readAll()));
        ui.choose("6. The n-level method");
        QVERIFY(ui.text("Lesson text").startsWith("A search in one place"));
        ui.click("Next");
        ui.click("All lessons");
        QVERIFY(ui.find<QCommandLinkButton>("8. Trial trees").text().contains("✓"));
        ui.choose("6. The n-level method");
        QVERIFY(ui.text("Lesson text").startsWith("The dynamic graph"));
        QCOMPARE(loadProgress(*ui.window.findChild<LessonPlayer*>()->lesson()).answers.at(3).title,
                 "A search in one place");
    }

    void aClickerGoesBackAsItCame() {
        Driver ui("tiny");
        const LessonPlayer& player = *ui.window.findChild<LessonPlayer*>();
        ui.choose("2. Kernighan–Lin and FM");
        ui.press(Qt::Key_PageDown);
        QVERIFY(player.isAnswered());
        ui.press(Qt::Key_2);
        ui.press(Qt::Key_PageUp);
        QVERIFY(!player.isAnswered() && player.stepNumber() == 0 && ui.session.view.kind() == ViewKind::Flat);
        ui.press(Qt::Key_PageUp);
        QCOMPARE(ui.text("Lesson step"), "The problem\nStep 5 of 5");
        ui.click("Next");
        ui.click("All lessons");
        const auto& entry = ui.find<QCommandLinkButton>("1. The problem");
        QVERIFY(!entry.text().contains("✓") && entry.description() == "0 of 4 questions solved");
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
        QVERIFY(ui.window.isFullScreen() && !ui.window.menuBar()->isVisible());
        ui.window.setGeometry(0, 0, 1280, 720);
        ui.press(Qt::Key_PageDown);
        QVERIFY(Theme::of(ui.graph()).scale > 1.3 && ui.graph().width() > 700 && ui.graph().height() > 500);
        QCOMPARE(ui.playback().position(), 0);
        ui.press(Qt::Key_Escape);
        QVERIFY(!ui.window.isFullScreen() && Theme::of(ui.graph()).scale == Theme::of(ui.window).scale);
    }
};

QTEST_MAIN(LearnTest)
#include "learn_test.moc"
