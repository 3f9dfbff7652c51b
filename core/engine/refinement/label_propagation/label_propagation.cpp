#include "engine/refinement/label_propagation/label_propagation.h"

#include <optional>
#include <tuple>

#include "engine/refinement/connections.h"
#include "events/event_details.h"

namespace levelscope {
namespace {

std::optional<BlockChange> adoptedLabel(NodeId node, Load load, const Connections& connections,
                                        const Partition& partition, const BlockLimits& limits) {
    const BlockId own = partition.blocks[node];
    // Staying is the offer to beat, and wins a full tie.
    auto best = std::tuple(-connections.to(own), partition.blockWeights[own] - load.weight, false, own);
    for (const auto [block, connection] : connections.entries()) {
        if (block != own && limits.fits(block, partition.load(block), load))
            best = std::min(best, {-connection, partition.blockWeights[block], true, block});
    }
    const BlockId to = std::get<3>(best);
    if (to == own) return std::nullopt;
    return BlockChange{node, own, to, connections.to(to) - connections.to(own)};
}

}  // namespace

void LabelPropagation::refine() {
    constexpr std::uint32_t kMostRounds = 10;
    const Graph& graph = level_.graph;
    Connections connections;
    for (std::uint32_t round = 1, moves = 1; round <= kMostRounds && moves > 0; ++round) {
        context_.control.throwIfCancelled();
        writePassBegin(context_.events, {round});
        moves = 0;
        for (NodeId node = 0; node < graph.nodeCount(); ++node) {
            connections.clear();
            graph.forEachNeighbour(node, [&](NodeId neighbour, EdgeWeight weight) {
                connections.add(partition_.blocks[neighbour], weight);
            });
            const auto change =
                adoptedLabel(node, graph.load(node), connections, partition_, context_.parameters.limits);
            if (!change) continue;
            partition_.move(node, graph.load(node), change->to, change->gain);
            context_.events.write({Move{{level_.name(node), change->from, change->to, change->gain}}});
            ++moves;
        }
        context_.events.write({SearchEnd{Reason::Exhausted, moves}});
    }
}

}  // namespace levelscope
