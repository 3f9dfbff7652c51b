#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

#include "base/json.h"
#include "events/event_details.h"
#include "graph/generators/generators.h"
#include "options/run_options.h"
#include "support/departure_follower.h"
#include "support/expectations.h"
#include "support/naive_spectrum.h"
#include "support/sample_runs.h"

using namespace levelscope;
using namespace levelscope::test;

namespace {

/// Matching, graph growing, spectral bisection, Kernighan–Lin, FM and label propagation as a textbook has them, with
/// each gain found by counting the cut anew. It takes from the trace only how ties and random choices fell, and passes
/// over Scotch and the repairs, which the model of the n-level method covers.
class TextbookMethod : DepartureFollower {
public:
    TextbookMethod(const Trace& trace, Phases parts)
        : DepartureFollower(trace),
          graph_(trace.graph()),
          options_(trace.parameters().options),
          parts_(parts),
          k_(trace.parameters().k()),
          coarsest_(std::size_t{k_} * coarsestPerBlockOf(trace.parameters().options)) {}

    void follow() {
        setAside();
        if (parts_.coarsening == CoarseningKind::Matching) coarsen();
        enterLevel();
        partitionCoarsest();
        while (true) {
            skipRepairs();
            refine();
            if (state().depth() == 0) break;
            take<Project>();
            enterLevel();
        }
        skipRepairs();
        pack();
        skipRepairs();
        take<End>();
    }

private:
    using Pairs = std::vector<Merge>;
    using Nodes = std::set<NodeId>;

    BlockId blockOf(NodeId node) const { return state().blocks()[node]; }

    void skipRepairs() {
        while (peek().is<Reassign>() && peek().reason() != Reason::Growth) take<Reassign>();
    }

    bool mayMatch(const NaiveLevel& level, NodeId u, NodeId v) const {
        return static_cast<double>(level.weights.at(u) + level.weights.at(v)) <=
               1.5 * static_cast<double>(graph_.totalNodeWeight()) / static_cast<double>(coarsest_);
    }

    /// Whether the edge has less than half the weight of one along which an end of it could be matched.
    bool isLight(const NaiveLevel& level, NodeId u, NodeId v) const {
        return std::ranges::any_of(std::array{u, v}, [&](NodeId end) {
            return std::ranges::any_of(level.edges.at(end), [&](const auto& edge) {
                return edge.second > 2 * level.edges.at(u).at(v) && mayMatch(level, end, edge.first);
            });
        });
    }

    /// The best edge of a node to one that is not taken, and of equal ones that to the lightest neighbour.
    Nodes bestPartners(const NaiveLevel& level, NodeId node, const Nodes& taken, bool spares) const {
        std::map<std::pair<EdgeWeight, NodeWeight>, Nodes> ranked;
        for (const auto& [other, weight] : level.edges.at(node)) {
            if (!taken.contains(other) && mayMatch(level, node, other) && !(spares && isLight(level, node, other)))
                ranked[{-weight, level.weights.at(other)}].insert(other);
        }
        return ranked.empty() ? Nodes() : ranked.begin()->second;
    }

    /// Some order of visits must give the pairs. Taking a pair never spoils another, so any that can be is.
    void takeHeaviestEdges(const NaiveLevel& level, const Pairs& pairs, bool spares, Nodes& taken) const {
        for (std::size_t round = 0; round < pairs.size(); ++round) {
            for (const auto [u, v] : pairs) {
                if (bestPartners(level, u, taken, spares).contains(v) ||
                    bestPartners(level, v, taken, spares).contains(u))
                    taken.insert({u, v});
            }
        }
        for (const auto& [node, weight] : level.weights) {
            expect(taken.contains(node) || bestPartners(level, node, taken, spares).empty() || isLast(level, pairs),
                   "a pair that is left unmatched");
        }
    }

    bool isLast(const NaiveLevel& level, const Pairs& pairs) const {
        return level.weights.size() == coarsest_ + componentsAside() + pairs.size();
    }

