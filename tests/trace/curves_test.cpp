#include "trace/query/curves.h"

#include <QTemporaryDir>
#include <QTest>
#include <algorithm>
#include <filesystem>

#include "base/random.h"
#include "graph/generators/generators.h"
#include "support/naive_curves.h"
#include "support/sample_runs.h"
#include "trace/files/trace_file.h"
#include "trace/query/range_statistics.h"

using namespace levelscope;
using namespace levelscope::test;

namespace {

void expectTrueColumns(const Trace& trace, const NaiveCurves& naive, EventIndex first, EventIndex width) {
    constexpr EventIndex kStretch = RunCurves::kStretchEvents;
    std::vector<EventIndex> edges{first, first};
    while (edges.back() < trace.lastEvent()) edges.push_back(std::min(edges.back() + width, trace.lastEvent()));
    const std::vector<CurveColumn> columns = readCurves(trace, edges);
    QCOMPARE(columns.size(), edges.size() - 1);
    for (std::size_t i = 0; i < columns.size(); ++i) {
        EventIndex from = edges[i];
        EventIndex to = edges[i + 1];
        QVERIFY(columns[i].keptCut == naive.columnOf(from, to).keptCut);
        if (to - from > kStretch) {
            from = from < 0 ? from : from - from % kStretch;
            to = std::min(to - to % kStretch + kStretch - 1, trace.lastEvent());
        }
        const CurveColumn expected = naive.columnOf(from, to);
        QVERIFY(columns[i].nodeCount == expected.nodeCount);
        QVERIFY(columns[i].cut == expected.cut);
    }
}

void expectTrueCurves(const Trace& trace) {
    const NaiveCurves naive(trace);
    for (EventIndex position = kBeforeStart; position <= trace.lastEvent(); ++position)
        QCOMPARE(keptCutAt(trace.index, position), naive.keptCutAt(position));
    for (const EventIndex width : {1, 7, 64, 65, 1000}) {
        expectTrueColumns(trace, naive, kBeforeStart, width);
        expectTrueColumns(trace, naive, trace.lastEvent() / 3, width);
    }
    Random random(1);
    for (int i = 0; i < 30; ++i) {
        const auto size = static_cast<std::uint32_t>(trace.events.size());
        const EventIndex first = i == 0 ? 0 : random.below(size);
        const EventIndex last =
            i == 0 ? trace.lastEvent() : first + random.below(size - static_cast<std::uint32_t>(first));
        const RangeStatistics found = statisticsOf(trace, {first, last});
        const RangeStatistics expected = naive.statisticsOf({first, last});
        QCOMPARE(found.events, expected.events);
        QCOMPARE(found.steps.levelsMade, expected.steps.levelsMade);
        QCOMPARE(found.steps.levelsUndone, expected.steps.levelsUndone);
        QCOMPARE(found.steps.moves, expected.steps.moves);
        QCOMPARE(found.keptMoves, expected.keptMoves);
        QCOMPARE(found.searches, expected.searches);
        QCOMPARE(found.improvingSearches, expected.improvingSearches);
        QCOMPARE(found.keptCutBefore, expected.keptCutBefore);
        QCOMPARE(found.keptCutAfter, expected.keptCutAfter);
    }
}

}  // namespace

class CurvesTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void theyAreTrueForTheNLevelScheme() {
        for (std::uint64_t seed = 1; seed <= 12; ++seed) expectTrueCurves(*variedRun(seed));
        expectTrueCurves(*runWithTrials());
    }

    void theyAreTrueForEveryMethod() {
        std::uint64_t seed = 0;
        for (const std::string& method : allMethods()) {
            expectTrueCurves(*variedRunOf(method, ++seed));
            QVERIFY2(!QTest::currentTestFailed(), method.c_str());
        }
        expectTrueCurves(*record(generateDelaunay(150, 1).graph, "best k=3 cycles=3"));
    }

    void theyAreTrueWhereChunksHoldLongLists() {
        const auto trace = record(generateDelaunay(6000, 1).graph, "classic k=2 refinement=label-propagation");
        QVERIFY(!trace->index.curves.samplesOfLongChunks.empty());
        expectTrueCurves(*trace);
    }

    void storedTracesGiveThem() {
        int files = 0;
        for (const auto& file : std::filesystem::directory_iterator(LEVELSCOPE_SOURCE_DIR "/tests/trace/fixtures")) {
            expectTrueCurves(*readTrace(file.path()).trace);
            QVERIFY2(!QTest::currentTestFailed(), file.path().c_str());
            ++files;
        }
        QVERIFY(files > 0);
    }

    void savingDoesNotChangeThem() {
        const auto trace = runWithTrials();
        const NaiveCurves naive(*trace);
        const QTemporaryDir folder;
        for (const char* name : {"run.lvt", "run.jsonl"}) {
            const std::filesystem::path path = folder.filePath(name).toStdString();
            writeTrace(path, *trace, {});
            expectTrueColumns(*readTrace(path).trace, naive, kBeforeStart, 1);
        }
    }
};

QTEST_GUILESS_MAIN(CurvesTest)
#include "curves_test.moc"
