#include "base/random.h"
#include "base/text.h"
#include "support/expectations.h"
#include "support/hand_trace.h"
#include "support/sample_runs.h"
#include "trace/check/check_trace.h"

using namespace levelscope;
using namespace levelscope::test;

namespace {

/// One change to the hand-worked trace, and what the checker should say first.
struct Lie {
    /// kBeforeStart for the header.
    EventIndex in;
    std::string_view truth;
    std::string_view told;
    std::string_view finding;
};

std::shared_ptr<const Trace> traceWith(const Lie& lie) {
    std::vector<std::string> lines = handTraceLines();
    std::string& line = lines[lie.in + 1];
    line.replace(line.find(lie.truth), lie.truth.size(), lie.told);
    return parseLines(lines).trace;
}

}  // namespace

class CheckerTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    /// Gains of this size cancel to means and spreads that are smaller than their rounding errors.
    void theEnginesRunsOnHugeEdgeWeightsAreSound() {
        for (std::uint32_t seed = 1; seed <= 120; ++seed) {
            Random random(seed);
            const EdgeWeight unit = seed % 2 == 0 ? 1'000'000'000'007 : 1'000'000'000'000'003;
            std::vector<Edge> edges;
            randomGraph(seed, 80).forEachEdge([&](Edge edge) {
                edges.push_back({edge.u, edge.v, unit * (1 + random.below(2)) + random.below(seed % 3 + 1)});
            });
            const auto trace = record(Graph::fromEdges(80, edges),
                                      concat("fast k=3 epsilon=0.1 attempts=1 coarsest-per-block=4 seed=", seed,
                                             seed % 5 == 0 ? " variance=search" : ""));
            VERIFY_EMPTY(firstViolation(*trace));
            VERIFY_EMPTY(firstViolation(*parseTrace("text.jsonl", textOf(*trace)).trace));
        }
    }

    void soundTracesPass() {
        VERIFY_EMPTY(firstViolation(*parseLines(handTraceLines()).trace));
        for (std::uint64_t seed = 1; seed <= 33; ++seed) {
            const auto trace = variedRun(seed);
            // Where node weights leave no room, the engine's result may truly be over the limit.
            const std::string found = firstViolation(*trace);
            if (!found.empty()) VERIFY_CONTAINS(found, concat("event ", trace->lastEvent(), ": block "));
            QCOMPARE(firstViolation(*parseTrace("copy.jsonl", textOf(*trace)).trace), found);
        }
    }

    void findsEachWrongValueOnceAtItsEvent() {
        const std::vector<Lie> lies{
            {2, R"("rating":3)", R"("rating":1.5)", "event 2: rating is given as 1.5, but it is 3"},
            {3, R"("cut":2)", R"("cut":3)", "event 3: the cut is given as 3, but it is 2"},
            {6, R"("gain":1)", R"("gain":2)",
             "event 6: the gain of moving node 4 to block 1 is given as 2, but it is 2 - 1 = 1"},
            {6, R"("from":0)", R"("from":1)", "event 6: node 4 is said to leave block 1, but it is in block 0"},
            {7, R"("cut":2)", R"("cut":0)", "event 7: the cut is given as 0"},
            {7, R"("p":1)", R"("p":2)", "event 7: p is given as 2"},
            {7, R"("mean":-1)", R"("mean":1)", "event 7: mean is given"},
            {7, R"("variance":0)", R"("variance":1)", "event 7: variance is given"},
            {7, R"("lhs":1)", R"("lhs":1.01)", "event 7: lhs is given"},
            {7, R"("rhs":1.5)", R"("rhs":null)", "event 7: rhs is given as infinite"},
            {8, R"("cut":1)", R"("cut":2)", "event 8: the cut is given"},
            {9, R"("kept":1)", R"("kept":2)", "event 9: kept is given as 2"},
            {9, "exhausted", "rule", "event 9: the rule is given as the reason, but it has not fired"},
            {10, R"("trial":0)", R"("trial":1)", "event 10: trial is given as 1"},
            {15, R"("cut":2)", R"("cut":1)", "event 15: the cut is given"},
            {22, R"("cut":1)", R"("cut":0)", "event 22: the cut is given"},
            {5, R"("limit":4)", R"("limit":3)",
             "event 7: the move takes block 1 to the weight 4, over the maximum block weight of 3"},
            {-1, R"("limit":4)", R"("limit":2)",
             "event 22: block 0 ends with the weight 3, over the maximum block weight of 2"}};
        for (const Lie& lie : lies) {
            const auto trace = traceWith(lie);
            VERIFY_CONTAINS(firstViolation(*trace), lie.finding);
            QCOMPARE(checkTrace(*trace).violationCount, std::size_t{1});
        }
    }

    void findsWrongDecisions() {
        const std::vector<Lie> lies{
            {-1, R"("max_node_weight":1.5)", R"("max_node_weight":0.5)",
             "event 0: node 5 is contracted, but its weight of 1 is over the maximum node weight"},
            {0, R"("u":5)", R"("u":1)", "event 0: nodes 1 and 6 merge, but no edge joins them"},
            {6, R"("to":1)", R"("to":0)", "event 6: node 4 is in block 0 already"},
            {7, R"("node":3,"from":0,"to":1)", R"("node":4,"from":1,"to":0)", "event 7: node 4 moves a second time"},
            {8, R"("node":3,"from":1,"to":0,"cut":1)", R"("node":4,"to":0)", "event 8: the rollback takes node 4"},
            {9, "search_end", "remark", "event 10: the search before this event has no search_end"},
            {16, R"("winner":0)", R"("winner":1)", "event 16: trial 1 is chosen, but trial 0 has the smaller cut"},
            {17, "uncontract", "remark", "event 22: the run ends with 1 contraction not undone"}};
        for (const Lie& lie : lies) VERIFY_CONTAINS(firstViolation(*traceWith(lie)), lie.finding);
    }

    void findsAWrongRollbackPoint() {
        std::vector<std::string> lines = handTraceLines();
        lines[9] = R"({"type":"search_end"})";
        lines.resize(10);
        VERIFY_CONTAINS(firstViolation(*parseLines(lines).trace),
                        "event 8: the search keeps 2 moves and the cut 2, but its lowest cut was 1, after 1 move");
    }

    void findsASearchThatIgnoresTheRule() {
        std::vector<std::string> lines = handTraceLines();
        lines[0].replace(lines[0].find(R"("beta":1.5)"), 10, R"("beta":0.5)");
        lines[7] = R"({"type":"move","node":4,"to":1})";
        lines[8] = R"({"type":"move","node":3,"to":1})";
        VERIFY_CONTAINS(firstViolation(*parseLines(lines).trace),
                        "event 9: the reason is given as exhausted, but the stopping rule has fired");
        lines[9] = R"({"type":"move","node":5,"to":0})";
        VERIFY_CONTAINS(firstViolation(*parseLines(lines).trace), "event 8: the search goes on");
    }

    void aTraceEndsBeforeAnImpossibleEvent() {
        const std::vector<Lie> lies{
            {0, R"("u":5)", R"("u":0)", "numbered from 1"},
            {0, R"("u":5)", R"("u":7)", "there is no node 7"},
            {0, R"("u":5)", R"("u":6)", "cannot merge into itself"},
            {0, "contract", "uncontract", "no contraction to undo"},
            {0, "contract", "trial_end", "has not begun"},
            {2, R"("contract")", R"("move","node":1,"to":1)", "needs a partition"},
            {3, "[5,1]", "[6,1]", "it has merged into another"},
            {3, "[5,1]", "[5,2]", "there is no block 2"},
            {3, "[5,1]", "[4,1]", "node 4 is given two blocks"},
            {3, ",[5,1]", "", "blocks are given for 3 nodes"},
            {4, R"("u":1,"v":2)", R"("u":2,"v":1)", "the latest contraction had u = 1"},
            {4, R"("uncontract","u":1,"v":2)", R"("contract","u":4,"v":5)", "in different blocks"},
            {4, "uncontract", "trial_end", "before it is back"},
            {10, "trial_end", "end", "ends within a trial"},
            {16, R"("winner":0)", R"("winner":2)", "no such trial"}};
        for (const Lie& lie : lies) {
            const auto trace = traceWith(lie);
            QCOMPARE(trace->events.size(), lie.in);
            VERIFY_CONTAINS(firstViolation(*trace), concat("event ", lie.in, ": "));
            VERIFY_CONTAINS(firstViolation(*trace), lie.finding);
        }
    }

    void aCutThatStaysWrongIsReportedOnce() {
        std::vector<std::string> lines = handTraceLines();
        lines[7] = R"({"type":"move","node":4,"to":1,"cut":11})";
        lines[8] = R"({"type":"move","node":3,"to":1,"cut":12})";
        lines[9] = R"({"type":"rollback","node":3,"to":0,"cut":11})";
        const CheckResult result = checkTrace(*parseLines(lines).trace);
        QCOMPARE(result.violationCount, std::size_t{1});
        QCOMPARE(result.violations.front().event, 6);
    }

    void forgivesTheRoundingOfOtherPrograms() {
        const std::vector<std::string> lines{
            R"({"version":1,"k":2,"graph":{"node_weights":[1,1,1],"edges":[[1,2,0.1],[2,3,0.2]]}})",
            R"({"type":"initial","blocks":[[1,0],[2,1],[3,0]],"cut":0.30000000000000004})",
            R"({"type":"move","node":2,"to":0,"gain":0.30000000000000004,"cut":5.551115123125783e-17})",
            R"({"type":"end","cut":5.551115123125783e-17})"};
        VERIFY_EMPTY(firstViolation(*parseLines(lines).trace));
    }
};

QTEST_GUILESS_MAIN(CheckerTest)
#include "checker_test.moc"
