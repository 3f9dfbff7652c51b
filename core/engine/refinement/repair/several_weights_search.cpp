#include "engine/refinement/repair/several_weights_search.h"

#include <algorithm>
#include <array>
#include <limits>
#include <utility>

namespace levelscope {
namespace {

constexpr double kLeastOverloadPrice = 0.5;
/// The factor by which a price rises after a pass that leaves its weight over the limit.
constexpr double kRiseOfOverloadPrice = 1.5;
constexpr double kUnbounded = std::numeric_limits<double>::max();

}  // namespace

OverloadScale::OverloadScale(const Graph& graph)
    : nodesPerWeight_(graph.severalWeights().width()),
      edgesPerWeight_(static_cast<double>(graph.edgeCount()) /
                      static_cast<double>(std::max<EdgeWeight>(graph.totalEdgeWeight(), 1))) {
    // The mean is weighted by the weight itself, so that nodes which have none of it do not count.
    for (std::size_t which = 0; which < nodesPerWeight_.size(); ++which) {
        double squares = 0;
        for (NodeId node = 0; node < graph.nodeCount(); ++node) {
            const auto weight = static_cast<double>(graph.load(node)[which]);
            squares += weight * weight;
        }
        nodesPerWeight_[which] = static_cast<double>(graph.totalLoad()[which]) / std::max(squares, 1.0);
    }
}

double OverloadScale::overload(const Partition& partition, const WeightTable& limits) const {
    double sum = 0;
    for (BlockId block = 0; block < partition.k(); ++block) {
        for (std::size_t which = 0; which < limits.width(); ++which)
            sum += inNodes(std::max<NodeWeight>(partition.load(block)[which] - limits[block][which], 0), which);
    }
    return sum;
}

PricedSearch::PricedSearch(const Level& level, Partition& partition, const WeightTable& limits, Plan plan,
                           const PhaseContext& context)
    : level_(level),
      graph_(level.graph),
      partition_(partition),
      limits_(limits),
      plan_(std::move(plan)),
      control_(context.control),
      random_(context.seed),
      scale_(graph_),
      prices_(partition.k() * limits.width(), kLeastOverloadPrice),
      states_(graph_.nodeCount()),
      blocks_(partition.k()) {
    const std::vector<BlockId>& blocks = partition.blocks;
    for (NodeId node = 0; node < graph_.nodeCount(); ++node) {
        ++blocks_[blocks[node]].size;
        if (std::ranges::any_of(graph_.neighbours(node), [&](NodeId other) { return blocks[other] != blocks[node]; }))
            list(node);
    }
}

void PricedSearch::improve(double mostPrice) {
    constexpr std::uint32_t kMostPasses = 30;
    const auto cost = [&] { return scale_.cost(partition_, limits_, mostPrice); };
    for (double least = cost(); passNumber_ < kMostPasses;) {
        const bool hasMoved = pass();
        if (cost() < least) {
            least = cost();
            steps_.clear();
        }
        const bool hasRisen = changePrices({.fall = 0.85, .mostStep = kUnbounded, .mostPrice = mostPrice});
        if (!hasRisen && !(hasMoved && (plan_.refines || overload() > 0))) break;
    }
    rollBackTo(0);
}

void PricedSearch::balance() {
    // Prices that rise slowly and fall fast keep the cut low. Those of the later stages find the balance more surely.
    struct Stage {
        Pricing pricing;
        /// It ends after so many passes without progress, or later where passes are cheap.
        std::uint32_t patience;
        bool kicks;
        /// A partition becomes the best only if it has at most this part of the best one's overload.
        double demand;
    };
    constexpr std::array<Stage, 3> kStages{{{{0.85, 5, kUnbounded}, 16, false, 1},
                                            {{0.95, 15, kUnbounded}, 16, true, 1},
                                            {{1, kUnbounded, kUnbounded}, 40, true, 0.5}}};
    constexpr Pricing kAfterSuccess{0.3, 0, 0};
    constexpr std::uint64_t kCheapRatings = 1'000'000;
    constexpr std::uint32_t kMostPassesWithoutProgress = 1000;
    constexpr double kProgress = 0.9;

    const EdgeWeight cheapCut = partition_.cut + partition_.cut / 100;
    std::pair best{overload(), partition_.cut};
    double overloadToBeat = best.first;
    for (const Stage& stage : kStages) {
        std::uint64_t ratingsAtProgress = ratingCount_;
        for (std::uint32_t idle = 0; idle < kMostPassesWithoutProgress; ++idle) {
            if (idle >= stage.patience && ratingCount_ > ratingsAtProgress + kCheapRatings) break;
            if (stage.kicks && best.first > 0) kick();
            pass();
            const std::pair score{overload(), partition_.cut};
            if (score < best && score.first <= stage.demand * best.first) {
                best = score;
                steps_.clear();
            }
            if (best.first == 0 && (best.second <= cheapCut || ratingCount_ > kCheapRatings)) return rollBackTo(0);
            if (score.first < kProgress * overloadToBeat) {
                overloadToBeat = score.first;
                ratingsAtProgress = ratingCount_;
                idle = 0;
            }
            // After a costly success, it looks for a cheaper one.
            plan_.refines |= score.first == 0;
            changePrices(score.first == 0 ? kAfterSuccess : stage.pricing);
        }
    }
    rollBackTo(0);
}

bool PricedSearch::isOverloaded(BlockId block) const {
    for (std::size_t which = 0; which < limits_.width(); ++which) {
        if (excess(block, which) > 0) return true;
    }
    return false;
}

Connections& PricedSearch::connectionsOf(NodeId node) {
    std::uint32_t& slot = states_[node].slot;
    if (slot != kNone) return connections_[slot];
    slot = static_cast<std::uint32_t>(connections_.size());
    Connections& connections = connections_.emplace_back();
    graph_.forEachNeighbour(node,
                            [&](NodeId other, EdgeWeight edge) { connections.add(partition_.blocks[other], edge); });
    return connections;
}

void PricedSearch::list(NodeId node) {
    if (states_[node].position != kNone || plan_.fixed.has(level_.name(node))) return;
    std::vector<NodeId>& candidates = blocks_[partition_.blocks[node]].candidates;
    states_[node].position = static_cast<std::uint32_t>(candidates.size());
    candidates.push_back(node);
}

void PricedSearch::unlist(NodeId node) {
    const std::uint32_t position = states_[node].position;
    if (position == kNone) return;
    std::vector<NodeId>& candidates = blocks_[partition_.blocks[node]].candidates;
    candidates[position] = candidates.back();
    states_[candidates.back()].position = position;
    candidates.pop_back();
    states_[node].position = kNone;
}

void PricedSearch::move(NodeId node, BlockId to) {
    const BlockId from = partition_.blocks[node];
    const Connections& connections = connectionsOf(node);
    unlist(node);
    partition_.move(node, graph_.load(node), to, connections.to(to) - connections.to(from));
    list(node);
    --blocks_[from].size;
    ++blocks_[to].size;
    graph_.forEachNeighbour(node, [&](NodeId neighbour, EdgeWeight edge) {
        if (states_[neighbour].slot != kNone) connections_[states_[neighbour].slot].shift(from, to, edge);
        list(neighbour);
    });
}

void PricedSearch::rollBackTo(std::size_t stepCount) {
    for (; steps_.size() > stepCount; steps_.pop_back()) move(steps_.back().node, steps_.back().from);
}

/// The price of the part of the node that lies over the block's limits. `joins` adds the node to the block first.
inline double PricedSearch::priceIn(BlockId block, NodeId node, bool joins) const {
    const WeightTable::Row weights = graph_.severalWeights()[node];
    double price = 0;
    for (std::size_t which = 0; which < weights.size(); ++which) {
        const NodeWeight over = excess(block, which) + (joins ? weights[which] : 0);
        price += prices_[block * weights.size() + which] *
                 scale_.inNodes(std::clamp<NodeWeight>(over, 0, weights[which]), which);
    }
    return price;
}

PricedSearch::Offer PricedSearch::bestOffer(NodeId node) {
    ++ratingCount_;
    const BlockId own = partition_.blocks[node];
    if (blocks_[own].size == 1) return {};
    const Connections& connections = connectionsOf(node);
    const EdgeWeight internal = connections.to(own);
    const double relief = priceIn(own, node, false);
    Offer best;
    const auto consider = [&](BlockId to, EdgeWeight connection) {
        if (to == own) return;
        const double profit = scale_.inEdges(connection - internal) + relief - priceIn(to, node, true);
        if (best.to == kNoBlock || profit > best.profit) best = {profit, to};
    };
    for (const auto [block, weight] : connections.entries()) consider(block, weight);
    if (relief > 0) {
        for (const BlockId block : distantBlocks_) consider(block, 0);
    }
    return best;
}

/// An entry whose profit has fallen stays in the queue, and is corrected when it comes out.
void PricedSearch::enqueue(NodeId node) {
    NodeState& state = states_[node];
    if (state.markedIn == passNumber_ || state.position == kNone) return;
    const Offer offer = bestOffer(node);
    if (offer.to == kNoBlock || (state.queuedIn == passNumber_ && offer.profit <= state.queuedProfit)) return;
    state.queuedIn = passNumber_;
    state.queuedProfit = offer.profit;
    queue_.emplace(offer.profit, ratingCount_, node);
}

void PricedSearch::open(BlockId block) {
    blocks_[block].openIn = passNumber_;
    std::vector<NodeId>& candidates = blocks_[block].candidates;
    random_.shuffle(std::span(candidates));
    for (std::uint32_t i = 0; i < candidates.size(); ++i) states_[candidates[i]].position = i;
    for (std::size_t i = candidates.size(); i-- > 0;) {
        if (goesFar_ || connectionsOf(candidates[i]).leavesBlock(block)) {
            enqueue(candidates[i]);
        } else {
            unlist(candidates[i]);
        }
    }
}

/// A move makes it more profitable for every node of its target to leave. In a large block, where one node matters
/// little, they are rated again a few at a time.
void PricedSearch::enqueueAround(NodeId node) {
    constexpr std::size_t kMostRated = 20;
    const BlockId to = partition_.blocks[node];
    Block& target = blocks_[to];
    if (target.openIn == passNumber_) {
        for (std::size_t i = std::min(target.candidates.size(), kMostRated); i > 0; --i)
            enqueue(target.candidates[target.nextRated++ % target.candidates.size()]);
    } else if (isOverloaded(to)) {
        open(to);
    }
    for (const NodeId neighbour : graph_.neighbours(node)) {
        if (blocks_[partition_.blocks[neighbour]].openIn == passNumber_) enqueue(neighbour);
    }
}

/// For each weight the block with the most room, and one block at random.
void PricedSearch::chooseDistantBlocks() {
    distantBlocks_ = {random_.below(partition_.k())};
    for (std::size_t which = 0; which < limits_.width(); ++which) {
        BlockId roomiest = 0;
        for (BlockId block = 1; block < partition_.k(); ++block) {
            if (excess(block, which) < excess(roomiest, which)) roomiest = block;
        }
        if (std::ranges::count(distantBlocks_, roomiest) == 0) distantBlocks_.push_back(roomiest);
    }
}

/// Adds some nodes from within each block to its candidates, which in an overloaded block are nodes that relieve it.
/// Rating all of them would make each pass cost as much as the graph is large.
void PricedSearch::listInnerNodes() {
    constexpr double kLeastListed = 64;
    std::vector<double> wanted(partition_.k(), kLeastListed);
    for (BlockId block = 0; block < partition_.k(); ++block) {
        for (std::size_t which = 0; which < limits_.width(); ++which)
            wanted[block] += std::max(scale_.inNodes(excess(block, which), which), 0.0);
    }
    const NodeId first = random_.below(graph_.nodeCount());
    for (const auto& [begin, end] : {std::pair(first, graph_.nodeCount()), std::pair(NodeId{0}, first)}) {
        for (NodeId node = begin; node < end; ++node) {
            const BlockId block = partition_.blocks[node];
            if (wanted[block] <= 0 || states_[node].position != kNone) continue;
            if (priceIn(block, node, false) == 0 && isOverloaded(block)) continue;
            list(node);
            --wanted[block];
        }
    }
}

void PricedSearch::beginPass() {
    control_.throwIfCancelled();
    ++passNumber_;
    queue_ = {};
    if (!goesFar_) return;
    chooseDistantBlocks();
    listInnerNodes();
}

bool PricedSearch::pass() {
    beginPass();
    for (BlockId block = 0; block < partition_.k(); ++block) {
        if (plan_.refines || isOverloaded(block)) open(block);
    }
    return makeMoves(kNoNode);
}

/// A pass that begins with a random node of an overloaded block. It finds swaps of a heavy node for many light ones,
/// whose first move is never the most profitable.
void PricedSearch::kick() {
    beginPass();
    for (const BlockId block : random_.permutation(partition_.k())) {
        if (!isOverloaded(block)) continue;
        open(block);
        if (!blocks_[block].candidates.empty()) makeMoves(blocks_[block].candidates.front());
        return;
    }
}

NodeId PricedSearch::takeBestNode() {
    while (!queue_.empty()) {
        const auto [profit, age, node] = queue_.top();
        queue_.pop();
        NodeState& state = states_[node];
        if (state.markedIn == passNumber_ || state.queuedIn != passNumber_ || profit != state.queuedProfit) continue;
        state.queuedIn = 0;
        if (bestOffer(node).profit >= profit) return node;
        enqueue(node);
    }
    return kNoNode;
}

/// Keeps the most profitable prefix of its moves, and returns whether that has any. `first` may be kNoNode.
bool PricedSearch::makeMoves(NodeId first) {
    constexpr double kRounding = 1e-6;
    const std::size_t patience = std::clamp<std::size_t>(graph_.nodeCount() / 8, 8, 50);
    const std::size_t before = steps_.size();
    std::size_t kept = before;
    double profitSinceBest = 0;
    for (NodeId node = first == kNoNode ? takeBestNode() : first; node != kNoNode && steps_.size() - kept < patience;
         node = takeBestNode()) {
        if (steps_.size() % 1024 == 0) control_.throwIfCancelled();
        states_[node].markedIn = passNumber_;
        const Offer offer = bestOffer(node);
        if (offer.to == kNoBlock || (plan_.keepsConnection && splitTest_.wouldSplit(graph_, partition_.blocks, node)))
            continue;
        steps_.push_back({node, partition_.blocks[node]});
        move(node, offer.to);
        profitSinceBest += offer.profit;
        if (profitSinceBest > kRounding) {
            profitSinceBest = 0;
            kept = steps_.size();
        }
        enqueueAround(node);
    }
    rollBackTo(kept);
    return kept > before;
}

/// Returns whether any has risen.
bool PricedSearch::changePrices(const Pricing& pricing) {
    constexpr double kPriceOfGoingFar = 4;
    // Beyond it all prices fall together, or gains would be lost in their rounding.
    constexpr double kHighestPrice = 1e7;
    double highestRisen = 0;
    for (BlockId block = 0; block < partition_.k(); ++block) {
        for (std::size_t which = 0; which < limits_.width(); ++which) {
            double& price = prices_[block * limits_.width() + which];
            const double over = scale_.inNodes(excess(block, which), which);
            if (over <= 0) {
                price = std::max(price * pricing.fall, kLeastOverloadPrice);
            } else if (price / std::max(over, 1.0) < pricing.mostPrice) {
                price += std::min(price * (kRiseOfOverloadPrice - 1), pricing.mostStep);
                highestRisen = std::max(highestRisen, price);
            }
        }
    }
    if (highestRisen > kHighestPrice) {
        for (double& price : prices_) price = std::max(price / kRiseOfOverloadPrice, kLeastOverloadPrice);
    }
    goesFar_ |= highestRisen > kPriceOfGoingFar && !plan_.keepsConnection;
    return highestRisen > 0;
}

}  // namespace levelscope