    /// Whether the hub has at least half of the node's edge weight.
    static bool hangsOn(const NaiveLevel& level, NodeId node, NodeId hub) {
        EdgeWeight rest = 0;
        for (const auto& [other, weight] : level.edges.at(node)) rest += other == hub ? -weight : weight;
        return level.edges.at(node).contains(hub) && rest <= 0;
    }

    /// Returns how many of the pairs that are left hang on one hub.
    std::size_t takeTwoHops(const NaiveLevel& level, const Pairs& pairs, Nodes& taken) const {
        const Nodes before = taken;
        for (const auto& [hub, neighbours] : level.edges) {
            for (const auto [u, v] : pairs) {
                if (hangsOn(level, u, hub) && hangsOn(level, v, hub) && mayMatch(level, u, v)) taken.insert({u, v});
            }
        }
        for (const auto& [hub, neighbours] : level.edges) {
            std::size_t singles = 0;
            bool allFit = true;
            for (const auto& [leaf, weight] : neighbours) {
                allFit &= before.contains(leaf) || mayMatch(level, leaf, leaf);
                singles += !taken.contains(leaf) && level.edges.at(leaf).size() == 1 ? 1 : 0;
            }
            expect(singles < 2 || !allFit || isLast(level, pairs), "two leaves that are left single");
        }
        return (taken.size() - before.size()) / 2;
    }

    void takeMatching() {
        const NaiveLevel level = state().level();
        const std::size_t inPlay = level.weights.size() - componentsAside();
        const std::string data(peek().data);
        const auto stated = std::get<MatchingSpan>(readSpanDetails(take<SpanBegin>().name, data, graph_, k_));
        const std::span<const Merge> merges = take<Coarsen>().merges;
        const Pairs pairs(merges.begin(), merges.end());
        expect(inPlay >= coarsest_ + pairs.size(), "how far coarsening goes");

        const bool spares = options_.spareLightEdges == Departure::Auto;
        Nodes taken;
        takeHeaviestEdges(level, pairs, spares, taken);
        const std::size_t alongEdges = taken.size() / 2;
        const bool stalls = options_.twoHop == Departure::Auto && alongEdges < inPlay / 4;
        const std::size_t twoHops = stalls ? takeTwoHops(level, pairs, taken) : 0;
        if (spares && alongEdges + stated.twoHopPairs < inPlay / 10) {
            takeHeaviestEdges(level, pairs, false, taken);
            // Two leaves of a hub may also have been matched along a light edge.
            expect(stated.twoHopPairs <= twoHops && stated.sparedNodes == 0, "the counts of the matching");
        } else {
            expect(stated.twoHopPairs == twoHops && (spares || stated.sparedNodes == 0), "the counts of the matching");
        }
        expect(taken.size() == 2 * pairs.size(), "the heaviest edges");
        take<SpanEnd>();
    }

    void coarsen() {
        while (!peek().is<CoarseningEnd>()) takeMatching();
        const bool isSmall = state().level().weights.size() <= coarsest_ + componentsAside();
        expect(take<CoarseningEnd>().reason == (isSmall ? Reason::SmallEnough : Reason::TooFewPairs), "the reason");
    }

    void partitionCoarsest() {
        if (packsComponents()) parts_.initial = InitialKind::Scotch;
        if (parts_.initial == InitialKind::Scotch) take<Attempts>();
        if (parts_.initial == InitialKind::Growing || parts_.initial == InitialKind::Spectral) {
            take<SpanBegin>();
            expect(take<Initial>().cut == 0, "starting with one block");
            parts_.initial == InitialKind::Growing ? bisect(0, k_) : sweepFiedlerVector();
            take<SpanEnd>();
        }
        const std::vector<BlockId> grown = state().blocks();
        take<Initial>();
        expect(grown.front() == kNoBlock || grown == state().blocks(), "the partition that was shown growing");
        if (parts_.initial != InitialKind::Random) return;
        NodeWeight heaviest = 0;
        for (const auto& [node, weight] : state().level().weights) heaviest = std::max(heaviest, weight);
        const auto [least, most] = std::ranges::minmax(state().blockWeights());
        expect(most - least <= heaviest, "dealing the nodes out evenly");
    }

