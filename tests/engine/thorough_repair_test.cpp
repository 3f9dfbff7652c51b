#include <algorithm>
#include <ctime>
#include <set>

#include "base/random.h"
#include "base/text.h"
#include "engine/engine.h"
#include "engine/refinement/cut_nodes.h"
#include "engine/refinement/repair/packing.h"
#include "engine/refinement/repair/pair_splitter.h"
#include "graph/generators/generators.h"
#include "graph/metrics.h"
#include "graph/pieces.h"
#include "io/read_graph.h"
#include "support/expectations.h"
#include "support/sample_runs.h"
#include "trace/replay/replay.h"

using namespace levelscope;
using namespace levelscope::test;

namespace {

constexpr std::array kRepairingPresets{"fast attempts=2", "strong attempts=2", "classic", "best cycles=3"};

Graph inputNamed(const std::string& name) {
    return readGraph(LEVELSCOPE_SOURCE_DIR "/tests/engine/inputs/" + name).input.graph;
}

Partition resultOf(const Graph& graph, const std::string& settings) {
    return partitionGraph(graph, resolveOptions(graph, optionsOf(settings)), {.threads = 1});
}

/// Processor time, which other programs on the machine do not change.
double secondsOf(const Graph& graph, const std::string& settings) {
    const std::clock_t start = std::clock();
    resultOf(graph, settings);
    return static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
}

}  // namespace

class ThoroughRepairTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void bothTestsFindTheNodesThatHoldABlockTogether() {
        int splits = 0;
        for (std::uint64_t seed = 1; seed <= 30; ++seed) {
            const Graph graph = seed % 3 == 0 ? hubs(2, 90, seed % 2 == 0) : randomGraph(seed, 90, Weights::Unit, true);
            Random random(seed);
            SplitTest test;
            for (int round = 0; round < 3; ++round) {
                std::vector<BlockId> blocks(90);
                std::ranges::generate(blocks, [&] { return random.below(2); });
                CutNodes cutNodes;
                for (const NodeId node : random.permutation(90)) {
                    std::vector<BlockId> without = blocks;
                    without[node] = 2;
                    const bool holds =
                        findPieces(graph, without, 3).all.size() > findPieces(graph, blocks, 3).all.size() + 1;
                    QCOMPARE(test.wouldSplit(graph, blocks, node), holds);
                    QCOMPARE(cutNodes.wouldSplit(graph, blocks, node), holds);
                    splits += holds ? 1 : 0;
                }
            }
        }
        QVERIFY(splits > 100);
    }

    void eachNewSplitIsConnectedAndHasTheStatedSums() {
        const Graph graph = clusterTree(1, 30, 0.5);
        Partition partition = resultOf(graph, "connected=yes epsilon=0.2");
        std::vector<BlockId> pins(graph.nodeCount(), kNoBlock);
        for (const NodeId node : {3, 140}) pins.at(node) = partition.blocks[node];
        PairSplitter splitter({graph}, partition, NodeBlocks(pins));
        Random random(1);
        std::set<std::vector<BlockId>> seen;
        for (int i = 0; i < 200; ++i) {
            std::array<std::vector<NodeId>, 2> members;
            for (NodeId node = 0; node < graph.nodeCount(); ++node) members[partition.blocks[node]].push_back(node);
            const NodeWeight wanted = random.below(graph.nodeCount());
            const auto split = splitter.split(members[0], members[1], random, [&](Load first, Load second, Gain) {
                return static_cast<double>(std::abs(first.weight - wanted) + 1000 * second.weight +
                                           1000 * first.weight);
            });
            if (split.first.empty()) continue;
            std::vector<BlockId> blocks(graph.nodeCount(), 0);
            for (const NodeId node : split.second) blocks[node] = 1;
            QCOMPARE(findPieces(graph, blocks, 2).all.size(), std::size_t{2});
            QCOMPARE(split.gain, partition.cut - cutWeight(graph, blocks));
            QCOMPARE(split.cost,
                     static_cast<double>(std::abs(std::ssize(split.first) - wanted) + 1000 * std::ssize(blocks)));
            QVERIFY(blocks[3] == pins[3] && blocks[140] == pins[140]);
            partition = makePartition(graph, *seen.insert(blocks).first, 2);
        }
        QVERIFY(seen.size() > 20);
    }

    void blocksOfTreeLikeGraphsAreConnectedAndBalanced() {
        for (const char* preset : kRepairingPresets) {
            VERIFY_EMPTY(firstViolation(*record(inputNamed("connected.graph"), concat(preset, " k=4 connected=yes"))));
            for (std::uint64_t seed = 1; seed <= 3; ++seed) {
                const Graph graph = clusterTree(seed, 300, 0.2);
                const auto trace = record(graph, concat(preset, " k=12 connected=yes"));
                VERIFY_EMPTY(firstViolation(*trace));
                QVERIFY(2 * trace->index.last.cut <= 3 * resultOf(graph, concat(preset, " k=12")).cut);
            }
        }
    }

    void whereTheBlocksCannotBeConnectedTheCutIsNotRuined() {
        for (const char* preset : kRepairingPresets) {
            for (const Graph& graph : {clusterTree(1, 100, 0), archipelago(1), hubs(1, 100, false)}) {
                const auto trace = record(graph, concat(preset, " k=5 connected=yes"));
                VERIFY_CONTAINS(firstViolation(*trace), concat("event ", trace->lastEvent(), ": block "));
                const Partition result =
                    makePartition(graph, Replay(trace, trace->lastEvent()).state().inputBlocks(), 5);
                QCOMPARE(trace->parameters().limits.overload(result), 0);
                QVERIFY(result.cut <= resultOf(graph, concat(preset, " k=5")).cut);
            }
        }
    }

    void hubsTakeNearLinearTime() {
        for (const char* preset : kRepairingPresets) {
            for (const bool withRim : {false, true}) {
                const std::string settings = concat(preset, " connected=yes");
                // A quadratic run would take a hundred times as long.
                QVERIFY2(secondsOf(hubs(2, 40'000, withRim), settings) <
                             30 * secondsOf(hubs(2, 4000, withRim), settings) + 0.5,
                         preset);
            }
        }
    }

    void aPackingKeepsToLimitsAndPinsOrIsNotOffered() {
        const auto packingOf = [](std::vector<NodeWeight> weights, const std::vector<BlockId>& pins) {
            const Graph graph = Graph::fromEdges(6, {}, std::move(weights));
            const RunParameters parameters =
                resolveOptions(graph, {.epsilon = 0, .constraints = {.fixed = NodeBlocks(pins)}});
            EventWriter silence({}, 6);
            const auto packing =
                findPacking(ContractibleGraph(graph), {0, 0, 0, 0, 1, 1}, {parameters, 1, silence, {}});
            return packing ? packing->blocks : std::vector<BlockId>();
        };
        constexpr BlockId kFree = kNoBlock;
        // Only 20 + 7 + 3 = 17 + 12 + 1 fits.
        QCOMPARE(packingOf({20, 17, 12, 7, 3, 1}, {0, kFree, kFree, kFree, kFree, kFree}),
                 (std::vector<BlockId>{0, 1, 1, 0, 0, 1}));
        QVERIFY(packingOf({20, 17, 12, 7, 3, 1}, {0, kFree, kFree, kFree, 1, kFree}).empty());
        QVERIFY(packingOf({2, 2, 2, 2, 2, 4}, {}).empty());
    }

    void aHopelessBalanceIsGivenUpEarly() {
        // Each of the 31 cycles would otherwise spend up to twice the time of `fast` on exchanges.
        const Graph graph = inputNamed("no-room.graph");
        QVERIFY(secondsOf(graph, "best k=32 epsilon=0") < 10 * secondsOf(graph, "k=32 epsilon=0 thorough-repair=off"));
    }
};

QTEST_GUILESS_MAIN(ThoroughRepairTest)
#include "thorough_repair_test.moc"
