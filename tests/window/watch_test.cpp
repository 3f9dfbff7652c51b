#include <QComboBox>
#include <QDropEvent>
#include <QImageReader>
#include <QLineEdit>
#include <QMenuBar>
#include <QMessageBox>
#include <QMimeData>
#include <QSettings>
#include <QSpinBox>
#include <QXmlStreamReader>

#include "../support/other_programs.h"
#include "driver/driver.h"
#include "gui/window/help_menu.h"
#include "io/files/files.h"
#include "widgets/common/paths.h"
#include "widgets/plots/stopping_plot.h"
#include "widgets/transport/caption.h"
#include "widgets/transport/timeline.h"

using namespace levelscope;
using namespace levelscope::test;

class WatchTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void everySampleRunsBalancedAndHasLevels() {
        Driver ui("tiny");
        const SampleShelf shelf = builtInSamples();
        for (const Sample& sample : shelf.all()) {
            ui.choose(sample.title.c_str());
            ui.press(Qt::Key_End);
            QCOMPARE(ui.session.document().remark.toStdString(), sample.description);
            QVERIFY(ui.trace().index.totals.contractions > 0 && !ui.trace().index.searches.empty());
            QCOMPARE(ui.trace().parameters().limits.overload(ui.moment().state().blockWeights()), 0);
            QCOMPARE(ui.notices(), QStringList());
        }
    }

    void keysStepBothWays() {
        Driver ui;
        ui.press(Qt::Key_Right);
        ui.press(Qt::Key_PageDown);
        ui.press(Qt::Key_Left);
        QCOMPARE(ui.moment().state().nodeCount(), 1999U);
        QVERIFY(ui.find<Caption>("Caption").sentence().contains("1 / (1·1) = 1"));
        ui.press(Qt::Key_H);
        QCOMPARE(ui.moment().state().nodeCount(), 999U);
        ui.click("Next search");
        QCOMPARE(ui.moment().event().type(), EventType::SearchBegin);
        ui.click("Next improvement");
        QVERIFY(ui.moment().event().gain() > 0);
        ui.press(Qt::Key_S);
        QCOMPARE(ui.moment().event().type(), EventType::SearchEnd);
        ui.expectDialog([&](QDialog& dialog) {
            dialog.findChild<QSpinBox*>()->setValue(77);
            dialog.accept();
        });
        ui.press(Qt::Key_G, Qt::ControlModifier);
        QCOMPARE(ui.playback().position(), 77);
    }

    void playsToTheEndAndPauses() {
        Driver ui("tiny");
        for (int i = 0; i < 6; ++i) ui.press(Qt::Key_BracketRight);
        ui.press(Qt::Key_Space);
        QTRY_VERIFY_WITH_TIMEOUT(!ui.playback().isPlaying(), 120'000);
        QCOMPARE(ui.moment().event().type(), EventType::End);
    }

    void timelineAndStoppingPlotSetThePosition() {
        Driver ui;
        auto& timeline = ui.find<Timeline>("Timeline");
        const EventIndex target = ui.trace().lastEvent() * 3 / 4;
        ui.drag(timeline, timeline.placeOf(100), timeline.placeOf(target));
        QVERIFY(std::abs(ui.playback().position() - target) <= ui.trace().lastEvent() / 1000 + 1);

        const auto& searches = ui.trace().index.searches;
        const SearchRecord search = *std::find_if(searches.begin(), searches.end(),
                                                  [](const SearchRecord& s) { return s.moves > 5 && s.moves < 40; });
        ui.playback().goTo(search.end);
        ui.settle();
        auto& plot = ui.find<StoppingPlot>("Stopping rule");
        QVERIFY(plot.spotAt(plot.placeOfMove(3)).tooltip.startsWith("Move 3:"));
        ui.clickAt(plot, plot.placeOfMove(3));
        QCOMPARE(ui.playback().position(), search.begin + 3);
    }

    void thePictureShowsTheBlocks() {
        Driver ui("tiny");
        const Theme theme = Theme::of(ui.window);
        QCOMPARE(countPixels(ui.graph().grab().toImage(), theme.block(1)), 0);
        ui.press(Qt::Key_End);
        const QImage picture = ui.graph().grab().toImage();
        for (NodeId node = 0; node < 16; ++node) {
            const QImage around =
                picture.copy(QRect(ui.graph().placeOf(node).toPoint() - QPoint(10, 10), QSize(20, 20)));
            QVERIFY(countPixels(around, theme.block(ui.moment().state().block(node))) > 100);
        }
        const QPointF before = ui.graph().placeOf(3);
        ui.press(Qt::Key_Plus);
        ui.drag(ui.graph(), {20, 20}, {80, 60});
        QVERIFY(QLineF(before, ui.graph().placeOf(3)).length() > 20);
        ui.press(Qt::Key_F);
        QCOMPARE(ui.graph().placeOf(3), before);
    }

    void controlsRunAgainAndRefuseNonsense() {
        Driver ui("tiny");
        ui.enter("k", "3");
        QCOMPARE(ui.trace().parameters().k(), 3U);
        ui.enter("k", "17");
        QVERIFY(ui.text("Notice").contains("16"));
        QCOMPARE(ui.find<QSpinBox>("k").value(), 3);
        ui.expectDialog([&](QDialog& dialog) {
            ui.enter("Trial factor c", "1.5", &dialog);
            QVERIFY(ui.text("Error").contains("above 2"));
            ui.enter("Trial factor c", "3", &dialog);
        });
        ui.click("Advanced");
        QCOMPARE(ui.trace().parameters().trialFactor, 3.0);
    }

    void theFirstStartInvitesAndThenMakesWay() {
        Driver ui;
        ui.window.showWelcome();
        ui.settle();
        const QRegularExpression puzzling("[μσαβ]|No local search");
        QVERIFY(ui.shows("Take the course") && !paintedText(ui.window).contains(puzzling));

        ui.press(Qt::Key_End);
        QVERIFY(!ui.shows("Welcome") && ui.shows("Stopping rule"));
        ui.press(Qt::Key_Home);
        ui.choose("Welcome");
        ui.click("Take the course");
        QVERIFY(ui.shows("1. The problem") && !paintedText(ui.window).contains(puzzling));
    }

    void eachFlatMethodBringsItsOwnPanel() {
        Driver ui("delaunay");
        auto& presets = ui.find<QComboBox>("Preset");
        const auto choose = [&](const Preset& preset) {
            presets.showPopup();
            ui.clickRow(*presets.view(),
                        presets.model()->index(presets.findText(QString::fromStdString(preset.name)), 0));
            QTRY_VERIFY(ui.playback().trace() != nullptr && ui.trace().parameters().options.preset == preset);
            ui.settle();
            ui.playback().goTo(ui.trace().lastEvent());
            ui.settle();
        };
        choose(presets::kSpectral);
        QCOMPARE(ui.find<QSpinBox>("k").value(), 2);
        QVERIFY(paintedText(ui.find("Fiedler vector")).contains("threshold") && !ui.shows("Gain buckets"));
        choose(presets::kFlatFm);
        QVERIFY(ui.shows("Gain buckets") && !ui.shows("Fiedler vector"));
        choose(presets::kKernighanLin);
        QVERIFY(paintedText(ui.find("Gain buckets")).contains("D values"));
        choose(presets::kFast);
        QVERIFY(!ui.shows("Gain buckets"));
    }

    void advancedOffersWhatAppliesToTheChosenPhases() {
        Driver ui("tiny", "classic");
        ui.expectDialog([&](QDialog& dialog) {
            QVERIFY(!ui.shows("Alpha α") && !ui.shows("Attempts") && ui.shows("Coarsest per block"));
            QCOMPARE(ui.find<QComboBox>("Refinement", &dialog).currentText(), "boundary-fm, as in the preset");
            QTest::keyClicks(&ui.find<QComboBox>("Refinement", &dialog), "loc");
            ui.settle();
            ui.enter("Alpha α", "3", &dialog);
        });
        ui.click("Advanced");
        QVERIFY(uses(ui.trace().header, RefinerKind::LocalizedFm) && uses(ui.trace().header, InitialKind::Growing));
        QCOMPARE(ui.trace().parameters().stopping.alpha, 3.0);
    }

    void flatFmIsOfferedRoomWhereNoNodeCanMove() {
        Driver ui("tiny", "flat-fm epsilon=0.03 search-overload=off");
        QCOMPARE(ui.trace().index.totals.moves, 0U);
        ui.click("Allow one node more");
        QVERIFY(ui.trace().index.totals.moves > 0 && ui.notices().isEmpty());
    }

    void aLongFlatRunIsAnnouncedAndCanBeCancelled() {
        Driver ui("tiny");
        ui.expectDialog([&](QDialog& dialog) { ui.enter("Nodes", "160000", &dialog); });
        ui.choose("Generate a graph");
        ui.window.runner.runWith({.k = 64, .preset = presets::kFlatFm});
        QTRY_COMPARE(ui.offers(), QStringList{"Cancel the run"});
        QVERIFY(ui.text("Notice").contains("may take minutes"));
        ui.click("Cancel the run");
        QVERIFY(!ui.playback().isRecording() && ui.offers().isEmpty());
    }

    void aBadFileLeavesTheDocumentAndOffersItsRepair() {
        Driver ui("tiny");
        ui.window.recallSettings();
        QMimeData data;
        data.setUrls({QUrl::fromLocalFile(ui.write("one-way.graph", "6 6\n2 3\n1 3\n1 2 4\n5\n4 6\n5\n"))});
        QDragEnterEvent arrival(QPoint(50, 50), Qt::CopyAction, &data, Qt::LeftButton, {});
        QDropEvent drop({50, 50}, Qt::CopyAction, &data, Qt::LeftButton, {});
        QCoreApplication::sendEvent(&ui.window, &arrival);
        QCoreApplication::sendEvent(&ui.window, &drop);
        ui.settle();
        QVERIFY(ui.text("Notice").contains("line 4"));
        QCOMPARE(ui.text("Offending line"), "1 2 4");
        QCOMPARE(ui.trace().graph().nodeCount(), 16U);
        ui.click("Add the missing directions");
        QCOMPARE(ui.trace().graph().edgeCount(), 6U);
        QCOMPARE(QSettings().value("files/recent").toStringList(), QStringList{ui.path("one-way.graph")});

        QVERIFY(ui.trace().index.totals.contractions > 0);
    }

    void aTraceKeepsItsLayoutAndNotes() {
        Driver ui("hubs");
        ui.click("Flat view");
        const Coordinates layout = ui.session.view.drawing()->flat->coordinates();
        ui.session.first.markers.setBookmark(9, "<b>odd");
        ui.expectMessageBox(QMessageBox::Cancel);
        QVERIFY(!ui.window.close());
        ui.expectFileDialog("run.lvt");
        ui.choose("The trace");
        ui.choose("Tiny graph");
        ui.expectFileDialog("run.lvt");
        ui.press(Qt::Key_O, Qt::ControlModifier);
        ui.click("Flat view");
        QCOMPARE(ui.session.view.drawing()->source, PositionSource::File);
        QVERIFY(ui.session.view.drawing()->flat->coordinates() == layout);
        QCOMPARE(ui.session.first.markers.annotations().bookmarks.at(0).note, "<b>odd");
    }

    void aRunOverItsBudgetKeepsWhatItHas() {
        SessionModel session({.memoryBudget = 20'000});
        MainWindow window(session);
        QString warning;
        connect(&session.messages, &Messages::posted, [&](const Notice& notice) { warning = notice.text; });
        window.loader.adopt(readSample(builtInSamples().all().front()), {});
        QTRY_VERIFY_WITH_TIMEOUT(!window.isBusy(), 120'000);
        QVERIFY(warning.contains("budget"));
        session.first.playback.goTo(INT64_MAX);
        QVERIFY(session.first.playback.position() > 0 && !session.first.playback.trace()->index.hasEnd);
    }

    void labelsStayTextInSvg() {
        Driver ui("tiny");
        ui.window.loader.open(ui.write("names.csv", "source,target\n<b>x,=1+1\n=1+1,a&b\na&b,<b>x\n"));
        ui.settle();
        ui.expectFileDialog("picture.svg");
        ui.press(Qt::Key_E, Qt::ControlModifier);
        QXmlStreamReader svg(ui.read("picture.svg"));
        QString texts;
        while (!svg.atEnd())
            texts += svg.readNext() == QXmlStreamReader::Characters ? svg.text().toString() : QString();
        QVERIFY(!svg.hasError() && texts.contains("<b>x") && texts.contains("a&b"));
        QVERIFY(!ui.read("picture.svg").contains("<image"));
    }

    void controlCharactersLeaveSvgValid() {
        Driver ui("tiny");
        ui.window.loader.open(LEVELSCOPE_SOURCE_DIR "/tests/io/inputs/control-characters.csv");
        ui.press(Qt::Key_End);
        ui.expectFileDialog("picture.svg");
        ui.press(Qt::Key_E, Qt::ControlModifier);
        QXmlStreamReader svg(ui.read("picture.svg"));
        while (!svg.atEnd()) svg.readNext();
        QVERIFY2(!svg.hasError(), qPrintable(svg.errorString()));
        QVERIFY(ui.read("picture.svg").contains("c\ufffdd"));
    }

    void aGzippedTraceWithALatin1NameOpens() {
        Driver ui("tiny");
        ui.window.recallSettings();
        ui.expectFileDialog("run.jsonl");
        ui.choose("The trace");
        const std::string latin1 = ui.path("caf").toStdString() + "\xe9.jsonl.gz";
        writeFile(latin1, ui.read("run.jsonl").toStdString());
        ui.choose("Delaunay mesh");

        QMimeData data;
        data.setUrls({QUrl::fromEncoded("file://" + ui.path("caf").toUtf8() + "%E9.jsonl.gz")});
        QDragEnterEvent arrival(QPoint(50, 50), Qt::CopyAction, &data, Qt::LeftButton, {});
        QDropEvent drop({50, 50}, Qt::CopyAction, &data, Qt::LeftButton, {});
        QCoreApplication::sendEvent(&ui.window, &arrival);
        QCoreApplication::sendEvent(&ui.window, &drop);
        ui.settle();
        QCOMPARE(ui.trace().graph().nodeCount(), 16U);
        QCOMPARE(toPath(fromStoredPath(QSettings().value("files/recent").toStringList().front())).native(), latin1);

        // QProcess takes only UTF-8, so a shell makes the names.
        const QString script = R"(cd "$1" && e=$(printf '\351') && "$0" caf$e.jsonl.gz --export $e.png && ls $e.png)";
        QCOMPARE(outputOf("sh", {"-c", script, LEVELSCOPE_PROGRAM_DIR "/levelscope", ui.path(".")}), "\xe9.png\n");
        std::filesystem::remove_all(ui.path(".").chopped(2).toStdString());  // Qt cannot remove these names
    }

    void epsilonTakesEitherDecimalMark() {
        Driver ui("tiny");
        ui.enter("Imbalance", "12,5");
        QCOMPARE(ui.trace().parameters().options.epsilon, 0.125);
        ui.enter("Imbalance", "37.5");
        QCOMPARE(ui.trace().parameters().options.epsilon, 0.375);
        QCOMPARE(ui.text("Imbalance"), "37.5 %");
    }

    void picturesNeedNoDisplay() {
        const QTemporaryDir folder;
        const QString gone = folder.filePath("gone");
        for (const char* platform : {"", "xcb", "wayland"}) {
            const QMap<QString, QString> dead{
                {"QT_QPA_PLATFORM", platform}, {"DISPLAY", "no display"}, {"WAYLAND_DISPLAY", gone}};
            QCOMPARE(
                runProgram("levelscope", {samplePath("tiny"), "--screenshot", folder.filePath("a.png")}, nullptr, dead),
                0);
            QVERIFY(QFile::remove(folder.filePath("a.png")));
            QByteArray said;
            QCOMPARE(runProgram("levelscope", {samplePath("tiny")}, &said, dead), 1);
            QVERIFY2(said.contains("no display can be opened"), said);
        }
    }

    void aPictureOfAFailedRunIsNoSuccess() {
        const Driver ui("tiny");
        const QString picture = ui.path("a.png");
        QByteArray said;
        QCOMPARE(
            runProgram("levelscope",
                       {samplePath("volume"), "-k", "8", "--alpha", "inf", "--memory-budget", "1", "--export", picture},
                       &said),
            1);
        QVERIFY2(said.contains("budget") && QFile::remove(picture), said);
        QCOMPARE(runProgram("levelscope",
                            {ui.write("heavy.graph", "3 2 10\n1 2\n9 1 3\n1 2\n"), "--screenshot", picture}, &said),
                 3);
        QVERIFY2(said.contains("not balanced") && QFile::remove(picture), said);
        QCOMPARE(
            runProgram("levelscope", {samplePath("tiny"), "--export", picture, "--screenshot", ui.path("./a.png")}), 2);
    }

    void theCommandLineExports() {
        const QTemporaryDir folder;
        const QString graph = samplePath("weighted");
        QCOMPARE(runProgram("levelscope", {graph, "-k", "3", "--at", "end", "--size", "1300x740", "--screenshot",
                                           folder.filePath("a.png"), "--export", folder.filePath("b.png")}),
                 0);
        QCOMPARE(QImage(folder.filePath("a.png")).size(), QSize(1300, 740));
        QVERIFY(countPixels(QImage(folder.filePath("b.png")), Theme::make(false, {}).block(2)) > 1000);
        QCOMPARE(runProgram("levelscope", {graph, "--size", "320x200", "--export", folder.filePath("c.gif")}), 0);
        QVERIFY(QImageReader(folder.filePath("c.gif")).imageCount() > 80);
        QCOMPARE(runProgram("levelscope", {graph, "--compare", "fast,scotch", "--export", folder.filePath("d.pdf")}),
                 0);
        QVERIFY(QFile(folder.filePath("d.pdf")).size() > 5000);

        QByteArray said;
        QCOMPARE(runProgram("levelscope", {graph, "-k", "401", "--export", folder.filePath("e.png")}), 2);
        QCOMPARE(runProgram("levelscope", {graph, "--export", folder.filePath("e.bmp")}), 2);
        QCOMPARE(runProgram("levelscope", {graph, "--at", "99999999", "--export", folder.filePath("e.png")}), 2);
        QCOMPARE(runProgram("levelscope", {"missing.graph", "--export", folder.filePath("e.png")}, &said), 1);
        QVERIFY(said.contains("missing.graph") && !QFile::exists(folder.filePath("e.png")));
    }

    void allControlsAreNamedAndFitASmallScreen() {
        Driver ui;
        QSet<QString> keys;
        for (const QAction* action : actionsWithin(*ui.window.menuBar())) {
            QVERIFY2(action->toolTip() != action->iconText() || action->text().contains(" one "),
                     qPrintable(action->text()));
            for (const QKeySequence& key : action->shortcuts()) {
                QVERIFY2(!keys.contains(key.toString()), qPrintable(key.toString()));
                keys << key.toString();
            }
        }
        for (const QWidget* widget : ui.window.findChildren<QWidget*>()) {
            const bool isPart = widget->objectName().startsWith("qt_") || widget->parentWidget()->inherits("QTabBar") ||
                                widget->parentWidget()->inherits("QLineEdit") ||
                                widget->parentWidget()->inherits("QAbstractItemView") || widget->window() != &ui.window;
            const bool isControl = widget->inherits("QAbstractButton") || widget->inherits("QLineEdit") ||
                                   widget->inherits("QComboBox") || widget->inherits("QAbstractSpinBox") ||
                                   widget->inherits("QAbstractScrollArea");
            QVERIFY2(isPart || !isControl || !widget->accessibleName().isEmpty(), widget->metaObject()->className());
        }
        for (const char* workspace : {"Learn", "Debug", "Compare", "Watch"}) {
            ui.click(workspace);
            QCOMPARE(ui.window.size(), QSize(1280, 720));
            QVERIFY(ui.graph().width() >= 400);
        }
    }

    void arrangementsAreRememberedAndReset() {
        Driver ui("tiny");
        ui.window.recallSettings();
        ui.window.findChild<QDockWidget*>("Weights panel")->toggleViewAction()->trigger();
        ui.window.close();
        SessionModel session;
        MainWindow again(session);
        again.recallSettings();
        again.show();
        QVERIFY(again.findChild<QDockWidget*>("Weights panel")->isHidden() &&
                !again.findChild<QDockWidget*>("Stopping rule panel")->isHidden());
        again.findChild<QAction*>("Reset this workspace")->trigger();
        QVERIFY(!again.findChild<QDockWidget*>("Weights panel")->isHidden());
    }
};

QTEST_MAIN(WatchTest)
#include "watch_test.moc"
