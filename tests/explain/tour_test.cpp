#include "explain/routes/tour.h"

#include <QTest>

#include "explain/stopping/funnel.h"
#include "support/cluster_traces.h"
#include "support/expectations.h"
#include "support/random_graphs.h"
#include "support/sample_runs.h"
#include "support/wording.h"

using namespace levelscope;
using namespace levelscope::test;

class TourTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aTourOfAnyRunLeadsFromItsStartToItsEndThroughWinningTrials() {
        std::vector<std::shared_ptr<const Trace>> traces{runWithTrials()};
        for (std::uint64_t seed = 1; seed <= 20; ++seed)
            traces.insert(traces.end(), {variedRun(seed), randomClusterTrace(seed)});
        for (const std::string& method : allMethods()) traces.push_back(variedRunOf(method, traces.size()));
        for (const auto& trace : traces) {
            const Route route = planTour(trace);
            EventIndex reached = kBeforeStart;
            double seconds = 0;
            QCOMPARE(route.front().stops.front(), kBeforeStart);
            for (const Leg& leg : route) {
                QVERIFY(!leg.title.empty() && leg.narration.ends_with('.'));
                VERIFY_EMPTY(jargonIn(leg.narration));
                seconds += leg.seconds;
                for (const EventIndex stop : leg.stops) {
                    QVERIFY(stop >= std::exchange(reached, stop));
                    QVERIFY(stop < 0 || stop == trace->lastEvent() ||
                            trace->index.losingAncestor(trace->index.trialAt(stop)) == 0);
                }
            }
            QCOMPARE(reached, trace->lastEvent());
            QVERIFY(seconds <= 100);
        }
    }

    void itSlowsDownForAContractionThePartitionAndASearchThatRecovers() {
        const auto trace = record(randomGraph(3, 600, Weights::Small), "strong k=4 coarsest-per-block=5");
        const std::vector<Event> events = eventsOf(*trace);
        double seconds = 0;
        int contractions = 0;
        int partitions = 0;
        const SearchRecord* search = nullptr;
        for (const Leg& leg : planTour(trace)) {
            seconds += leg.seconds;
            QVERIFY(static_cast<double>(std::ranges::count(leg.narration, ' ')) / leg.seconds < 3.5);  // words a second
            if (leg.hurries || leg.stops.front() < 0) continue;
            const Event& event = events[leg.stops.back()];
            contractions += event.is<Contract>() ? 1 : 0;
            partitions += event.cut != kNoCut && trace->index.searchUpTo(leg.stops.back()) == nullptr ? 1 : 0;
            if (events[leg.stops.front()].is<SearchBegin>()) search = trace->index.searchAt(leg.stops.front());
        }
        QVERIFY(seconds >= 80 && seconds <= 100);
        QCOMPARE(contractions, 2);  // before the last one, and after it
        QVERIFY(partitions <= 1 && search != nullptr);
        const SearchWalk walk = readSearch(*trace, *search);
        QVERIFY(std::ranges::any_of(streaksOf(walk, walk.steps.size()), &Streak::comesBack));
    }

    void theRouteOfImprovementsHasEachSearchThatGainsAndNoOther() {
        const auto trace = runWithTrials();
        std::vector<EventIndex> expected;
        std::vector<EventIndex> ofSearch;
        EdgeWeight cutBefore = 0;
        EventIndex index = 0;
        for (const Event& event : eventsOf(*trace)) {
            if (event.is<SearchBegin>())
                std::tie(ofSearch, cutBefore) = std::pair(std::vector<EventIndex>(), event.cut);
            ofSearch.push_back(index++);
            if (event.is<SearchEnd>() && event.cut < cutBefore)
                expected.insert(expected.end(), ofSearch.begin(), ofSearch.end());
        }
        std::vector<EventIndex> stops;
        for (const Leg& leg : routeThroughImprovements(*trace, kBeforeStart, false))
            stops.insert(stops.end(), leg.stops.begin(), leg.stops.end());
        QVERIFY(!expected.empty());
        QCOMPARE(stops, expected);
    }
};

QTEST_GUILESS_MAIN(TourTest)
#include "tour_test.moc"
