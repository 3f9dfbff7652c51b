#include "engine/refinement/flow/flow_refiner.h"

#include <algorithm>
#include <utility>

namespace levelscope {
namespace {

/// Beyond the room in the other block, the widest corridor takes this part of a block.
constexpr double kExtraShare = 0.15;
/// Some of a block must remain, as the source or the sink.
constexpr double kMostShare = 0.75;
/// What lies farther from the boundary was within reach on a coarser level.
constexpr std::uint32_t kMostHops = 8;
constexpr int kMostFlowRounds = 2;

}  // namespace

FlowRefiner::FlowRefiner(const Level& level, Partition& partition, const PhaseContext& context)
    : level_(level),
      graph_(level.graph),
      partition_(partition),
      context_(context),
      grower_(level, partition.blocks, context.parameters.constraints().fixed),
      network_(graph_),
      boundaries_(context.parameters.k()),
      isStale_(context.parameters.k(), false) {
    const std::vector<BlockId>& blocks = partition.blocks;
    for (NodeId node = 0; node < graph_.nodeCount(); ++node) {
        BlockId differences = 0;
        for (const NodeId neighbour : graph_.neighbours(node)) differences |= blocks[neighbour] ^ blocks[node];
        if (differences != 0) boundaries_[blocks[node]].push_back(node);
    }
}

void FlowRefiner::refine() {
    std::vector<bool> isActive(boundaries_.size(), true);
    Random random(
        deriveSeed(deriveSeed(context_.seed, graph_.nodeCount()), partition_.cut / context_.parameters.cutStep));
    for (int round = 0; round < kMostFlowRounds; ++round) {
        std::vector<std::pair<BlockId, BlockId>> pairs = adjacentPairs(isActive);
        random.shuffle(std::span(pairs));
        isActive.assign(isActive.size(), false);
        for (const auto& [source, sink] : pairs) {
            if (refinePair(source, sink)) isActive[source] = isActive[sink] = true;
        }
    }
}

std::vector<std::pair<BlockId, BlockId>> FlowRefiner::adjacentPairs(const std::vector<bool>& isActive) {
    std::vector<std::pair<BlockId, BlockId>> pairs;
    std::vector<BlockId> lastSeenBy(isActive.size(), kNoBlock);
    for (BlockId block = 0; block < isActive.size(); ++block) {
        if (!isActive[block]) continue;
        lastSeenBy[block] = block;
        for (const NodeId node : boundaryOf(block)) {
            for (const NodeId neighbour : graph_.neighbours(node)) {
                const BlockId other = partition_.blocks[neighbour];
                if (std::exchange(lastSeenBy[other], block) != block && (block < other || !isActive[other]))
                    pairs.emplace_back(std::min(block, other), std::max(block, other));
            }
        }
    }
    return pairs;
}

const std::vector<NodeId>& FlowRefiner::boundaryOf(BlockId block) {
    std::vector<NodeId>& nodes = boundaries_[block];
    if (!isStale_[block]) return nodes;
    isStale_[block] = false;
    std::erase_if(nodes, [&](NodeId node) { return partition_.blocks[node] != block; });
    std::sort(nodes.begin(), nodes.end());
    nodes.erase(std::unique(nodes.begin(), nodes.end()), nodes.end());
    return nodes;
}

NodeWeight FlowRefiner::room(BlockId block) const {
    return context_.parameters.limits.maxBlockWeight(block) - partition_.blockWeights[block];
}

bool FlowRefiner::refinePair(BlockId source, BlockId sink) {
    context_.control.throwIfCancelled();
    banks_[0].block = source;
    banks_[1].block = sink;
    layOutCorridor();
    if (corridor_.empty()) return false;
    network_.build(corridor_, partition_.blocks, source, sink);
    while (true) {
        const EdgeWeight flow = bypass_ + network_.maximize();
        const NodeWeight shift = findMostBalancedCut();
        const FlowVerdict verdict = judge(flow, shift);
        if (verdict == FlowVerdict::NoGain) changes_.clear();  // the old boundary is as good a minimum cut
        record(flow, verdict);
        if (isAccepted(verdict)) carryOut(boundaryWeight_ - flow);
        const bool isTooWide = verdict == FlowVerdict::Overload || verdict == FlowVerdict::Disconnects;
        if (!isTooWide || !narrow(shift)) return verdict == FlowVerdict::Smaller;
    }
}

void FlowRefiner::layOutCorridor() {
    corridor_.clear();
    for (const int side : {0, 1}) {
        Bank& bank = banks_[side];
        const BlockId other = banks_[1 - side].block;
        bank.boundary.clear();
        boundaryWeight_ = 0;
        for (const NodeId node : boundaryOf(bank.block)) {
            EdgeWeight across = 0;
            graph_.forEachNeighbour(node, [&](NodeId neighbour, EdgeWeight weight) {
                across += partition_.blocks[neighbour] == other ? weight : 0;
            });
            if (across > 0) bank.boundary.push_back(node);
            boundaryWeight_ += across;
        }
        const auto own = static_cast<double>(partition_.blockWeights[bank.block]);
        const NodeWeight most =
            std::min(std::max<NodeWeight>(room(other), 0) + static_cast<NodeWeight>(kExtraShare * own),
                     static_cast<NodeWeight>(kMostShare * own));
        bank.weight = 0;
        bank.corridor = grower_.grow(bank.boundary, [&](NodeId node, std::uint32_t hops) {
            if (hops > kMostHops || bank.weight + graph_.nodeWeight(node) > most) return false;
            bank.weight += graph_.nodeWeight(node);
            return true;
        });
        bank.width = static_cast<NodeId>(bank.corridor.size());
        bank.firstPlace = static_cast<NodeId>(corridor_.size());
        corridor_.insert(corridor_.end(), bank.corridor.begin(), bank.corridor.end());
    }
    bypass_ = weighBypass();
}

EdgeWeight FlowRefiner::weighBypass() const {
    std::array<std::vector<NodeId>, 2> outside;
    for (const int side : {0, 1}) {
        // The corridor begins with the boundary nodes that it has, in their order.
        auto inside = banks_[side].corridor.begin();
        for (const NodeId node : banks_[side].boundary) {
            if (inside != banks_[side].corridor.end() && *inside == node) {
                ++inside;
            } else {
                outside[side].push_back(node);
            }
        }
    }
    EdgeWeight bypass = 0;
    for (const NodeId node : outside[0]) {
        graph_.forEachNeighbour(node, [&](NodeId neighbour, EdgeWeight weight) {
            bypass += std::binary_search(outside[1].begin(), outside[1].end(), neighbour) ? weight : 0;
        });
    }
    return bypass;
}

/// Fills in the changes, and returns the weight that they shift into the source's block.
NodeWeight FlowRefiner::findMostBalancedCut() {
    NodeWeight shift = 0;
    std::vector<std::uint8_t> isSources(corridor_.size());
    for (NodeId place = 0; place < corridor_.size(); ++place) {
        isSources[place] = network_.sideOf(place) == FlowNetwork::Side::Source ? 1 : 0;
        shift += (isSources[place] - (place < banks_[1].firstPlace ? 1 : 0)) * graph_.nodeWeight(corridor_[place]);
    }
    // Each group makes the source's block heavier, so the room of the tighter block rises and then falls.
    const auto leastRoom = [&](NodeWeight by) {
        return std::min(room(banks_[0].block) - by, room(banks_[1].block) + by);
    };
    bool isPastBest = false;
    if (room(banks_[0].block) - shift > room(banks_[1].block) + shift) {
        network_.forEachGroupBetween([&](std::span<const NodeId> places) {
            NodeWeight weight = 0;
            for (const NodeId place : places) weight += graph_.nodeWeight(corridor_[place]);
            isPastBest = isPastBest || leastRoom(shift + weight) < leastRoom(shift);
            if (isPastBest) return;
            shift += weight;
            for (const NodeId place : places) isSources[place] = 1;
        });
    }
    changes_.clear();
    for (NodeId place = 0; place < corridor_.size(); ++place) {
        if ((isSources[place] != 0) != (place < banks_[1].firstPlace)) changes_.push_back(corridor_[place]);
    }
    return shift;
}

FlowVerdict FlowRefiner::judge(EdgeWeight flow, NodeWeight shift) {
    const NodeWeight sourceRoom = room(banks_[0].block);
    const NodeWeight sinkRoom = room(banks_[1].block);
    const bool isSmaller = flow < boundaryWeight_;
    if (!isSmaller && std::min(sourceRoom - shift, sinkRoom + shift) <= std::min(sourceRoom, sinkRoom))
        return FlowVerdict::NoGain;
    if ((shift != 0 && std::abs(shift) > (shift > 0 ? sourceRoom : sinkRoom)) || overloadsOneOfSeveralWeights())
        return isSmaller ? FlowVerdict::Overload : FlowVerdict::NoGain;
    if (context_.parameters.constraints().connected && splitsBlock()) return FlowVerdict::Disconnects;
    return isSmaller ? FlowVerdict::Smaller : FlowVerdict::MoreBalanced;
}

bool FlowRefiner::overloadsOneOfSeveralWeights() const {
    for (std::size_t which = 0; which < partition_.severalWeights.width(); ++which) {
        NodeWeight shift = 0;
        for (const NodeId node : changes_)
            shift += (otherBlock(node) == banks_[0].block ? 1 : -1) * graph_.load(node)[which];
        const BlockId taker = banks_[shift > 0 ? 0 : 1].block;
        if (shift != 0 &&
            partition_.load(taker)[which] + std::abs(shift) > context_.parameters.limits.maxLoad(taker)[which])
            return true;
    }
    return false;
}

/// Whether, after the changes, those of them and their neighbours that share one of the two blocks have no path in it.
bool FlowRefiner::splitsBlock() {
    std::vector<BlockId>& blocks = partition_.blocks;
    const auto flip = [&] {
        for (const NodeId node : changes_) blocks[node] = otherBlock(node);
    };
    flip();
    const bool splits = std::any_of(banks_.begin(), banks_.end(), [&](const Bank& bank) {
        std::vector<NodeId> touched;
        for (const NodeId node : changes_) {
            touched.push_back(node);
            touched.insert(touched.end(), graph_.neighbours(node).begin(), graph_.neighbours(node).end());
        }
        std::erase_if(touched, [&](NodeId node) { return blocks[node] != bank.block; });
        return splitTest_.areApart(graph_, blocks, touched);
    });
    flip();
    return splits;
}

/// On the side from which the cut took too much, halves what the corridor has beyond the other block's room. False if
/// nothing is left.
bool FlowRefiner::narrow(NodeWeight shift) {
    const int side = banks_[1].width == 0 || (shift < 0 && banks_[0].width > 0) ? 0 : 1;
    Bank& bank = banks_[side];
    const NodeWeight safe = std::clamp<NodeWeight>(room(banks_[1 - side].block), 0, bank.weight);
    const NodeWeight goal = safe < bank.weight ? safe + (bank.weight - safe) / 2 : bank.weight / 2;
    do {
        bank.weight -= graph_.nodeWeight(bank.corridor[--bank.width]);
        network_.absorb(bank.firstPlace + bank.width, side == 0 ? FlowNetwork::Side::Source : FlowNetwork::Side::Sink);
    } while (bank.width > 0 && bank.weight > goal);
    return banks_[0].width + banks_[1].width > 0;
}

void FlowRefiner::record(EdgeWeight flow, FlowVerdict verdict) const {
    EventWriter& events = context_.events;
    if (!events.isOn()) return;
    MinimumCutSpan cut{.boundary = boundaryWeight_, .flow = flow, .verdict = verdict};
    std::vector<Moves::Transfer> transfers;
    for (const NodeId node : changes_) {
        cut.changes.push_back(level_.name(node));
        transfers.push_back({level_.name(node), partition_.blocks[node], otherBlock(node)});
    }
    writeSpanBegin(events, FlowSpan{{banks_[0].block, banks_[1].block}, {banks_[0].width, banks_[1].width}});
    writeSpanBegin(events, std::move(cut), context_.parameters.units.edge);
    if (isAccepted(verdict)) events.write({Moves{transfers, boundaryWeight_ - flow}});
    events.write({SpanEnd()});
    events.write({SpanEnd()});
}

void FlowRefiner::carryOut(Gain gain) {
    for (const NodeId node : changes_) partition_.move(node, graph_.load(node), otherBlock(node), 0);
    partition_.cut -= gain;
    for (const NodeId node : changes_) {
        const BlockId own = partition_.blocks[node];
        for (const NodeId neighbour : graph_.neighbours(node)) {
            const BlockId other = partition_.blocks[neighbour];
            if (other == own) continue;
            if (boundaries_[own].empty() || boundaries_[own].back() != node) boundaries_[own].push_back(node);
            if (other == otherBlock(node)) boundaries_[other].push_back(neighbour);
        }
    }
    for (const Bank& bank : banks_) isStale_[bank.block] = true;
    hasMoved_ = true;
}

}  // namespace levelscope
