#include "support/several_weights.h"

#include <algorithm>
#include <array>
#include <numeric>

#include "base/text.h"
#include "compare/sides.h"
#include "engine/engine.h"
#include "engine/refinement/repair/several_weights.h"
#include "graph/generators/generators.h"
#include "graph/metrics.h"
#include "graph/pieces.h"
#include "support/expectations.h"
#include "support/naive_state.h"
#include "support/sample_runs.h"

using namespace levelscope;
using namespace levelscope::test;

namespace {

constexpr std::array kBalancingPresets{"fast attempts=2", "strong attempts=1 trial-factor=4", "classic",
                                       "best cycles=3"};
constexpr std::array kKinds{WeightKind::Random, WeightKind::Regions, WeightKind::Phases};

/// What is wrong with the blocks, by the definition of the limits; empty if nothing is. `shares` are whole numbers in
/// the proportion of the targets.
std::string faultOf(const Graph& graph, const std::vector<BlockId>& blocks, const std::vector<NodeWeight>& shares,
                    NodeWeight percent) {
    const NodeWeight allShares = std::accumulate(shares.begin(), shares.end(), NodeWeight{0});
    for (BlockId block = 0; block < shares.size(); ++block) {
        if (std::ranges::count(blocks, block) == 0) return concat("block ", block, " is empty");
        for (std::size_t which = 0; which < graph.severalWeights().width(); ++which) {
            NodeWeight total = 0;
            NodeWeight held = 0;
            for (NodeId node = 0; node < graph.nodeCount(); ++node) {
                total += graph.severalWeights()[node][which];
                held += blocks[node] == block ? graph.severalWeights()[node][which] : 0;
            }
            const NodeWeight limit = (total * shares[block] + allShares - 1) / allShares * (100 + percent) / 100;
            if (held > limit) return concat("block ", block, " has ", held, " of weight ", which, " for ", limit);
        }
    }
    return {};
}

std::string faultOf(const Graph& graph, const std::vector<BlockId>& blocks, BlockId k, NodeWeight percent = 3) {
    return faultOf(graph, blocks, std::vector<NodeWeight>(k, 1), percent);
}

/// A graph with the weights that weightsOf(node) gives as an array.
template <typename WeightsOf>
Graph weighted(Graph graph, const WeightsOf& weightsOf) {
    WeightTable table(graph.nodeCount(), weightsOf(0).size());
    for (NodeId node = 0; node < graph.nodeCount(); ++node) table.add(node, weightsOf(node));
    return std::move(graph).withSeveralWeights(std::move(table));
}

Graph gridOf(NodeId side) {
    return generateGrid(side * side, 0).graph;
}

/// Blocks of consecutive nodes, which on a grid are stripes.
std::vector<BlockId> stripes(const Graph& graph, BlockId k) {
    std::vector<BlockId> blocks(graph.nodeCount());
    for (NodeId node = 0; node < blocks.size(); ++node) blocks[node] = k * node / graph.nodeCount();
    return blocks;
}

RunResult resultOf(const Graph& graph, std::string_view settings, unsigned threads = 0) {
    return partitionGraph(graph, resolveOptions(graph, optionsOf(settings)), {.threads = threads});
}

Partition repaired(const Graph& graph, std::vector<BlockId> blocks, const RunOptions& options) {
    const RunParameters parameters = resolveOptions(graph, options);
    Partition partition = makePartition(graph, std::move(blocks), options.k);
    EventWriter silence({}, graph.nodeCount());
    const TaskControl control;
    balanceSeveralWeights(ContractibleGraph(graph, {}), partition, {parameters, 1, silence, control}, true);
    return partition;
}

}  // namespace

class SeveralWeightsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void everyPresetBalancesEveryKindOfWeights() {
        for (std::uint64_t seed = 0; seed < 36; ++seed) {
            const Graph graph =
                withWeights(generateDelaunay(700, seed).graph, kKinds[seed % 3], 2 + seed / 4 % 2, seed);
            const BlockId k = std::array{2, 5, 8}[seed / 12];
            const RunResult result = resultOf(graph, concat(kBalancingPresets[seed % 4], " k=", k, " seed=", seed));
            VERIFY_EMPTY(faultOf(graph, result.blocks, k));
            QCOMPARE(result.cut, cutWeight(graph, result.blocks));
        }
    }

    void recordedRunsKeepToPinsTargetsAndStarts() {
        for (std::uint64_t seed = 0; seed < 32; ++seed) {
            const Graph graph = withWeights(generateDelaunay(200, seed).graph, kKinds[seed % 3], 2, seed);
            RunOptions options =
                optionsOf(concat(kBalancingPresets[seed % 4], " k=3 epsilon=0.05 coarsest-per-block=8 seed=", seed));
            const bool hasTargets = (seed & 4) != 0;
            if (hasTargets) setOption(options, "targets", "0.5,0.25,0.25");
            const std::vector<BlockId> start = stripes(graph, 3);
            std::vector<BlockId> pins(start.size(), kNoBlock);
            for (NodeId node = 0; node < pins.size() && (seed & 8) != 0; node += 23) pins[node] = start[node];
            options.constraints.fixed = NodeBlocks(pins);
            if ((seed & 16) != 0) options.constraints.start = NodeBlocks(start);

            const auto trace = recordRun(asInput(graph), options);
            VERIFY_EMPTY(firstViolation(*trace));
            NaiveState state(graph, 3);
            forEachEvent(trace->events, {}, [&](EventIndex, const Event& event) { state.apply(event); });
            VERIFY_EMPTY(faultOf(graph, state.blocks(), {hasTargets ? 2 : 1, 1, 1}, 5));
            for (NodeId node = 0; node < pins.size(); ++node)
                QVERIFY(pins[node] == kNoBlock || state.blocks()[node] == pins[node]);
        }
    }

    void findsTheCutThatHalvesBothWeights() {
        // The second weight lies in the upper half, so one vertical line is best, at 24. Halving each half by itself
        // would cut up to 48.
        const Graph graph = weighted(gridOf(24), [](NodeId node) { return std::array<NodeWeight, 2>{1, node < 288}; });
        for (const std::string preset : {"fast", "strong", "classic", "best"}) {
            const RunResult result = resultOf(graph, preset + " k=2");
            VERIFY_EMPTY(faultOf(graph, result.blocks, 2));
            QVERIFY2(result.cut <= 30, concat(preset, " cuts ", result.cut).c_str());
        }
    }

    void aSmallWeightCountsAsMuchAsALargeOne() {
        const Graph graph = weighted(gridOf(30), [](NodeId node) {
            return std::array<NodeWeight, 3>{1000 + node % 7 * 500, node % 30 < 8 && node < 300, 0};
        });
        for (const char* preset : kBalancingPresets)
            VERIFY_EMPTY(faultOf(graph, resultOf(graph, concat(preset, " k=4")).blocks, 4));
    }

    void theNumberOfThreadsChangesNothing() {
        const Graph graph = withWeights(generateDelaunay(900, 1).graph, WeightKind::Regions, 3, 1);
        QCOMPARE(resultOf(graph, "fast k=6", 1).blocks, resultOf(graph, "fast k=6", 3).blocks);
    }

    void theRepairBalancesStripesAndKeepsItsSumsTrue() {
        for (std::uint64_t seed = 0; seed < 12; ++seed) {
            const Graph graph = withWeights(gridOf(40), kKinds[seed % 3], 2 + seed % 2, seed);
            const Partition partition = repaired(graph, stripes(graph, 8), optionsOf("fast k=8 epsilon=0.01"));
            VERIFY_EMPTY(faultOf(graph, partition.blocks, 8, 1));
            const Partition recomputed = makePartition(graph, partition.blocks, 8);
            QCOMPARE(partition.cut, recomputed.cut);
            QVERIFY(partition.severalWeights == recomputed.severalWeights);
        }
    }

    void theRepairSwapsWhereNoNodeFits() {
        const Graph graph = weighted(gridOf(8), [](NodeId node) {
            return std::array<NodeWeight, 2>{1, node < 32 ? 3 : 1};
        });
        VERIFY_EMPTY(faultOf(graph, repaired(graph, stripes(graph, 2), optionsOf("fast k=2 epsilon=0")).blocks, 2, 0));
    }

    void theRepairReachesBlocksThatNoEdgeLeadsTo() {
        const Graph graph = weighted(Graph::fromEdges(40, {}), [](NodeId node) {
            return std::array<NodeWeight, 2>{node < 20, node >= 20};
        });
        VERIFY_EMPTY(faultOf(graph, repaired(graph, stripes(graph, 4), optionsOf("fast k=4")).blocks, 4));
    }

    void theRepairKeepsBlocksConnectedIfItCan() {
        const Graph graph = weighted(gridOf(20), [](NodeId node) { return std::array<NodeWeight, 2>{1, node < 200}; });
        RunOptions options = optionsOf("fast k=2");
        options.constraints.connected = true;
        const Partition partition = repaired(graph, stripes(graph, 2), options);
        VERIFY_EMPTY(faultOf(graph, partition.blocks, 2));
        QCOMPARE(findPieces(graph, partition.blocks, 2).all.size(), 2U);
    }

    void theRepairGivesUpWithTheLeastOverloadAndALowCut() {
        // Three nodes have 100 each of the second weight, of which a block may hold 154.
        const Graph graph = weighted(gridOf(60), [](NodeId node) {
            return std::array<NodeWeight, 2>{1, node == 0 || node == 30 || node == 59 ? 100 : 0};
        });
        const RunOptions options = optionsOf("fast k=2");
        const Partition partition = repaired(graph, stripes(graph, 2), options);
        QCOMPARE(resolveOptions(graph, options).limits.overload(partition), 46);
        QVERIFY(partition.cut <= 63);
    }
};

QTEST_GUILESS_MAIN(SeveralWeightsTest)
#include "several_weights_test.moc"
