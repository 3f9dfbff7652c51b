#include "base/random.h"
#include "compare/forks/resume.h"
#include "compare/sides.h"
#include "explain/queues.h"
#include "graph/generators/generators.h"
#include "graph/locality.h"
#include "graph/metrics.h"
#include "support/expectations.h"
#include "support/sample_runs.h"
#include "trace/files/header_json.h"

using namespace levelscope;
using namespace levelscope::test;

class LargeGraphTest : public QObject {
    Q_OBJECT

    const Graph mesh_ = generateDelaunay(70'000, 1).graph;
    const std::shared_ptr<const InputGraph> input_ = asInput(shuffled(mesh_, 1));

private Q_SLOTS:
    void onlyAScatteredMeshIsRenumbered() {
        QVERIFY(gainsByRenumbering(input_->graph));
        QVERIFY(!gainsByRenumbering(mesh_) && !gainsByRenumbering(generateSocial(70'000, 1).graph));
        QVERIFY(!resolveOptions(shuffled(generateDelaunay(60'000, 1).graph, 1), {}).renumbers);
        const CoarseGraph copy = renumbered(input_->graph, localityOrder(input_->graph));
        QVERIFY(!gainsByRenumbering(copy.graph));
    }

    void aRenumberedGraphHasTheSameEdgesAndWeights() {
        for (std::uint64_t seed = 1; seed <= 10; ++seed) {
            const Graph graph =
                seed < 10 ? randomGraph(seed, 300, static_cast<Weights>(seed % 5), true) : Graph::fromEdges(300, {});
            const CoarseGraph copy = renumbered(graph, localityOrder(graph));
            std::vector<Edge> edges;
            copy.graph.forEachEdge([&](const Edge& e) {
                edges.push_back({copy.names[e.u], copy.names[e.v], e.weight});
            });
            std::vector<NodeWeight> weights(300, -1);
            for (NodeId node = 0; node < 300; ++node) weights[copy.names[node]] = copy.graph.nodeWeight(node);
            QVERIFY(Graph::fromEdges(300, edges, weights, graph.units()) == graph);
        }
    }

    void theTraceAndTheResultKeepTheNumbersOfTheFile() {
        const auto trace = recordRun(input_, optionsOf("k=4"));
        VERIFY_EMPTY(firstViolation(*trace));
        const Partition result = partitionGraph(input_->graph, trace->parameters());
        QVERIFY(result.blocks == Replay(trace, trace->lastEvent()).state().inputBlocks());
        QCOMPARE(cutWeight(input_->graph, result.blocks), result.cut);

        Json header = headerToJson(trace->header, *input_);
        QVERIFY(headerFromJson(header, input_->graph).parameters.renumbers);
        header.erase("renumbered");  // as in the traces of earlier releases
        QVERIFY(!headerFromJson(header, input_->graph).parameters.renumbers);

        for (const EventIndex position : {10, 30'000, 62'000}) {
            const Replay replay(trace, position);
            const Edge edge = rankEdges(replay, buildCoarseGraph(replay.state()), 1).best.front().edge;
            const Merge next = *EventReader(trace->events)[position + 1].pair();
            QVERIFY(std::minmax(edge.u, edge.v) == std::minmax(next.u, next.v));
        }
        const Replay late(trace, forkPosition(*trace, trace->lastEvent() - 20'000));
        QVERIFY(partitionGraph(input_->graph, trace->parameters(), {.resume = resumePointAt(late)}).blocks ==
                result.blocks);
    }

    void constraintsKeepToTheNumbersOfTheFileToo() {
        RunOptions options = optionsOf("classic k=4");
        options.constraints.start =
            NodeBlocks(partitionGraph(input_->graph, resolveOptions(input_->graph, options)).blocks);
        std::vector<BlockId> pins(70'000, kNoBlock);
        for (NodeId node = 0; node < pins.size(); node += 100) pins[node] = options.constraints.start[node];
        options.constraints.fixed = NodeBlocks(pins);
        VERIFY_EMPTY(firstViolation(*recordRun(input_, withPreset(options, presets::kFast))));
    }
};

QTEST_GUILESS_MAIN(LargeGraphTest)
#include "large_graph_test.moc"
