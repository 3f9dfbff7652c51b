#include <QTemporaryDir>
#include <algorithm>
#include <cmath>
#include <set>

#include "base/text.h"
#include "engine/engine.h"
#include "engine/initial/scotch/scotch_attempts.h"
#include "engine/refinement/repair/exchange_search.h"
#include "graph/metrics.h"
#include "io/read_graph.h"
#include "io/write_graph.h"
#include "support/expectations.h"
#include "support/other_programs.h"
#include "support/sample_runs.h"

using namespace levelscope;
using namespace levelscope::test;

namespace {

using Exchange = ExchangeSearch::Exchange;

/// The rules of the exchange search as the manual gives them. It tries each exchange on a copy of the partition, and
/// measures that from scratch.
class NaiveExchanges {
public:
    NaiveExchanges(const Graph& graph, std::vector<BlockId> blocks, const RunParameters& parameters, double rounds)
        : graph_(graph),
          blocks_(std::move(blocks)),
          limit_(parameters.limits.largest()),
          rounds_(rounds),
          basePrice_(1.5 * static_cast<double>(graph.totalEdgeWeight()) / static_cast<double>(graph.totalNodeWeight())),
          prices_(parameters.k(), basePrice_),
          movedIn_(graph.nodeCount(), -2) {}

    /// What is wrong with the block's turn; empty if nothing is.
    std::string follow(int round, BlockId block, const std::optional<Exchange>& made) {
        const double factor = weightsOf(blocks_)[block] > limit_ ? 1.2 : 1 - 0.1 * (1 - round / rounds_);
        prices_[block] =
            std::clamp(prices_[block] * factor, basePrice_, 2000.0 * static_cast<double>(graph_.totalEdgeWeight()));
        double least = HUGE_VAL;
        std::optional<double> chosen;
        for (const Exchange& exchange : allExchanges(round, block)) {
            const double cost = costOf(exchange);
            least = std::min(least, cost);
            if (made &&
                std::tie(made->node, made->to, made->partner) == std::tie(exchange.node, exchange.to, exchange.partner))
                chosen = cost;
        }
        constexpr double kNoise = 1e-5;
        if (!made) return least < -kNoise ? "it makes no exchange, though one pays" : "";
        if (!chosen) return "the exchange is not allowed";
        if (*chosen > std::min(least, 0.0) + kNoise)
            return concat("the exchange costs ", *chosen, ", and another ", least);
        blocks_ = after(*made);
        movedIn_[made->node] = round;
        if (made->partner != kNoNode) movedIn_[made->partner] = round;
        return {};
    }

private:
    std::vector<NodeWeight> weightsOf(const std::vector<BlockId>& blocks) const {
        return blockWeights(graph_, blocks, static_cast<BlockId>(prices_.size()));
    }

    std::vector<Exchange> allExchanges(int round, BlockId block) const {
        std::set<BlockId> neighbours;
        graph_.forEachEdge([&](const Edge& edge) {
            if (blocks_[edge.u] == block || blocks_[edge.v] == block)
                neighbours.insert({blocks_[edge.u], blocks_[edge.v]});
        });
        neighbours.erase(block);
        const auto isFreeIn = [&](NodeId node, BlockId in) {
            return blocks_[node] == in && movedIn_[node] < round - 1;
        };
        std::vector<Exchange> exchanges;
        for (NodeId node = 0; node < graph_.nodeCount(); ++node) {
            if (!isFreeIn(node, block)) continue;
            for (const BlockId to : neighbours) {
                if (std::count(blocks_.begin(), blocks_.end(), block) > 1) exchanges.push_back({node, to});
                for (NodeId partner = 0; partner < graph_.nodeCount(); ++partner) {
                    if (isFreeIn(partner, to)) exchanges.push_back({node, to, partner});
                }
            }
        }
        return exchanges;
    }

    std::vector<BlockId> after(const Exchange& exchange) const {
        std::vector<BlockId> blocks = blocks_;
        if (exchange.partner != kNoNode) blocks[exchange.partner] = blocks[exchange.node];
        blocks[exchange.node] = exchange.to;
        return blocks;
    }

    double costOf(const Exchange& exchange) const {
        const std::vector<BlockId> blocks = after(exchange);
        const std::vector<NodeWeight> before = weightsOf(blocks_);
        const std::vector<NodeWeight> now = weightsOf(blocks);
        auto cost = static_cast<double>(cutWeight(graph_, blocks) - cutWeight(graph_, blocks_));
        for (BlockId block = 0; block < prices_.size(); ++block)
            cost +=
                prices_[block] * static_cast<double>(std::max(now[block], limit_) - std::max(before[block], limit_));
        return cost;
    }

