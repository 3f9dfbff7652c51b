#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QXmlStreamReader>

#include "../io/peers.h"
#include "analysis/lvs.h"
#include "driver/driver.h"
#include "explain/narration.h"
#include "graph/generators/generators.h"
#include "gui/share/reproducing_command.h"
#include "support/sample_runs.h"
#include "widgets/common/words.h"

using namespace levelscope;
using namespace levelscope::test;

namespace {

void exportReportAs(Driver& ui, const QString& file) {
    ui.expectFileDialog(file);
    ui.choose("A report for the web");
}

/// Of a text such as "level 3 · 40 nodes · event 1,234".
EventIndex eventIn(const QString& facts) {
    return facts.contains("event") ? facts.section("event ", 1).remove(',').toLongLong() : kBeforeStart;
}

}  // namespace

class ShareTest : public QObject {
    Q_OBJECT

    /// Runs the report's command in a shell, and compares what that saves with the window's runs.
    static void expectReproduced(Driver& ui) {
        const bool compares = ui.session.comparison.hasBothSides();
        const QString lines = qt(reproducingCommand(ui.session.analysis(), compares, {}).lines);
        QFile::remove(ui.path("again.lvs"));
        outputOf("sh", {"-c", "cd \"$0\"; PATH=\"$1:$PATH\"; " + lines + " --save again.lvs", ui.path({}),
                        LEVELSCOPE_PROGRAM_DIR});
        QVERIFY2(QFile::exists(ui.path("again.lvs")), qPrintable(lines));
        const Analysis again = readAnalysis(ui.path("again.lvs").toStdString());
        for (std::size_t side = 0; side < (compares ? 2U : 1U); ++side)
            QVERIFY2(textOf(*again.runs[side]) == textOf(*ui.session.analysis().runs[side]), qPrintable(lines));
    }

private Q_SLOTS:
    void aBrowserPlaysTheReport_data() {
        QTest::addColumn<int>("width");
        QTest::addColumn<int>("sides");
        QTest::newRow("a run on a desktop") << 1280 << 1;
        QTest::newRow("a comparison on a phone") << 360 << 2;
    }

    void aBrowserPlaysTheReport() {
        REQUIRE_PROGRAM("chromedriver");
        REQUIRE_PYTHON_MODULES("selenium");
        QFETCH(int, width);
        QFETCH(int, sides);
        const QString name = "<img src=x onerror=alert(1)>{{script}}";
        const QString note = "</span></script><script>alert(2)</script> & %1 \"größer\" " + QString(120, 'w');
        Driver ui("tiny");
        GraphFile file{{generateGrid(400, 1).graph, name.toStdString(), {}}};
        file.input.labels.assign(file.input.graph.nodeCount(), "<i>&amp;");
        ui.window.loader.adopt(makeDocument(file));
        ui.settle();
        if (sides == 2) ui.click("Compare");
        (sides == 2 ? ui.session.second : ui.session.first).markers.setBookmark(123, note.toStdString());
        exportReportAs(ui, "report.html");

        const QJsonObject seen =
            QJsonDocument::fromJson(
                outputOf(kSystemPython, {LEVELSCOPE_SOURCE_DIR "/tests/window/browser/play_report.py",
                                         ui.path("report.html"), QString::number(width)}))
                .object();
        QCOMPARE(seen["title"], name);
        QVERIFY(seen["scripts"] == 1 && seen["fetched"] == 0 && seen["width"].toInt() <= width);
        QCOMPARE(seen["errors"], QJsonArray());
        const QJsonArray steps = seen["steps"].toArray();
        QVERIFY(steps.size() >= 20);
        for (int number = 0; number < steps.size(); ++number) {
            const QJsonValue step = steps[number];
            QVERIFY(step["shown"] == 1 && step["slider"] == number + 1 && step["overflows"] == false);
            QCOMPARE(step["drawn"], step["images"]);
            for (int side = 0; side < sides; ++side) {
                const Moment moment(ui.session.analysis().runs[side], eventIn(step["facts"][side].toString()));
                QCOMPARE(step["captions"][side], qt(narrate(moment)));
            }
        }
        QVERIFY(seen["home"] == steps.first() && seen["end"] == steps.last() &&
                seen["back"] == steps[steps.size() - 2]);
        QCOMPARE(seen["end"]["images"], 2 * sides);
        QVERIFY(std::abs(2 * seen["middle"]["slider"].toInt() - steps.size()) <= 3);
        QCOMPARE(seen["bookmark"]["notes"], QJsonArray{note});
        QCOMPARE(eventIn(seen["bookmark"]["facts"][sides - 1].toString()), 123);
        if (sides == 2) QCOMPARE(seen["end"]["labels"], QJsonArray({"A: fast, seed 1", "B: strong, seed 1"}));
        QVERIFY(seen["summary"].toString().contains(QString("cut\t%1").arg(ui.trace().index.last.cut)));
        QVERIFY(seen["command"].toString().contains("The graph comes from no file"));
    }

