#include "support/departure_follower.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "events/event_details.h"

namespace levelscope::test {

DepartureFollower::DepartureFollower(const Trace& trace)
    : TraceFollower(trace),
      input_(trace.graph()),
      settings_(trace.parameters().options),
      limit_(trace.parameters().limits.largest()),
      waiting_(settings_.k, 0) {
    if (settings_.setAside == Departure::Auto && coarsens(settings_) && whyNoConstraints(settings_).empty())
        findSmallComponents();
}

std::vector<NodeWeight> DepartureFollower::limits() const {
    std::vector<NodeWeight> each = waiting_;
    for (NodeWeight& limit : each) limit += limit_ + allowance_;
    return each;
}

DepartureFollower::Score DepartureFollower::score() const {
    const std::vector<NodeWeight> weights = state().blockWeights();
    NodeWeight overload = 0;
    for (BlockId block = 0; block < settings_.k; ++block)
        overload += std::max<NodeWeight>(weights[block] - limits()[block], 0);
    return {overload, state().cut()};
}

bool DepartureFollower::mayOverload() const {
    NodeWeight weight = input_.totalNodeWeight();
    for (const Component& component : aside_) weight -= weightOf(component);
    const NodeWeight room = settings_.k * limit_ - weight;
    return settings_.searchOverload == Departure::Auto && phasesOf(settings_).hasFm() &&
           (room < settings_.k * input_.maxNodeWeight() || 125 * room < weight);
}

std::set<BlockId> DepartureFollower::overloadedSince(const std::vector<NodeWeight>& start) const {
    const std::vector<NodeWeight> weights = state().blockWeights();
    std::set<BlockId> blocks;
    for (BlockId block = 0; block < settings_.k; ++block) {
        if (weights[block] > std::max(limits()[block], start[block])) blocks.insert(block);
    }
    return blocks;
}

DepartureFollower::Offers DepartureFollower::bestWithOverload(const Offers& offers,
                                                              const std::vector<NodeWeight>& start) const {
    const std::set<BlockId> overloaded = overloadedSince(start);
    const std::vector<NodeWeight> weights = state().blockWeights();
    std::map<std::pair<bool, Gain>, Offers> ranked;
    for (const auto& offer : offers) {
        const auto [node, to] = offer.first;
        if (!overloaded.empty() && (!overloaded.contains(state().blocks()[node]) || overloaded.contains(to))) continue;
        const bool hasRoom = overloaded.empty() || weights[to] < std::max(limits()[to], start[to]);
        ranked[{hasRoom, offer.second}].insert(offer);
    }
    return ranked.empty() ? Offers() : ranked.rbegin()->second;
}

Move DepartureFollower::takeMove(const std::vector<NodeWeight>& start) {
    const bool overloads = readOverloads(peek().data);
    const auto move = take<Move>();
    expect(overloads != overloadedSince(start).empty(), "whether it overloads a block");
    return move;
}

bool DepartureFollower::enterLevel() {
    const std::size_t nodes = state().level().weights.size();
    double factor = nodes < input_.nodeCount() ? 2 : 1;
    while (2 * factor * static_cast<double>(nodes) <= input_.nodeCount()) factor *= 2;
    const auto total = static_cast<double>(input_.totalNodeWeight());
    const double raise = std::min(2 * (total / input_.nodeCount() * (factor - 1)), total / settings_.k / 20);
    const NodeWeight allowance = mayOverload() ? static_cast<NodeWeight>(raise) : 0;
    if (allowance == allowance_) return false;
    leaveLooseLimits();
    allowance_ = allowance;
    if (allowance > 0) expect(std::ranges::equal(take<SpanBegin>().limits, limits()), "the loose limits");
    return true;
}

void DepartureFollower::leaveLooseLimits() {
    if (std::exchange(allowance_, 0) > 0) take<SpanEnd>();
}

NodeWeight DepartureFollower::weightOf(const Component& component) const {
    NodeWeight weight = 0;
    for (const NodeId node : component) weight += input_.nodeWeight(node);
    return weight;
}

void DepartureFollower::findSmallComponents() {
    std::vector<Component> all;
    std::set<NodeId> seen;
    for (NodeId first = 0; first < input_.nodeCount(); ++first) {
        if (!seen.insert(first).second) continue;
        Component& component = all.emplace_back(1, first);
        for (std::size_t next = 0; next < component.size(); ++next) {  // NOLINT(modernize-loop-convert): it grows
            for (const NodeId neighbour : input_.neighbours(component[next])) {
                if (seen.insert(neighbour).second) component.push_back(neighbour);
            }
        }
    }
    std::ranges::stable_sort(all, {}, [&](const Component& component) { return weightOf(component); });
    packsComponents_ = 100 * (input_.totalNodeWeight() - weightOf(all.back())) > input_.totalNodeWeight();
    if (!packsComponents_) return;
    all.pop_back();
    NodeWeight room = settings_.k * limit_ - input_.totalNodeWeight();
    for (const Component& component : all) {
        // It is sure to fit unless each block can be short of its weight when its turn comes.
        room += weightOf(component);
        if (room <= settings_.k * (weightOf(component) - 1)) return;
        aside_.insert(aside_.begin(), component);
    }
}

std::set<NodeId> DepartureFollower::nodesAside() const {
    std::set<NodeId> nodes;
    for (const Component& component : aside_) nodes.insert(component.begin(), component.end());
    return nodes;
}

void DepartureFollower::setAside() {
    if (aside_.empty()) return;
    for (std::size_t i = 0; i < aside_.size(); ++i) waiting_[i % settings_.k] += weightOf(aside_[i]);
    expect(std::ranges::equal(take<SpanBegin>().limits, limits()), "the limits while components wait");
}

void DepartureFollower::pack() {
    if (aside_.empty()) return;
    if (peek().is<SpanBegin>()) {
        const Score before = score();
        take<SpanBegin>();
        take<Moves>();
        take<SpanEnd>();
        expect(score() < before, "peeling, which gains nothing");
    }
    take<SpanEnd>();
    std::vector<NodeWeight> weights = state().blockWeights();
    for (std::size_t i = 0; i < aside_.size(); ++i) {
        for (const NodeId node : aside_[i])
            expect(state().blocks()[node] == i % settings_.k, "where a node has waited");
        weights[i % settings_.k] -= weightOf(aside_[i]);
    }
    std::ranges::fill(waiting_, 0);

    take<SpanBegin>();
    const auto packing = take<Moves>();
    expect(packing.gain == 0, "the gain of the packing");
    for (const Moves::Transfer move : packing.transfers) expect(nodesAside().contains(move.node), "what is packed");
    take<SpanEnd>();
    for (const Component& component : aside_) {
        NodeWeight& home = weights[state().blocks()[component.front()]];
        expect(home == std::ranges::min(weights), "the block with the most room");
        home += weightOf(component);
        expect(home <= limit_, "a component that was sure to fit");
    }
}

}  // namespace levelscope::test
