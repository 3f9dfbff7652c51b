#include <algorithm>
#include <set>

#include "base/text.h"
#include "engine/engine.h"
#include "events/event_details.h"
#include "graph/generators/generators.h"
#include "io/read_graph.h"
#include "support/expectations.h"
#include "support/sample_runs.h"
#include "support/trace_follower.h"

using namespace levelscope;
using namespace levelscope::test;

namespace {

/// The events of a run, without the header that names its options.
std::string stepsOf(const Graph& graph, const std::string& settings) {
    const std::string text = textOf(*record(graph, settings));
    return text.substr(text.find('\n'));
}

/// Follows the clusters and the unconstrained rounds of a run of `best` without trials.
class NetworkSteps : TraceFollower {
public:
    explicit NetworkSteps(const Trace& trace)
        : TraceFollower(trace), trace_(trace), limit_(trace.parameters().limits.largest()) {}

    void follow() {
        while (!peek().is<End>()) {
            const SpanDetails span = nextSpan();
            if (std::holds_alternative<ClusteringSpan>(span)) {
                takeClusters();
            } else if (std::holds_alternative<UnconstrainedSpan>(span)) {
                takeRounds();
            } else {
                std::visit([&]<typename Type>(const Type&) { take<Type>(); }, Event(peek()).what);
            }
        }
    }

    std::size_t largestCluster = 0;
    int levelsWithGain = 0;
    int rebalancings = 0;

private:
    using Score = std::pair<NodeWeight, EdgeWeight>;

    SpanDetails nextSpan() {
        const auto* begin = peek().as<SpanBegin>();
        if (begin == nullptr) return PlainSpan();
        return readSpanDetails(begin->name, peek().data, trace_.graph(), trace_.parameters().k());
    }

    Score score() const {
        NodeWeight overload = 0;
        for (const NodeWeight weight : state().blockWeights()) overload += std::max<NodeWeight>(weight - limit_, 0);
        return {overload, state().cut()};
    }

    void takeClusters() {
        const std::size_t before = state().level().weights.size();
        const std::vector<BlockId> blocks = state().blocks();
        take<SpanBegin>();
        std::map<NodeId, std::size_t> joined;
        for (const auto [head, member] : take<Coarsen>().merges) {
            largestCluster = std::max(largestCluster, 1 + ++joined[head]);
            expect(blocks[head] == blocks[member], "a cluster across a cut edge");
        }
        take<SpanEnd>();
        const NaiveLevel level = state().level();
        const auto coarsest = NodeWeight{*trace_.parameters().options.coarsestPerBlock} * trace_.parameters().k();
        for (const auto& [head, count] : joined)
            expect(2 * coarsest * level.weights.at(head) <= 3 * trace_.graph().totalNodeWeight(), "a cluster's weight");
        expect(level.weights.size() >= before * 2 / 5 && std::ssize(level.weights) >= coarsest, "the nodes kept");
    }

    /// Each node goes to the other block that it is most strongly tied to, and loses less than 3/4 of its own ties.
    std::set<NodeId> takeAdvance(const NaiveLevel& level, const std::set<NodeId>& resting) {
        const std::vector<BlockId> blocks = state().blocks();
        std::set<NodeId> moved;
        for (const Moves::Transfer move : take<Moves>().transfers) {
            std::map<BlockId, EdgeWeight> ties;
            for (const auto& [other, weight] : level.edges.at(move.node)) ties[blocks[other]] += weight;
            const EdgeWeight chosen = ties[move.to];
            expect(4 * chosen > ties[move.from] && !resting.contains(move.node), "a node that may not apply");
            for (const auto& [block, tie] : ties) expect(block == move.from || tie <= chosen, "a node's best block");
            moved.insert(move.node);
        }
        return moved;
    }

    void takeRebalancing(const NaiveLevel& level) {
        std::vector<NodeWeight> weights = state().blockWeights();
        take<SpanBegin>();
        for (const Moves::Transfer move : take<Moves>().transfers) {
            expect(weights[move.from] > limit_, "a block that need not give up a node");
            weights[move.from] -= level.weights.at(move.node);
            weights[move.to] += level.weights.at(move.node);
            expect(weights[move.to] <= limit_, "the room for a node");
        }
        take<SpanEnd>();
        ++rebalancings;
    }

    void takeRounds() {
        const NaiveLevel level = state().level();
        take<SpanBegin>();
        std::vector<Score> scores{score()};
        std::vector<std::vector<BlockId>> partitions{state().blocks()};
        for (std::set<NodeId> resting; peek().is<Moves>();) {
            resting = takeAdvance(level, resting);
            if (std::holds_alternative<RebalancingSpan>(nextSpan())) takeRebalancing(level);
            scores.push_back(score());
            partitions.push_back(state().blocks());
        }
        const auto best = std::ranges::min_element(scores) - scores.begin();
        if (const SpanDetails span = nextSpan(); std::holds_alternative<BestRoundSpan>(span)) {
            expect(std::get<BestRoundSpan>(span).round == best, "the number of the best round");
            take<SpanBegin>();
            take<Moves>();
            take<SpanEnd>();
        }
        take<SpanEnd>();
        expect(state().blocks() == partitions[best] && scores.size() > 8, "the best round, or their number");
        levelsWithGain += best > 0 ? 1 : 0;
    }

