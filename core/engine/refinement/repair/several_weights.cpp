#include "engine/refinement/repair/several_weights.h"

#include <utility>

#include "engine/refinement/repair/several_weights_search.h"

namespace levelscope {
namespace {

/// Makes only the moves that the search has ended with. Nodes leave overloaded blocks for as long as there are any such
/// moves, so that swaps and chains can be seen as such.
void reassignAll(const ContractibleGraph& graph, Partition& partition, std::span<const NodeId> nodes,
                 std::span<const BlockId> blocks, const PhaseContext& context) {
    std::vector<std::vector<NodeId>> leaving(partition.k());
    for (NodeId place = 0; place < nodes.size(); ++place) {
        if (const BlockId from = partition.blocks[nodes[place]]; from != blocks[place]) leaving[from].push_back(place);
    }
    Connections connections;
    const auto followChain = [&](BlockId from) {
        while (!leaving[from].empty()) {
            const NodeId node = nodes[leaving[from].back()];
            const BlockId to = blocks[leaving[from].back()];
            leaving[from].pop_back();
            connections.recompute(graph, partition.blocks, node);
            const Gain gain = connections.to(to) - connections.to(from);
            partition.move(node, graph.load(node), to, gain);
            context.events.write({Reassign{{graph.name(node), from, to, gain}, Reason::Balance}});
            from = to;
        }
    };
    for (const bool onlyOverloaded : {true, false}) {
        for (BlockId block = 0; block < partition.k(); ++block) {
            while (!leaving[block].empty() &&
                   (!onlyOverloaded || context.parameters.limits.excess(block, partition.load(block)) > 0))
                followChain(block);
        }
    }
}

}  // namespace

void balanceSeveralWeights(const ContractibleGraph& graph, Partition& partition, const PhaseContext& context,
                           bool isLastChance) {
    // The lighter nodes of a finer level remove a small overload more cheaply.
    constexpr double kPriceOnCoarseLevel = 3;
    const BlockLimits& limits = context.parameters.limits;
    const Constraints& constraints = context.parameters.constraints();
    const std::vector<NodeId> nodes = graph.nodes();
    const CoarseGraph level = graph.currentLevel();
    Partition balanced{{}, partition.blockWeights, partition.cut, partition.severalWeights};
    for (const NodeId node : nodes) balanced.blocks.push_back(partition.blocks[node]);

    const auto search = [&](bool keepsConnection) {
        return PricedSearch({level.graph, level.names}, balanced, limits.several(),
                            {.keepsConnection = keepsConnection, .fixed = constraints.fixed}, context);
    };
    if (isLastChance) {
        if (constraints.connected) search(true).balance();
        if (limits.overload(balanced) > 0) search(false).balance();
    } else {
        search(constraints.connected).improve(kPriceOnCoarseLevel);
    }
    reassignAll(graph, partition, nodes, balanced.blocks, context);
}

}  // namespace levelscope
