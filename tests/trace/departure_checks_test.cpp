#include "base/json.h"
#include "base/text.h"
#include "compare/sides.h"
#include "graph/generators/generators.h"
#include "support/expectations.h"
#include "support/hand_trace.h"
#include "support/sample_runs.h"
#include "trace/check/check_trace.h"
#include "trace/files/jsonl.h"

using namespace levelscope;
using namespace levelscope::test;

namespace {

using Lines = std::vector<std::string>;

Lines operator+(Lines lines, const Lines& more) {
    lines.insert(lines.end(), more.begin(), more.end());
    return lines;
}

/// All that the checker finds in these events under the header of a run of the engine, a line each.
std::string findings(Graph graph, std::string_view settings, const Lines& events, const CheckSet& also = {}) {
    const auto input = asInput(std::move(graph));
    const TraceExtras extras;
    const TraceHeader header = TraceHeader::ofRun(resolveOptions(input->graph, optionsOf(settings)));
    std::string text;
    const auto trace = parseLines(Lines{jsonlHeader(header, *input, &extras)} + events).trace;
    for (const Violation& violation : checkTrace(*trace, {}, also).violations)
        append(text, kCheckNames[checkOf(violation.fault)], " at ", violation.event, ": ", violation.message, '\n');
    return text;
}

/// 1-2-3-…, with these edge weights.
Graph path(const std::vector<EdgeWeight>& weights, NodeId isolatedNodes = 0) {
    std::vector<Edge> edges;
    for (NodeId node = 0; node < weights.size(); ++node) edges.push_back({node, node + 1, weights[node]});
    return Graph::fromEdges(static_cast<NodeId>(weights.size()) + 1 + isolatedNodes, edges);
}

/// A digit for each node.
std::string initial(std::string_view blocks) {
    std::string line = R"({"type":"initial","blocks":[)";
    for (std::size_t node = 0; node < blocks.size(); ++node)
        append(line, node > 0 ? ",[" : "[", node + 1, ',', blocks[node], ']');
    return line + "]}";
}

std::string moveOf(NodeId node, BlockId to, std::string_view more = "") {
    return concat(R"({"type":"move","node":)", node, R"(,"to":)", to, more, '}');
}

std::string rollback(NodeId node, BlockId to) {
    return concat(R"({"type":"rollback","node":)", node, R"(,"to":)", to, '}');
}

std::string moves(std::string_view blocks) {
    return concat(R"({"type":"moves","blocks":[)", blocks, "]}");
}

std::string searchEnd(std::string_view reason) {
    return concat(R"({"type":"search_end","reason":)", formatJson(reason), '}');
}

std::string span(std::string_view name, std::string_view more = "") {
    return concat(R"({"type":"span_begin","name":)", formatJson(name), more, '}');
}

constexpr const char* kSearch = R"({"type":"search_begin"})";
constexpr const char* kSpanEnd = R"({"type":"span_end"})";
constexpr const char* kOverloads = R"(,"data":{"overloads":1})";

/// A network, and after it isolated nodes and single edges.
Graph networkWithCrumbs(std::uint64_t seed) {
    std::vector<Edge> edges;
    generateSocial(500, seed).graph.forEachEdge([&](const Edge& edge) { edges.push_back(edge); });
    for (NodeId node = 500; node < 560; node += 2) edges.push_back({node, node + 1, 1});
    return Graph::fromEdges(620, edges);
}

}  // namespace

class DepartureChecksTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aSearchStopsAtItsMaximumWalk() {
        const auto judge = [](const Lines& search) {
            return findings(path({1, 1, 1, 1, 1, 1, 1}), "epsilon=2 max-walk=2",
                            Lines{initial("00001111"), kSearch, moveOf(5, 0)} + search);
        };
        const Lines twoMoves{moveOf(6, 0), rollback(6, 1), rollback(5, 1)};
        VERIFY_EMPTY(judge(twoMoves + Lines{searchEnd("max_walk")}));
        VERIFY_CONTAINS(judge(twoMoves + Lines{searchEnd("rule")}), "it has not fired");
        VERIFY_CONTAINS(judge(twoMoves + Lines{searchEnd("exhausted")}), "has reached its maximum walk");
        VERIFY_CONTAINS(judge({rollback(5, 1), searchEnd("max_walk")}), "not reached after 1 move without");
        VERIFY_CONTAINS(judge({moveOf(6, 0), moveOf(7, 0)}),
                        "stopping_rule at 4: the search goes on, although it reached its maximum walk");
        VERIFY_CONTAINS(findings(path({1, 1, 9}), "epsilon=2 max-walk=1",
                                 {initial("0011"), kSearch, moveOf(3, 0), rollback(3, 1), searchEnd("max_walk")}),
                        "given as max_walk, but the stopping rule has fired");
    }

    void anotherProgramKeepsItsOwnWordForAStop() {
        const auto trace =
            parseLines({R"({"version":2,"k":2,"alpha":1,"beta":9,"graph":{"node_weights":[1,1],"edges":[[1,2]]}})",
                        initial("01"), kSearch, searchEnd("max_walk")})
                .trace;
        VERIFY_EMPTY(firstViolation(*trace));
        QVERIFY(trace->index.searches.at(0).reason == Reason::Unstated);
        QVERIFY(trace->index.reasonOf(trace->index.searches.at(0)) == "max_walk");
    }

    void anOverloadedStateIsNoImprovementAndIsNotKept() {
        // Node 4 gains 8 by joining the full block 0.
        const auto judge = [](const Lines& search) {
            return findings(path({1, 1, 9, 1, 1}), "epsilon=0", Lines{initial("000111"), kSearch} + search);
        };
        const std::string first = moveOf(4, 0, concat(R"(,"p":1,"mean":8)", kOverloads));
        VERIFY_EMPTY(judge({first, moveOf(1, 1, R"(,"p":0)"), searchEnd("exhausted")}));
        VERIFY_EMPTY(judge({first, rollback(4, 1), searchEnd("exhausted")}));
        VERIFY_CONTAINS(judge({first, searchEnd("exhausted")}),
                        "kept_limits at 3: the search leaves an overload of 1, but it began with 0");
        VERIFY_CONTAINS(judge({first, rollback(4, 1), searchEnd("rule")}), "not fired: the cut is below the best");
        VERIFY_CONTAINS(judge({moveOf(4, 0, concat(R"(,"p":0)", kOverloads))}), "p is given as 0, but it is 1");
        VERIFY_CONTAINS(judge({first, moveOf(1, 1), rollback(1, 0), rollback(4, 1), searchEnd("exhausted")}),
                        "its lowest cut without overload was 2, after 2 moves");
        VERIFY_CONTAINS(judge({moveOf(4, 0)}), "stated_values at 2: the move leaves block 0 overloaded, but does not");
        VERIFY_CONTAINS(judge({first, moveOf(1, 1, kOverloads)}), "the search has overloaded none");
        VERIFY_CONTAINS(judge({first, moveOf(5, 0, kOverloads)}),
                        "kept_limits at 3: node 5 moves from block 1 to block 0");
    }

    void anOverloadThatTheSearchFoundIsNotItsOwn() {
        VERIFY_EMPTY(
            findings(path({1, 1, 1, 9, 1}), "epsilon=0",
                     {initial("000011"), kSearch, moveOf(4, 1), moveOf(5, 0), rollback(5, 1), searchEnd("rule")}));
    }

    void withoutThatDepartureNoMoveMayOverload() {
        VERIFY_CONTAINS(findings(path({1, 1, 9, 1, 1}), "epsilon=0 search-overload=off",
                                 {initial("000111"), kSearch, moveOf(4, 0)}),
                        "move_limits at 2: the move takes block 0 to the weight 4");
    }

    void theBestMoveOfSuchASearchNeedNotFit() {
        const auto judge = [](const Lines& search) {
            return findings(path({1, 2, 9, 1, 1}), "epsilon=0", Lines{initial("000111"), kSearch} + search,
                            {Check::BestMove});
        };
        VERIFY_EMPTY(judge({moveOf(4, 0, kOverloads), moveOf(1, 1)}));
        VERIFY_CONTAINS(judge({moveOf(3, 1, kOverloads)}), "node 4 could have moved to block 0 with the gain 8");
    }

    void anotherProgramMayClaimKeptLimits() {
        const auto judge = [](const Lines& search) {
            const std::string header =
                R"({"version":3,"k":2,"limit":2,"checks":["kept_limits"],"waived_checks":["move_limits"],)"
                R"("graph":{"node_weights":[1,1,1,1],"edges":[[1,2],[2,3],[3,4]]}})";
            const Lines start{header, initial("0011"), kSearch, moveOf(3, 0), moveOf(4, 0)};
            return firstViolation(*parseLines(start + search + Lines{searchEnd("done")}).trace);
        };
        VERIFY_EMPTY(judge({moveOf(1, 1), moveOf(2, 1)}));
        VERIFY_CONTAINS(judge({rollback(4, 1)}), "the search leaves an overload of 1, but it began with 0");
    }

    void trialsAreJudgedByTheLimitsInForce() {
        // Trial 0 has the lower cut, and a block of 4.
        const auto judge = [](std::string_view limits, int winner) {
            return findings(path({5, 5, 5, 1, 5}), "epsilon=0",
                            {span("loose limits", limits), R"({"type":"trial_begin","trial":0})", initial("000011"),
                             R"({"type":"trial_end"})", R"({"type":"trial_begin","trial":1})", initial("000111"),
                             R"({"type":"trial_end"})", concat(R"({"type":"trial_choose","winner":)", winner, '}')});
        };
        VERIFY_EMPTY(judge(R"(,"limits":[4,4])", 0) + judge("", 1));
        VERIFY_CONTAINS(judge(R"(,"limits":[4,4])", 1), "trial 0 has the smaller cut");
        VERIFY_CONTAINS(judge("", 0), "trial 1 has less overload");
    }

    void attemptsAreJudgedByTheLimitsInForce() {
        const auto judge = [](std::string_view limits, std::string_view results) {
            return findings(path({5, 5, 5, 1, 5}), "epsilon=0",
                            {span("loose limits", limits), concat(R"({"type":"attempts","chosen":0,)", results, '}'),
                             initial("000011")});
        };
        constexpr const char* kLoose = R"(,"limits":[4,4])";
        VERIFY_EMPTY(judge(kLoose, R"("cuts":[1,5],"overloads":[0,0])"));
        VERIFY_CONTAINS(judge("", R"("cuts":[1,5],"overloads":[0,0])"),
                        "the overload of the chosen attempt is given as 0, but it is 1");
        VERIFY_CONTAINS(judge("", R"("cuts":[1,5],"overloads":[1,0])"), "attempt 1 has less overload");
        VERIFY_CONTAINS(judge(kLoose, R"("cuts":[2,5],"overloads":[0,0])"),
                        "the cut of the chosen attempt is given as 2");
    }

    void twoHopPairsShareANeighbour() {
        const auto judge = [](const std::string& around, std::string_view clusters) {
            return findings(path({1, 1, 1, 1, 1}), "classic",
                            {around, concat(R"({"type":"coarsen","clusters":[)", clusters, "]}")});
        };
        const std::string onePair = span("matching", R"(,"data":{"two_hop_pairs":1})");
        VERIFY_EMPTY(judge(onePair, "[1,3],[4,5]") + judge(span("clustering"), "[1,4,6]"));
        VERIFY_CONTAINS(judge(onePair, "[1,4]"), "connected_clusters at 1: the nodes 1 and 4 are paired, but share");
        VERIFY_CONTAINS(judge(onePair, "[1,3],[4,6]"), "two_hop_pairs is given as 1, but 2 pairs have no edge");
        VERIFY_CONTAINS(judge(onePair, "[1,3,5]"), "is not connected");
        VERIFY_CONTAINS(judge(span("matching"), "[1,3]"), "is not connected");
    }

    void componentsWaitAndArePackedWhole() {
        // The path 1-2-3-4, the edge 5-6, and the nodes 7 and 8. Each block may weigh 4.
        const auto judge = [](std::string_view aside, std::string_view packing) {
            return findings(Graph::fromEdges(8, std::vector<Edge>{{0, 1}, {1, 2}, {2, 3}, {4, 5}}), "epsilon=0",
                            {span("components set aside", aside), initial("00000011"), kSpanEnd, span("packing"),
                             moves(packing), kSpanEnd});
        };
        constexpr const char* kAside = R"(,"limits":[6,6],"data":{"components":3,"nodes":4})";
        VERIFY_EMPTY(judge(kAside, "[5,1],[6,1]"));
        VERIFY_CONTAINS(judge(kAside, "[5,1]"), "node 5 is packed without its neighbour 6");
        VERIFY_CONTAINS(judge(kAside, "[4,1]"), "node 4 is packed, but it was not set aside");
        VERIFY_CONTAINS(judge(R"(,"limits":[7,6],"data":{"components":3,"nodes":4})", ""),
                        "the limit of block 0 is raised by 3, but the components that wait in it weigh 2");
        VERIFY_CONTAINS(judge(R"(,"limits":[6,6],"data":{"components":3,"nodes":3})", ""), "given as 3, but it is 4");
        VERIFY_CONTAINS(judge(R"(,"limits":[6,6],"data":{"components":4,"nodes":8})", ""), "one must stay");
    }

    void unconstrainedRoundsEndAtTheirBestBalancedState() {
        const auto judge = [](const Lines& rounds) {
            const Lines start{initial("000111"), span("unconstrained rounds", R"(,"limits":[null,null])"),
                              moves("[4,0]")};
            return findings(path({1, 1, 9, 1, 1}), "best epsilon=0", start + rounds + Lines{kSpanEnd});
        };
        const Lines rebalancing{span("rebalancing"), moves("[1,1]"), kSpanEnd};
        VERIFY_EMPTY(judge(rebalancing));
        VERIFY_CONTAINS(judge({}), "kept_limits at 3: the rounds leave an overload of 1, but they began with 0");
        VERIFY_CONTAINS(judge(rebalancing + Lines{moves("[1,0],[4,1]")}),
                        "the rounds end with the cut 9, but their lowest cut without overload was 2");
    }

    void realRunsThatDepartPass() {
        std::bitset<std::variant_size_v<SpanDetails>> spans;
        std::uint64_t seed = 0;
        for (const char* preset : {"fast", "strong attempts=2", "best cycles=3", "classic", "flat-fm"}) {
            for (const char* task : {" k=2 epsilon=0", " k=5 epsilon=0", " k=4"}) {
                ++seed;
                for (const Graph& graph :
                     {networkWithCrumbs(seed), generateGrid(400, seed).graph, hubs(2, 300, false)}) {
                    const auto trace = record(graph, concat(preset, task, " seed=", seed));
                    VERIFY_EMPTY(firstViolation(*trace));
                    VERIFY_EMPTY(firstViolation(*parseTrace("copy.jsonl", textOf(*trace)).trace));
                    spans |= trace->index.spanKinds;
                }
            }
        }
        for (const SpanDetails& kind : std::vector<SpanDetails>{LooseLimitsSpan(), SetAsideSpan(), PackingSpan(),
                                                                ClusteringSpan(), UnconstrainedSpan()})
            QVERIFY(spans[kind.index()]);
    }
};

QTEST_GUILESS_MAIN(DepartureChecksTest)
#include "departure_checks_test.moc"
