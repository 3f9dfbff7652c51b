#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>
#include <set>
#include <stdexcept>

#include "base/text.h"
#include "graph/generators/generators.h"
#include "support/departure_follower.h"
#include "support/expectations.h"
#include "support/naive_repair.h"
#include "support/sample_runs.h"

using namespace levelscope;
using namespace levelscope::test;

namespace {

bool isClose(double a, double b, double scale = 0) {
    return a == b || (std::isfinite(b) && std::abs(a - b) <= 1e-9 * std::max(std::abs(b), scale));
}

double medianOfEdges(const Graph& graph) {
    std::vector<double> weights;
    graph.forEachEdge([&](const Edge& edge) { weights.push_back(graph.units().edge.toReal(edge.weight)); });
    std::sort(weights.begin(), weights.end());
    return (weights[(weights.size() - 1) / 2] + weights[weights.size() / 2]) / 2;
}

/// The paper's algorithm, recursion and all, with everything recomputed at each step. It takes from the trace only how
/// ties fell, what Scotch answered and which chains the repairs took.
class NaiveMethod : DepartureFollower {
public:
    explicit NaiveMethod(const Trace& trace)
        : DepartureFollower(trace),
          graph_(trace.graph()),
          options_(trace.parameters().options),
          alpha_(options_.alpha.value_or(options_.preset == presets::kFast ? 1 : 4)),
          beta_(options_.beta.value_or(std::log(graph_.nodeCount()) * std::pow(medianOfEdges(graph_), 2))),
          factor_(options_.trialFactor.value_or(options_.preset == presets::kFast ? 8 : 2.5)) {}

    void follow() {
        setAside();
        partition(graph_.nodeCount());
        repairInputGraph();
        pack();
        while (componentsAside() > 0 && peek().reason() == Reason::EmptyBlock) take<Reassign>();
        take<End>();
    }

private:
    using Moves = std::set<std::pair<NodeId, BlockId>>;

    /// Takes those of the next `reassign` events that judge(repair, events) accepts.
    template <typename Judge>
    void takeRepair(Judge judge) {
        std::vector<Reassign> ahead;
        while (const auto* next = peek(std::ssize(ahead)).as<Reassign>()) ahead.push_back(*next);
        NaiveRepair repair(state().level(), state().blocks(), limits(), nodesAside());
        std::span<const Reassign> left = ahead;
        std::invoke(judge, repair, left);
        for (std::size_t i = left.size(); i < ahead.size(); ++i) take<Reassign>();
    }

    bool hasEqualNodeWeights() const { return graph_.maxNodeWeight() * graph_.nodeCount() == graph_.totalNodeWeight(); }

    void searchWholeBoundary() {
        const NaiveLevel level = state().level();
        const std::set all(state().coarseNodes().begin(), state().coarseNodes().end());
        while (search(level, all)) {
        }
    }

    void repairInputGraph() {
        if (hasEqualNodeWeights()) {
            takeRepair(&NaiveRepair::repairGently);
            takeRepair(&NaiveRepair::shedToDistantBlocks);
        } else if (score().first > 0) {
            takeRepair(graph_.nodeCount() / options_.k > 32 ? &NaiveRepair::shedToNeighbours
                                                            : &NaiveRepair::fillEmptyBlocks);
            takeRepair(&NaiveRepair::exchange);
            searchWholeBoundary();
        }
        takeRepair(&NaiveRepair::fillEmptyBlocks);
    }

    double rating(const NaiveLevel& level, NodeId u, NodeId v) const {
        const auto c = [&](NodeId node) {
            return graph_.units().node.toReal(std::max<NodeWeight>(level.weights.at(node), 1));
        };
        const double omega = graph_.units().edge.toReal(level.edges.at(u).at(v));
        if (options_.rating == Rating::ExpansionStar) return omega / c(u) / c(v);
        if (options_.rating == Rating::Expansion) return omega / (c(u) + c(v));
        return options_.rating == Rating::Weight ? omega : 1;
    }