    /// The gains within the part that is being bisected, of the nodes that touch the growing side.
    std::map<NodeId, Gain> frontier(const NaiveLevel& level, BlockId old, BlockId fresh) const {
        std::map<NodeId, Gain> gains;
        for (const auto& [node, neighbours] : level.edges) {
            for (const auto& [other, weight] : neighbours) {
                if (blockOf(node) == old && blockOf(other) == fresh) gains[node] = state().gainOf({{node, fresh}});
            }
        }
        return gains;
    }

    void bisect(BlockId old, BlockId count) {
        const NaiveLevel level = state().level();
        const auto nodesIn = [&](BlockId block) {
            return std::ranges::count_if(level.weights,
                                         [&](const auto& entry) { return blockOf(entry.first) == block; });
        };
        if (count < 2 || nodesIn(old) < 2) return;
        const BlockId fresh = old + count - count / 2;
        const BlockId freshCount = count / 2;
        const NodeWeight target = std::llround(static_cast<double>(state().blockWeights()[old]) / count * freshCount);
        const auto isWanted = [&](NodeId node) {
            return 2 * (target - state().blockWeights()[fresh]) > level.weights.at(node);
        };
        take<SpanBegin>();
        std::map<NodeId, Gain> gains;
        const auto isBest = [&](NodeId node) {
            return std::ranges::all_of(gains, [&](const auto& other) { return other.second <= gains.at(node); });
        };
        for (bool isFirst = true; isFirst || peek().is<Reassign>(); isFirst = false) {
            expect(isFirst || isWanted(peek().node()), "growing past the target");
            const auto growth = take<Reassign>();
            expect(growth.from == old && growth.to == fresh, "the blocks of a bisection");
            expect(gains.empty() || (gains.contains(growth.node) && isBest(growth.node)), "the best node to add");
            gains = frontier(level, old, fresh);
        }
        const auto endsGrowth = [&](const auto& entry) { return isBest(entry.first) && !isWanted(entry.first); };
        expect(gains.empty() || nodesIn(old) == 1 || std::ranges::any_of(gains, endsGrowth), "stopping too early");
        if (peek().is<Moves>()) {
            for (const Moves::Transfer move : take<Moves>().transfers)
                expect(std::min(move.from, move.to) == old && std::max(move.from, move.to) == fresh, "what FM moves");
        }
        take<SpanEnd>();
        bisect(old, count - freshCount);
        bisect(fresh, freshCount);
    }

    void checkEigenpair(const NaiveLevel& level, const std::map<NodeId, double>& x, double eigenvalue) const {
        const std::vector<double> all = naiveEigenvalues(level);
        expect(std::abs(eigenvalue - all[1]) <= 1e-4 * all[1] + 1e-9 * all.back(), "the eigenvalue");
        for (const auto& [u, neighbours] : level.edges) {
            const double mass = std::max(static_cast<double>(level.weights.at(u)), 1.0);
            double residual = -eigenvalue * mass * x.at(u);
            for (const auto& [v, weight] : neighbours) residual += static_cast<double>(weight) * (x.at(u) - x.at(v));
            expect(std::abs(residual) <= 1e-3 * mass * all.back(), "L·x = λ·C·x");
        }
    }

