#include <QAbstractButton>
#include <QSignalSpy>
#include <QSlider>
#include <QTest>

#include "driver/driver.h"
#include "driver/text_audit.h"
#include "graph/metrics.h"
#include "support/expectations.h"
#include "widgets/common/words.h"
#include "widgets/transport/caption.h"
#include "widgets/transport/readout.h"
#include "widgets/transport/timeline.h"

using namespace levelscope;
using namespace levelscope::test;

class PaceTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void theTourNarratesAndReturnsToTheWelcome() {
        Driver ui;
        ui.choose("Welcome");
        ui.click("Watch it happen");
        QVERIFY(ui.playback().isPlaying() && ui.shows("Node weights"));
        ui.press(Qt::Key_Space);
        QVERIFY(!ui.playback().isPlaying() && ui.playback().leg() != nullptr);

        bool sawFunnel = false;
        for (std::size_t leg = 0; leg + 1 < ui.playback().route().size(); leg = ui.playback().legNumber()) {
            QCOMPARE(ui.find<Caption>("Caption").sentence().toStdString(), ui.playback().route()[leg].narration);
            sawFunnel |= ui.shows("Stopping rule") && ui.moment().currentSearch() != nullptr;
            if (ui.playback().leg()->announces) QVERIFY(!paintedText(ui.graph()).contains("merged into"));
            const int width = ui.graph().width();
            for (int twice = 0; twice < 2; ++twice) ui.press(Qt::Key_Z);
            QCOMPARE(ui.graph().width(), width);
            ui.press(Qt::Key_PageDown);
            ui.playback().setPlaying(false);
        }
        QVERIFY(sawFunnel);
        VERIFY_CONTAINS(ui.find<Caption>("Caption").sentence().toStdString(),
                        std::to_string(ui.trace().index.last.cut));
        ui.press(Qt::Key_PageDown);
        QVERIFY(ui.shows("Take the course") && !ui.playback().isPlaying());
        ui.click("Try the stopping rule");
        QVERIFY(ui.shows("Drag alpha") && ui.moment().currentSearch()->record.gain > 0);
    }

    void theTourPlaysToItsEndOnAnyGraphAndEscapeEndsIt() {
        Driver ui("hubs", "strong");
        ui.choose("Watch it happen");
        ui.press(Qt::Key_Escape);
        QVERIFY(ui.playback().route().empty() && !ui.playback().isPlaying() && ui.shows("All walks part"));

        bool sawLoser = false;
        const QObject listener;
        connect(&ui.playback(), &Playback::positionChanged, &listener, [&] {
            sawLoser |= ui.trace().index.losingAncestor(ui.trace().index.trialAt(ui.playback().position())) != 0;
        });
        ui.choose("Watch it happen");
        for (int i = 0; i < 7; ++i) ui.press(Qt::Key_BracketRight);
        QTRY_VERIFY_WITH_TIMEOUT(!ui.playback().isPlaying(), 120'000);
        QVERIFY(ui.playback().position() == ui.trace().lastEvent() && !sawLoser);
    }

    void oneSearchOrOnlyThoseThatImproveArePlayed() {
        Driver ui("small");
        const auto playOut = [&] {
            ui.playback().setSpeed(ui.playback().topSpeed());
            return QTest::qWaitFor([&] { return !ui.playback().isPlaying(); }, 120'000);
        };
        const SearchRecord search = std::ranges::max(ui.trace().index.searches, {}, &SearchRecord::kept);
        ui.playback().goTo(search.end - 1);
        ui.click("Play this search");
        QVERIFY(ui.playback().position() < search.end - 1 && ui.playback().speed() <= 2);
        QVERIFY(playOut());
        QCOMPARE(ui.playback().position(), search.end);

        ui.press(Qt::Key_Home);
        std::set<Gain> gains;
        const QObject listener;
        connect(&ui.playback(), &Playback::positionChanged, &listener, [&] {
            gains.insert(ui.moment().currentSearch() != nullptr ? ui.moment().currentSearch()->record.gain : 0);
        });
        ui.press(Qt::Key_J);
        QVERIFY(playOut());
        QVERIFY(!gains.empty() && *gains.begin() > 0);
    }

    void theSpeedGoesDownToOneEventInFiveSeconds() {
        Driver ui("small");
        QTest::keyClick(&ui.find<QSlider>("Speed"), Qt::Key_Home);
        QCOMPARE(ui.playback().speed(), 0.2);
    }

    void backAndForwardUndoJumps() {
        Driver ui;
        ui.press(Qt::Key_N);
        const EventIndex first = ui.playback().position();
        auto& timeline = ui.find<Timeline>("Timeline");
        ui.drag(timeline, timeline.placeOf(500), timeline.placeOf(1500));
        ui.press(Qt::Key_Right);
        const EventIndex second = ui.playback().position();
        ui.press(Qt::Key_Backspace);
        QCOMPARE(ui.playback().position(), first);
        ui.click("Jump back");
        QCOMPARE(ui.playback().position(), kBeforeStart);
        ui.click("Jump forward");
        ui.press(Qt::Key_Backspace, Qt::ShiftModifier);
        QCOMPARE(ui.playback().position(), second);
    }

    void spacePlaysWhateverWasClickedLast() {
        Driver ui("small");
        for (const char* control : {"Open", "Seed", "Fit", "Preset"}) {
            ui.find(control).setFocus(Qt::MouseFocusReason);
            ui.press(Qt::Key_Space);
            QVERIFY2(ui.playback().isPlaying(), control);
            ui.press(Qt::Key_Space);
        }
        // Whoever works by keyboard can still press a button.
        ui.find("Fit").setFocus();
        ui.press(Qt::Key_Tab);
        const QSignalSpy clicks(&dynamic_cast<QAbstractButton&>(*QApplication::focusWidget()),
                                &QAbstractButton::clicked);
        ui.press(Qt::Key_Space);
        QVERIFY(clicks.size() == 1 && !ui.playback().isPlaying());
    }

    void aPresentationHasLargeTextAReadoutAndNoBars() {
        Driver ui("weighted");
        ui.press(Qt::Key_End);
        const int timelineHeight = ui.find("Timeline").height();
        ui.window.present(false);
        ui.settle();
        QVERIFY(!ui.shows("Open") && !ui.shows("Play or pause") && !ui.shows("View switch"));
        QVERIFY(ui.find("Timeline").height() < timelineHeight);
        QCOMPARE(smallestText(ui.find("Caption")), 24);
        const std::vector<BlockId> blocks = ui.moment().state().inputBlocks();
        const QStringList readout = paintedText(ui.find("Readout")).split('\n');
        QVERIFY(readout.contains(wholeText(cutWeight(ui.trace().graph(), blocks))) && readout.contains("Result"));
        QVERIFY(readout.contains(
            QString::number(100 * measurePartition(ui.trace().graph(), blocks, 4).imbalance, 'f', 1) + " %"));

        ui.choose("1. The problem");
        QVERIFY(smallestText(ui.find("Lesson text")) >= 24);
        ui.press(Qt::Key_Plus, Qt::ControlModifier);
        QCOMPARE(smallestText(ui.find("Caption")), 26);
        ui.press(Qt::Key_Escape);
        QVERIFY(ui.shows("Open") && smallestText(ui.find("Caption")) < 20);

        QCOMPARE(runProgram("levelscope", {samplePath("tiny"), "--present", "--screenshot", ui.path("a.png")}), 0);
        QCOMPARE(QImage(ui.path("a.png")).size(), QSize(1280, 720));
    }
};

QTEST_MAIN(PaceTest)

#include "pace_test.moc"