    std::map<std::pair<NodeId, NodeId>, double> eligibleEdges(const NaiveLevel& level) const {
        const auto isLight = [&](NodeId node) {
            return 2 * level.weights.at(node) * options_.coarsestPerBlock.value_or(20) * options_.k <=
                   3 * graph_.totalNodeWeight();
        };
        std::map<std::pair<NodeId, NodeId>, double> ratings;
        for (const auto& [u, neighbours] : level.edges) {
            for (const auto& [v, weight] : neighbours) {
                if (isLight(u) && isLight(v)) ratings[{u, v}] = rating(level, u, v);
            }
        }
        return ratings;
    }

    void partition(std::size_t nodesAtFork) {
        const NaiveLevel level = state().level();
        const std::size_t nodes = level.weights.size();
        const auto ratings = eligibleEdges(level);
        std::set<Reason> ends;
        if (nodes - componentsAside() <= std::size_t{options_.coarsestPerBlock.value_or(20)} * options_.k)
            ends.insert(Reason::SmallEnough);
        if (mayOverload() && !options_.coarsestPerBlock &&
            graph_.nodeCount() < 2 * (20 * std::size_t{options_.k} + componentsAside()))
            ends.insert(Reason::SmallEnough);
        if (ratings.empty()) ends.insert(Reason::NoEligibleEdge);
        if (level.edgeCount() < nodes - componentsAside()) ends.insert(Reason::FewerEdgesThanNodes);
        if (!ends.empty()) {
            const auto end = take<CoarseningEnd>();
            expect(ends.contains(end.reason) && end.edgesLeft == level.edgeCount(), "why coarsening ends");
            repairAt_ = 2 * nodes;
            enterLevel();
            return partitionCoarsest(nodes);
        }
        if (factor_ > 0 && static_cast<double>(nodes) <= static_cast<double>(nodesAtFork) / factor_) return fork(nodes);

        const auto merge = take<Contract>();
        const auto chosen = ratings.find({merge.pair.u, merge.pair.v});
        expect(chosen != ratings.end(), "the edge, which is not eligible");
        expect(isClose(merge.rating, chosen->second), "the rating");
        for (const auto& [edge, other] : ratings) expect(other <= chosen->second * (1 + 1e-12), "the best edge");

        partition(nodesAtFork);

        const auto split = take<Uncontract>();
        expect(split.pair.u == merge.pair.u && split.pair.v == merge.pair.v, "the pair");
        while (search(level, {merge.pair.u, merge.pair.v})) {
        }
        if (enterLevel()) {
            if (score().first > 0) takeRepair(&NaiveRepair::repairGently);
            searchWholeBoundary();
        }
        if (nodes == repairAt_ && score().first > 0) {
            takeRepair(&NaiveRepair::repairGently);
            repairAt_ *= 2;
        }
    }

    void partitionCoarsest(std::size_t nodes) {
        const auto attempts = take<Attempts>();
        std::vector<Score> scores;
        for (const auto [cut, overload] : attempts.results) scores.emplace_back(overload, cut);
        const double usual = std::ceil((options_.preset == presets::kFast ? 25 : 100) / std::log2(options_.k));
        const std::uint32_t least = packsComponents() ? 4 : 1;
        expect(scores.size() == std::max(options_.attempts.value_or(static_cast<std::uint32_t>(usual)), least),
               "the number of attempts");
        take<Initial>();
        expect(score() == scores.at(attempts.chosen) && score() == *std::min_element(scores.begin(), scores.end()),
               "the best attempt");
        if (nodes < graph_.nodeCount() || hasEqualNodeWeights()) takeRepair(&NaiveRepair::repairGently);
    }

