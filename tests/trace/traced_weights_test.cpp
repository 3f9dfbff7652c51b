#include <QTemporaryDir>

#include "base/errors.h"
#include "base/text.h"
#include "compare/diagnosis/diagnosis.h"
#include "compare/experiments/run_experiment.h"
#include "compare/sides.h"
#include "graph/generators/generators.h"
#include "support/expectations.h"
#include "support/hand_trace.h"
#include "support/sample_runs.h"
#include "support/several_weights.h"
#include "trace/check/check_trace.h"
#include "trace/replay/level_graph.h"
#include "trace/replay/replay.h"

using namespace levelscope;
using namespace levelscope::test;

namespace {

std::shared_ptr<const Trace> runOf(std::string_view settings) {
    return record(withWeights(generateGrid(900, 1).graph, WeightKind::Regions, 3, 2), settings);
}

/// Of the path 1-2-3-4 with these weights and further keys, where block 0 is 1 and 2.
std::shared_ptr<const Trace> pathTrace(std::string_view weights, std::string_view keys,
                                       std::vector<std::string> events = {}) {
    events.insert(events.begin(), {concat(R"({"version":3,"k":2,)", keys, R"(,"graph":{"node_weights":)", weights,
                                          R"(,"edges":[[1,2,2],[2,3,5],[3,4,1]]}})"),
                                   R"({"type":"initial","blocks":[[1,0],[2,0],[3,1],[4,1]]})"});
    return parseLines(events).trace;
}

constexpr const char* kWeights = "[[1,4],[1,0],[1,1],[1,3]]";

}  // namespace