    void sweepFiedlerVector() {
        const NaiveLevel level = state().level();
        const Json data = parseJson(peek().data);
        take<SpanBegin>();
        const QStringList texts = QString::fromStdString(textMember(data, "values")).split(' ');
        std::map<NodeId, double> x;
        std::vector<NodeId> order;
        for (const auto& [node, weight] : level.weights) {
            x[node] = texts.value(std::ssize(order)).toDouble();
            order.push_back(node);
        }
        std::stable_sort(order.begin(), order.end(), [&](NodeId a, NodeId b) { return x[a] < x[b]; });
        expect(x[order.front()] < 0 && x[order.back()] > 0, "a vector with both signs");
        const WeightUnits& units = graph_.units();
        checkEigenpair(level, x,
                       numberMember(data, "eigenvalue") * units.edge.stepsPerUnit() / units.node.stepsPerUnit());

        std::vector<Score> scores;
        std::map<NodeId, BlockId> below;
        NodeWeight weight = 0;
        for (std::size_t i = 0; i + 1 < order.size(); ++i) {
            below[order[i]] = 1;
            weight += level.weights.at(order[i]);
            const NodeWeight rest = graph_.totalNodeWeight() - weight;
            scores.emplace_back(
                std::max<NodeWeight>(weight - limits()[1], 0) + std::max<NodeWeight>(rest - limits()[0], 0),
                -state().gainOf(below));
        }
        order.resize(std::min_element(scores.begin(), scores.end()) - scores.begin() + 1);
        for (const NodeId node : order) expect(take<Reassign>().node == node, "the order of the sweep");
        take<SpanEnd>();
    }

    void refine() {
        if (parts_.refiner == RefinerKind::None) return;
        if (parts_.refiner == RefinerKind::LabelPropagation) {
            for (int round = 0; round < 10 && propagateLabels(); ++round) {
            }
            return;
        }
        const bool isBoundary = parts_.refiner == RefinerKind::BoundaryFm;
        for (EdgeWeight before = state().cut(); (!isBoundary || before > 0) && pass(); before = state().cut()) {
            if (isBoundary && before - state().cut() < before / 1000) break;
        }
    }

    /// Whether it keeps a move.
    bool pass() {
        const std::size_t patience = parts_.refiner == RefinerKind::BoundaryFm ? 150 : SIZE_MAX;
        const bool swaps = parts_.refiner == RefinerKind::KernighanLin;
        const NaiveLevel level = state().level();
        take<SearchBegin>();
        Nodes marked;
        std::vector<Score> scores{score()};
        std::vector<std::vector<BlockId>> partitions{state().blocks()};
        const std::vector<NodeWeight> start = state().blockWeights();
        std::size_t best = 0;
        while (scores.size() - 1 - best < patience &&
               (swaps ? takeSwap(level, marked) : takeBestMove(level, marked, start))) {
            scores.push_back(score());
            partitions.push_back(state().blocks());
            if (scores.back() < scores[best] && overloadedSince(start).empty()) best = scores.size() - 1;
        }
        const std::size_t undone = scores.size() - 1 - best;
        for (std::size_t i = 0; i < undone * (swaps ? 2 : 1); ++i) take<Rollback>();
        const auto end = take<SearchEnd>();
        expect(state().blocks() == partitions[best] && end.keptMoves == best, "the best prefix");
        expect(end.reason == (undone == patience ? Reason::Rule : Reason::Exhausted), "the reason");
        return best > 0;
    }

    bool takeSwap(const NaiveLevel& level, Nodes& marked) {
        std::map<std::pair<NodeId, NodeId>, Gain> gains;
        for (const auto& [a, weightOfA] : level.weights) {
            for (const auto& [b, weightOfB] : level.weights) {
                const bool suits =
                    weightOfA == weightOfB || fits(std::abs(weightOfA - weightOfB), weightOfA > weightOfB ? 1 : 0);
                if (blockOf(a) == 0 && blockOf(b) == 1 && !marked.contains(a) && !marked.contains(b) && suits)
                    gains[{a, b}] = state().gainOf({{a, 1}, {b, 0}});
            }
        }
        if (gains.empty()) return false;
        const auto made = take<Moves>();
        const std::pair pair(made.transfers.front().node, made.transfers.back().node);
        expect(made.transfers.size() == 2 && gains.contains(pair) && gains[pair] == made.gain, "the swap");
        for (const auto& [other, gain] : gains) expect(gain <= made.gain, "the best swap");
        marked.insert({pair.first, pair.second});
        return true;
    }

