#include <set>

#include "base/text.h"
#include "support/cluster_traces.h"
#include "support/expectations.h"
#include "support/hand_trace.h"
#include "support/naive_state.h"
#include "support/sample_runs.h"
#include "trace/check/check_trace.h"

using namespace levelscope;
using namespace levelscope::test;

namespace {

using Outcome = CheckReport::Outcome;
using Places = std::map<Fault, std::set<EventIndex>>;

const CheckSet kOptional{Check::BestPrefix, Check::BestMove, Check::ConnectedClusters};

Outcome outcomeOf(const CheckResult& result, Check check) {
    return result.checks[static_cast<std::size_t>(check)].outcome;
}

/// The trace on paper, with lines from an event on replaced.
std::shared_ptr<const Trace> traceWith(EventIndex event, std::ptrdiff_t replaced,
                                       const std::vector<std::string>& others) {
    std::vector<std::string> lines = clusterTraceLines();
    const auto first = lines.begin() + event + 1;
    lines.insert(lines.erase(first, first + replaced), others.begin(), others.end());
    return parseLines(lines).trace;
}

/// What the rules say, with every gain and weight recomputed from the input graph.
class NaiveJudge {
public:
    explicit NaiveJudge(const Trace& trace)
        : state_(trace.graph(), trace.parameters().k()), limits_{trace.header.limits()} {
        forEachEvent(trace.events, {}, [&](EventIndex index, const Event& event) { follow(index, event); });
    }

    Places places;

private:
    void follow(EventIndex index, const Event& event) {
        if (const auto* begin = event.as<SpanBegin>())
            limits_.push_back(begin->limits.empty() ? limits_.back() : BlockLimits::ofSpan(begin->limits));
        if (event.is<SpanEnd>()) limits_.pop_back();
        if (event.is<Move>() && hasBetterMove(event.gain())) places[Fault::WorseMove].insert(index);
        if (const auto* level = event.as<Coarsen>(); level != nullptr && !areConnected(level->merges))
            places[Fault::DisconnectedCluster].insert(index);
        const NaiveState before = state_;
        state_.apply(event);

        if (event.is<SearchBegin>()) ofSearch_ = limits_.back();
        if (event.is<Move, Moves>()) {
            for (NodeId node = 0; node < state_.blocks().size(); ++node) {
                if (ofSearch_ && state_.blocks()[node] != before.blocks()[node])
                    moved_.insert(state_.coarseNodes()[node]);
            }
            for (BlockId block = 0; block < state_.blockWeights().size(); ++block) {
                if (state_.blockWeights()[block] >
                    std::max(before.blockWeights()[block], limits_.back().maxBlockWeight(block)))
                    places[Fault::MoveOverLimit].insert(index);
            }
        }
        if (ofSearch_ && event.is<SearchBegin, Move, Moves>() && ofSearch_->overload(state_.blockWeights()) == 0)
            lowest_ = std::min(lowest_, state_.cut());
        if (!event.is<SearchEnd>()) return;
        if (state_.cut() > std::exchange(lowest_, INT64_MAX)) places[Fault::WorsePrefix].insert(index);
        ofSearch_.reset();
        moved_.clear();
    }

    bool hasBetterMove(Gain gain) const {
        const NaiveLevel level = state_.level();
        for (const auto& [node, neighbours] : level.edges) {
            for (const auto& [other, weight] : neighbours) {
                const BlockId to = state_.blocks()[other];
                if (moved_.contains(node) || to == state_.blocks()[node]) continue;
                if (!limits_.back().takesPart(to) || !limits_.back().takesPart(state_.blocks()[node])) continue;
                NaiveState after = state_;
                after.apply({Move{{.node = node, .to = to}}});
                if (state_.cut() - after.cut() > gain && after.blockWeights()[to] <= limits_.back().maxBlockWeight(to))
                    return true;
            }
        }
        return false;
    }

    bool areConnected(std::span<const Merge> merges) const {
        const NaiveLevel level = state_.level();
        std::map<NodeId, std::set<NodeId>> reached;
        for (std::size_t round = 0; round < merges.size(); ++round) {
            for (const auto [u, v] : merges) {
                for (const auto& arc : level.edges.at(v)) {
                    if (arc.first == u || reached[u].contains(arc.first)) reached[u].insert(v);
                }
            }
        }
        return std::all_of(merges.begin(), merges.end(),
                           [&](Merge merge) { return reached[merge.u].contains(merge.v); });
    }

