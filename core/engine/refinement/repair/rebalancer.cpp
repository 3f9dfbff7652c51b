#include "engine/refinement/repair/rebalancer.h"

#include <algorithm>
#include <queue>
#include <set>
#include <tuple>
#include <unordered_map>
#include <utility>

#include "engine/refinement/repair/exchange_search.h"
#include "engine/refinement/repair/piece_joiner.h"
#include "engine/refinement/repair/several_weights.h"
#include "graph/balance.h"

namespace levelscope {
namespace {

constexpr int kMostChainRounds = 8;
/// A piece that has changed its block may be many layers of nodes thick.
constexpr int kMostConnectedChainRounds = 64;
/// Keeps the search for a chain local when there are very many blocks.
constexpr std::size_t kMostBlocksSearched = 256;

/// Blocks by their weight over the limit, the lightest first.
class BlockOrder {
public:
    explicit BlockOrder(std::vector<NodeWeight> weights) : weights_(std::move(weights)) {
        for (BlockId block = 0; block < weights_.size(); ++block) order_.emplace(weights_[block], block);
    }
    BlockId lightest() const { return order_.begin()->second; }
    void add(BlockId block, NodeWeight weight) {
        order_.erase({weights_[block], block});
        order_.emplace(weights_[block] += weight, block);
    }

private:
    std::vector<NodeWeight> weights_;
    std::set<std::pair<NodeWeight, BlockId>> order_;
};

}  // namespace

Rebalancer::Rebalancer(const ContractibleGraph& graph, Partition& partition, const PhaseContext& context)
    : graph_(graph),
      partition_(partition),
      parameters_(context.parameters),
      seed_(context.seed),
      events_(context.events),
      control_(context.control),
      nodes_(graph.nodes()),
      blockSizes_(partition.blockWeights.size(), 0),
      keepsConnection_(parameters_.constraints().connected) {
    for (const NodeId node : nodes_) ++blockSizes_[partition.blocks[node]];
}

void Rebalancer::repairGently() {
    if (!keepsConnection_) return shedAcrossBorders();
    repairConnected(SplitEffort::Brief);
}

bool Rebalancer::repairConnected(SplitEffort effort) {
    connectBlocks();
    shedAcrossBorders();
    if (isThorough() && !hasLeftStrays_ && !isBalanced()) splitAnew(effort);
    return !hasLeftStrays_ && isBalanced();
}

std::vector<BlockId> Rebalancer::blocksOfLevel() const {
    std::vector<BlockId> blocks;
    for (const NodeId node : nodes_) blocks.push_back(partition_.blocks[node]);
    return blocks;
}

void Rebalancer::splitAnew(SplitEffort effort) {
    const CoarseGraph level = graph_.currentLevel();
    const Partition start{blocksOfLevel(), partition_.blockWeights, partition_.cut, partition_.severalWeights};
    const Partition result = balanceBySplits({level.graph, level.names}, start, context(), effort);
    std::vector<BlockId> blocks = partition_.blocks;
    for (NodeId place = 0; place < nodes_.size(); ++place) blocks[nodes_[place]] = result.blocks[place];
    changeTo(blocks);
}

void Rebalancer::connectBlocks() {
    const CoarseGraph level = graph_.currentLevel();
    hasLeftStrays_ =
        !joinPieces({level.graph, level.names}, blocksOfLevel(), parameters_.k(), parameters_.constraints().fixed,
                    [&](NodeId place, BlockId to) { reassign(nodes_[place], to, Reason::Connection); });
}

/// Where no moves that split nothing reach the balance, others do, and their strays are joined to other blocks than
/// before. If that fails too, it gives up on connected blocks and returns false. A thorough repair does so only with
/// blocks that are in pieces anyway.
bool Rebalancer::balanceConnectedBlocks() {
    constexpr int kMostTries = 6;
    for (int attempt = 0; attempt < kMostTries; ++attempt) {
        keepsConnection_ = true;
        repairGently();
        if (isBalanced() || (isThorough() && !hasLeftStrays_)) return true;
        keepsConnection_ = false;
        shedAcrossBorders();
    }
    return false;
}

bool Rebalancer::keepsBothConnected(NodeId node, BlockId to) {
    if (!keepsConnection_) return true;
    const auto leadsThere = [&](const ContractibleGraph::Arc& arc) { return partition_.blocks[arc.target] == to; };
    return !splits(node) && std::ranges::any_of(graph_.arcs(node), leadsThere);
}

void Rebalancer::shedAcrossBorders() {
    fillEmptyBlocks();
    if (!partition_.severalWeights.empty()) return shedSeveralWeights(false);
    if (!isBalanced()) shed(false);
    bool progress = true;
    for (int round = 0;
         round < (keepsConnection_ ? kMostConnectedChainRounds : kMostChainRounds) && progress && !isBalanced();
         ++round) {
        progress = false;
        Borders borders = findBorders();
        for (BlockId block = 0; block < borders.size(); ++block) {
            while (isOverloaded(block) && pushAlongChain(block, borders)) progress = true;
        }
    }
}

void Rebalancer::shedSeveralWeights(bool isLastChance) {
    if (isBalanced()) return;
    balanceSeveralWeights(graph_, partition_, context(), isLastChance);
    std::ranges::fill(blockSizes_, 0);
    for (const NodeId node : nodes_) ++blockSizes_[partition_.blocks[node]];
}

void Rebalancer::repairEqualWeights() {
    if (keepsConnection_ && balanceConnectedBlocks()) return;
    repairGently();
    if (!isBalanced()) shed(true);
    fillEmptyBlocks();
}

bool Rebalancer::repairByExchanges() {
    if (keepsConnection_ && balanceConnectedBlocks()) return true;
    if (isBalanced()) return false;
    if (!partition_.severalWeights.empty()) {
        shedSeveralWeights(true);
        return true;
    }
    if (ExchangeSearch::hasSmallBlocks(graph_.nodeCount(), parameters_.k())) {
        fillEmptyBlocks();
    } else {
        repairGently();
        if (isBalanced()) return true;
    }
    const auto packing = isThorough() ? findPacking(graph_, partition_.blocks, context()) : std::nullopt;
    const bool hurries = isThorough() && isHopeless(packing);
    const auto exchange = [&](ExchangeSearch::Reach reach) {
        ExchangeSearch search(graph_, partition_, parameters_, seed_, reach);
        if (hurries && !isBalanced()) search.cutShort();
        const std::vector<BlockId> blocks = search.run(control_);
        if (search.hasFoundBalance() || reach == ExchangeSearch::Reach::AllBlocks) changeTo(blocks);
        return search.hasFoundBalance();
    };
    if (exchange(ExchangeSearch::Reach::Neighbours)) return true;
    // As in a graph of several components, the room may be where no chain leads.
    shed(true);
    if (exchange(ExchangeSearch::Reach::AllBlocks) || !packing) return true;
    // The searches have left little overload, so a packing from here scatters fewer nodes.
    changeTo(findPacking(graph_, partition_.blocks, context()).value_or(*packing).blocks);
    exchange(ExchangeSearch::Reach::Neighbours);  // wins back some of the cut
    return true;
}

/// On a small graph the full exchange searches take about a second, and may succeed where the packing has not. Only a
/// run of many cycles cannot afford them there.
bool Rebalancer::isHopeless(const std::optional<Packing>& packing) const {
    constexpr NodeId kMostNodesOfFullSearch = 3000;
    if (parameters_.cycles == 1) return !packing && graph_.nodeCount() > kMostNodesOfFullSearch;
    const auto isTooHeavy = [&](NodeId node) { return graph_.weight(node) > parameters_.limits.largest(); };
    return !packing || !packing->wasEasy ||
           (ExchangeSearch::hasSmallBlocks(graph_.nodeCount(), parameters_.k()) &&
            std::ranges::any_of(nodes_, isTooHeavy));
}

void Rebalancer::reassign(NodeId node, BlockId to, Reason reason) {
    control_.throwIfCancelled();
    const BlockId from = partition_.blocks[node];
    connections_.recompute(graph_, partition_.blocks, node);
    const Gain gain = connections_.to(to) - connections_.to(from);
    partition_.move(node, graph_.load(node), to, gain);
    --blockSizes_[from];
    ++blockSizes_[to];
    events_.write({Reassign{{graph_.name(node), from, to, gain}, reason}});
}

bool Rebalancer::isBalanced() const {
    return parameters_.limits.overload(partition_) == 0;
}

/// Each empty block gets the node that is cheapest to take away, from an overloaded block if there is one.
void Rebalancer::fillEmptyBlocks() {
    if (std::find(blockSizes_.begin(), blockSizes_.end(), 0U) == blockSizes_.end()) return;
    std::vector<std::tuple<bool, EdgeWeight, NodeId>> byCost;
    for (const NodeId node : nodes_) {
        const BlockId own = partition_.blocks[node];
        connections_.recompute(graph_, partition_.blocks, node);
        byCost.emplace_back(!isOverloaded(own), connections_.to(own), node);
    }
    std::sort(byCost.begin(), byCost.end());
    BlockId empty = 0;
    for (const auto& [balanced, cost, node] : byCost) {
        while (empty < blockSizes_.size() && blockSizes_[empty] > 0) ++empty;
        if (empty == blockSizes_.size()) return;
        if (blockSizes_[partition_.blocks[node]] > 1 && !isPinned(node) && !splits(node))
            reassign(node, empty, Reason::EmptyBlock);
    }
}

std::optional<Rebalancer::Offer> Rebalancer::bestOffer(NodeId node, BlockId distantBlock) {
    const BlockId own = partition_.blocks[node];
    if (!isOverloaded(own) || !canLeave(node)) return std::nullopt;
    connections_.recompute(graph_, partition_.blocks, node);
    const EdgeWeight internal = connections_.to(own);
    std::optional<Offer> best;
    const auto consider = [&](BlockId to, EdgeWeight connection) {
        const Offer offer{connection - internal, node, to};
        if (graph_.weight(node) <= room(to) && (!best || offer > *best)) best = offer;
    };
    for (const Connections::Entry& entry : connections_.entries()) consider(entry.block, entry.weight);
    if (!best && distantBlock != kNoBlock) consider(distantBlock, 0);
    return best && splits(node) ? std::nullopt : best;
}

/// Moves nodes out of overloaded blocks into blocks with room, the best gain first.
void Rebalancer::shed(bool toDistantBlocks) {
    constexpr NodeId kHubDegree = 64;
    std::vector<NodeWeight> excesses(parameters_.k());
    for (BlockId block = 0; block < excesses.size(); ++block) excesses[block] = -room(block);
    BlockOrder order(std::move(excesses));
    const auto offerOf = [&](NodeId node) { return bestOffer(node, toDistantBlocks ? order.lightest() : kNoBlock); };
    std::priority_queue<Offer> offers;
    for (const NodeId node : nodes_) {
        if (const auto offer = offerOf(node)) offers.push(*offer);
    }
    while (!offers.empty()) {
        const Offer stale = offers.top();
        offers.pop();
        const auto offer = offerOf(stale.node);
        if (!offer) continue;
        if (offer->gain < stale.gain) {
            offers.push(*offer);
            continue;
        }
        order.add(partition_.blocks[offer->node], -graph_.weight(offer->node));
        order.add(offer->to, graph_.weight(offer->node));
        reassign(offer->node, offer->to, Reason::Balance);
        for (const ContractibleGraph::Arc& arc : graph_.arcs(offer->node)) {
            if (graph_.degree(arc.target) > kHubDegree) continue;  // rating it for each neighbour would be quadratic
            if (const auto next = offerOf(arc.target)) offers.push(*next);
        }
    }
}

Rebalancer::Borders Rebalancer::findBorders() {
    std::vector<std::tuple<BlockId, BlockId, Gain, NodeId>> crossings;
    for (const NodeId node : nodes_) {
        const BlockId own = partition_.blocks[node];
        connections_.recompute(graph_, partition_.blocks, node);
        const EdgeWeight internal = connections_.to(own);
        for (const Connections::Entry& entry : connections_.entries()) {
            if (entry.block != own) crossings.emplace_back(own, entry.block, entry.weight - internal, node);
        }
    }
    std::sort(crossings.begin(), crossings.end());
    Borders borders(blockSizes_.size());
    for (const auto& [from, to, gain, node] : crossings) {
        if (borders[from].empty() || borders[from].back().to != to) borders[from].push_back({to, {}});
        borders[from].back().nodes.push_back(node);
    }
    return borders;
}

/// Where all neighbouring blocks are full, finds the nearest block with room, and hands one node on across each border
/// on the way there, the last border first.
bool Rebalancer::pushAlongChain(BlockId source, Borders& borders) {
    constexpr std::size_t kMostNodesTried = 32;
    std::unordered_map<BlockId, std::pair<BlockId, Border*>> reachedFrom{{source, {kNoBlock, nullptr}}};
    const auto planChain = [&](BlockId last) {
        std::vector<std::pair<NodeId, BlockId>> chain;
        NodeWeight space = room(last);
        for (BlockId to = last; to != source;) {
            const BlockId from = reachedFrom[to].first;
            std::vector<NodeId>& nodes = reachedFrom[to].second->nodes;
            while (!nodes.empty() && partition_.blocks[nodes.back()] != from) nodes.pop_back();
            const auto end = nodes.rbegin() + static_cast<std::ptrdiff_t>(std::min(nodes.size(), kMostNodesTried));
            const auto fitting = std::find_if(nodes.rbegin(), end, [&](NodeId node) {
                return partition_.blocks[node] == from && canLeave(node) && graph_.weight(node) <= space &&
                       keepsBothConnected(node, to);
            });
            if (fitting == end) return decltype(chain)();
            chain.emplace_back(*fitting, to);
            space = room(from) + graph_.weight(*fitting);
            to = from;
        }
        return chain;
    };

    std::vector<BlockId> reached{source};
    for (std::size_t i = 0; i < reached.size() && i < kMostBlocksSearched; ++i) {
        const BlockId from = reached[i];
        for (Border& border : borders[from]) {
            if (border.nodes.empty() || !reachedFrom.try_emplace(border.to, from, &border).second) continue;
            reached.push_back(border.to);
            if (room(border.to) <= 0) continue;
            const auto chain = planChain(border.to);
            for (const auto& [node, to] : chain) {
                if (!keepsBothConnected(node, to)) break;  // the move before has taken its neighbour
                reassign(node, to, Reason::Balance);
            }
            if (!chain.empty()) return true;
        }
    }
    return false;
}

/// Goes over to another partition. A move is followed by one out of the block that it entered, if there is one, so that
/// swaps and chains can be seen as such.
void Rebalancer::changeTo(const std::vector<BlockId>& blocks) {
    std::vector<std::vector<NodeId>> leaving(blockSizes_.size());
    for (const NodeId node : nodes_) {
        if (blocks[node] != partition_.blocks[node]) leaving[partition_.blocks[node]].push_back(node);
    }
    const auto followChain = [&](BlockId block) {
        while (!leaving[block].empty()) {
            const NodeId node = leaving[block].back();
            leaving[block].pop_back();
            block = blocks[node];
            reassign(node, block, Reason::Balance);
        }
    };
    for (const bool onlyOverloaded : {true, false}) {
        for (BlockId block = 0; block < leaving.size(); ++block) {
            while (!leaving[block].empty() && (isOverloaded(block) || !onlyOverloaded)) followChain(block);
        }
    }
}

}  // namespace levelscope
