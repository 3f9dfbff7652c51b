#include "engine/refinement/repair/exchange_search.h"

#include <algorithm>
#include <utility>

namespace levelscope {
namespace {

constexpr double kPriceRise = 0.2;
/// At the start; it fades to 0 over the planned rounds, so that in the end all blocks are balanced at once.
constexpr double kPriceFall = 0.1;
constexpr std::uint32_t kRestingRounds = 2;
/// Of each block of a pair, by gain. Without a bound, the swaps would grow with the square of the block size.
constexpr std::size_t kMostCandidates = 16;
/// A search that has met no balanced partition goes on for up to so many times the planned rounds.
constexpr std::uint32_t kOvertimeFactor = 3;

}  // namespace

ExchangeSearch::ExchangeSearch(const ContractibleGraph& graph, const Partition& start, const RunParameters& parameters,
                               TrialSeed seed, Reach reach)
    : graph_(graph),
      limits_(parameters.limits),
      fixed_(parameters.constraints().fixed),
      cutStep_(parameters.cutStep),
      seed_(seed),
      reach_(reach),
      refines_(hasSmallBlocks(graph.nodeCount(), parameters.k())),
      plannedRounds_(std::clamp(300'000 / graph.nodeCount(), 100U, 5000U)),
      blocks_(start.blocks),
      blockWeights_(parameters.k(), 0),
      members_(parameters.k()),
      connections_(graph.nodeCount()),
      freeFrom_(graph.nodeCount(), 0),
      score_{.cut = start.cut},
      bestBlocks_(start.blocks),
      hasMovedSinceBest_(graph.nodeCount(), false) {
    EdgeWeight arcWeights = 0;
    NodeWeight nodeWeights = 0;
    for (NodeId node = 0; node < graph.nodeCount(); ++node) {
        members_[blocks_[node]].push_back(node);
        blockWeights_[blocks_[node]] += weight(node);
        nodeWeights += weight(node);
        connections_[node].recompute(graph, blocks_, node);
        for (const Connections::Entry& entry : connections_[node].entries()) arcWeights += entry.weight;
    }
    for (BlockId block = 0; block < k(); ++block) score_.overload += excess(block);
    best_ = score_;

    // At the base price, an excess of one average node costs three quarters of that node's edges.
    const double allArcs = std::max(inSteps(arcWeights), 1.0);
    basePrice_ = 0.75 * allArcs / static_cast<double>(std::max<NodeWeight>(nodeWeights, 1));
    highestPrice_ = 1000 * allArcs;
    prices_.assign(k(), basePrice_);
}

std::vector<BlockId> ExchangeSearch::run(const TaskControl& control) {
    while (round_ < (hasFoundBalance() ? (refines_ ? plannedRounds_ : 0) : kOvertimeFactor * plannedRounds_)) {
        control.throwIfCancelled();
        takeTurn();
    }
    if (hasFoundBalance() && refines_) polishBest(control);
    return bestBlocks_;
}

std::optional<ExchangeSearch::Exchange> ExchangeSearch::takeTurn() {
    if (turn_ == 0) {
        lightest_ = 0;
        for (BlockId block = 1; block < k(); ++block) lightest_ = room(block) > room(lightest_) ? block : lightest_;
    }
    adjustPrice(turn_);
    std::optional<Exchange> made;
    if (refines_ || room(turn_) < 0) {
        if (const Offer offer = cheapestOffer(turn_); offer.exchange.node != kNoNode) made = offer.exchange;
    }
    if (made) {
        make(*made);
        freeFrom_[made->node] = round_ + kRestingRounds;
        if (made->partner != kNoNode) freeFrom_[made->partner] = round_ + kRestingRounds;
    }
    turn_ = (turn_ + 1) % k();
    if (turn_ == 0) ++round_;
    return made;
}

void ExchangeSearch::adjustPrice(BlockId block) {
    const double timeLeft = 1 - std::min(static_cast<double>(round_) / plannedRounds_, 1.0);
    const double factor = room(block) < 0 ? 1 + kPriceRise : 1 - kPriceFall * timeLeft;
    prices_[block] = std::clamp(prices_[block] * factor, basePrice_, highestPrice_);
}

std::vector<BlockId> ExchangeSearch::partnersOf(BlockId block) const {
    std::vector<BlockId> partners;
    for (const NodeId node : members_[block]) {
        for (const Connections::Entry& entry : connections_[node].entries()) {
            if (entry.block != block) partners.push_back(entry.block);
        }
    }
    if (reach_ == Reach::AllBlocks && room(block) < 0)
        partners.insert(partners.end(), {lightest_, (block + round_) % k()});
    std::sort(partners.begin(), partners.end());
    partners.erase(std::unique(partners.begin(), partners.end()), partners.end());
    std::erase(partners, block);
    return partners;
}

void ExchangeSearch::listCandidates(BlockId from, BlockId to, std::vector<Candidate>& candidates) const {
    candidates.clear();
    for (const NodeId node : members_[from]) {
        if (freeFrom_[node] <= round_ && !fixed_.has(graph_.name(node)))
            candidates.push_back({connections_[node].to(to) - connections_[node].to(from), node});
    }
    if (candidates.size() <= kMostCandidates) return;
    const MoveRanks ranks(seed_, round_, 0);
    std::nth_element(candidates.begin(), candidates.begin() + kMostCandidates, candidates.end(),
                     [&](const Candidate& a, const Candidate& b) {
                         return a.gain != b.gain ? a.gain > b.gain : ranks(a.node, to) > ranks(b.node, to);
                     });
    candidates.resize(kMostCandidates);
}

EdgeWeight ExchangeSearch::edgeBetween(NodeId u, NodeId v) const {
    if (v == kNoNode) return 0;
    if (graph_.degree(v) < graph_.degree(u)) std::swap(u, v);
    for (const ContractibleGraph::Arc& arc : graph_.arcs(u)) {
        if (arc.target == v) return arc.weight;
    }
    return 0;
}

/// Its exchange has no node if all of them cost something.
ExchangeSearch::Offer ExchangeSearch::cheapestOffer(BlockId block) {
    const MoveRanks ranks(seed_, round_, 0);
    Offer best;
    for (const BlockId other : partnersOf(block)) {
        listCandidates(block, other, leaving_);
        listCandidates(other, block, coming_);
        if (members_[block].size() > 1) coming_.push_back({0, kNoNode});
        for (const Candidate& out : leaving_) {
            for (const Candidate& in : coming_) {
                const NodeWeight passed = weight(out.node) - weight(in.node);
                const double price = prices_[block] * static_cast<double>(excessChange(block, -passed)) +
                                     prices_[other] * static_cast<double>(excessChange(other, passed));
                if (price - inSteps(out.gain + in.gain) > best.cost) continue;
                // An edge between the two stays cut, though both gains count it.
                const double cost = price - inSteps(out.gain + in.gain - 2 * edgeBetween(out.node, in.node));
                const std::uint64_t rank = ranks(out.node, in.node == kNoNode ? ~other : in.node);
                if (cost < best.cost || (cost == best.cost && rank >= best.rank))
                    best = {cost, rank, {out.node, other, in.node}};
            }
        }
    }
    return best;
}

void ExchangeSearch::make(const Exchange& exchange) {
    const BlockId from = blocks_[exchange.node];
    move(exchange.node, exchange.to);
    if (exchange.partner != kNoNode) move(exchange.partner, from);
    keepIfBest();
}

void ExchangeSearch::move(NodeId node, BlockId to) {
    const BlockId from = std::exchange(blocks_[node], to);
    score_.cut -= connections_[node].to(to) - connections_[node].to(from);
    score_.overload += excessChange(from, -weight(node)) + excessChange(to, weight(node));
    blockWeights_[from] -= weight(node);
    blockWeights_[to] += weight(node);
    std::erase(members_[from], node);
    members_[to].push_back(node);
    for (const ContractibleGraph::Arc& arc : graph_.arcs(node)) connections_[arc.target].shift(from, to, arc.weight);
    if (!hasMovedSinceBest_[node]) movedSinceBest_.push_back(node);
    hasMovedSinceBest_[node] = true;
}

void ExchangeSearch::keepIfBest() {
    if (score_.overload > best_.overload) return;
    const bool endsOverload = score_.overload == 0 && best_.overload > 0;
    const double relief = basePrice_ * static_cast<double>(best_.overload - score_.overload);
    if (!endsOverload && inSteps(score_.cut - best_.cut) >= relief) return;
    best_ = score_;
    for (const NodeId node : std::exchange(movedSinceBest_, {})) {
        bestBlocks_[node] = blocks_[node];
        hasMovedSinceBest_[node] = false;
    }
}

/// Returns to the best partition, and makes all exchanges that fit and lower its cut.
void ExchangeSearch::polishBest(const TaskControl& control) {
    for (const NodeId node : std::vector(movedSinceBest_)) {
        if (blocks_[node] != bestBlocks_[node]) move(node, bestBlocks_[node]);
    }
    prices_.assign(k(), highestPrice_);
    round_ += kRestingRounds;
    for (BlockId block = 0, inVain = 0; inVain < k(); block = (block + 1) % k()) {
        control.throwIfCancelled();
        const Offer offer = cheapestOffer(block);
        if (offer.cost < 0) make(offer.exchange);
        inVain = offer.cost < 0 ? 0 : inVain + 1;
    }
}

}  // namespace levelscope