    /// For each block, the nodes that could move there, by their gains.
    std::map<BlockId, std::map<Gain, Nodes>> buckets(const NaiveLevel& level, const Nodes& marked) const {
        std::map<BlockId, std::map<Gain, Nodes>> all;
        for (const auto& [node, neighbours] : level.edges) {
            if (marked.contains(node)) continue;
            std::set<BlockId> targets;
            for (const auto& [other, weight] : neighbours) targets.insert(blockOf(other));
            targets.erase(blockOf(node));
            if (targets.empty() && parts_.refiner == RefinerKind::FullFm) targets.insert((blockOf(node) + 1) % k_);
            for (const BlockId target : targets) all[target][state().gainOf({{node, target}})].insert(node);
        }
        return all;
    }

    bool takeMoveWithOverload(const NaiveLevel& level, Nodes& marked, const std::vector<NodeWeight>& start) {
        Offers offers;
        for (const auto& [block, byGain] : buckets(level, marked)) {
            for (const auto& [gain, nodes] : byGain) {
                for (const NodeId node : nodes) offers[{node, block}] = gain;
            }
        }
        const Offers best = bestWithOverload(offers, start);
        if (best.empty()) return false;
        const Move made = takeMove(start);
        expect(best.contains({made.node, made.to}) && made.gain == best.begin()->second, "the best move");
        marked.insert(made.node);
        return true;
    }

    /// A block whose first node does not fit is skipped, and any node of its top bucket may be the first.
    bool takeBestMove(const NaiveLevel& level, Nodes& marked, const std::vector<NodeWeight>& start) {
        if (mayOverload()) return takeMoveWithOverload(level, marked, start);
        const auto all = buckets(level, marked);
        const Move* next = peek().as<Move>();
        for (const auto& [block, byGain] : all) {
            const auto& [gain, top] = *byGain.rbegin();
            if (std::ranges::all_of(top, [&, to = block](NodeId node) { return fits(level.weights.at(node), to); }))
                expect(next != nullptr && next->gain >= gain, "the best move, which comes next");
        }
        if (next == nullptr) return false;
        expect(all.contains(next->to) && fits(level.weights.at(next->node), next->to), "the next move's block");
        const Move made = takeMove(start);
        const auto& [gain, top] = *all.at(made.to).rbegin();
        expect(top.contains(made.node) && gain == made.gain, "the top bucket");
        marked.insert(made.node);
        return true;
    }

    bool propagateLabels() {
        const NaiveLevel level = state().level();
        take<SearchBegin>();
        std::uint32_t moves = 0;
        for (const auto& [node, weight] : level.weights) {
            // The highest gain wins, then the lighter block, then staying.
            const std::vector<NodeWeight> weights = state().blockWeights();
            std::set<std::tuple<Gain, NodeWeight, bool, BlockId>> offers{
                {0, weights[blockOf(node)] - weight, false, blockOf(node)}};
            for (const auto& [other, edge] : level.edges.at(node)) {
                const BlockId to = blockOf(other);
                if (to != blockOf(node) && fits(weight, to))
                    offers.insert({-state().gainOf({{node, to}}), weights[to], true, to});
            }
            if (!std::get<bool>(*offers.begin())) continue;
            const auto made = take<Move>();
            expect(made.node == node && made.to == std::get<BlockId>(*offers.begin()), "the label");
            ++moves;
        }
        expect(take<SearchEnd>().keptMoves == moves, "the moves kept");
        return moves > 0;
    }

    const Graph& graph_;
    RunOptions options_;
    Phases parts_;
    BlockId k_;
    std::size_t coarsest_;
};

/// With `claimed`, the trace is held against the phases of those settings instead of its own.
std::string disagreement(const Trace& trace, std::string_view claimed = {}) {
    const Phases parts = claimed.empty() ? trace.parameters().phases() : phasesOf(optionsOf(claimed));
    const std::string message = errorOf<std::logic_error>([&] { TextbookMethod(trace, parts).follow(); });
    return message.empty() ? "" : concat(describeSettings(trace.parameters().options, {}), ": ", message);
}

}  // namespace

class TextbookModelTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void agreesWithEveryEventOfThePresets() {
        for (const char* preset : {"kernighan-lin", "flat-fm", "spectral", "classic"}) {
            for (std::uint64_t seed = 1; seed <= 30; ++seed) VERIFY_EMPTY(disagreement(*variedRunOf(preset, seed)));
        }
    }

    void agreesWithEveryChoiceOfPhases() {
        std::uint64_t seed = 0;
        for (const std::string& method : allMethods()) {
            const RunOptions options = optionsOf(method);
            if (methodOf(options) == Method::NLevel || uses(options, RefinerKind::LocalizedFm) ||
                uses(options, RefinerKind::Flow))
                continue;
            for (int i = 0; i < 3; ++i) VERIFY_EMPTY(disagreement(*variedRunOf(method, ++seed)));
        }
    }

    void agreesWhereAPassRunsOutOfPatience() {
        const auto trace = record(generateDelaunay(320, 1).graph, "classic k=2");
        VERIFY_EMPTY(disagreement(*trace));
        QCOMPARE(trace->index.searches.back().reason, Reason::Rule);
    }

    void agreesWhereTheBlocksHaveNoRoom() {
        for (std::uint64_t seed = 1; seed <= 12; ++seed) {
            const std::string settings = concat(seed % 3 == 0 ? "flat-fm" : "classic coarsest-per-block=4",
                                                " epsilon=0 k=", 2 + seed % 3, seed > 9 ? " search-overload=off" : "");
            VERIFY_EMPTY(disagreement(*record(randomGraph(seed, 96, static_cast<Weights>(seed % 2)), settings)));
        }
    }

    void agreesWhereComponentsAreSetAside() {
        for (std::uint64_t seed = 1; seed <= 10; ++seed) {
            const std::string settings = concat("classic coarsest-per-block=4 k=", 2 + seed % 3);
            VERIFY_EMPTY(disagreement(*record(archipelago(seed, static_cast<Weights>(seed % 2)), settings)));
        }
    }

    void agreesWithMatchingsAroundHubsAndLightEdges() {
        std::vector<Edge> edges;
        for (NodeId node = 1; node < 120; ++node) edges.push_back({node < 5 ? node - 1 : node % 5, node, 1 + node % 3});
        const Graph stars = Graph::fromEdges(120, edges);
        for (const auto& [graph, departure] :
             {std::pair(stars, "two-hop=off"), {randomGraph(1, 120, Weights::Fractional), "spare-light-edges=off"}}) {
            const std::string settings = "classic coarsest-per-block=5 epsilon=0.2 ";
            Trace trace = *record(graph, settings);
            VERIFY_EMPTY(disagreement(trace));
            VERIFY_EMPTY(disagreement(*record(graph, settings + departure)));
            applySettings(trace.header.parameters.options, departure);
            VERIFY_CONTAINS(disagreement(trace), "differs in");
        }
    }

    void noticesRunsOfOtherPhases() {
        for (const char* refiner : {"full-fm", "kernighan-lin", "label-propagation", "none"}) {
            const auto trace =
                record(generateDelaunay(200, 1).graph, concat("classic coarsest-per-block=5 refinement=", refiner));
            VERIFY_CONTAINS(disagreement(*trace, "classic"), "differs in");
        }
        const auto spectral = record(randomGraph(2, 60), "spectral");
        VERIFY_CONTAINS(disagreement(*spectral, "spectral initial=growing"), "differs in");
    }

    void thePathHasItsKnownFiedlerValue() {
        constexpr NodeId kLength = 500;
        std::vector<Edge> path;
        for (NodeId node = 0; node + 1 < kLength; ++node) path.push_back({node, node + 1, 1});
        const auto trace = record(Graph::fromEdges(kLength, path), "spectral");
        const double expected = 2 - 2 * std::cos(M_PI / kLength);
        QVERIFY(std::abs(numberMember(parseJson(EventReader(trace->events)[2].data), "eigenvalue") / expected - 1) <
                1e-3);
        QCOMPARE(trace->index.last.cut, 1);
    }
};

QTEST_GUILESS_MAIN(TextbookModelTest)
#include "textbook_model_test.moc"
