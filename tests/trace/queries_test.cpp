#include <algorithm>

#include "base/random.h"
#include "explain/gains.h"
#include "explain/queues.h"
#include "support/expectations.h"
#include "support/hand_trace.h"
#include "support/naive_state.h"
#include "support/sample_runs.h"
#include "trace/query/cut_tally.h"
#include "trace/query/node_history.h"
#include "trace/query/twin_trials.h"
#include "trace/query/work.h"
#include "trace/replay/replay.h"

using namespace levelscope;
using namespace levelscope::test;

namespace {

std::vector<EventIndex> causesOf(const Trace& trace, EventIndex position, NodeId node) {
    std::vector<EventIndex> events;
    for (const Cause& cause : explainNode(trace, position, node).causes) events.push_back(cause.index);
    return events;
}

}  // namespace

class QueriesTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void theCutTallyFollowsAnyChanges() {
        for (const BlockId k : {2U, 7U, 300U}) {
            const Graph graph = randomGraph(k, 400, Weights::Small, true);
            Random random(k);
            CutTally tally(graph, k);
            std::vector<BlockId> blocks(graph.nodeCount(), 0);
            for (const int changes : {0, 1000, 1, 3, 50, 1000}) {
                for (int i = 0; i < changes; ++i) blocks[random.below(400)] = random.below(k);
                tally.update(blocks);
                std::map<std::pair<BlockId, BlockId>, EdgeWeight> expected;
                std::vector<bool> isOnBoundary(graph.nodeCount());
                graph.forEachEdge([&](const Edge& edge) {
                    if (blocks[edge.u] == blocks[edge.v]) return;
                    expected[std::minmax(blocks[edge.u], blocks[edge.v])] += edge.weight;
                    isOnBoundary[edge.u] = isOnBoundary[edge.v] = true;
                });
                const std::vector<BlockCut> cuts = tally.cuts();
                QCOMPARE(cuts.size(), expected.size());
                for (const BlockCut& cut : cuts) QCOMPARE(cut.weight, (expected[{cut.first, cut.second}]));
                QVERIFY(std::is_sorted(cuts.begin(), cuts.end(),
                                       [](const auto& a, const auto& b) { return a.weight > b.weight; }));
                for (NodeId node = 0; node < 400; ++node) QCOMPARE(tally.isOnBoundary(node), bool{isOnBoundary[node]});
            }
        }
    }

    void aNeighbourhoodAddsUpToTheChangeOfTheCut() {
        for (std::uint64_t seed = 1; seed <= 8; ++seed) {
            const auto trace = variedRun(seed);
            NaiveState naive(trace->graph(), trace->parameters().k());
            Replay replay(trace);
            forEachEvent(trace->events, {}, [&](EventIndex index, const Event& event) {
                const EdgeWeight before = event.blockChange() ? naive.cut() : 0;
                naive.apply(event);
                if (!event.blockChange()) return;
                replay.seek(index);
                const Neighbourhood around = neighbourhoodOf(replay.state(), event.node(), event.blockChange()->from);
                QCOMPARE(around.connectivity().gainTo(event.blockChange()->to), before - naive.cut());
                std::map<NodeId, EdgeWeight> listed;
                for (const Edge& edge : around.internal.edges) listed[edge.v] = edge.weight;
                for (const Neighbourhood::Group& group : around.external) {
                    for (const Edge& edge : group.edges)
                        listed[edge.v] = naive.blocks()[edge.v] == group.block ? edge.weight : -1;
                }
                QVERIFY(listed == naive.level().edges.at(event.node()));
            });
        }
    }

    void theRebuiltEdgeQueuePredictsEveryContraction() {
        for (std::uint64_t seed = 1; seed <= 22; ++seed) {
            const auto trace = variedRun(seed);
            const std::vector<Event> events = eventsOf(*trace);
            Replay replay(trace);
            for (EventIndex index = 0; index < std::ssize(events); ++index) {
                const Event& event = events[index];
                if (!event.is<Contract>()) continue;
                replay.seek(index - 1);
                const CoarseGraph level = buildCoarseGraph(replay.state());
                const EdgeRanking ranking = rankEdges(replay, level, 3);
                const QueuedEdge& best = ranking.best.at(0);
                QVERIFY(best.edge.u == std::min(event.node(), event.pair()->v) &&
                        best.edge.v == std::max(event.node(), event.pair()->v));
                QCOMPARE(best.rating, event.as<Contract>()->rating);
                QCOMPARE(ranking.eligible + ranking.barred, level.graph.edgeCount());
            }
        }
    }

    void ranksTheEdgesOfAKnownGraph() {
        const Replay replay(parseLines(handTraceLines()).trace, 2);
        const CoarseGraph level = buildCoarseGraph(replay.state());
        const EdgeRanking ranking = rankEdges(replay, level, 5);
        QVERIFY(ranking.eligible == 1 && ranking.barred == 2 && ranking.best.size() == 1);
        QVERIFY((ranking.best[0].edge == Edge{2, 3, 1}));

        const Replay afterOne(parseLines(handTraceLines()).trace, 0);
        const EdgeRanking counted = rankEdges(afterOne, buildCoarseGraph(afterOne.state()), 0);
        QVERIFY(counted.best.empty() && counted.eligible == 4 && counted.tied == 1);
    }

    void theRebuiltBlockQueuesPredictEveryMoveAndExhaustion() {
        int blockedByTheLimit = 0;
        for (std::uint64_t seed = 1; seed <= 22; ++seed) {
            const auto trace = variedRun(seed);
            Moment moment(trace);
            const Replay& replay = moment.replay();
            for (const SearchRecord& search : trace->index.searches) {
                const SearchWalk walk = readSearch(*trace, search);
                moment.seek(search.begin);
                QCOMPARE(queuesAtStart(replay, walk).best.value_or(QueuedMove{kNoNode}).node,
                         walk.steps.empty() ? kNoNode : walk.steps.front().node);
                for (const WalkStep& step : walk.steps) {
                    const SearchQueues queues = rebuildQueues(moment);
                    const QueuedMove best = queues.best.value_or(QueuedMove{kNoNode});
                    QVERIFY(best.node == step.node && best.from == step.from && best.to == step.to &&
                            best.gain() == step.gain);
                    QCOMPARE(queues.marked.size(), walk.movesUpTo(replay.position()));
                    for (const BlockQueue& queue : queues.queues)
                        blockedByTheLimit += queue.moves.front().beats(best) ? 1 : 0;
                    moment.seek(step.event);
                }
                if (search.reason == Reason::Exhausted) QVERIFY(!rebuildQueues(moment).best);
            }
        }
        QVERIFY(blockedByTheLimit > 0);
    }

    void twinTrialsReachTheSameGraph() {
        std::array<int, 2> counts{};
        for (std::uint64_t seed = 1; seed <= 6; ++seed) {
            const auto trace = record(randomGraph(seed, 300), "strong k=2 coarsest-per-block=3 attempts=1");
            const std::vector<NaiveSnapshot> snapshots = naiveSnapshots(*trace);
            const std::vector<Event> events = eventsOf(*trace);
            const auto edgesContractedBy = [&](TrialId trial) {
                EventIndex next = trace->index.trials[trial].begin + 1;
                while (events[next].is<Contract>()) ++next;
                const std::vector<NodeId>& holder = snapshots[next].coarseNodes;
                std::vector<bool> contracted;
                trace->graph().forEachEdge(
                    [&](const Edge& edge) { contracted.push_back(holder[edge.u] == holder[edge.v]); });
                return contracted;
            };
            const std::vector<SiblingTrials> pairs = compareSiblingTrials(*trace);
            QCOMPARE(2 * pairs.size() + 1, trace->index.trials.size());
            for (const SiblingTrials& pair : pairs) {
                QCOMPARE(pair.areTwins, edgesContractedBy(pair.first) == edgesContractedBy(pair.second));
                ++counts[pair.areTwins ? 1 : 0];
            }
        }
        QVERIFY(counts[0] > 5 && counts[1] > 5);
    }

    void readsTheWalkOfASearch() {
        const auto trace = parseLines(handTraceLines()).trace;
        QVERIFY(trace->index.searchAt(4) == nullptr && trace->index.searchAt(10) == nullptr);
        const SearchWalk walk = readSearch(*trace, *trace->index.searchAt(8));
        QCOMPARE(walk.startNodes, std::vector<NodeId>{3});
        QCOMPARE(walk.steps.size(), std::size_t{2});
        QVERIFY(walk.steps[0].undoneAt == kNoEvent && walk.steps[1].undoneAt == 8);
        QVERIFY(walk.cutAfter(0) == 2 && walk.cutAfter(1) == 1 && walk.bestPrefix(2) == 1);
        QVERIFY(walk.record.bestMove == 6 && walk.record.gain == 1 && walk.record.kept == 1);
        QCOMPARE(walk.steps[1].statistic.lhs, 1.0);
    }

    void explainsTheNodesOfAKnownRun() {
        const auto trace = parseLines(handTraceLines()).trace;
        QCOMPARE(causesOf(*trace, 22, 3), (std::vector<EventIndex>{3, 6, 16}));
        QCOMPARE(explainNode(*trace, 22, 3).undoneMoves, std::size_t{1});
        QCOMPARE(causesOf(*trace, 22, 5), (std::vector<EventIndex>{3, 16, 17}));
        QCOMPARE(causesOf(*trace, 15, 1), (std::vector<EventIndex>{13, 14}));
        QCOMPARE(causesOf(*trace, 12, 1), (std::vector<EventIndex>{12}));
        QCOMPARE(causesOf(*trace, kBeforeStart, 1), (std::vector<EventIndex>{}));
    }

    void aWinnerStaysTheCauseUntilTheNextFork() {
        std::vector<std::string> lines = handTraceLines();
        const std::vector<std::string> fork(lines.begin() + 2, lines.begin() + 18);
        lines.insert(lines.begin() + 18, fork.begin(), fork.end());
        const auto trace = parseLines(lines).trace;
        QCOMPARE(causesOf(*trace, 16, 3), (std::vector<EventIndex>{3, 6, 16}));
        QCOMPARE(causesOf(*trace, 32, 3), (std::vector<EventIndex>{19, 22, 32}));
    }

    void explanationsEndInTheNodesBlock() {
        const auto trace = runWithTrials();
        const std::vector<Event> events = eventsOf(*trace);
        const std::vector<NaiveSnapshot> states = naiveSnapshots(*trace);
        for (EventIndex position = 0; position < std::ssize(events); ++position) {
            if (position % 53 != 0 && events[position].type() < EventType::Initial) continue;
            for (NodeId node = 0; node < trace->graph().nodeCount(); node += 23) {
                const std::vector<Cause> causes = explainNode(*trace, position, node).causes;
                QCOMPARE(causes.empty() ? kNoBlock : causes.back().block, states[position + 1].blocks[node]);
                for (const Cause& cause : causes) {
                    QCOMPARE(cause.block, states[cause.index + 1].blocks[node]);
                    QVERIFY(!events[cause.index].is<Rollback>());
                }
            }
        }
    }

    void summarizesTheWorkOfAKnownRun() {
        const WorkSummary work = summarizeWork(*parseLines(handTraceLines()).trace);
        QVERIFY(work.total.searches == 2 && work.total.moves == 3 && work.total.kept == 1 && work.total.gain == 1);
        QCOMPARE(work.improvingSearches, std::uint64_t{1});
        QVERIFY(work.byLength.size() == 3 && work.byLength[1].kept == 0 && work.byLength[2].kept == 1);
        QCOMPARE(work.bestSearchByNodeCount.at(3), 6);
        std::vector<EdgeWeight> curve;
        for (const TimelineSample& sample : work.cutByLevel) curve.insert(curve.end(), {sample.nodeCount, sample.cut});
        QCOMPARE(curve, (std::vector<EdgeWeight>{4, 2, 5, 1, 6, 1}));
    }

    void workAndHeatEqualPlainCounts() {
        for (std::uint64_t seed = 1; seed <= 10; ++seed) {
            const auto trace = variedRun(seed);
            const NodeId nodes = trace->graph().nodeCount();
            NaiveState state(trace->graph(), trace->parameters().k());
            MoveHeat expected{std::vector<std::uint32_t>(nodes), std::vector<std::uint32_t>(nodes)};
            WorkSum sum;
            forEachEvent(trace->events, {}, [&](EventIndex /*index*/, const Event& event) {
                state.apply(event);
                const bool isMove = event.is<Move>();
                if (event.is<SearchEnd>()) {
                    ++sum.searches;
                    sum.kept += event.as<SearchEnd>()->keptMoves;
                }
                if (!isMove && !event.is<Rollback>()) return;
                sum.moves += isMove ? 1 : 0;
                sum.plateauMoves += !isMove && event.gain() == 0 ? 1 : 0;
                sum.gain += event.gain();
                for (NodeId node = 0; node < nodes; ++node) {
                    if (state.coarseNodes()[node] != event.node()) continue;
                    expected.tried[node] += isMove ? 1 : 0;
                    expected.kept[node] += isMove ? 1 : -1;
                }
            });
            const MoveHeat heat = measureHeat(*trace);
            QCOMPARE(heat.tried, expected.tried);
            QCOMPARE(heat.kept, expected.kept);
            const WorkSum total = summarizeWork(*trace).total;
            QVERIFY(total.searches == sum.searches && total.moves == sum.moves && total.kept == sum.kept);
            QVERIFY(total.plateauMoves == sum.plateauMoves && total.gain == sum.gain);
        }
    }
};

QTEST_GUILESS_MAIN(QueriesTest)
#include "queries_test.moc"
