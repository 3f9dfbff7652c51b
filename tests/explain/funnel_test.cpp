#include "explain/stopping/funnel.h"

#include <QTest>
#include <cmath>

#include "compare/forks/what_if.h"
#include "explain/stopping/all_walks.h"
#include "support/random_graphs.h"
#include "support/sample_runs.h"

using namespace levelscope;
using namespace levelscope::test;

namespace {

std::shared_ptr<const Trace> runWithRule(std::uint64_t seed) {
    constexpr std::array kWeights{Weights::Unit, Weights::Small, Weights::Fractional};
    constexpr std::array kRules{"", "alpha=4", "alpha=0.25 beta=1.3", "alpha=2 variance=search"};
    return record(randomGraph(seed, 120, kWeights[seed % 3]),
                  "k=3 epsilon=0.2 coarsest-per-block=3 seed=" + std::to_string(seed) + ' ' + kRules[seed % 4]);
}

}  // namespace

class FunnelTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    /// The engine tests p·μ² > α·σ² + β, and knows of no funnel.
    void aSearchEndsByTheRuleExactlyWhereItsCurveLeavesTheFunnel() {
        int stops = 0;
        int restarts = 0;
        for (std::uint64_t seed = 1; seed <= 40; ++seed) {
            const auto trace = runWithRule(seed);
            const WeightUnit unit = trace->graph().units().edge;
            for (const SearchRecord& search : trace->index.searches) {
                const SearchWalk walk = readSearch(*trace, search);
                QVERIFY(hasFunnel(walk));
                std::vector<std::size_t> outside;
                for (const Streak& streak : streaksOf(walk, walk.steps.size())) {
                    restarts += streak.comesBack() ? 1 : 0;
                    for (std::size_t p = 1; p <= streak.length; ++p) {
                        if (unit.toReal(walk.cutAfter(streak.start + p)) >
                            funnelEdge(walk, streak, static_cast<double>(p), unit))
                            outside.push_back(streak.start + p);
                    }
                }
                QCOMPARE(outside, search.reason == Reason::Rule ? std::vector<std::size_t>{search.moves}
                                                                : std::vector<std::size_t>());
                stops += search.reason == Reason::Rule ? 1 : 0;
            }
        }
        QVERIFY(stops > 1000 && restarts > 20);
    }

    void theCurveStaysInsideBetweenMovesToo() {
        for (std::uint64_t seed = 1; seed <= 10; ++seed) {
            const auto trace = runWithRule(seed);
            const WeightUnit unit = trace->graph().units().edge;
            for (const SearchRecord& search : trace->index.searches) {
                const SearchWalk walk = readSearch(*trace, search);
                for (const Streak& streak :
                     streaksOf(walk, walk.steps.size() - (search.reason == Reason::Rule ? 1 : 0))) {
                    for (std::size_t p = 0; p < streak.length; ++p) {
                        const double halfway =
                            unit.toReal(walk.cutAfter(streak.start + p) + walk.cutAfter(streak.start + p + 1)) / 2;
                        QVERIFY(halfway <= funnelEdge(walk, streak, static_cast<double>(p) + 0.5, unit));
                    }
                }
            }
        }
    }

    void oneLongWalkTellsWhatTheEngineDoesUnderAnyRule() {
        int differing = 0;
        for (std::uint64_t seed = 1; seed <= 12; ++seed) {
            const auto trace = runWithRule(seed);
            for (std::size_t i = 0; i < trace->index.searches.size(); i += 7) {
                const SearchRecord& search = trace->index.searches[i];
                StoppingParameters rule = trace->parameters().stopping;
                rule.alpha = std::numeric_limits<double>::infinity();
                const SearchWalk endless = rerunSearch(trace, search, rule);
                for (const double alpha : {0.0, 0.4, 9.0}) {
                    rule.alpha = alpha;
                    rule.beta = 0.7 + alpha;
                    rule.maxWalk = maxWalkUnder(*trace, rule);
                    const SearchRecord expected = rerunSearch(trace, search, rule).record;
                    const SearchRecord derived = stoppedBy(endless, rule).record;
                    QCOMPARE(std::tuple(derived.moves, derived.kept, derived.gain, derived.reason),
                             std::tuple(expected.moves, expected.kept, expected.gain, expected.reason));
                    differing += derived.moves != search.moves ? 1 : 0;
                }
            }
        }
        QVERIFY(differing > 50);
    }

    void anotherAlphaBringsItsOwnMaximumWalkUnlessOneIsFixed() {
        const auto boundOf = [](const char* settings, double alpha) {
            return maxWalkUnder(*record(randomGraph(1, 40), settings), {.alpha = alpha});
        };
        QCOMPARE(boundOf("fast", 4), 200U);
        QCOMPARE(boundOf("alpha=inf", 0.5), 50U);
        QCOMPARE(boundOf("fast", HUGE_VAL), kEndlessWalk);
        QCOMPARE(boundOf("max-walk=7", 4), 7U);
        QCOMPARE(boundOf("max-walk=inf", 4), kEndlessWalk);
    }

    void aWalkAndItsRecordAgreeWithTheEngineOnWhatCounts() {
        int dips = 0;
        int bounded = 0;
        for (const auto& trace : runsWithDepartures()) {
            for (const SearchRecord& search : trace->index.searches) {
                const SearchWalk walk = readSearch(*trace, search);
                if (walk.pass > 0 || walk.steps.empty()) continue;
                QCOMPARE(walk.bestPrefix(search.moves), std::size_t{search.kept});
                QCOMPARE(search.bestMove, search.kept > 0 ? walk.steps[search.kept - 1].event : kNoEvent);
                QCOMPARE(stoppedBy(walk, walk.rule).record.reason, search.reason);
                dips += walk.deepestOverload(search.moves) > 0 ? 1 : 0;
                bounded += search.reason == Reason::MaxWalk ? 1 : 0;
            }
        }
        QVERIFY(dips > 20 && bounded > 20);
    }

    void allWalksCountWhatTheEventsShow() {
        for (std::uint64_t seed = 1; seed <= 12; ++seed) {
            const auto trace = runWithRule(seed);
            std::uint64_t climbed = 0;
            std::uint64_t cameBack = 0;
            std::uint64_t moves = 0;
            Gain sinceBest = 0;
            bool hasClimbed = false;
            for (const Event& event : eventsOf(*trace)) {
                const auto* move = event.as<Move>();
                if (move != nullptr) {
                    ++moves;
                    sinceBest += move->gain;
                    if (sinceBest < 0 && !std::exchange(hasClimbed, true)) ++climbed;
                    if (sinceBest > 0 && hasClimbed) ++cameBack;
                }
                if (sinceBest > 0 || event.is<SearchBegin>()) std::tie(sinceBest, hasClimbed) = std::pair(0, false);
            }
            const AllWalks all = collectWalks(*trace);
            QCOMPARE(std::pair(all.climbed, all.cameBack), std::pair(climbed, cameBack));
            for (const AllWalks::Stroke& stroke : all.strokes) {
                moves -= stroke.count;
                QVERIFY(!stroke.comesBack || trace->index.searches[stroke.search].gain > 0);
            }
            QCOMPARE(moves, 0U);
        }
    }
};

QTEST_GUILESS_MAIN(FunnelTest)
#include "funnel_test.moc"