    NaiveState state_;
    std::vector<BlockLimits> limits_;
    std::optional<BlockLimits> ofSearch_;
    std::set<NodeId> moved_;
    EdgeWeight lowest_ = INT64_MAX;
};

}  // namespace

class ChosenChecksTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aSoundTraceSaysWhichChecksRan() {
        const auto trace = parseLines(clusterTraceLines()).trace;
        VERIFY_EMPTY(firstViolation(*trace));
        const CheckResult result = checkTrace(*trace);
        QVERIFY(outcomeOf(result, Check::BestMove) == Outcome::Passed &&
                outcomeOf(result, Check::MoveLimits) == Outcome::Passed);
        QVERIFY(outcomeOf(result, Check::StoppingRule) == Outcome::CouldNotRun &&
                outcomeOf(result, Check::ConnectedClusters) == Outcome::NotClaimed);

        const CheckResult asked = checkTrace(*trace, {}, {Check::ConnectedClusters});
        QVERIFY(outcomeOf(asked, Check::ConnectedClusters) == Outcome::Failed && asked.violationCount == 1 &&
                asked.violations[0].event == 0);
        VERIFY_CONTAINS(asked.violations[0].message,
                        "the cluster of node 1 is not connected: no path within it leads to node 3");
    }

    void findsAShortRollback() {
        VERIFY_CONTAINS(firstViolation(*traceWith(10, 7, {R"({"type":"search_end"})"})),
                        "event 10: the search keeps 3 moves and the cut 2, but its lowest cut was 1, after 2 moves");
        // Without a search_end, it is found at the search's last event.
        VERIFY_CONTAINS(firstViolation(*traceWith(10, 7, {R"({"type":"end"})"})), "event 9: the search keeps 3 moves");
    }

    void findsAnInvertedHeap() {
        VERIFY_CONTAINS(
            firstViolation(*traceWith(7, 10, {R"({"type":"move","node":3,"to":1})"})),
            "event 7: node 3 moves to block 1 with the gain 1, but node 6 could have moved to block 0 with the gain 2");
    }

    void aSpanCanLeaveBlocksOutOfTheChoiceOfMoves() {
        // Node 4 could gain 5 by leaving block 2, and node 3 could gain 4 by entering it.
        const auto traceWithLimits = [](const std::string& limits) {
            return parseLines(
                       {R"({"version":3,"k":3,"checks":["best_move"],"graph":{"node_weights":[1,1,1,1],"edges":[[1,2],[2,3],[3,4,5]]}})",
                        R"({"type":"initial","blocks":[[1,0],[2,1],[3,1],[4,2]]})",
                        R"({"type":"span_begin","name":"0|1","limits":)" + limits + '}',
                        R"({"type":"move","node":1,"to":1})"})
                .trace;
        };
        VERIFY_EMPTY(firstViolation(*traceWithLimits("[3,3,null]")));
        VERIFY_CONTAINS(firstViolation(*traceWithLimits("[3,3,1]")), "node 4 could have moved to block 1");
        VERIFY_CONTAINS(firstViolation(*traceWithLimits("[null,null,null]")), "node 4 could have moved to block 1");
    }

    void findsAWrongGain() {
        VERIFY_CONTAINS(firstViolation(*traceWith(8, 1, {R"({"type":"move","node":3,"to":1,"gain":3})"})),
                        "event 8: the gain of moving node 3");
        VERIFY_CONTAINS(firstViolation(*traceWith(4, 1, {R"({"type":"moves","blocks":[[1,1],[5,0]],"gain":1})"})),
                        "event 4: the gain of these moves is given as 1, but it is 6 - 4 = 2");
    }

    void findsAClusterAcrossTwoBlocks() {
        VERIFY_CONTAINS(firstViolation(*traceWith(13, 1, {R"({"type":"coarsen","clusters":[[1,2],[3,4]]})"})),
                        "event 13: a cluster lies across two blocks: node 3 is in block 1, and node 4 in block 0");
    }

    void findsAWrongProjectionAlsoAfterSaving() {
        const auto trace = traceWith(2, 1, {R"({"type":"project","blocks":[[1,0],[3,1],[6,0]]})"});
        const std::string finding =
            "event 2: the projection puts node 3 into block 1, but its cluster was in block 0; in all it misplaces 2 "
            "nodes";
        QCOMPARE(firstViolation(*trace), finding);
        QCOMPARE(firstViolation(*parseTrace("copy.jsonl", textOf(*trace)).trace), finding);
        VERIFY_CONTAINS(firstViolation(*traceWith(2, 1, {R"({"type":"project","cut":3})"})),
                        "event 2: the cut is given as 3, but it is 6");
    }

    void limitsAreThoseOfTheSpanAndCountOnlyAfterAllMoves() {
        // On paper, either half of the swap alone would exceed the span's limits.
        VERIFY_CONTAINS(firstViolation(*traceWith(4, 13, {R"({"type":"moves","blocks":[[1,1]]})"})),
                        "event 4: the moves take block 1 to the weight 4, over the maximum block weight of 3");
    }

    void aTraceEndsBeforeAnImpossibleEvent() {
        const std::vector<std::tuple<EventIndex, std::string, std::string>> faults{
            {0, R"({"type":"coarsen","clusters":[[1,3],[3,5]]})", "node 3 is listed twice"},
            {0, R"({"type":"coarsen","clusters":[[1,1]]})", "node 1 is listed twice"},
            {0, R"({"type":"coarsen","clusters":[[7]]})", "there is no node 7"},
            {0, R"({"type":"project"})", "there is no level to project from"},
            {0, R"({"type":"span_end"})", "has not begun"},
            {1, R"({"type":"moves","blocks":[]})", "needs a partition"},
            {2, R"({"type":"uncontract","u":5,"v":6})", "it takes 'project'"},
            {2, R"({"type":"moves","blocks":[[3,1]]})", "it has merged into another"},
            {4, R"({"type":"moves","blocks":[[1,1],[1,0]]})", "node 1 is given two blocks"},
            {4, R"({"type":"moves","blocks":[[1,2]]})", "there is no block 2"}};
        for (const auto& [event, line, message] : faults) {
            const auto trace = traceWith(event, 1, {line});
            QCOMPARE(trace->events.size(), event);
            VERIFY_CONTAINS(firstViolation(*trace), message);
        }
        VERIFY_CONTAINS(firstViolation(*traceWith(15, 1, {})), "event 15: the run ends within the span 'V-cycle'");
    }

    void agreesWithANaiveJudgeOnRandomTraces() {
        std::map<Fault, std::size_t> totals;
        for (std::uint64_t seed = 1; seed <= 120; ++seed) {
            const auto trace = randomClusterTrace(seed);
            const CheckResult result = checkTrace(*trace, {}, kOptional);
            Places found;
            for (const Violation& violation : result.violations) {
                if (checkOf(violation.fault) != Check::FinalLimits) found[violation.fault].insert(violation.event);
            }
            QVERIFY2(found == NaiveJudge(*trace).places, concat("seed ", seed).c_str());
            std::size_t grouped = 0;
            for (const FaultGroup& group : result.groups) {
                totals[group.fault] += group.count;
                grouped += group.count;
            }
            QVERIFY(grouped == result.violationCount && grouped == result.violations.size());
        }
        for (const Fault fault :
             {Fault::WorseMove, Fault::WorsePrefix, Fault::DisconnectedCluster, Fault::MoveOverLimit})
            QVERIFY(totals[fault] > 20);
    }

    void aReaderCanAskMoreOfAVersionOneTrace() {
        const auto trace =
            parseLines({R"({"version":1,"k":2,"graph":{"node_weights":[1,1,1],"edges":[[1,2],[2,3,2]]}})",
                        R"({"type":"initial","blocks":[[1,0],[2,1],[3,1]]})", R"({"type":"move","node":2,"to":0})",
                        R"({"type":"search_end"})", R"({"type":"end"})"})
                .trace;
        VERIFY_EMPTY(firstViolation(*trace));
        const CheckResult result = checkTrace(*trace, {}, kOptional);
        QVERIFY(result.violationCount == 2 && result.violations[0].fault == Fault::WorseMove &&
                result.violations[1].event == 2);
    }
};

QTEST_GUILESS_MAIN(ChosenChecksTest)
#include "chosen_checks_test.moc"