    void fork(std::size_t nodes) {
        std::array<Score, 2> scores;
        std::set<std::uint32_t> seeds;
        enterLevel();
        for (std::uint32_t trial = 0; trial < 2; ++trial) {
            const auto begin = take<TrialBegin>();
            expect(begin.trial == trial && seeds.insert(begin.seed).second, "the trial or its seed");
            const NodeWeight around = std::exchange(allowance_, 0);
            partition(nodes);
            takeRepair(&NaiveRepair::repairGently);
            leaveLooseLimits();
            allowance_ = around;
            expect(take<TrialEnd>().trial == trial, "the trial");
            scores[trial] = score();
        }
        take<TrialChoose>();
        expect(score() == std::min(scores[0], scores[1]), "the winner");
        repairAt_ = 2 * nodes;
    }

    std::map<BlockId, Gain> gains(const NaiveLevel& level, NodeId node) const {
        std::map<BlockId, Gain> toBlock;
        for (const auto& [other, weight] : level.edges.at(node)) toBlock[state().blocks()[other]] += weight;
        const EdgeWeight internal = toBlock[state().blocks()[node]];
        toBlock.erase(state().blocks()[node]);
        for (auto& [block, gain] : toBlock) gain -= internal;
        return toBlock;
    }

    /// Whether a queue is eligible can hang on which of its tied first nodes is on top. A move is therefore possible if
    /// it heads its queue, fits, and is no worse than any queue that is eligible however its ties fall.
    Moves possibleMoves(const NaiveLevel& level, const std::set<NodeId>& active, bool& mustMove) const {
        std::map<BlockId, std::map<Gain, std::vector<NodeId>, std::greater<>>> queues;
        for (const NodeId node : active) {
            for (const auto& [block, gain] : gains(level, node)) queues[block][gain].push_back(node);
        }
        const std::vector<NodeWeight> weights = state().blockWeights();
        std::map<Gain, Moves> fitting;
        std::set<Gain> certain;
        for (const auto& [block, queue] : queues) {
            const auto& [gain, tied] = *queue.begin();
            std::size_t fits = 0;
            for (const NodeId node : tied) {
                if (weights[block] + level.weights.at(node) > limits()[block]) continue;
                fitting[gain].emplace(node, block);
                ++fits;
            }
            if (fits == tied.size()) certain.insert(gain);
        }
        mustMove = !certain.empty();
        Moves moves;
        for (const auto& [gain, some] : fitting) {
            if (!mustMove || gain >= *certain.rbegin()) moves.insert(some.begin(), some.end());
        }
        return moves;
    }

    Moves movesWithOverload(const NaiveLevel& level, const std::set<NodeId>& active,
                            const std::vector<NodeWeight>& start, bool& mustMove) const {
        Offers offers;
        for (const NodeId node : active) {
            for (const auto& [block, gain] : gains(level, node)) offers[{node, block}] = gain;
        }
        Moves moves;
        for (const auto& [move, gain] : bestWithOverload(offers, start)) moves.insert(move);
        mustMove = !moves.empty();
        return moves;
    }

