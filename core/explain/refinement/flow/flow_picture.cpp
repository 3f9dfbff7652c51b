#include "explain/refinement/flow/flow_picture.h"

#include <algorithm>

#include "graph/flow/corridor.h"
#include "graph/flow/flow_network.h"
#include "trace/replay/level_graph.h"

namespace levelscope {
namespace {

using Part = FlowPicture::Part;

/// The edges between the step's two blocks.
std::vector<Edge> edgesBetween(const CoarseGraph& level, std::span<const BlockId> blocks, const FlowSpan& step) {
    std::vector<Edge> edges;
    for (NodeId node = 0; node < blocks.size(); ++node) {
        if (blocks[node] != step.blocks[0]) continue;
        level.graph.forEachNeighbour(node, [&](NodeId other, EdgeWeight weight) {
            if (blocks[other] == step.blocks[1]) edges.push_back({level.names[node], level.names[other], weight});
        });
    }
    return edges;
}

/// Fills in the parts and the terminals, and returns the corridor by places in the level.
std::vector<NodeId> layOutParts(const CoarseGraph& level, std::span<const BlockId> blocks, const FlowSpan& step,
                                const NodeBlocks& fixed, FlowPicture& picture) {
    std::vector<NodeId> corridor;
    CorridorGrower grower({level.graph, level.names}, blocks, fixed);
    for (const int side : {0, 1}) {
        for (NodeId node = 0; node < blocks.size(); ++node) {
            if (blocks[node] == step.blocks[side])
                picture.parts[level.names[node]] = side == 0 ? Part::Source : Part::Sink;
        }
        std::vector<NodeId> boundary;
        for (const Edge& edge : picture.oldBoundary)
            boundary.push_back(level.coarseNodeOf[side == 0 ? edge.u : edge.v]);
        std::sort(boundary.begin(), boundary.end());
        const std::vector<NodeId> order = grower.grow(boundary, [](NodeId, std::uint32_t) { return true; });
        const std::size_t width = std::min<std::size_t>(step.widths[side], order.size());
        for (const NodeId node : std::span(order).first(width)) {
            picture.parts[level.names[node]] = side == 0 ? Part::SourceCorridor : Part::SinkCorridor;
            corridor.push_back(node);
        }
        if (width < order.size()) picture.terminals[side] = level.names[order[(width + 3 * order.size()) / 4]];
    }
    return corridor;
}

}  // namespace

std::optional<FlowPicture> flowPictureAt(const Moment& moment) {
    constexpr std::size_t kMostNodesWithFlow = 30'000;
    if (!moment.event().is<SpanBegin>() || !moment.state().hasPartition()) return std::nullopt;
    const std::optional<FlowStep> step = flowStepAt(moment.trace(), moment.position());
    // A program may state a corridor and no minimum cut.
    const FlowSpan* stated = step ? &*step : moment.span()->as<FlowSpan>();
    if (stated == nullptr) return std::nullopt;
    const CoarseGraph level = buildCoarseGraph(moment.state());
    const std::vector<BlockId> blocks = levelBlocks(level, moment.state());
    FlowPicture picture{.blocks = stated->blocks,
                        .parts = std::vector(level.coarseNodeOf.size(), Part::Elsewhere),
                        .oldBoundary = edgesBetween(level, blocks, *stated)};
    const std::vector<NodeId> corridor =
        layOutParts(level, blocks, *stated, moment.trace().parameters().constraints().fixed, picture);
    if (!step || moment.position() == step->event) return picture;

    std::vector<BlockId> after = blocks;
    for (const NodeId node : step->changes) {
        if (picture.parts[node] == Part::Elsewhere) continue;
        picture.changes.push_back(node);
        after[level.coarseNodeOf[node]] = step->blocks[blocks[level.coarseNodeOf[node]] == step->blocks[0] ? 1 : 0];
    }
    picture.newBoundary = edgesBetween(level, after, *step);
    if (corridor.size() > kMostNodesWithFlow) return picture;
    FlowNetwork network(level.graph);
    network.build(corridor, blocks, step->blocks[0], step->blocks[1]);
    network.maximize();
    network.forEachSaturatedEdge([&](NodeId from, NodeId to) {
        const NodeId u = corridor[from];
        const NodeId v = corridor[to];
        if (after[u] == after[v])
            picture.saturated.push_back({level.names[u], level.names[v], level.graph.edgeWeight(u, v)});
    });
    return picture;
}

}  // namespace levelscope
