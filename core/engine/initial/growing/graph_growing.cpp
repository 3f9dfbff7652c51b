#include "engine/initial/growing/graph_growing.h"

#include <queue>
#include <tuple>

#include "engine/refinement/pass_fm/pass_fm.h"

namespace levelscope {

GrownBisection growBisection(const Graph& graph, const BisectionGoal& goal, const PhaseContext& context) {
    GrownBisection grown{{}, {std::vector<BlockId>(graph.nodeCount(), 0), {graph.totalNodeWeight(), 0}, 0}};
    Partition& sides = grown.sides;
    std::vector<Gain> gains(graph.nodeCount());
    for (NodeId node = 0; node < graph.nodeCount(); ++node)
        graph.forEachNeighbour(node, [&](NodeId, EdgeWeight weight) { gains[node] -= weight; });

    // Gains only rise, so a node's latest entry comes out first. Of equal gains the older wins, which keeps the side
    // round.
    std::priority_queue<std::tuple<Gain, std::int64_t, NodeId>> frontier;
    std::int64_t age = 0;
    NodeId start = Random(context.seed).below(graph.nodeCount());
    while (grown.growth.size() + 1 < graph.nodeCount()) {
        while (!frontier.empty() && sides.blocks[std::get<NodeId>(frontier.top())] == 1) frontier.pop();
        while (frontier.empty() && sides.blocks[start] == 1) start = (start + 1) % graph.nodeCount();
        const NodeId node = frontier.empty() ? start : std::get<NodeId>(frontier.top());
        const NodeWeight missing = goal.targetWeight - sides.blockWeights[1];
        if (!grown.growth.empty() && 2 * missing <= graph.nodeWeight(node)) break;
        sides.move(node, graph.load(node), 1, gains[node]);
        grown.growth.push_back(node);
        graph.forEachNeighbour(node, [&](NodeId neighbour, EdgeWeight weight) {
            if (sides.blocks[neighbour] == 0) frontier.emplace(gains[neighbour] += 2 * weight, --age, neighbour);
        });
    }

    // With the patience of a level's refinement, the tries would take most of a small graph's time.
    constexpr std::uint32_t kPatienceOfTry = 25;
    EventWriter silence({}, graph.nodeCount());
    PassFm({graph}, sides, BlockLimits(goal.maxWeights), kPatienceOfTry,
           {context.parameters, context.seed, silence, context.control})
        .refine();
    return grown;
}

}  // namespace levelscope
