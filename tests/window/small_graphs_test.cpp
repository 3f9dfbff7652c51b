#include <algorithm>

#include "driver/driver.h"
#include "graph/generators/generators.h"
#include "gui/model/samples.h"
#include "support/hand_trace.h"
#include "support/sample_runs.h"
#include "trace/files/trace_file.h"
#include "trace/query/search_walk.h"

using namespace levelscope;
using namespace levelscope::test;

namespace {

/// Opens the file of a sample, which has no settings of its own.
void openFile(Driver& ui, const QString& sample, const std::string& settings = {}) {
    const auto adjust = [settings](RunOptions options) {
        applySettings(options, settings);
        return options;
    };
    ui.window.loader.open(samplePath(sample), {}, {.adjust = adjust});
    ui.settle();
}

}  // namespace

class SmallGraphsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aSmallGraphHasTheSameLevelsHoweverItComes() {
        Driver ui("tiny");
        openFile(ui, "tiny");
        QVERIFY(ui.trace().index.totals.contractions >= 10 && ui.notices().isEmpty());
        const std::vector<Event> opened = eventsOf(ui.trace());
        const RunOptions options = ui.trace().parameters().options;

        ui.choose("Edit this graph");
        ui.click("Run", ui.window.findChild<QWidget*>("Graph editor"));
        QVERIFY(ui.session.document().source.path.isEmpty());
        QVERIFY(ui.trace().parameters().options == options);
        QCOMPARE(eventsOf(ui.trace()).size(), opened.size());

        ui.window.loader.adopt(makeDocument({{generateGrid(36, 1).graph, "grid", {}}}));
        ui.settle();
        QCOMPARE(ui.trace().parameters().coarsestNodes, 8U);

        openFile(ui, "small", "classic k=3");
        QCOMPARE(ui.trace().parameters().coarsestNodes, 18U);
        QVERIFY(!ui.trace().index.levelSteps.empty());
    }

    void theGraphOfAnotherProgramsTraceGetsLevels() {
        Driver ui("grid");
        const TraceFile file = parseLines(handTraceLines());
        ui.window.loader.adopt({.input = file.trace->input, .trace = file.trace});
        ui.settle();
        ui.window.runner.runWith(ui.session.options());
        ui.settle();
        QVERIFY(ui.trace().header.knowsOptions && ui.trace().index.totals.contractions > 0);
    }

    void chosenSizesLargerGraphsAndStoredRunsStay() {
        Driver ui("tiny");
        openFile(ui, "grid", "k=32");
        QVERIFY(!ui.trace().parameters().options.coarsestPerBlock);

        openFile(ui, "tiny", "k=2 coarsest-per-block=20");
        QCOMPARE(ui.trace().index.totals.contractions, 0U);
        ui.click("Coarsen to 2 per block");
        QVERIFY(ui.trace().index.totals.contractions > 0);

        QCOMPARE(runProgram("levelscope-cli", {"partition", samplePath("tiny"), "-k", "2", "--trace",
                                               ui.path("run.lvt"), "-o", ui.path("run.part")}),
                 0);
        ui.window.loader.open(ui.path("run.lvt"));
        ui.settle();
        QCOMPARE(ui.trace().parameters().coarsestNodes, 40U);
        QCOMPARE(coarsestPerBlockOf(ui.session.options()), 20U);
    }

    void theSmallSampleHasALongSearchThatClimbsAndRecovers() {
        Driver ui("small");
        const Trace& trace = ui.trace();
        QVERIFY(trace.graph().nodeCount() >= 60 && trace.graph().nodeCount() <= 100);
        const auto climbsAndRecovers = [&](const SearchRecord& search) {
            EdgeWeight best = search.startCut;
            EdgeWeight peak = best;
            int fruitlessMoves = 0;
            for (const WalkStep& step : readSearch(trace, search).steps) {
                peak = std::max(peak, step.cut);
                ++fruitlessMoves;
                if (step.cut >= best) continue;
                if (peak >= best + 5 && fruitlessMoves >= 8 && step.undoneAt == kNoEvent) return search.moves >= 15;
                best = peak = step.cut;
                fruitlessMoves = 0;
            }
            return false;
        };
        QVERIFY(std::any_of(trace.index.searches.begin(), trace.index.searches.end(), climbsAndRecovers));
    }
};

QTEST_MAIN(SmallGraphsTest)
#include "small_graphs_test.moc"
