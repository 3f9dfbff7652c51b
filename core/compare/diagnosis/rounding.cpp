#include "compare/diagnosis/rounding.h"

#include <numeric>
#include <utility>

namespace levelscope {
namespace {

/// The nodes of block b are nodes[starts[b]] up to nodes[starts[b + 1]].
struct NodesByBlock {
    std::vector<NodeId> nodes;
    std::vector<NodeId> starts;

    NodesByBlock(std::span<const BlockId> blocks, BlockId k) : nodes(blocks.size()), starts(k + std::size_t{1}, 0) {
        for (const BlockId block : blocks) ++starts[block];
        std::partial_sum(starts.begin(), starts.end(), starts.begin());
        for (auto node = static_cast<NodeId>(blocks.size()); node-- > 0;) nodes[--starts[blocks[node]]] = node;
    }

    std::span<const NodeId> of(BlockId block) const {
        return std::span(nodes).subspan(starts[block], starts[block + 1] - starts[block]);
    }
};

}  // namespace

Rounding roundOntoLevel(const RunState& level, std::span<const BlockId> blocks, BlockId k) {
    struct Tally {
        NodeWeight inThisBlock = 0;
        NodeWeight most = 0;
        BlockId block = kNoBlock;
        bool straddles = false;
    };
    const Graph& graph = level.input();
    std::vector<NodeId> coarseNodes;
    level.coarseNodes(coarseNodes);
    std::vector<Tally> tallies(graph.nodeCount());
    const NodesByBlock members(blocks, k);
    for (BlockId block = 0; block < k; ++block) {
        for (const NodeId node : members.of(block)) tallies[coarseNodes[node]].inThisBlock += graph.nodeWeight(node);
        for (const NodeId node : members.of(block)) {
            Tally& tally = tallies[coarseNodes[node]];
            tally.straddles |= tally.block != kNoBlock && tally.block != block;
            const NodeWeight weight = std::exchange(tally.inThisBlock, 0);
            if (tally.block != kNoBlock && weight <= tally.most) continue;
            tally.block = block;
            tally.most = weight;
        }
    }
    Rounding rounding{std::vector<BlockId>(graph.nodeCount()), std::vector<bool>(graph.nodeCount())};
    for (NodeId node = 0; node < graph.nodeCount(); ++node) {
        const Tally& tally = tallies[coarseNodes[node]];
        rounding.blocks[node] = tally.block;
        rounding.straddles[node] = tally.straddles;
        if (tally.straddles && coarseNodes[node] == node) ++rounding.straddlingNodes;
        if (tally.block != blocks[node]) rounding.displacedWeight += graph.nodeWeight(node);
    }
    return rounding;
}

/// Until the first conflict, all members of a coarse node are in the block of the node that names it.
std::optional<Conflict> findFirstConflict(const Trace& trace, std::span<const BlockId> blocks) {
    EventReader reader(trace.events);
    for (std::size_t phase = 0; phase < trace.index.phases.size(); ++phase) {
        const Phase& record = trace.index.phases[phase];
        if (record.kind == Phase::Kind::Refinement || trace.index.losingAncestor(record.trial) != 0) continue;
        for (EventIndex index = record.begin; index <= trace.phaseEnd(phase); ++index) {
            const Event& event = reader[index];
            const std::span<const Merge> merges = event.is<Contract>()  ? std::span(event.pair(), 1)
                                                  : event.is<Coarsen>() ? event.as<Coarsen>()->merges
                                                                        : std::span<const Merge>();
            for (const Merge pair : merges) {
                if (blocks[pair.u] != blocks[pair.v])
                    return Conflict{index, pair, event.nodeCount + static_cast<NodeId>(merges.size())};
            }
        }
    }
    return std::nullopt;
}

}  // namespace levelscope