    double maxWalk() const {
        if (options_.maxWalk) return *options_.maxWalk;
        if (options_.stopRule == StopRule::FruitlessMoves) return HUGE_VAL;
        return std::max(alpha_, 1.0) * std::clamp(graph_.nodeCount(), 40'000U, 1'200'000U) / 800;
    }

    /// Compares the statistic of the move that was just taken, and tells whether the search must stop.
    bool ruleFires(const std::vector<Gain>& walk, std::size_t bestPrefix) {
        const auto meanFrom = [&](std::size_t first) {
            const Gain sum = std::accumulate(walk.begin() + static_cast<std::ptrdiff_t>(first), walk.end(), Gain{0});
            return first == walk.size() ? 0
                                        : graph_.units().edge.toReal(sum) / static_cast<double>(walk.size() - first);
        };
        const std::size_t first = options_.variance == VarianceScope::Streak ? bestPrefix : 0;
        const double centre = meanFrom(first);
        double variance = 0;
        for (std::size_t i = first; i < walk.size(); ++i) {
            variance +=
                std::pow(graph_.units().edge.toReal(walk[i]) - centre, 2) / static_cast<double>(walk.size() - first);
        }
        const auto p = static_cast<double>(walk.size() - bestPrefix);
        const double mean = meanFrom(bestPrefix);
        const double lhs = p * mean * mean;
        const double rhs = std::isinf(alpha_) ? alpha_ : alpha_ * variance + beta_;
        expect(values().number(Key::P) == p && isClose(values().number(Key::Mean), mean) &&
                   isClose(values().number(Key::Lhs), lhs),
               "p, the mean or lhs");
        expect(isClose(values().number(Key::Variance), variance, 1) && isClose(values().number(Key::Rhs), rhs),
               "the variance or rhs");
        if (options_.stopRule == StopRule::FruitlessMoves) return p >= options_.fruitlessMoves;
        if (mean >= 0) return false;
        return isClose(lhs, rhs) ? values().number(Key::Lhs) > values().number(Key::Rhs) : lhs > rhs;
    }

    bool search(const NaiveLevel& level, std::set<NodeId> active) {
        std::erase_if(active, [&](NodeId node) { return gains(level, node).empty(); });
        if (active.empty()) return false;
        const auto [least, most] = std::ranges::minmax(limits());
        const std::vector<NodeWeight> start = state().blockWeights();
        const auto begin = take<SearchBegin>();
        expect(std::is_permutation(begin.startNodes.begin(), begin.startNodes.end(), active.begin(), active.end()) &&
                   begin.limit == (least == most ? most : -1),
               "the start nodes or the limit");

        std::set<NodeId> marked;
        std::vector<Move> moves;
        std::vector<Gain> walk;
        std::vector<EdgeWeight> cuts{state().cut()};
        std::size_t bestPrefix = 0;
        Reason reason = Reason::Exhausted;
        while (reason == Reason::Exhausted) {
            bool mustMove = false;
            const Moves possible = mayOverload() ? movesWithOverload(level, active, start, mustMove)
                                                 : possibleMoves(level, active, mustMove);
            if (!mustMove && !peek().is<Move>()) break;
            const std::vector<BlockId> before = state().blocks();
            const auto move = moves.emplace_back(takeMove(start));
            expect(possible.contains({move.node, move.to}) && move.from == before[move.node], "the best eligible move");
            expect(move.gain == cuts.back() - state().cut(), "the gain");
            walk.push_back(move.gain);
            cuts.push_back(state().cut());
            if (cuts.back() < cuts[bestPrefix] && overloadedSince(start).empty()) bestPrefix = walk.size();
            marked.insert(move.node);
            active.erase(move.node);
            for (const auto& [other, weight] : level.edges.at(move.node)) {
                if (!marked.contains(other)) active.insert(other);
            }
            if (static_cast<double>(walk.size() - bestPrefix) >= maxWalk()) reason = Reason::MaxWalk;
            if (ruleFires(walk, bestPrefix)) reason = Reason::Rule;
        }
        for (; moves.size() > bestPrefix; moves.pop_back()) {
            const auto undo = take<Rollback>();
            expect(undo.node == moves.back().node && undo.to == moves.back().from && undo.from == moves.back().to,
                   "the move undone");
        }
        const auto end = take<SearchEnd>();
        expect(end.reason == reason && end.keptMoves == bestPrefix, "the reason or the moves kept");
        return bestPrefix > 0;
    }

    const Graph& graph_;
    RunOptions options_;
    double alpha_;
    double beta_;
    double factor_;
    /// The node count at which an overload is next repaired.
    std::size_t repairAt_ = 0;
};

std::string disagreement(const Trace& trace) {
    const std::string message = errorOf<std::logic_error>([&] { NaiveMethod(trace).follow(); });
    return message.empty() ? "" : concat(describeSettings(trace.parameters().options, {}), ": ", message);
}

}  // namespace

class NaiveModelTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void agreesWithEveryEventOfVariedRuns() {
        std::set<EventType> types;
        std::set<Reason> reasons;
        for (std::uint64_t seed = 1; seed <= 110; ++seed) {
            const auto trace = variedRun(seed);
            VERIFY_EMPTY(disagreement(*trace));
            for (const Event& event : eventsOf(*trace)) {
                types.insert(event.type());
                reasons.insert(event.reason());
            }
        }
        // All types of the paper's algorithm, and the two of the spans around loose limits.
        QCOMPARE(types.size(), static_cast<std::size_t>(EventType::Other) + 2);
        for (const Reason reason : {Reason::Rule, Reason::Exhausted, Reason::SmallEnough, Reason::Balance})
            QVERIFY(reasons.contains(reason));
    }