    void aReportOfALargeComparisonStaysSmall() {
        Driver ui("tiny");
        GeneratedGraph mesh = generateDelaunay(15'000, 1);
        ui.window.loader.adopt(makeDocument({{std::move(mesh.graph), "mesh", {}}, std::move(mesh.geometry)}));
        ui.click("Compare");
        for (EventIndex event = 0; event < 8; ++event) ui.session.first.markers.setBookmark(event, "fine");
        exportReportAs(ui, "report.html");
        const QByteArray report = ui.read("report.html");
        QVERIFY(report.size() <= 5'000'000 && report.count("data:image/webp") > 60 && report.count(">fine<") == 8);
    }

    void theCommandMakesTheSameRuns() {
        Driver ui("weighted", "strong alpha=2 epsilon=5% seed=7 targets=0.1,0.2,0.3,0.4");
        QVERIFY(QFile::copy(samplePath("weighted"), ui.path("weighted.graph")));
        expectReproduced(ui);
        ui.click("Compare");
        expectReproduced(ui);

        ui.window.loader.open(ui.write("it's here.csv", "a,b,c\n1,2,3\n2,3,1\n3,4,5\n4,1,2\n4,5,1\n5,6,1\n"),
                              {.edgeWeights = {EdgeWeightChoice::Kind::None}});
        ui.settle();
        ui.window.runner.run(ui.session.second, parseSetting("scotch:seed=3", ui.session.options()));
        ui.settle();
        expectReproduced(ui);
        ui.session.second.load(ui.session.document().input, ui.write("b.part", "0\n0\n0\n1\n1\n1\n"),
                               ui.session.options());
        ui.settle();
        expectReproduced(ui);

        ui.expectDialog([](QDialog& dialog) { dialog.accept(); });
        ui.choose("Generate a graph");
        expectReproduced(ui);
        ui.expectSideDialog(0);
        ui.expectFileDialog("run.lvt");
        ui.choose("The trace");
        ui.window.loader.open(ui.path("run.lvt"));
        ui.settle();
        expectReproduced(ui);

        ui.expectDialog([](QDialog& fork) { fork.accept(); });
        ui.choose("Fork the run from here");
        QCOMPARE(reproducingCommand(ui.session.analysis(), true, {}).lines, "");
        QCOMPARE(reproducingCommand(ui.session.analysis(), true, "my work.lvs").lines, "levelscope 'my work.lvs'");
    }

    void figuresOfAComparisonShowBothSides() {
        Driver ui("weighted");
        ui.click("Compare");
        ui.window.runner.run(ui.session.second, parseSetting("classic:k=5", ui.session.options()));
        ui.press(Qt::Key_End);
        ui.expectFileDialog("both.svg");
        ui.press(Qt::Key_E, Qt::ControlModifier);
        const QByteArray drawing = ui.read("both.svg");
        QVERIFY(drawing.contains("font-family=") && drawing.count("font-family=") == drawing.count("', sans-serif\""));
        QXmlStreamReader svg(drawing);
        const QString words =
            svg.readNextStartElement() ? svg.readElementText(QXmlStreamReader::IncludeChildElements) : "";
        QVERIFY(!svg.hasError() && words.contains("A: fast, seed 1") && words.contains("B: classic, seed 1"));
        for (const RunSlot* slot : {&ui.session.first, &ui.session.second})
            QVERIFY(words.contains("cut " + wholeText(slot->playback.trace()->index.last.cut)));

        // Only B has a fifth block.
        const auto hasItOnTheRightOnly = [&](const QImage& image) {
            const QColor fifth = Theme::of(ui.window).block(4);
            const int half = image.width() / 2;
            return countPixels(image.copy(0, 0, half, image.height()), fifth) == 0 &&
                   countPixels(image.copy(half, 0, half, image.height()), fifth) > 0;
        };
        ui.expectFileDialog("both.png");
        ui.press(Qt::Key_E, Qt::ControlModifier);
        QVERIFY(hasItOnTheRightOnly(QImage(ui.path("both.png"))));
        ui.expectDialog([&](QDialog& dialog) {
            ui.expectFileDialog("frame.png");
            ui.enter("Frames", "2", &dialog);
        });
        ui.choose("An animation");
        const QStringList frames = QDir(ui.path({})).entryList({"frame-*.png"});
        QVERIFY(!frames.isEmpty() && hasItOnTheRightOnly(QImage(ui.path(frames.back()))));
    }
};

QTEST_MAIN(ShareTest)
#include "share_test.moc"
