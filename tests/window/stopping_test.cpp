#include <QSlider>
#include <QTest>

#include "compare/forks/what_if.h"
#include "driver/driver.h"
#include "explain/stopping/funnel.h"
#include "gui/stopping/stopping_panel.h"
#include "support/expectations.h"

using namespace levelscope;
using namespace levelscope::test;

namespace {

SearchRecord longestKept(const Trace& trace) {
    return std::ranges::max(trace.index.searches, {}, &SearchRecord::kept);
}

}  // namespace

class StoppingTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void draggingAlphaShowsWhatTheSearchWouldMakeAndKeep() {
        Driver ui("small");
        const SearchRecord search = longestKept(ui.trace());
        ui.playback().goTo(search.end);
        ui.settle();
        QVERIFY(paintedText(ui.find("Stopping rule")).contains("stop: it left the funnel"));
        auto& panel = *ui.window.findChild<StoppingPanel*>();
        std::shared_ptr<const Overlay> overlay;
        connect(&panel, &StoppingPanel::overlayChanged, this, [&](const auto& shown) { overlay = shown; });

        auto& slider = ui.find<QSlider>("Drag alpha");
        const auto placeOf = [&](int step) {
            return QPointF(
                8 + (slider.width() - 16.0) * (step - slider.minimum()) / (slider.maximum() - slider.minimum()),
                slider.height() / 2.0);
        };
        for (const int step : {-12, 15}) {
            ui.drag(slider, placeOf(slider.value()), placeOf(step));
            StoppingParameters rule = ui.trace().parameters().stopping;
            rule.alpha = panel.controls->alpha();
            const SearchWalk expected = rerunSearch(ui.playback().snapshot(), search, rule);
            QVERIFY(step < 0 ? expected.record.gain < search.gain : expected.record.moves > search.moves);
            VERIFY_CONTAINS(ui.text("Outcome").toStdString(),
                            "makes " + std::to_string(expected.record.moves) + " move");
            VERIFY_CONTAINS(paintedText(*panel.plot).toStdString(),
                            ui.text("Other alpha").prepend("α = ").toStdString());
            std::set<NodeId> moved;
            std::set<NodeId> kept;
            for (NodeId node = 0; node < ui.trace().graph().nodeCount(); ++node) {
                const auto has = [&](const LegendEntry& entry) {
                    return overlay->nodeColours[node] == entry.colour.rgb();
                };
                if (std::ranges::any_of(overlay->legend, has)) moved.insert(ui.moment().state().coarseNodeOf(node));
                if (has(overlay->legend.front())) kept.insert(ui.moment().state().coarseNodeOf(node));
            }
            QCOMPARE(std::pair(moved.size(), kept.size()),
                     (std::pair<std::size_t, std::size_t>(expected.record.moves, expected.record.kept)));
            for (const WalkStep& made : expected.steps) QVERIFY(moved.contains(made.node));
        }
        ui.click("Reset");
        QVERIFY(!overlay && !ui.shows("Outcome") && ui.text("Other alpha") == "1");
        ui.enter("Other beta", "much");
        VERIFY_CONTAINS(ui.text("Outcome").toStdString(), "much");
    }

    void aClickInAllWalksOpensThatSearch() {
        Driver ui("small");
        ui.clickTab("All walks");
        auto& plot = ui.find<AllWalksPlot>("All walks");
        AllWalks::Stroke farthest;
        for (const AllWalks::Stroke& stroke : plot.walks()->strokes) {
            if (stroke.comesBack && stroke.to.moves > farthest.to.moves) farthest = stroke;
        }
        VERIFY_CONTAINS(paintedText(plot).toStdString(),
                        std::to_string(plot.walks()->cameBack) + " climbed and came back");
        ui.clickAt(plot, (plot.placeOf(farthest.from) + plot.placeOf(farthest.to)) / 2);
        QVERIFY(ui.shows("Stopping rule") && !ui.shows("All walks"));
        const SearchWalk& walk = *ui.moment().currentSearch();
        QVERIFY(std::ranges::any_of(streaksOf(walk, walk.steps.size()), [&](const Streak& streak) {
            return streak.comesBack() && static_cast<float>(streak.length + 1) == farthest.to.moves;
        }));
    }

    void hiddenMovesLeaveNoMarkOnThePlot() {
        Driver ui("small");
        const SearchRecord search = longestKept(ui.trace());
        ui.playback().goTo(search.begin + 2);
        ui.settle();
        auto& plot = ui.find<StoppingPlot>("Stopping rule");
        QVERIFY(plot.spotAt(plot.placeOfMove(6)).tooltip.startsWith("Move 6:"));
        ui.press(Qt::Key_Y);
        QVERIFY(plot.spotAt(plot.placeOfMove(6)).tooltip.startsWith("Move 2:"));
        QVERIFY(plot.placeOfMove(search.moves).x() > plot.width());  // not even the axis tells how long it is
        QVERIFY(!ui.shows("Drag alpha") && !paintedText(ui.find("Timeline")).contains("kept cut"));
    }

    void oneKeyLetsAPlotFillTheWindow() {
        Driver ui("small");
        ui.press(Qt::Key_End);
        for (const char* name : {"Stopping rule", "Block weights", "Graph", "Timeline"}) {
            QWidget& plot = ui.find(name);
            const QSize before = plot.size();
            QTest::mouseMove(ui.window.windowHandle(), plot.mapTo(&ui.window, plot.rect().center()));
            ui.press(Qt::Key_Z);
            QVERIFY2(plot.width() > 0.9 * ui.window.width() && plot.height() > 0.45 * ui.window.height(), name);
            ui.press(Qt::Key_Escape);
            QCOMPARE(plot.size(), before);
            QVERIFY(ui.shows("Stopping rule") && ui.shows("Block weights") && ui.shows("Graph"));
        }
    }
};

QTEST_MAIN(StoppingTest)
#include "stopping_test.moc"