    void agreesWithThePlainPresets() {
        VERIFY_EMPTY(disagreement(*record(generateDelaunay(400, 1).graph, "fast k=2")));
        VERIFY_EMPTY(disagreement(*record(generateGrid(200, 1).graph, "strong k=3")));
    }

    void agreesAroundHubsWhoseGainsAreCached() {
        VERIFY_EMPTY(disagreement(*record(generateSocial(500, 2).graph, "fast k=4 coarsest-per-block=5 attempts=2")));
        VERIFY_EMPTY(disagreement(*record(randomGraph(3, 400, Weights::Small, true), "strong k=3 attempts=2")));
    }

    void agreesWhereASearchHasManyQueues() {
        const auto trace = record(hubs(1, 240, true), "k=48 epsilon=0.5 coarsest-per-block=2 attempts=1");
        VERIFY_EMPTY(disagreement(*trace));
        QVERIFY(trace->index.totals.moves > 100);
    }

    void agreesWithTheRepairsOfTightBalances() {
        std::uint64_t reassignments = 0;
        for (std::uint64_t seed = 1; seed <= 24; ++seed) {
            const auto trace =
                seed % 3 == 0
                    ? record(weightedGrid(7, seed), concat("attempts=1 k=", 5 + seed / 3))
                    : record(randomGraph(seed, 110, seed % 3 == 1 ? Weights::Unit : Weights::Small),
                             concat("epsilon=0 attempts=1 k=", 2 + seed % 11, " coarsest-per-block=", 1 + seed % 4));
            VERIFY_EMPTY(disagreement(*trace));
            reassignments += trace->index.totals.reassignments;
        }
        QVERIFY(reassignments > 200);
    }

    void agreesWhereTheMaximumWalkEndsSearches() {
        const auto longestWalk = [](const Trace& trace) {
            std::uint32_t longest = 0;
            std::uint32_t undone = 0;
            for (const Event& event : eventsOf(trace))
                longest = std::max(longest, undone = event.is<Rollback>() ? undone + 1 : 0);
            return longest;
        };
        // So high a β keeps the rule from firing.
        const Graph grid = generateGrid(256, 1).graph;
        const std::string common = "fast epsilon=1 attempts=1 trial-factor=0 coarsest-per-block=60 ";
        for (const auto& [settings, least, most] : {std::tuple("beta=1e6", 50U, 50U),
                                                    {"beta=1e6 alpha=1.2", 60U, 60U},
                                                    {"beta=1e6 max-walk=inf", 121U, 256U},
                                                    {"alpha=inf", 121U, 256U},
                                                    {"alpha=inf max-walk=7", 7U, 7U}}) {
            const auto trace = record(grid, common + settings);
            VERIFY_EMPTY(disagreement(*trace));
            QVERIFY2(longestWalk(*trace) >= least && longestWalk(*trace) <= most, settings);
        }
        for (std::uint64_t seed = 1; seed <= 6; ++seed)
            VERIFY_EMPTY(disagreement(*record(
                randomGraph(seed, 120),
                concat("k=3 coarsest-per-block=4 attempts=1 epsilon=", seed % 2 == 0 ? 0 : 0.1, " max-walk=", seed))));
    }

