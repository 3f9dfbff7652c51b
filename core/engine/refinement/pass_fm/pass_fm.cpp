#include "engine/refinement/pass_fm/pass_fm.h"

#include <algorithm>
#include <utility>

#include "engine/partition_score.h"
#include "events/event_details.h"

namespace levelscope {

PassFm::PassFm(const Level& level, Partition& partition, BlockLimits limits, std::uint32_t patience,
               const PhaseContext& context)
    : level_(level),
      graph_(level.graph),
      partition_(partition),
      balance_(partition, std::move(limits), context.parameters.mayOverload),
      context_(context),
      guard_(context),
      patience_(patience),
      queues_(static_cast<BlockId>(partition.blockWeights.size())),
      states_(graph_.nodeCount()),
      overload_(balance_.limits().overload(partition)) {}

void PassFm::refineFully() {
    for (NodeId node = 0; node < graph_.nodeCount(); ++node) load(node);
    while (pass()) {
    }
}

void PassFm::refineBoundary() {
    const std::vector<BlockId>& blocks = partition_.blocks;
    for (NodeId node = 0; node < graph_.nodeCount(); ++node) {
        BlockId differences = 0;
        for (const NodeId neighbour : graph_.neighbours(node)) differences |= blocks[neighbour] ^ blocks[node];
        if (differences != 0) load(node);
    }
    for (EdgeWeight before = partition_.cut; partition_.cut > 0 && pass(); before = partition_.cut) {
        if (before - partition_.cut < before / kCutPerLeastGain) break;
    }
}

void PassFm::load(NodeId node) {
    // A link for each neighbour, one that a move has just emptied, and one for a block that it does not touch.
    const std::size_t capacity = std::min<std::size_t>(graph_.degree(node) + 2, partition_.blockWeights.size());
    states_[node].firstLink = static_cast<std::uint32_t>(links_.size());
    links_.resize(links_.size() + capacity);
    loaded_.push_back(node);
    graph_.forEachNeighbour(
        node, [&](NodeId neighbour, EdgeWeight weight) { connect(node, partition_.blocks[neighbour], weight); });
}

/// A link whose weight falls to 0 stays until the node is next enqueued, since it may be in a queue.
inline void PassFm::connect(NodeId node, BlockId block, EdgeWeight weight) {
    NodeState& state = states_[node];
    if (block == partition_.blocks[node]) {
        state.internal += weight;
        return;
    }
    Link* unused = nullptr;
    for (Link& link : linksOf(node)) {
        if (link.block == block) {
            link.weight += weight;
            return;
        }
        if (link.weight == 0 && link.handle == kNone) unused = &link;
    }
    *(unused != nullptr ? unused : &links_[state.firstLink + state.linkCount++]) = {block, kNone, weight};
}

bool PassFm::touchesOtherBlock(NodeId node) {
    const std::span<const Link> links = linksOf(node);
    return std::any_of(links.begin(), links.end(), [](const Link& link) { return link.weight > 0; });
}

/// Brings the node's entries in the queues up to date.
void PassFm::enqueue(NodeId node, std::uint32_t touchedAt) {
    if (context_.parameters.constraints().fixed.has(level_.name(node))) return;
    const NodeState& state = states_[node];
    const BlockId own = partition_.blocks[node];
    BlockId untouchedTarget = kNoBlock;
    if (isFull_ && !touchesOtherBlock(node)) {
        untouchedTarget = (own + 1) % partition_.k();
        connect(node, untouchedTarget, 0);
    }
    for (Link& link : linksOf(node)) {
        const BlockId queue = balance_.queueOf(own, link.block);
        if (link.weight == 0 && link.block != untouchedTarget) {
            if (link.handle != kNone) queues_.remove(queue, std::exchange(link.handle, kNone));
            continue;
        }
        const Gain gain = link.weight - state.internal;
        const std::uint64_t rank = ranks_.lastInFirstOut(level_.name(node), link.block, touchedAt);
        if (link.handle == kNone) {
            link.handle = queues_.insert(queue, node, gain, rank);
        } else {
            queues_.update(queue, link.handle, gain, rank);
        }
    }
}

void PassFm::dequeue(NodeId node) {
    for (Link& link : linksOf(node)) {
        if (link.handle != kNone)
            queues_.remove(balance_.queueOf(partition_.blocks[node], link.block), std::exchange(link.handle, kNone));
    }
}

template <bool UpdatesQueues>
void PassFm::move(const BlockChange& change) {
    const auto [node, from, to, gain] = change;
    const auto excessOf = [&](BlockId block) { return balance_.limits().excess(block, partition_.load(block)); };
    dequeue(node);
    overload_ -= excessOf(from) + excessOf(to);
    partition_.move(node, graph_.load(node), to, gain);
    overload_ += excessOf(from) + excessOf(to);

    NodeState& state = states_[node];
    const EdgeWeight leftBehind = std::exchange(state.internal, state.internal + gain);
    for (Link& link : linksOf(node)) {
        if (link.block == to) link.weight = 0;
    }
    if (leftBehind > 0) connect(node, from, leftBehind);
    if (UpdatesQueues) queues_.noteChange(from);

    graph_.forEachNeighbour(node, [&](NodeId neighbour, EdgeWeight weight) {
        if (states_[neighbour].firstLink == kNone) {
            load(neighbour);
        } else {
            connect(neighbour, change.from, -weight);
            connect(neighbour, change.to, weight);
        }
        if (UpdatesQueues && states_[neighbour].markedIn != passNumber_)
            enqueue(neighbour, static_cast<std::uint32_t>(moves_.size()));
    });
}

BlockId PassFm::targetOf(const BlockQueues::Entry& entry) {
    return std::ranges::find(linksOf(entry.node), entry.handle, &Link::handle)->block;
}

void PassFm::begin() {
    ++passNumber_;
    moves_.clear();
    balance_.beginSearch();
    ranks_ = MoveRanks(context_.seed, graph_.nodeCount(), partition_.cut / context_.parameters.cutStep);
    const bool namesBoundary = !isFull_ && context_.events.isOn();
    std::vector<NodeId> boundary;
    for (const NodeId node : loaded_) {
        if (!isFull_ && !touchesOtherBlock(node)) continue;
        enqueue(node, 0);
        if (namesBoundary) boundary.push_back(level_.name(node));
    }
    std::sort(boundary.begin(), boundary.end());
    writePassBegin(context_.events, {passNumber_, patience_}, boundary);
}

bool PassFm::pass() {
    begin();
    const std::size_t patience = isFull_ ? SIZE_MAX : patience_;
    EventWriter& events = context_.events;
    PartitionScore best{overload_, partition_.cut};
    std::size_t kept = 0;
    while (moves_.size() - kept < patience) {
        if (moves_.size() % 1024 == 0) context_.control.throwIfCancelled();
        const auto [entry, to] = balance_.choose(
            queues_, [&](NodeId node) { return graph_.load(node); },
            [&](const BlockQueues::Entry& offer) { return targetOf(offer); });
        if (entry == nullptr) break;
        const NodeId node = entry->node;
        states_[node].markedIn = passNumber_;
        if (guard_.holds(graph_, partition_.blocks, node, level_.name(node))) {
            dequeue(node);
            continue;
        }
        const BlockChange change = moves_.emplace_back(BlockChange{node, partition_.blocks[node], to, entry->gain});
        move<true>(change);
        balance_.noteMove(change.from, to, graph_.load(node));
        if (events.isOn())
            events.write({.what = Move{{level_.name(node), change.from, to, change.gain}},
                          .data = guard_.takeData(balance_.overloads())});
        if (const PartitionScore score{overload_, partition_.cut}; score < best && !balance_.overloads()) {
            best = score;
            kept = moves_.size();
        }
    }
    const Reason reason = moves_.size() - kept == patience ? Reason::Rule : Reason::Exhausted;
    queues_.clear();
    for (Link& link : links_) link.handle = kNone;
    for (; moves_.size() > kept; moves_.pop_back()) {
        const auto [node, to, from, loss] = moves_.back();
        move<false>({node, from, to, -loss});
        if (events.isOn()) events.write({Rollback{{level_.name(node), from, to, -loss}}});
    }
    events.write({.what = SearchEnd{reason, static_cast<std::uint32_t>(kept)}, .data = guard_.takeData()});
    return kept > 0;
}

}  // namespace levelscope
