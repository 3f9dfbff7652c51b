#include <QTemporaryDir>
#include <set>

#include "base/errors.h"
#include "base/random.h"
#include "base/text.h"
#include "compare/sides.h"
#include "explain/narration.h"
#include "graph/generators/generators.h"
#include "graph/pieces.h"
#include "options/conflicts.h"
#include "support/expectations.h"
#include "support/naive_state.h"
#include "support/sample_runs.h"
#include "support/wording.h"
#include "trace/files/jsonl.h"
#include "trace/query/cycle_records.h"

using namespace levelscope;
using namespace levelscope::test;

namespace {

constexpr std::array kPresetsWithConstraints{"fast attempts=2", "strong attempts=2", "classic", "best cycles=3"};

/// For each node the lowest node that it can reach within its block.
std::vector<NodeId> naivePieces(const Graph& graph, const std::vector<BlockId>& blocks) {
    std::vector<NodeId> lowest(graph.nodeCount());
    std::iota(lowest.begin(), lowest.end(), 0);
    for (bool changes = true; std::exchange(changes, false);) {
        graph.forEachEdge([&](const Edge& edge) {
            if (blocks[edge.u] != blocks[edge.v] || lowest[edge.u] == lowest[edge.v]) return;
            lowest[edge.u] = lowest[edge.v] = std::min(lowest[edge.u], lowest[edge.v]);
            changes = true;
        });
    }
    return lowest;
}

std::size_t pieceCount(const Graph& graph, const std::vector<BlockId>& blocks) {
    const std::vector<NodeId> lowest = naivePieces(graph, blocks);
    return std::set(lowest.begin(), lowest.end()).size();
}

NodeBlocks pinsOf(NodeId nodeCount, const std::map<NodeId, BlockId>& pins) {
    std::vector<BlockId> blocks(nodeCount, kNoBlock);
    for (const auto& [node, block] : pins) blocks[node] = block;
    return NodeBlocks(blocks);
}

/// Consecutive seeds go through the presets, and through all sets of constraints.
std::shared_ptr<const Trace> constrainedRun(std::uint64_t seed, const Graph& graph) {
    Random random(seed);
    RunOptions options =
        optionsOf(concat(kPresetsWithConstraints[seed % 4], " k=3 epsilon=0.1 coarsest-per-block=4 seed=", seed));
    const std::uint64_t set = seed / 4;
    if ((set & 1) != 0) setOption(options, "targets", "0.5,0.3,0.2");
    std::vector<BlockId> start(graph.nodeCount());
    for (NodeId node = 0; node < start.size(); ++node)
        start[node] = random.below(8) == 0 ? random.below(3) : 3 * node / graph.nodeCount();
    std::map<NodeId, BlockId> pins;
    for (int i = 0; i < 4; ++i) {
        const NodeId node = random.below(graph.nodeCount());
        pins[node] = start[node];
    }
    if ((set & 2) != 0) options.constraints.fixed = pinsOf(graph.nodeCount(), pins);
    if ((set & 4) != 0) options.constraints.start = NodeBlocks(start);
    options.constraints.connected = (set & 8) != 0;
    return recordRun(asInput(graph), options);
}

std::shared_ptr<const Trace> constrainedRun(std::uint64_t seed) {
    return constrainedRun(seed, generateDelaunay(120, seed).graph);
}

std::string conflictOf(const std::string& settings, const NodeBlocks& start, const NodeBlocks& fixed) {
    return errorOf<OptionError>([&] {
        RunOptions options = optionsOf(settings);
        options.constraints.start = start;
        options.constraints.fixed = fixed;
        resolveOptions(randomGraph(1, 6), options);
    });
}

/// What the checker finds in a path of four nodes, with these keys in the header.
std::string violationOf(const std::string& keys, const std::string& events) {
    return firstViolation(
        *parseTrace("path.jsonl", concat(R"({"type":"run","version":3,"k":2,)", keys,
                                         R"(,"graph":{"node_weights":[1,1,1,1],"edges":[[1,2],[2,3],[3,4]]}})", '\n',
                                         events, '\n', R"({"type":"end"})", '\n'))
             .trace);
}

}  // namespace

class ConstraintsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void everyPresetKeepsToEverySetOfConstraints() {
        for (std::uint64_t seed = 4; seed < 128; ++seed) {
            const auto trace = constrainedRun(seed);
            const auto& [targets, start, fixed, connected] = trace->parameters().constraints();
            const std::string violation = firstViolation(*trace);
            VERIFY_EMPTY(violation.empty() ? "" : concat("seed ", seed, ": ", violation));
            const std::vector<NaiveSnapshot> states = naiveSnapshots(*trace);
            const std::array limits = targets.empty() ? std::array{44, 44, 44} : std::array{66, 39, 26};
            for (BlockId block = 0; block < 3; ++block) {
                QCOMPARE(trace->header.limits().maxBlockWeight(block), limits[block]);
                QVERIFY(states.back().blockWeights[block] <= limits[block]);
            }
            for (const NaiveSnapshot& state : states) {
                for (NodeId node = 0; node < 120 && state.cut != kNoCut; ++node)
                    QVERIFY(!fixed.has(node) || state.blocks[node] == fixed[node]);
            }
            QVERIFY(!connected || pieceCount(trace->graph(), states.back().blocks) == 3);
            QVERIFY(start.empty() || std::ranges::equal(states[1].blocks, start.all()));
        }
    }

    void awkwardGraphsBreakNoRuleButThoseThatTheRunReports() {
        for (std::uint64_t seed = 4; seed < 196; ++seed) {
            const auto trace =
                constrainedRun(seed, randomGraph(seed, 50, static_cast<Weights>(seed % 5), seed % 3 == 0));
            const std::vector<BlockId> blocks = Replay(trace, trace->lastEvent()).state().inputBlocks();
            const std::string shortfall =
                explainShortfall(trace->graph(), trace->parameters(), measurePartition(trace->graph(), blocks, 3));
            const std::string violation = firstViolation(*trace);
            QVERIFY2(violation.empty() == shortfall.empty() &&
                         (violation.empty() || violation.starts_with(concat("event ", trace->lastEvent()))),
                     concat("seed ", seed, ": ", violation, shortfall).c_str());
        }
    }

    void aBalancedStartIsImprovedOrKept() {
        const auto input = asInput(generateDelaunay(800, 1).graph);
        for (const char* from : {"flat-fm refinement=none k=4", "best k=4", "fast k=4 epsilon=3"}) {
            const Partition start = partitionGraph(input->graph, resolveOptions(input->graph, optionsOf(from)));
            for (const char* preset : kPresetsWithConstraints) {
                RunOptions options = withPreset(optionsOf(from), optionsOf(preset).preset);
                options.constraints.start = NodeBlocks(start.blocks);
                const auto trace = recordRun(input, options);
                VERIFY_EMPTY(firstViolation(*trace));
                QVERIFY(trace->index.last.cut < start.cut + (std::string_view(from).starts_with("flat") ? 0 : 1));
            }
        }
        // Filling its empty block would raise the cut.
        RunOptions options = optionsOf("epsilon=1");
        options.constraints.start = NodeBlocks(std::vector<BlockId>(800, 0));
        const auto trace = recordRun(input, options);
        QCOMPARE(trace->index.last.cut, 0);
        VERIFY_CONTAINS(narrate(Moment(trace, trace->lastEvent() - 1)), "back at the given start");
    }

    void failingToConnectTheBlocksLosesNothing() {
        const auto input = asInput(generateDelaunay(700, 1).graph);
        RunOptions options = optionsOf("best k=4 cycles=3 connected=yes");
        std::vector<BlockId> pins(700, kNoBlock);
        for (NodeId node = 0; node < 700; node += 3) pins[node] = node % 4;
        options.constraints.fixed = NodeBlocks(pins);
        const auto trace = recordRun(input, options);
        const SpanRecord combining = trace->index.spans[findCycleSpans(*trace).back()];
        QVERIFY(combining.cutAfter <= combining.cutBefore);
        const Moment end(trace, trace->lastEvent());
        VERIFY_CONTAINS(narrate(end), "should be connected, but 4 are not");
        options = withPreset(options, presets::kFast);
        options.constraints.start = NodeBlocks(end.state().inputBlocks());
        QVERIFY(recordRun(input, options)->index.last.cut <= combining.cutAfter);
    }

    void theQueuesForetellEachMoveAndNameWhatIsBarred() {
        std::string allWords;
        for (const std::uint64_t seed : {8, 10, 24, 32, 34, 35, 44, 46, 60, 63}) {
            const auto trace = constrainedRun(seed);
            NaiveState naive(trace->graph(), 3);
            EventReader reader(trace->events);
            for (Moment moment(trace); moment.position() < trace->lastEvent(); moment.seek(moment.position() + 1)) {
                const Event next = reader[moment.position() + 1];
                const std::string words = narrate(moment) + queuesAt(moment).verdict;
                VERIFY_EMPTY(jargonIn(words));
                QVERIFY(std::ranges::any_of(pseudocodeAt(moment),
                                            [](const CodeLine& line) { return line.values.has_value(); }));
                allWords += words;
                if (next.is<Contract>()) {
                    const Edge edge = rankEdges(moment.replay(), buildCoarseGraph(moment.state()), 1).best.front().edge;
                    QVERIFY(std::minmax(edge.u, edge.v) == std::minmax(next.pair()->u, next.pair()->v));
                }
                if (next.is<Move>()) QCOMPARE(rebuildQueues(moment).best.value().node, next.node());
                for (const HeldNode held : next.is<Move>() ? moment.currentSearch()->held : std::vector<HeldNode>()) {
                    if (held.after != moment.position()) continue;
                    std::vector<BlockId> without = naive.blocks();
                    for (NodeId node = 0; node < 120; ++node)
                        without[node] = naive.coarseNodes()[node] == held.node ? 3 : without[node];
                    QVERIFY(pieceCount(trace->graph(), without) > pieceCount(trace->graph(), naive.blocks()) + 1);
                }
                const std::size_t before = next.is<Move>() ? pieceCount(trace->graph(), naive.blocks()) : 0;
                naive.apply(next);
                if (next.is<Move>() && trace->parameters().constraints().connected)
                    QVERIFY(pieceCount(trace->graph(), naive.blocks()) <= before);
            }
        }
        for (const char* words :
             {"but it is pinned to block", "but it would split block", "must stay connected", "its target is 20 %",
              "by the given start", "starts from the given partition", "with the pins in place"})
            QVERIFY2(allWords.find(words) != std::string::npos, words);
    }

    void bothFormsOfATraceKeepThem() {
        const auto trace = constrainedRun(60);
        const QTemporaryDir folder;
        for (const char* name : {"run.lvt", "run.jsonl"}) {
            const std::string path = folder.filePath(name).toStdString();
            writeTrace(path, *trace, {});
            const auto read = readTrace(path).trace;
            QVERIFY(read->parameters().options == trace->parameters().options);
            QVERIFY(textOf(*recordRun(read->input, read->parameters().options)) == textOf(*trace));
        }
    }

    void theCheckerFindsEachOneBroken() {
        const std::string halves = R"({"type":"initial","blocks":[[1,0],[2,0],[3,1],[4,1]]})";
        const std::string move = halves + '\n' + R"({"type":"moves","blocks":[[1,1]]})";
        const std::string start = R"("start":[[1,0],[2,0],[3,1],[4,1]])";
        VERIFY_EMPTY(violationOf(start + R"(,"fixed":[[1,0]],"connected":true,"limits":[2,3])", halves));
        VERIFY_CONTAINS(violationOf(R"("fixed":[[1,0]])", move),
                        "event 1: node 1 is put into block 1, but it is pinned to block 0");
        VERIFY_CONTAINS(violationOf(R"("fixed":[[2,1]])", concat(R"({"type":"contract","u":1,"v":2})", '\n',
                                                                 R"({"type":"initial","blocks":[[1,0],[3,1],[4,1]]})")),
                        "node 2 is put into block 0");
        VERIFY_CONTAINS(violationOf(R"("fixed":[[1,0],[2,1]])", R"({"type":"contract","u":1,"v":2})"),
                        "pinned to different blocks");
        VERIFY_CONTAINS(violationOf(R"("connected":true)", move), "block 1 is not connected");
        VERIFY_CONTAINS(violationOf(start, move), "the cut 2, above the 1 of its balanced start");
        VERIFY_CONTAINS(violationOf(R"("start":[[1,1],[2,0],[3,1],[4,1]])", halves),
                        "the given start has it in block 1");
        VERIFY_CONTAINS(violationOf(R"("limits":[3,1])", halves), "block 1 ends with the weight 2");
    }

    void aConflictNamesBothSides() {
        const NodeBlocks halves({0, 0, 0, 1, 1, 1});
        VERIFY_EMPTY(conflictOf("targets=1/3,2/3 connected=yes", halves, pinsOf(6, {{0, 0}})));
        VERIFY_CONTAINS(conflictOf("", halves, pinsOf(6, {{0, 1}})),
                        "--fixed pins node 1 to block 1, but --start has it in block 0");
        VERIFY_CONTAINS(conflictOf("targets=1/3,2/3", {}, pinsOf(6, {{0, 0}, {1, 0}, {2, 0}})),
                        "weight 3 to block 0, but --targets and --epsilon give it a maximum weight of 2");
        VERIFY_CONTAINS(conflictOf("", {}, pinsOf(6, {{4, 2}})), "(--fixed) puts node 5 into block 2, but with k = 2");
        VERIFY_CONTAINS(conflictOf("k=1 targets=1", halves, {}), "but with 1 share in --targets");
        VERIFY_CONTAINS(conflictOf("best cycle-kind=restart", halves, {}), "but --start gives");
        VERIFY_CONTAINS(conflictOf("k=1", halves, {}), "--start puts node 4 into block 1");
        VERIFY_CONTAINS(conflictOf("", NodeBlocks({0, 1}), {}), "--start is for 2 nodes, but the graph has 6");
        VERIFY_CONTAINS(conflictOf("k=3 targets=0.5,0.5", {}, {}), "--targets has 2 shares, but k is 3");
        VERIFY_CONTAINS(conflictOf("targets=0.5,0.4", {}, {}), "add up to 0.9");
        VERIFY_CONTAINS(conflictOf("targets=1,0", {}, {}), "above 0");
        VERIFY_CONTAINS(conflictOf("metis", halves, {}), "--start does not work with the preset metis");

        const auto shortfallOf = [](const std::vector<Edge>& edges, const NodeBlocks& fixed) {
            const Graph graph = Graph::fromEdges(6, edges);
            const RunParameters parameters =
                resolveOptions(graph, {.constraints = {.fixed = fixed, .connected = true}});
            return explainShortfall(graph, parameters,
                                    measurePartition(graph, partitionGraph(graph, parameters).blocks, 2));
        };
        VERIFY_EMPTY(shortfallOf({{0, 1}, {1, 2}, {3, 4}, {4, 5}}, {}));
        VERIFY_CONTAINS(shortfallOf({{0, 1}, {2, 3}, {4, 5}}, {}),
                        "the graph has 3 components, and there are only 2 blocks");
        VERIFY_CONTAINS(shortfallOf({{0, 1}, {1, 2}, {3, 4}, {4, 5}}, pinsOf(6, {{0, 0}, {5, 0}})),
                        "the nodes 1 and 6 are pinned to block 0, but no path");
        VERIFY_CONTAINS(shortfallOf({{0, 1}, {0, 2}, {0, 3}, {0, 4}, {0, 5}}, {}), "1 block is not connected");
    }

    void piecesAreThoseOfANaiveSearch() {
        for (std::uint64_t seed = 1; seed <= 40; ++seed) {
            const Graph graph = randomGraph(seed, 60);
            Random random(seed);
            std::vector<BlockId> blocks(60);
            std::ranges::generate(blocks, [&] { return random.below(3); });
            const Pieces pieces = findPieces(graph, blocks, 3);
            const std::vector<NodeId> lowest = naivePieces(graph, blocks);
            for (NodeId node = 0; node < 60; ++node) {
                const Pieces::Piece& piece = pieces.all[pieces.ofNode[node]];
                QCOMPARE(piece.firstNode, lowest[node]);
                QCOMPARE(piece.weight, std::ranges::count(lowest, lowest[node]));
                QVERIFY(piece.weight <= pieces.all[pieces.mainOf[blocks[node]]].weight);
            }
        }
    }
};

QTEST_GUILESS_MAIN(ConstraintsTest)
#include "constraints_test.moc"
