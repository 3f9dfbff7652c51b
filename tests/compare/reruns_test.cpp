#include <algorithm>
#include <cmath>

#include "base/errors.h"
#include "compare/experiments/run_experiment.h"
#include "compare/forks/resume.h"
#include "compare/forks/what_if.h"
#include "compare/sides.h"
#include "graph/generators/generators.h"
#include "graph/metrics.h"
#include "support/expectations.h"
#include "support/hand_trace.h"
#include "support/naive_state.h"
#include "support/sample_runs.h"
#include "support/several_weights.h"

using namespace levelscope;
using namespace levelscope::test;

namespace {

/// Whether the first walk is the second, or the start of it.
bool isPrefix(const SearchWalk& shorter, const SearchWalk& longer) {
    const auto same = [](const WalkStep& a, const WalkStep& b) {
        return a.node == b.node && a.to == b.to && a.cut == b.cut && a.statistic.lhs == b.statistic.lhs;
    };
    return std::mismatch(shorter.steps.begin(), shorter.steps.end(), longer.steps.begin(), longer.steps.end(), same)
               .first == shorter.steps.end();
}

NaiveSnapshot resultOf(const std::shared_ptr<const Trace>& trace) {
    return snapshotOf(Replay(trace, trace->lastEvent()).state());
}

ResumePoint resumeAt(const std::shared_ptr<const Trace>& trace, EventIndex position) {
    return resumePointAt(Replay(trace, forkPosition(*trace, position)));
}

}  // namespace

class RerunsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void anUnchangedRuleRepeatsEachSearch() {
        for (std::uint64_t seed = 1; seed <= 11; ++seed) {
            const auto trace = variedRun(seed);
            for (const SearchRecord& search : trace->index.searches) {
                const SearchWalk again = rerunSearch(trace, search, trace->parameters().stopping);
                QVERIFY(isPrefix(again, readSearch(*trace, search)));
                QVERIFY(again.record.moves == search.moves && again.record.kept == search.kept &&
                        again.record.gain == search.gain);
                QVERIFY(again.record.reason == search.reason && again.record.plateauMoves == search.plateauMoves);
                QCOMPARE(again.record.bestMove == kNoEvent, search.bestMove == kNoEvent);
            }
        }
    }

    void anUnchangedRuleRepeatsSearchesThatDepart() {
        std::vector<Edge> edges;
        generateGrid(300, 1).graph.forEachEdge([&](const Edge& edge) { edges.push_back(edge); });
        std::size_t longWalks = 0;
        std::size_t overloads = 0;
        for (const Graph& graph : {Graph::fromEdges(380, edges), generateGrid(400, 1).graph,
                                   withWeights(generateGrid(200, 1).graph, WeightKind::Random, 2, 1)}) {
            const auto trace = record(graph, "k=3 epsilon=0 max-walk=6 coarsest-per-block=6 attempts=1");
            const StoppingParameters& own = trace->parameters().stopping;
            for (const SearchRecord& search : trace->index.searches) {
                const SearchWalk again = rerunSearch(trace, search, {.alpha = own.alpha, .beta = own.beta});
                QVERIFY(isPrefix(again, readSearch(*trace, search)));
                QVERIFY(again.record.moves == search.moves && again.record.kept == search.kept &&
                        again.record.gain == search.gain && again.record.reason == search.reason);
                overloads += std::ranges::count(again.steps, true, &WalkStep::overloads);
                longWalks += search.reason == Reason::MaxWalk ? 1 : 0;
            }
        }
        QVERIFY(longWalks > 0 && overloads > 0);
    }

    void theDefaultMaximumWalkFollowsAlpha() {
        const auto trace = record(generateGrid(900, 1).graph, "k=2 epsilon=0.5 attempts=1");
        StoppingParameters rule = trace->parameters().stopping;
        rule.alpha = 3;
        QCOMPARE(maxWalkUnder(*trace, rule), 150U);
        rule.alpha = INFINITY;
        const SearchWalk endless = rerunSearch(trace, trace->index.searches.back(), rule);
        QVERIFY(endless.record.reason == Reason::Exhausted && endless.steps.back().statistic.p > 100);
        for (const char* settings : {"fast", "fast max-walk=5"}) {
            const RunOptions ruleOff = stoppingRuleAblation(optionsOf(settings)).back().options;
            QCOMPARE(resolveOptions(trace->graph(), ruleOff).stopping.maxWalk, kEndlessWalk);
        }
    }

    void aForkKeepsToTheDeparturesOfItsRun() {
        std::vector<Edge> edges;
        generateGrid(300, 1).graph.forEachEdge([&](const Edge& edge) { edges.push_back(edge); });
        for (const Graph& graph : {Graph::fromEdges(380, edges), generateGrid(400, 1).graph}) {
            const auto trace = record(graph, "k=3 epsilon=0 coarsest-per-block=4 trial-factor=4 attempts=1");
            const NaiveSnapshot result = resultOf(trace);
            for (std::size_t i = 0; i < trace->index.searches.size(); i += 9) {
                const SearchRecord& search = trace->index.searches[i];
                const auto fork =
                    recordRun(trace->input, trace->parameters().options, {.resume = resumeAt(trace, search.begin)});
                VERIFY_EMPTY(firstViolation(*fork));
                QVERIFY2(trace->index.losingAncestor(search.trial) != 0 || resultOf(fork) == result,
                         qPrintable(QString::number(search.begin)));
                VERIFY_EMPTY(firstViolation(*searchWholeBoundary(trace, search.begin)));
            }
        }
    }

    void withoutTheRuleASearchGoesTheSameWayFurther() {
        const auto trace = record(randomGraph(4, 150, Weights::Small),
                                  "k=3 coarsest-per-block=4 attempts=1 alpha=0 beta=0 epsilon=0.2");
        int betterSearches = 0;
        for (const SearchRecord& search : trace->index.searches) {
            const SearchWalk longer = rerunSearch(trace, search, {.alpha = INFINITY});
            QVERIFY(isPrefix(readSearch(*trace, search), longer));
            QVERIFY(longer.record.reason == Reason::Exhausted && longer.record.gain >= search.gain);
            if (longer.record.gain > search.gain) ++betterSearches;
        }
        QVERIFY(betterSearches > 0);
    }

    void anUnchangedForkOnTheWinningPathEndsAsTheOriginal() {
        const auto trace =
            record(randomGraph(9, 120), "k=3 coarsest-per-block=3 trial-factor=3 attempts=1 epsilon=0.2");
        const std::vector<Event> events = eventsOf(*trace);
        const NaiveSnapshot result = resultOf(trace);
        for (EventIndex position = kBeforeStart; position <= trace->lastEvent(); ++position) {
            const bool isLandmark = position < 0 || events[position].type() >= EventType::Reassign;
            if ((position % 7 != 0 && !isLandmark) || trace->index.losingAncestor(trace->index.trialAt(position)) != 0)
                continue;
            const auto fork =
                recordRun(trace->input, trace->parameters().options, {.resume = resumeAt(trace, position)});
            VERIFY_EMPTY(firstViolation(*fork));
            QVERIFY2(resultOf(fork) == result, qPrintable(QString::number(position)));
        }
    }

    void aForkWithOtherSettingsPassesThroughItsStart() {
        const auto trace = runWithTrials();
        const std::string original = textOf(*trace);
        const RunOptions options = optionsOf("fast k=3 coarsest-per-block=5 attempts=1 alpha=0.1 epsilon=0.1");
        for (EventIndex position = 5; position <= trace->lastEvent(); position += trace->lastEvent() / 25) {
            const auto fork = recordRun(trace->input, options, {.resume = resumeAt(trace, position)});
            VERIFY_EMPTY(firstViolation(*fork));
            const std::vector<NaiveSnapshot> states = naiveSnapshots(*fork);
            const NaiveSnapshot start = snapshotOf(Replay(trace, forkPosition(*trace, position)).state());
            QVERIFY(std::find(states.begin(), states.end(), start) != states.end());
        }
        QVERIFY(textOf(*trace) == original);
    }

    void aForkCanAddBlocksButNotDropAny() {
        const auto trace = runWithTrials();
        const EngineSetup setup{.resume = resumeAt(trace, trace->index.searches.front().end)};
        QVERIFY(!setup.resume.blocks.empty());
        VERIFY_EMPTY(
            firstViolation(*recordRun(trace->input, optionsOf("k=5 coarsest-per-block=3 epsilon=0.1"), setup)));
        VERIFY_CONTAINS(errorOf<OptionError>([&] { recordRun(trace->input, optionsOf("k=2"), setup); }), "too small");
    }

    void aForkMovesANodeByHand() {
        const auto trace = runWithTrials();
        const Replay replay(trace, trace->index.searches.back().begin - 1);
        const NodeId node = replay.state().coarseNodeOf(0);
        const BlockId block = (replay.state().block(node) + 1) % 3;
        ResumePoint resume = resumePointAt(replay);
        resume.movesByHand = {{node, block}};
        const auto fork = recordRun(trace->input, trace->parameters().options, {.resume = resume});
        VERIFY_EMPTY(firstViolation(*fork));
        const Event moved = eventsOf(*fork).at(fork->index.trials[0].initial + 1);
        QVERIFY(moved.is<Reassign>() && moved.reason() == Reason::ByHand && moved.node() == node &&
                moved.blockChange()->to == block);
    }

    void forksATraceOfAnotherProgram() {
        const auto trace = parseLines(handTraceLines()).trace;
        for (EventIndex position = kBeforeStart; position <= trace->lastEvent(); ++position) {
            const auto fork = recordRun(trace->input, optionsOf("k=2 coarsest-per-block=2 epsilon=0.34"),
                                        {.resume = resumeAt(trace, position)});
            VERIFY_EMPTY(firstViolation(*fork));
            QVERIFY(fork->index.hasEnd);
        }
    }

    void aSearchOfTheWholeBorderImprovesAPoorPartition() {
        const auto input = asInput(randomGraph(1, 100));
        std::vector<BlockId> stripes(100);
        for (NodeId node = 0; node < 100; ++node) stripes[node] = node % 4;
        const auto given = traceOfPartition(input, {.epsilon = 0.2}, stripes, "stripes");
        QCOMPARE(given->parameters().k(), 4U);
        QCOMPARE(given->index.last.cut, cutWeight(input->graph, stripes));

        const auto refined = searchWholeBoundary(given, given->lastEvent());
        VERIFY_EMPTY(firstViolation(*refined));
        QVERIFY(refined->index.last.cut < given->index.last.cut / 2);
        QCOMPARE(refined->index.searches.back().gain, 0);
        QCOMPARE(given->events.size(), 2);
    }

    void aSearchOfTheWholeBorderCanStartWithinAnother() {
        const auto trace = runWithTrials();
        const SearchRecord& search = trace->index.searches[trace->index.searches.size() / 2];
        VERIFY_EMPTY(firstViolation(*searchWholeBoundary(trace, search.begin + 1)));
    }

    void experimentsTakeTurnsAndEachRunCanBeRepeated() {
        const auto input = asInput(randomGraph(2, 300, Weights::Small));
        const Experiment experiment{parseSettings("fast,strong,scotch", optionsOf("k=3 seed=10 attempts=2")), 3};
        std::size_t announced = 0;
        const std::vector<ExperimentRun> runs =
            runExperiment(input->graph, experiment, {}, [&](const ExperimentRun& /*run*/) { ++announced; });
        QVERIFY(runs.size() == 9 && announced == 9);
        for (std::size_t i = 0; i < runs.size(); ++i) {
            QVERIFY(runs[i].setting == i % 3 && runs[i].seed == 10 + i / 3);
            RunOptions options = experiment.settings[i % 3].options;
            options.seed = runs[i].seed;
            QCOMPARE(runs[i].cut, i % 3 == 2 ? cutWeight(input->graph, partitionWithScotch(input->graph, options))
                                             : recordRun(input, options)->index.last.cut);
        }
    }

    void repetitionGetsAtLeastTheTimeOfTheTrialTree() {
        const auto input = asInput(randomGraph(2, 600));
        const Experiment experiment{trialTreeAblation(optionsOf("k=2 attempts=2")), 1};
        const std::vector<ExperimentRun> runs = runExperiment(input->graph, experiment);
        QVERIFY(runs.at(1).seconds >= runs[0].seconds);
        RunOptions options = experiment.settings[1].options;
        QVERIFY(runs[1].cut <= recordRun(input, options)->index.last.cut);
        options.seed = runs[1].seed;
        QCOMPARE(runs[1].cut, recordRun(input, options)->index.last.cut);
    }

    void experimentsRefuseEarlyAndCanBeCancelled() {
        const Graph graph = randomGraph(1, 50);
        std::stop_source stop;
        int runs = 0;
        const auto run = [&](const std::string& ks) {
            runExperiment(graph, {sweep({}, "k", ks), 5}, {stop.get_token(), {}}, [&](const ExperimentRun& /*run*/) {
                if (++runs == 3) stop.request_stop();
            });
        };
        VERIFY_CONTAINS(errorOf<OptionError>([&] { run("2,51"); }), "k = 51");
        QCOMPARE(runs, 0);
        VERIFY_CONTAINS(errorOf<Cancelled>([&] { run("2,3"); }), "cancelled");
        QCOMPARE(runs, 3);
    }
};

QTEST_GUILESS_MAIN(RerunsTest)
#include "reruns_test.moc"