    void agreesWhereComponentsAreSetAside() {
        int runsWithComponentsAside = 0;
        for (std::uint64_t seed = 1; seed <= 24; ++seed) {
            const auto trace =
                record(archipelago(seed, seed % 3 == 0 ? Weights::Small : Weights::Unit),
                       concat(seed % 2 == 0 ? "fast" : "strong", " attempts=2 coarsest-per-block=4 k=", 2 + seed % 4,
                              " epsilon=", 0.03 * static_cast<double>(seed % 5)));
            VERIFY_EMPTY(disagreement(*trace));
            runsWithComponentsAside += trace->parameters().setAside.count > 0 ? 1 : 0;
        }
        QVERIFY(runsWithComponentsAside > 16);
    }

    void agreesWithThePapersAlgorithmWhereTheDeparturesAreOff() {
        for (std::uint64_t seed = 1; seed <= 8; ++seed) {
            const auto trace = record(archipelago(seed),
                                      "k=3 epsilon=0 attempts=2 coarsest-per-block=4 max-walk=inf "
                                      "search-overload=off set-aside=off");
            VERIFY_EMPTY(disagreement(*trace));
            QVERIFY(trace->index.spans.empty());
        }
    }

    void refusesAPoorerRepair() {
        // Block 0 of this ring has four nodes and room for three.
        const auto verdictOn = [](const std::vector<std::pair<NodeId, BlockId>>& moves) {
            const Graph graph = Graph::fromEdges(
                6, std::vector<Edge>{{0, 1, 1}, {1, 2, 1}, {2, 3, 1}, {3, 4, 5}, {4, 5, 1}, {0, 5, 1}});
            std::vector<Reassign> events;
            events.reserve(moves.size());
            for (const auto& [node, to] : moves) events.push_back({{.node = node, .to = to}, Reason::Balance});
            std::span<const Reassign> left = events;
            NaiveRepair repair(NaiveState(graph, 2).level(), {0, 0, 0, 0, 1, 1}, {3, 3});
            return errorOf<std::logic_error>([&] { repair.repairGently(left); });
        };
        VERIFY_EMPTY(verdictOn({{3, 1}}));
        VERIFY_CONTAINS(verdictOn({{0, 1}}), "the best node");
        VERIFY_CONTAINS(verdictOn({}), "can still be shed");
    }

    void agreesWhereCoarseningEndsEarly() {
        const auto reasonOf = [](const Trace& trace) {
            return eventsOf(trace).at(trace.index.trials[0].coarseningEnd).reason();
        };
        std::vector<Edge> ring;
        std::vector<NodeWeight> weights;
        for (NodeId node = 0; node < 60; ++node) {
            ring.push_back({node, (node + 1) % 60, 1});
            weights.push_back(node % 2 == 0 ? 100 : 1);
        }
        const auto barred = record(Graph::fromEdges(60, ring, weights), "k=2 coarsest-per-block=25");
        VERIFY_EMPTY(disagreement(*barred));
        QCOMPARE(reasonOf(*barred), Reason::NoEligibleEdge);

        ring.pop_back();
        const auto path = record(Graph::fromEdges(60, ring), "k=2 epsilon=0.1");
        VERIFY_EMPTY(disagreement(*path));
        QCOMPARE(reasonOf(*path), Reason::FewerEdgesThanNodes);
    }

    void noticesRunsOfOtherSettings() {
        const auto trace = runWithTrials();
        for (const char* settings :
             {"alpha=1", "rating=weight", "trial-factor=3", "variance=search", "coarsest-per-block=6", "max-walk=2"}) {
            Trace mislabelled = *trace;
            applySettings(mislabelled.header.parameters.options, settings);
            VERIFY_CONTAINS(disagreement(mislabelled), "differs in");
        }
    }
};

QTEST_GUILESS_MAIN(NaiveModelTest)
#include "naive_model_test.moc"
