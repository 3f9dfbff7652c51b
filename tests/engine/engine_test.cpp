#include "engine/engine.h"

#include <algorithm>
#include <set>

#include "base/errors.h"
#include "base/text.h"
#include "compare/sides.h"
#include "graph/generators/generators.h"
#include "graph/metrics.h"
#include "options/conflicts.h"
#include "support/expectations.h"
#include "support/sample_runs.h"
#include "trace/files/trace_file.h"
#include "trace/replay/replay.h"

using namespace levelscope;
using namespace levelscope::test;

namespace {

Graph path(NodeId nodes, std::vector<NodeWeight> weights = {}) {
    std::vector<Edge> edges;
    for (NodeId node = 1; node < nodes; ++node) edges.push_back({node - 1, node, 1});
    return Graph::fromEdges(nodes, edges, std::move(weights));
}

Graph cliques(NodeId count, NodeId size) {
    std::vector<Edge> edges;
    for (NodeId node = 0; node < count * size; ++node) {
        for (NodeId other = node - node % size; other < node; ++other) edges.push_back({other, node, 1});
    }
    return Graph::fromEdges(count * size, edges);
}

/// What is wrong with the result or the trace of a run; empty if nothing is.
std::string faultOf(const Graph& graph, const std::string& settings) {
    const RunParameters parameters = resolveOptions(graph, optionsOf(settings));
    Recorder recorder(asInput(graph), TraceHeader::ofRun(parameters));
    const Partition result =
        partitionGraph(graph, parameters, {.observer = [&](EventChunk&& chunk) { recorder.append(std::move(chunk)); }});
    const PartitionMetrics metrics = measurePartition(graph, result.blocks, parameters.k());
    if (metrics.heaviestBlock > parameters.limits.largest()) return settings + ": a block is over the limit";
    if (metrics.emptyBlocks > 0) return settings + ": a block is empty";
    if (metrics.cut != result.cut || metrics.blockWeights != result.blockWeights)
        return settings + ": the sums are wrong";
    return firstViolation(*recorder.trace());
}

}  // namespace

class EngineTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void threadsChangeNoEvent() {
        const auto input = asInput(generateDelaunay(1500, 4).graph);
        for (const char* settings : {"strong k=4 attempts=4", "classic k=7", "spectral"}) {
            const RunOptions options = optionsOf(settings);
            const std::string alone = textOf(*recordRun(input, options, {.threads = 1}));
            for (const unsigned threads : {2U, 8U, 0U})
                QVERIFY(textOf(*recordRun(input, options, {.threads = threads})) == alone);
        }
    }

    void everyChoiceOfPhasesRecordsASoundTraceOfItsResult() {
        std::uint64_t seed = 0;
        for (const std::string& method : allMethods()) {
            for (int i = 0; i < 5; ++i) {
                const auto trace = variedRunOf(method, ++seed);
                VERIFY_EMPTY(firstViolation(*trace));
                QCOMPARE(partitionGraph(trace->graph(), trace->parameters()).blocks,
                         Replay(trace, trace->lastEvent()).state().inputBlocks());
                QCOMPARE(textOf(*parseTrace("run.jsonl", textOf(*trace)).trace), textOf(*trace));
            }
        }
    }

    void levelsBeatAFlatSearchOnAMesh() {
        // A straight cut across a square mesh of n random points takes a little over 2·√n edges.
        const Graph mesh = generateDelaunay(10'000, 1).graph;
        const auto cutOf = [&](const char* settings) {
            return partitionGraph(mesh, resolveOptions(mesh, optionsOf(settings))).cut;
        };
        QVERIFY(cutOf("classic k=4") < 450);
        QVERIFY(cutOf("spectral") < 300);
        QVERIFY(cutOf("classic k=4") < cutOf("classic k=4 refinement=label-propagation"));
        QVERIFY(10 * cutOf("flat-fm k=4") > 13 * cutOf("classic k=4"));
    }

    void recordingChangesNothing() {
        for (std::uint64_t seed = 1; seed <= 22; ++seed) {
            const auto trace = variedRun(seed);
            const Partition unrecorded = partitionGraph(trace->graph(), trace->parameters());
            QCOMPARE(unrecorded.blocks, Replay(trace, trace->lastEvent()).state().inputBlocks());
            QCOMPARE(unrecorded.cut, trace->index.last.cut);
        }
    }

    void seedsBreakTiesDifferently() {
        const Graph grid = generateGrid(400, 1).graph;
        std::set<std::vector<BlockId>> results;
        for (int seed = 1; seed <= 5; ++seed) {
            results.insert(
                partitionGraph(grid, resolveOptions(grid, optionsOf(concat("k=5 attempts=1 seed=", seed)))).blocks);
        }
        QCOMPARE(results.size(), std::size_t{5});
    }

    void findsTheBottleneckBetweenTwoClusters() {
        std::vector<Edge> edges{{0, 300, 1}};
        randomGraph(1, 300).forEachEdge([&](const Edge& edge) {
            edges.insert(edges.end(), {edge, {edge.u + 300, edge.v + 300, 1}});
        });
        const Graph graph = Graph::fromEdges(600, edges);
        QCOMPARE(partitionGraph(graph, resolveOptions(graph, optionsOf("strong attempts=5"))).cut, 1);
    }

    void stopsWhenCancelled() {
        const Graph graph = generateDelaunay(6000, 1).graph;
        const RunParameters parameters = resolveOptions(graph, optionsOf("strong k=4 attempts=1"));
        for (const int chunksBeforeStop : {1, 10, 25}) {
            std::stop_source stop;
            int chunks = 0;
            const Observer observer = [&](EventChunk&& /*chunk*/) {
                if (++chunks == chunksBeforeStop) stop.request_stop();
            };
            VERIFY_CONTAINS(errorOf<Cancelled>([&] {
                                partitionGraph(graph, parameters, {observer, {stop.get_token(), {}}});
                            }),
                            "cancelled");
        }
    }

    void aFlatMethodStopsWhenCancelled() {
        const Graph graph = generateDelaunay(3000, 1).graph;
        std::stop_source stop;
        stop.request_stop();
        for (const char* preset : {"kernighan-lin", "flat-fm", "spectral", "classic"}) {
            const RunParameters parameters = resolveOptions(graph, optionsOf(preset));
            VERIFY_CONTAINS(errorOf<Cancelled>([&] {
                                partitionGraph(graph, parameters, {{}, {stop.get_token(), {}}});
                            }),
                            "cancelled");
        }
    }

    void passesOnWhatTheObserverThrows() {
        const Graph graph = generateDelaunay(2000, 1).graph;
        const RunParameters parameters = resolveOptions(graph, optionsOf("strong k=4 attempts=1"));
        for (const int failingChunk : {1, 4, 12}) {
            int chunks = 0;
            const Observer observer = [&](EventChunk&& /*chunk*/) {
                if (++chunks == failingChunk) throw FileError("trace", "the disk is full");
            };
            VERIFY_CONTAINS(errorOf<FileError>([&] { partitionGraph(graph, parameters, {observer}); }),
                            "the disk is full");
            QCOMPARE(chunks, failingChunk);
        }
    }

    void progressRisesToOne() {
        const Graph graph = generateDelaunay(12'000, 1).graph;
        std::vector<double> fractions;
        const TaskControl control{{}, [&](double fraction) { fractions.push_back(fraction); }};
        partitionGraph(graph, resolveOptions(graph, optionsOf("attempts=1")), {.control = control, .threads = 1});
        QVERIFY(fractions.size() > 10 && std::is_sorted(fractions.begin(), fractions.end()));
        QVERIFY(fractions.back() > 0.99 && fractions.back() <= 1);
    }

    void partitionsAwkwardGraphs() {
        const std::map<std::string, Graph> graphs{{"star", hubs(1, 1000, false)},     {"wheel", hubs(1, 600, true)},
                                                  {"two hubs", hubs(2, 600, false)},  {"path", path(2000)},
                                                  {"no edges", cliques(500, 1)},      {"triangles", cliques(300, 3)},
                                                  {"small cliques", cliques(150, 5)}, {"clique", cliques(1, 90)}};
        for (const auto& [name, graph] : graphs) {
            for (const char* settings : {"fast k=2", "strong k=7", "fast k=16 epsilon=0"}) {
                const std::string fault = faultOf(graph, concat(settings, " attempts=2"));
                QVERIFY2(fault.empty(), concat(name, ": ", fault).c_str());
            }
            for (const char* settings :
                 {"classic k=7", "classic k=16 epsilon=0", "flat-fm k=3", "kernighan-lin", "spectral"}) {
                const std::string fault = faultOf(graph, settings);
                QVERIFY2(fault.empty(), concat(name, ": ", fault).c_str());
            }
        }
    }

    void partitionsIntoAwkwardNumbersOfBlocks() {
        VERIFY_EMPTY(faultOf(path(1), "k=1"));
        VERIFY_EMPTY(faultOf(path(2), "k=2"));
        const Graph mesh = generateDelaunay(300, 1).graph;
        for (const int k : {1, 3, 13, 151, 299, 300}) VERIFY_EMPTY(faultOf(mesh, concat("attempts=1 k=", k)));
        for (const int k : {1, 3, 13, 151, 299, 300}) VERIFY_EMPTY(faultOf(mesh, concat("classic k=", k)));
        for (const char* preset : {"kernighan-lin", "flat-fm", "spectral", "classic"}) {
            VERIFY_EMPTY(faultOf(path(1), concat(preset, " k=1")));
            VERIFY_EMPTY(faultOf(path(2), preset));
        }
        VERIFY_EMPTY(faultOf(generateDelaunay(3000, 2).graph, "k=1000 attempts=1 coarsest-per-block=2"));
        VERIFY_EMPTY(faultOf(generateDelaunay(3200, 3).graph, "k=64 epsilon=0 attempts=1"));
        VERIFY_EMPTY(faultOf(mesh, "k=8 epsilon=100 coarsest-per-block=1"));
    }

    void balancesUnitWeightsWithoutAnySlack() {
        for (std::uint64_t seed = 1; seed <= 40; ++seed) {
            const Graph graph = randomGraph(seed, static_cast<NodeId>(30 + 7 * seed), Weights::Unit, seed % 2 == 0);
            VERIFY_EMPTY(
                faultOf(graph, concat("epsilon=0 attempts=1 k=", 2 + seed % 17, " coarsest-per-block=", 1 + seed % 4)));
            VERIFY_EMPTY(
                faultOf(graph, concat("classic epsilon=0 k=", 2 + seed % 17, " coarsest-per-block=", 1 + seed % 4)));
        }
    }

    void partitionsAwkwardWeights() {
        for (const Weights weights : {Weights::SomeZero, Weights::Fractional, Weights::Huge}) {
            VERIFY_EMPTY(faultOf(randomGraph(5, 600, weights), "k=6 attempts=2"));
        }
        std::vector<Edge> edges;
        randomGraph(1, 200).forEachEdge([&](const Edge& edge) { edges.push_back(edge); });
        VERIFY_EMPTY(faultOf(Graph::fromEdges(200, edges, std::vector<NodeWeight>(200, 0)), "k=4 attempts=2"));
        for (Edge& edge : edges) edge.weight = kMaxTotalWeight / std::ssize(edges);
        VERIFY_EMPTY(faultOf(Graph::fromEdges(200, edges, std::vector<NodeWeight>(200, kMaxTotalWeight / 200)),
                             "k=4 attempts=2"));
    }

    void theUnitOfTheEdgeWeightsChangesNoStep() {
        const auto stepsWith = [](const Graph& graph, const char* settings, EdgeWeight factor, int decimals) {
            std::vector<Edge> edges;
            graph.forEachEdge([&](const Edge& edge) { edges.push_back({edge.u, edge.v, edge.weight * factor}); });
            std::vector<NodeWeight> weights;
            for (NodeId node = 0; node < graph.nodeCount(); ++node) weights.push_back(graph.nodeWeight(node));
            const auto trace = record(Graph::fromEdges(graph.nodeCount(), edges, weights, {{}, {decimals}}), settings);
            std::vector<std::tuple<EventType, Reason, NodeId, NodeId, BlockId>> steps;
            for (const Event& event : eventsOf(*trace))
                steps.emplace_back(event.type(), event.reason(), event.node(), event.pair() ? event.pair()->v : kNoNode,
                                   event.blockChange() ? event.blockChange()->to : kNoBlock);
            return steps;
        };
        for (const auto& [graph, settings] : {std::pair(generateDelaunay(1500, 1).graph, "k=4 attempts=3"),
                                              std::pair(randomGraph(2, 900, Weights::Small), "strong k=3 attempts=2"),
                                              std::pair(weightedGrid(10, 1), "k=16")}) {
            const auto plain = stepsWith(graph, settings, 1, 0);
            QVERIFY(stepsWith(graph, settings, 1, 3) == plain);
            QVERIFY(stepsWith(graph, settings, 1000, 0) == plain);
            QVERIFY(stepsWith(graph, settings, 37, 2) == plain);
        }
    }

    void leavesATooHeavyNodeAlone() {
        std::vector<NodeWeight> weights(50, 1);
        weights[20] = 100;
        const Graph graph = path(50, weights);
        const RunParameters parameters = resolveOptions(graph, optionsOf("k=3"));
        const Partition result = partitionGraph(graph, parameters);
        QCOMPARE(parameters.limits.overload(result.blockWeights), 100 - parameters.limits.largest());
        VERIFY_CONTAINS(explainShortfall(graph, parameters, measurePartition(graph, result.blocks, parameters.k())),
                        "node 21 weighs 100, more than the maximum of 51");
    }
};

QTEST_GUILESS_MAIN(EngineTest)
#include "engine_test.moc"