    const Trace& trace_;
    NodeWeight limit_;
};

}  // namespace

class DepartureRulesTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void exactHalvesHaveTheirKnownCuts() {
        for (const auto& [name, settings, cut] : {std::tuple("tight-default", "fast", 8),
                                                  {"tight-grid", "fast epsilon=0", 12},
                                                  {"fm-barbell", "flat-fm", 1}}) {
            const auto path = concat(LEVELSCOPE_SOURCE_DIR "/tests/engine/inputs/", name, ".graph");
            const auto trace = record(readGraph(path).input.graph, settings);
            VERIFY_EMPTY(firstViolation(*trace));
            QCOMPARE(trace->index.last.cut, cut);
        }
    }

    void aDepartureChangesNothingWhereItDoesNotApply() {
        const Graph mesh = generateDelaunay(700, 1).graph;
        for (const auto& [preset, own] : {std::pair("fast attempts=2", ""),
                                          {"strong attempts=2", ""},
                                          {"classic", "two-hop=off"},
                                          {"best cycles=3", "clustering=off unconstrained=off"}}) {
            const std::string off = concat(preset, " k=3 search-overload=off set-aside=off thorough-repair=off ", own);
            QVERIFY2(stepsOf(mesh, concat(preset, " k=3")) == stepsOf(mesh, off), preset);
        }
        // Up to the first search that it ends, the maximum walk makes no difference.
        const std::string bounded = stepsOf(mesh, "k=3 max-walk=30");
        const std::size_t firstEnd = bounded.rfind(R"("type":"move")", bounded.find("max_walk"));
        QVERIFY(bounded.find("max_walk") != std::string::npos);
        QVERIFY(stepsOf(mesh, "k=3 max-walk=inf").starts_with(bounded.substr(0, firstEnd)));
        // On its only level, all edges weigh the same.
        const std::string oneLevel = "classic coarsest-per-block=250";
        QVERIFY(stepsOf(mesh, oneLevel) == stepsOf(mesh, oneLevel + " spare-light-edges=off"));
        // Single moves connect these blocks, and these weights are easy to pack.
        QVERIFY(stepsOf(mesh, "k=4 connected=yes") == stepsOf(mesh, "k=4 connected=yes thorough-repair=off"));
        QVERIFY(stepsOf(weightedGrid(10, 1), "k=16") == stepsOf(weightedGrid(10, 1), "k=16 thorough-repair=off"));
    }

    void aDepartureThatIsOffLeavesNoMarkInTheTrace() {
        struct Case {
            Graph graph;
            std::string settings;
            const char* off;
            const char* mark;
        };
        const Graph social = generateSocial(300, 1).graph;
        for (const auto& [graph, settings, off, mark] : std::vector<Case>{
                 {generateGrid(900, 1).graph, "beta=1e6 epsilon=0.9", "max-walk=inf", "max_walk"},
                 {randomGraph(1, 200), "epsilon=0", "search-overload=off", R"("overloads":1)"},
                 {randomGraph(1, 200), "classic epsilon=0 coarsest-per-block=9", "search-overload=off", "loose limits"},
                 {archipelago(1), "fast", "set-aside=off", "packing"},
                 {hubs(1, 300, false), "classic", "two-hop=off", "two_hop"},
                 {randomGraph(1, 300, Weights::Small), "classic", "spare-light-edges=off", "spared"},
                 {social, "best cycles=1", "clustering=off", "clustering"},
                 {social, "best cycles=1", "unconstrained=off", "unconstrained rounds"},
                 {hubs(1, 30, false), "connected=yes", "thorough-repair=off", "without connected blocks"}}) {
            QVERIFY2(stepsOf(graph, settings).find(mark) != std::string::npos, mark);
            QVERIFY2(stepsOf(graph, concat(settings, ' ', off)).find(mark) == std::string::npos, off);
        }
    }

    void clustersAndUnconstrainedRoundsKeepToTheirRules() {
        int levelsWithGain = 0;
        int rebalancings = 0;
        for (std::uint64_t seed = 1; seed <= 4; ++seed) {
            const auto trace =
                record(generateSocial(700, seed).graph,
                       concat("best cycles=2 cycle-kind=refine coarsest-per-block=8 epsilon=0.06 k=", 2 + seed));
            VERIFY_EMPTY(firstViolation(*trace));
            NetworkSteps steps(*trace);
            VERIFY_EMPTY(errorOf<std::logic_error>([&] { steps.follow(); }));
            QVERIFY(steps.largestCluster > 2);
            levelsWithGain += steps.levelsWithGain;
            rebalancings += steps.rebalancings;
        }
        QVERIFY(levelsWithGain > 0 && rebalancings > 0);
    }

    void isolatedNodesMakeRoomForTheRest() {
        const Graph graph = disjointUnion(std::vector{generateDelaunay(300, 1).graph, Graph::fromEdges(300, {})});
        for (const char* preset : {"fast", "strong", "classic", "best cycles=3"})
            QCOMPARE(partitionGraph(graph, resolveOptions(graph, optionsOf(preset))).cut, 0);
    }
};

QTEST_GUILESS_MAIN(DepartureRulesTest)
#include "departure_rules_test.moc"
