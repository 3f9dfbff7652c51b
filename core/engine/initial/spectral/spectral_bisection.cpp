#include "engine/initial/spectral/spectral_bisection.h"

#include <numeric>

#include "engine/initial/growth_log.h"
#include "engine/initial/spectral/fiedler.h"
#include "engine/partition_score.h"
#include "events/event_details.h"
#include "graph/metrics.h"

namespace levelscope {
namespace {

/// How many of the nodes, in their order, form the best block 1. Neither block stays empty.
NodeId bestPrefixOf(const Graph& graph, std::span<const NodeId> order, const BlockLimits& limits) {
    Partition sweep = makePartition(graph, std::vector<BlockId>(graph.nodeCount(), 0), 2);
    PartitionScore best{INT64_MAX, 0};
    NodeId bestCount = 0;
    for (NodeId count = 1; count < graph.nodeCount(); ++count) {
        const NodeId node = order[count - 1];
        Gain gain = 0;
        graph.forEachNeighbour(node, [&](NodeId neighbour, EdgeWeight weight) {
            gain += sweep.blocks[neighbour] == 1 ? weight : -weight;
        });
        sweep.move(node, graph.load(node), 1, gain);
        if (const auto score = PartitionScore::of(sweep, limits); score < best) {
            best = score;
            bestCount = count;
        }
    }
    return bestCount;
}

}  // namespace

Partition SpectralBisection::partition(const Level& level, const PhaseContext& context) const {
    const Graph& graph = level.graph;
    const BlockId k = context.parameters.k();
    std::vector<BlockId> blocks(graph.nodeCount(), 0);
    if (k == 1 || graph.nodeCount() == 1) return makePartition(graph, std::move(blocks), k);

    // Among trials, one vector's progress is not the run's.
    const TaskControl onlyCancels{context.control.stop, {}};
    const FiedlerSolution fiedler =
        solveFiedler(graph, context.seed, context.parameters.method() == Method::Flat ? context.control : onlyCancels);
    std::vector<NodeId> order(graph.nodeCount());
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(),
                     [&](NodeId a, NodeId b) { return fiedler.values[a] < fiedler.values[b]; });
    order.resize(bestPrefixOf(graph, order, context.parameters.limits));
    for (const NodeId node : order) blocks[node] = 1;

    if (context.events.isOn()) {
        GrowthLog log(level, context.events);
        const WeightUnits& units = context.parameters.units;
        writeSpanBegin(context.events, FiedlerSpan{.eigenvalue = fiedler.eigenvalue * units.node.stepsPerUnit() /
                                                                 units.edge.stepsPerUnit(),
                                                   .iterations = fiedler.iterations,
                                                   .hasConverged = fiedler.hasConverged,
                                                   .values = fiedler.values});
        context.events.flush();  // or each look at a neighbouring event would unpack the vector
        for (const NodeId node : order) log.grow(node, 1);
        context.events.write({SpanEnd()});
        log.finish();
    }
    return makePartition(graph, std::move(blocks), k);
}

}  // namespace levelscope
