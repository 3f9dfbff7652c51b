#include <QComboBox>
#include <QTest>

#include "base/text.h"
#include "driver/driver.h"
#include "support/expectations.h"
#include "support/sample_runs.h"
#include "trace/query/outline.h"
#include "trace/query/spans.h"
#include "widgets/common/words.h"
#include "widgets/transport/timeline_layout.h"

using namespace levelscope;
using namespace levelscope::test;

namespace {

/// The end of the first search for which the test holds.
template <typename Test>
void goToEndOfSearch(Driver& ui, const Test& test) {
    const std::vector<SearchRecord>& searches = ui.trace().index.searches;
    const auto found = std::ranges::find_if(
        searches, [&](const SearchRecord& search) { return test(readSearch(ui.trace(), search)); });
    QVERIFY(found != searches.end());
    ui.playback().goTo(found->end);
    ui.settle();
}

std::string painted(Driver& ui, const QString& name) {
    return paintedText(ui.find(name)).toStdString();
}

bool hasBranchThatOnlyRaisesLimits(const Trace& trace, const OutlineItem& item) {
    if (item.kind == OutlineItem::Kind::Span && onlyRaisesLimits(trace.index.spans[item.span])) return true;
    return std::ranges::any_of(partsOf(trace, item),
                               [&](const OutlineItem& part) { return hasBranchThatOnlyRaisesLimits(trace, part); });
}

}  // namespace

class DeparturesTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void thePlotNamesTheMaximumWalkWhereItStopsASearch() {
        Driver ui("small", "max-walk=3");
        goToEndOfSearch(ui, [](const SearchWalk& walk) { return walk.record.reason == Reason::MaxWalk; });
        VERIFY_CONTAINS(painted(ui, "Stopping rule"), "stop: maximum walk of 3");
        ui.press(Qt::Key_R);
        VERIFY_CONTAINS(ui.text("Outcome").toStdString(), "at the maximum walk of 3");
    }

    void thePlotSaysThatADipWithAnOverloadedBlockDoesNotCount() {
        Driver ui("small", "epsilon=0");
        goToEndOfSearch(ui, [](const SearchWalk& walk) { return walk.deepestOverload(walk.steps.size()) > 0; });
        const SearchWalk& walk = *ui.moment().currentSearch();
        const EdgeWeight lowest = std::ranges::min(walk.steps, {}, &WalkStep::cut).cut;
        QVERIFY(lowest < ui.moment().state().cut());
        VERIFY_CONTAINS(painted(ui, "Stopping rule"), std::to_string(lowest) + " does not count");
    }

    void spansThatOnlyRaiseLimitsAreNoPartOfTheTreeOrTheTimeline() {
        const auto trace = runWithRaisedLimits("fast");
        QVERIFY(trace->index.hasSpan<SetAsideSpan>() && trace->index.hasSpan<LooseLimitsSpan>());
        QVERIFY(!hasBranchThatOnlyRaisesLimits(*trace, {OutlineItem::Kind::Trial, {0, trace->lastEvent()}}));
        QCOMPARE(TimelineExtent::of(*trace).spanRows, 1U);
    }

    void eachWeightIsShownWithItsMaximumAndOneCanBeChosen() {
        Driver ui("tiny", "k=2 epsilon=0");
        ui.write("path.graph", "4 3 010 2\n1 30 2\n1 50 1 3\n2 30 2 4\n2 50 3\n");
        ui.expectFileDialog("path.graph");
        ui.choose("Open");
        ui.playback().goTo(ui.trace().lastEvent());
        ui.settle();
        const std::string weights = painted(ui, "Block weights");
        VERIFY_CONTAINS(weights, "maximum 3");
        VERIFY_CONTAINS(weights, "maximum 80");
        QVERIFY2(weights.find("83") == std::string::npos, weights.c_str());

        ui.expectDialog([&](QDialog& dialog) {
            ui.settle();
            QTest::keyClick(&ui.find<QComboBox>("Node weights", &dialog), Qt::Key_End);
            ui.settle();
            dialog.accept();
        });
        ui.choose("Import options");
        QVERIFY(ui.trace().graph().severalWeights().empty());
        QCOMPARE(ui.trace().graph().totalNodeWeight(), 160);
    }

    void theOptionsOfEachPresetFitASmallScreen() {
        for (const char* preset : {"strong", "best", "classic"}) {
            Driver ui("tiny", preset);
            QSize size;
            ui.expectDialog([&](QDialog& dialog) {
                size = dialog.size();

                dialog.reject();
            });
            ui.click("Advanced");
            QVERIFY2(size.width() <= 1200 && size.height() <= 640, preset);
        }
    }

    void theWorkPanelAndTheQueuesAccountForUnconstrainedRounds() {
        Driver ui("hubs", "best cycles=1");
        Gain won = 0;
        for (const SpanRecord& span : ui.trace().index.spans) {
            if (!span.is<UnconstrainedSpan>()) continue;
            won += span.cutBefore - span.cutAfter;
            ui.playback().goTo(span.begin + 1);
        }
        QVERIFY(won > 0);
        ui.click("Debug");
        ui.press(Qt::Key_Q);
        VERIFY_CONTAINS(ui.text("What comes next").toStdString(),
                        concat("has moved ", ui.moment().event().as<Moves>()->changeCount(), " node"));
        ui.clickTab("Searches");
        ui.clickTab("Work");
        const QString row = ui.text("Work summary").section("unconstrained", 1).section("flows", 0, 0);
        QVERIFY2(row.contains(wholeText(won)), qPrintable(row));
    }

    void aFlatMethodTakesAStartFromTheDialog() {
        for (const char* preset : {"kernighan-lin k=2", "flat-fm"}) {
            Driver ui("tiny", preset);
            const EdgeWeight cut = ui.trace().index.last.cut;
            ui.expectDialog([&](QDialog& dialog) {
                ui.click("This result", &dialog);
                dialog.accept();
            });
            ui.choose("Constraints");
            ui.playback().goTo(ui.trace().givenStart());
            QCOMPARE(ui.moment().state().cut(), cut);
        }
    }
};

QTEST_MAIN(DeparturesTest)
#include "departures_test.moc"