    const Graph& graph_;
    std::vector<BlockId> blocks_;
    NodeWeight limit_;
    double rounds_;
    double basePrice_;
    std::vector<double> prices_;
    std::vector<int> movedIn_;
};

/// The highest cut of several seeds, or -1 if one of them is not balanced or has an empty block.
EdgeWeight worstCut(const Graph& graph, BlockId k, std::uint64_t seeds) {
    EdgeWeight worst = 0;
    for (std::uint64_t seed = 1; seed <= seeds; ++seed) {
        const RunParameters parameters = resolveOptions(graph, {.k = k, .seed = seed});
        const PartitionMetrics metrics = measurePartition(graph, partitionGraph(graph, parameters).blocks, k);
        if (metrics.heaviestBlock > parameters.limits.largest() || metrics.emptyBlocks > 0) return -1;
        worst = std::max(worst, metrics.cut);
    }
    return worst;
}

Graph inputNamed(const std::string& name) {
    return readGraph(LEVELSCOPE_SOURCE_DIR "/tests/io/inputs/" + name).input.graph;
}

}  // namespace

class ExchangeTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void eachTurnMakesTheCheapestExchange() {
        int moves = 0;
        int swaps = 0;
        for (std::uint64_t seed = 1; seed <= 8; ++seed) {
            const Graph graph =
                seed % 2 == 0 ? weightedGrid(6, seed) : randomGraph(seed, 36, Weights::Small, seed % 3 == 0);
            const RunParameters parameters = resolveOptions(graph, optionsOf(concat("epsilon=0.01 k=", 6 + seed % 4)));
            std::vector<BlockId> stripes;
            for (NodeId node = 0; node < 36; ++node) stripes.push_back(node * parameters.k() / 36);
            const ContractibleGraph level(graph);
            ExchangeSearch search(level, makePartition(graph, stripes, parameters.k()), parameters, 1,
                                  ExchangeSearch::Reach::Neighbours);
            NaiveExchanges model(graph, stripes, parameters, search.plannedRounds());
            for (int round = 0; round < 80; ++round) {
                for (BlockId block = 0; block < parameters.k(); ++block) {
                    const std::optional<Exchange> made = search.takeTurn();
                    VERIFY_EMPTY(model.follow(round, block, made));
                    if (made) ++(made->partner == kNoNode ? moves : swaps);
                }
            }
        }
        QVERIFY(moves > 50 && swaps > 50);
    }

    void gridsOfFewNodesABlockAreBalancedNearTheCutOfMetis() {
        REQUIRE_PROGRAM("gpmetis");
        const QTemporaryDir folder;
        const QString path = folder.filePath("grid.graph");
        for (const auto& [side, k] : {std::pair(25U, 64U), {25U, 128U}, {16U, 32U}, {10U, 16U}, {6U, 9U}}) {
            const Graph grid = weightedGrid(side, k);
            writeGraph(path.toStdString(), grid, {});
            const QString report = outputOf("gpmetis", {"-ptype=rb", path, QString::number(k)});
            const int metisCut = report.section("Edgecut: ", 1).section(',', 0, 0).toInt();
            const EdgeWeight cut = worstCut(grid, k, 4);
            QVERIFY2(cut > 0 && 4 * cut <= 5 * metisCut, concat("k = ", k, ": ", cut, " against ", metisCut).c_str());
        }
    }

    void smallGridsThatNeedSwapsAreBalanced() {
        const EdgeWeight scattered = worstCut(inputNamed("scatter.graph"), 9, 10);
        QVERIFY(scattered > 0 && scattered <= 30);
        const EdgeWeight packed = worstCut(inputNamed("pack.graph"), 8, 10);
        QVERIFY(packed > 0 && packed <= 26);
    }

    void weightCrossesBetweenComponents() {
        // Only 9 + 1, 8 + 2, 7 + 3 and 6 + 4 fit, and no edge joins any of these pairs.
        const Graph pairs = Graph::fromEdges(8, std::vector<Edge>{{0, 1, 5}, {2, 3, 5}, {4, 5, 5}, {6, 7, 5}},
                                             {9, 8, 7, 6, 4, 3, 2, 1});
        QCOMPARE(worstCut(pairs, 4, 5), 20);
    }

    void aHopelessBalanceDoesNotCostTheCut() {
        // Of 100 nodes in 16 blocks some block has seven, and seven nodes are over the limit.
        std::vector<Edge> edges;
        weightedGrid(10, 1).forEachEdge([&](const Edge& edge) { edges.push_back(edge); });
        std::vector<NodeWeight> weights(100, 100);
        for (NodeId node = 0; node < 100; ++node) weights[node] += node % 3;
        const Graph grid = Graph::fromEdges(100, edges, weights);
        const RunParameters parameters = resolveOptions(grid, {.k = 16});
        const Partition result = partitionGraph(grid, parameters);
        QVERIFY(parameters.limits.overload(result.blockWeights) > 0);
        QVERIFY2(result.cut <= 75, concat(result.cut, " of 180 edges are cut").c_str());
    }
};

QTEST_GUILESS_MAIN(ExchangeTest)
#include "exchange_test.moc"