/// Several weights for each node, in all that works on recorded runs.
class TracedWeightsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void replayKeepsEachWeightOfBlocksAndCoarseNodes() {
        for (const char* settings : {"fast k=3 attempts=2 epsilon=0.1", "classic k=4 epsilon=0.1"}) {
            const auto trace = runOf(settings);
            const WeightTable& ofNodes = trace->graph().severalWeights();
            Replay replay(trace);
            for (EventIndex step = 0; step < 60; ++step) {
                replay.seek(step * 7919 % trace->events.size());
                const RunState& state = replay.state();
                const CoarseGraph level = buildCoarseGraph(state);
                const WeightTable ofLevel = ofNodes.sumBy(level.coarseNodeOf, level.names.size());
                QVERIFY(level.graph.severalWeights() == ofLevel);
                for (NodeId node = 0; node < level.names.size(); ++node)
                    QVERIFY(std::ranges::equal(state.load(level.names[node]).several, ofLevel[node]));
                QVERIFY(state.severalWeights() == (state.hasPartition() ? ofNodes.sumBy(state.inputBlocks(), state.k())
                                                                        : WeightTable(state.k(), 3)));
            }
        }
    }

    void bothFormsKeepTheWeightsAndTheirLimits() {
        const QTemporaryDir folder;
        for (const char* settings : {"fast k=3 attempts=2 epsilon=0.1", "best cycles=2 k=2 targets=0.3,0.7 epsilon=0.1",
                                     "classic k=4 epsilon=0.1"}) {
            const auto trace = runOf(settings);
            VERIFY_EMPTY(firstViolation(*trace));
            for (const char* name : {"run.lvt", "run.jsonl"}) {
                const std::string path = folder.filePath(name).toStdString();
                writeTrace(path, *trace, {});
                const auto copy = readTrace(path).trace;
                QVERIFY(copy->graph().severalWeights() == trace->graph().severalWeights());
                QVERIFY(copy->header.limits() == trace->header.limits());
                QCOMPARE(copy->parameters().weightShares, trace->parameters().weightShares);
                QVERIFY(textOf(*copy) == textOf(*trace));
                VERIFY_EMPTY(firstViolation(*copy));
            }
        }
    }

    void everyMethodTakesThem() {
        const Graph graph = withWeights(generateGrid(144, 1).graph, WeightKind::Random, 2, 1);
        for (const std::string& method : allMethods())
            VERIFY_EMPTY(firstViolation(*record(graph, method + " k=2 epsilon=0.2")));
    }

    void aHeaderMustStateEachWeightAndLimit() {
        const auto refusal = [](std::string_view weights, std::string_view keys) {
            return errorOf<FileError>([&] { pathTrace(weights, keys); });
        };
        VERIFY_EMPTY(refusal("[[1,0.5],[1,0],[1,1],[1,3]]", R"("limits":[[2,null],[2,4.5]])"));
        VERIFY_CONTAINS(refusal("[[1,4],[1],[1,1],[1,3]]", R"("name":"a")"), "the same number of weights");
        for (const char* limits : {R"("limit":9)", R"("limits":[9,9])", R"("limits":[[9,9],[9]])"})
            VERIFY_CONTAINS(refusal(kWeights, limits), "'limits' needs a list of 2 limits for each of the 2 blocks");
        VERIFY_CONTAINS(refusal(kWeights, R"("max_node_weight":3)"), "for each weight of a node");
    }

    void limitsHoldForEachWeight() {
        constexpr const char* kLimits = R"("limits":[[9,4],[9,4]])";
        const auto judge = [&](const std::string& event) {
            return firstViolation(*pathTrace(kWeights, kLimits, {event}));
        };
        VERIFY_EMPTY(judge(R"({"type":"move","node":2,"to":1})") + judge(R"({"type":"end"})"));
        constexpr const char* kOver = "block 0 to the weight 5, over the maximum block weight of 4 in weight 2";
        VERIFY_CONTAINS(judge(R"({"type":"move","node":3,"to":0})"), kOver);
        VERIFY_CONTAINS(judge(R"({"type":"moves","blocks":[[2,1],[3,0]]})"), kOver);
        VERIFY_CONTAINS(firstViolation(*pathTrace(kWeights, R"("limits":[[9,9],[9,3]])", {R"({"type":"end"})"})),
                        "block 1 ends with the weight 4, over the maximum block weight of 3 in weight 2");
    }

    void searchesAreJudgedByEachWeight() {
        const auto judge = [&](std::string_view limits, std::string_view check, const std::string& move) {
            return firstViolation(*pathTrace(
                kWeights, concat(R"("waived_checks":["move_limits"],"checks":[")", check, R"("],"limits":)", limits),
                {R"({"type":"search_begin"})", move, R"({"type":"search_end"})"}));
        };
        // Node 3 gains 4, and node 2 gains 3.
        const std::string three = R"({"type":"move","node":3,"to":0})";
        const std::string two = R"({"type":"move","node":2,"to":1})";
        const std::string threeAndBack = three + '\n' + R"({"type":"rollback","node":3,"to":1})";
        constexpr const char* kTight = "[[9,4],[9,4]]";
        constexpr const char* kRoomy = "[[9,5],[9,4]]";
        VERIFY_EMPTY(judge(kTight, "best_move", two) + judge(kTight, "best_prefix", threeAndBack) +
                     judge(kRoomy, "kept_limits", three));
        VERIFY_CONTAINS(judge(kRoomy, "best_move", two), "node 3 could have moved to block 0");
        VERIFY_CONTAINS(judge(kRoomy, "best_prefix", threeAndBack), "its lowest cut was 1");
        VERIFY_CONTAINS(judge(kTight, "kept_limits", three), "leaves an overload of 1");
    }

    void aTrialThatIsOverInOneWeightLoses() {
        const auto judge = [](int winner) {
            return firstViolation(*pathTrace(
                kWeights, R"("limits":[[9,4],[9,4]])",
                {R"({"type":"trial_begin","trial":0})", R"({"type":"initial","blocks":[[1,0],[2,0],[3,0],[4,1]]})",
                 R"({"type":"trial_end"})", R"({"type":"trial_begin","trial":1})",
                 R"({"type":"initial","blocks":[[1,0],[2,0],[3,1],[4,1]]})", R"({"type":"trial_end"})",
                 concat(R"({"type":"trial_choose","winner":)", winner, '}')}));
        };
        VERIFY_EMPTY(judge(1));
        VERIFY_CONTAINS(judge(0), "trial 1 has less overload");
    }

    void theWeightCapHoldsForEachWeight() {
        const std::vector<std::string> contraction{R"({"type":"contract","u":1,"v":2})"};
        VERIFY_EMPTY(firstViolation(*pathTrace(kWeights, R"("max_node_weight":[1,4])", contraction)));
        VERIFY_CONTAINS(firstViolation(*pathTrace(kWeights, R"("max_node_weight":[9,3])", contraction)),
                        "its weight of 4 is over the maximum node weight in weight 2");
    }

    void aReferenceThatIsOverInOneWeightIsNotFeasible() {
        // The halves have the same sum of weights.
        const auto input = pathTrace("[[3,1],[3,1],[1,3],[1,3]]", R"("name":"a")")->input;
        const std::vector<BlockId> halves{0, 0, 1, 1};
        const auto run = traceOfPartition(input, {}, {0, 1, 0, 1}, "stripes");
        QVERIFY(diagnose(run, halves).exceedsLimits);
        QVERIFY(!diagnose(run, std::vector<BlockId>{0, 1, 1, 0}).exceedsLimits);
        const Experiment experiment{.settings = {{"halves", {}, Setting::Kind::Reference, NodeBlocks(halves)}}};
        QVERIFY(!runExperiment(input->graph, experiment).at(0).feasible);
    }
};

QTEST_GUILESS_MAIN(TracedWeightsTest)
#include "traced_weights_test.moc"
