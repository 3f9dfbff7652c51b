#include "engine/refinement/unconstrained/unconstrained_rounds.h"

#include <algorithm>
#include <utility>

#include "engine/partition_score.h"
#include "engine/refinement/connections.h"
#include "events/event_details.h"

namespace levelscope {
namespace {

class Rounds {
public:
    Rounds(const Level& level, Partition& partition, const PhaseContext& context)
        : level_(level),
          graph_(level.graph),
          partition_(partition),
          context_(context),
          connections_(graph_.nodeCount()),
          wishes_(graph_.nodeCount()),
          movedIn_(graph_.nodeCount(), 0),
          sizes_(partition.k(), 0),
          best_(partition.blocks),
          bestScore_(score()) {
        for (NodeId node = 0; node < graph_.nodeCount(); ++node) {
            if (graph_.degree(node) > 0 && !context.parameters.constraints().fixed.has(level.name(node)))
                movable_.push_back(node);
            ++sizes_[partition.blocks[node]];
            graph_.forEachNeighbour(node, [&](NodeId neighbour, EdgeWeight weight) {
                connections_[node].add(partition.blocks[neighbour], weight);
            });
        }
    }

    void run() {
        writeSpanBegin(context_.events, UnconstrainedSpan(), {},
                       std::vector<NodeWeight>(partition_.k(), BlockLimits::kUnlimited));
        constexpr int kPatience = 4;
        for (const double boldness : {0.75, 0.25}) {
            for (int inVain = 0; inVain < kPatience;) inVain = playRound(boldness) ? 0 : inVain + 1;
        }
        for (const NodeId node : movable_) move(node, best_[node]);
        record(BestRoundSpan{bestRound_});
        context_.events.write({SpanEnd()});
    }

private:
    struct Wish {
        BlockId to = kNoBlock;
        Gain gain = 0;
    };
    struct Offer {
        double value;
        NodeId node;

        bool operator<(const Offer& other) const { return std::pair(value, node) < std::pair(other.value, other.node); }
    };

    PartitionScore score() const { return PartitionScore::of(partition_, context_.parameters.limits); }
    NodeWeight room(BlockId block) const {
        return context_.parameters.limits.maxBlockWeight(block) - partition_.blockWeights[block];
    }

    /// Whether it has lowered the best cut by more than a thousandth.
    bool playRound(double boldness) {
        context_.control.throwIfCancelled();
        ++round_;
        advance(boldness);
        rebalance();
        if (score() >= bestScore_) return false;
        const EdgeWeight before = std::exchange(bestScore_, score()).cut;
        best_ = partition_.blocks;
        bestRound_ = round_;
        return before - partition_.cut > before / 1000;
    }

    /// Of the other blocks that the node touches and for which admits(block) holds, the one with the highest gain.
    template <typename Admits>
    Wish wishOf(NodeId node, const Admits& admits) const {
        Wish wish;
        EdgeWeight internal = 0;
        for (const auto [block, weight] : connections_[node].entries()) {
            if (block == partition_.blocks[node]) {
                internal = weight;
            } else if (weight > wish.gain && admits(block)) {
                wish = {block, weight};
            }
        }
        return {wish.to, wish.gain - internal};
    }

    /// A node applies if it loses less than `boldness` times its edge weight within its block, unless it has just
    /// moved. It moves if it loses nothing once all neighbours that applied with a higher gain have moved.
    void advance(double boldness) {
        std::vector<NodeId> applicants;
        for (const NodeId node : movable_) {
            const BlockId own = partition_.blocks[node];
            if (!connections_[node].leavesBlock(own) || (movedIn_[node] != 0 && movedIn_[node] + 1 == round_)) continue;
            const Wish wish = wishOf(node, [](BlockId) { return true; });
            if (wish.gain < 0 &&
                static_cast<double>(-wish.gain) >= boldness * static_cast<double>(connections_[node].to(own)))
                continue;
            wishes_[node] = wish;
            applicants.push_back(node);
        }
        std::vector<Assignment> accepted;
        for (const NodeId node : applicants) {
            const Wish wish = wishes_[node];
            Gain gain = 0;
            graph_.forEachNeighbour(node, [&](NodeId neighbour, EdgeWeight weight) {
                const Wish other = wishes_[neighbour];
                const bool goesFirst =
                    other.to != kNoBlock && std::pair(other.gain, neighbour) > std::pair(wish.gain, node);
                const BlockId block = goesFirst ? other.to : partition_.blocks[neighbour];
                gain += block == wish.to ? weight : block == partition_.blocks[node] ? -weight : 0;
            });
            if (gain >= 0) accepted.push_back({node, wish.to});
        }
        for (const NodeId node : applicants) wishes_[node] = {};
        for (const auto [node, to] : accepted) {
            if (sizes_[partition_.blocks[node]] > 1) move(node, to);
            movedIn_[node] = round_;
        }
        recordMoves();
    }

    /// Where a node of an overloaded block would go: to a block with room that it touches, or else to the emptiest.
    Wish wayOut(NodeId node) const {
        const NodeWeight weight = graph_.nodeWeight(node);
        if (room(partition_.blocks[node]) >= 0 || weight == 0) return {};
        Wish wish = wishOf(node, [&](BlockId block) { return weight <= room(block); });
        if (wish.to == kNoBlock && weight <= room(emptiest_)) wish.to = emptiest_;
        return wish;
    }

    /// A loss counts for each unit of weight that it takes away.
    Offer offerOf(NodeId node, Wish wish) const {
        const auto gain = static_cast<double>(wish.gain) / static_cast<double>(context_.parameters.cutStep);
        const auto weight = static_cast<double>(graph_.nodeWeight(node));
        return {gain < 0 ? gain / weight : gain * weight, node};
    }

    void findEmptiest() {
        for (BlockId block = 0; block < partition_.k(); ++block)
            emptiest_ = room(block) > room(emptiest_) ? block : emptiest_;
    }

    void rebalance() {
        NodeWeight overload = score().overload;
        if (overload == 0) return;
        findEmptiest();
        offers_.clear();
        for (const NodeId node : movable_) {
            if (const Wish wish = wayOut(node); wish.to != kNoBlock) offers_.push_back(offerOf(node, wish));
        }
        std::make_heap(offers_.begin(), offers_.end());
        const auto push = [&](Offer offer) {
            offers_.push_back(offer);
            std::push_heap(offers_.begin(), offers_.end());
        };
        while (overload > 0 && !offers_.empty()) {
            std::pop_heap(offers_.begin(), offers_.end());
            const Offer stale = offers_.back();
            offers_.pop_back();
            const Wish wish = wayOut(stale.node);
            if (wish.to == kNoBlock || sizes_[partition_.blocks[stale.node]] == 1) continue;
            if (const Offer offer = offerOf(stale.node, wish); offer < stale) {
                push(offer);
                continue;
            }
            overload -= std::min(-room(partition_.blocks[stale.node]), graph_.nodeWeight(stale.node));
            move(stale.node, wish.to);
            if (wish.to == emptiest_) findEmptiest();
            for (const NodeId neighbour : graph_.neighbours(stale.node)) {
                if (context_.parameters.constraints().fixed.has(level_.name(neighbour))) continue;
                if (const Wish next = wayOut(neighbour); next.to != kNoBlock) push(offerOf(neighbour, next));
            }
        }
        record(RebalancingSpan());
    }

    void move(NodeId node, BlockId to) {
        const BlockId from = partition_.blocks[node];
        if (from == to) return;
        const Gain gain = connections_[node].to(to) - connections_[node].to(from);
        partition_.move(node, graph_.load(node), to, gain);
        --sizes_[from];
        ++sizes_[to];
        graph_.forEachNeighbour(
            node, [&](NodeId neighbour, EdgeWeight weight) { connections_[neighbour].shift(from, to, weight); });
        if (context_.events.isOn()) transfers_.push_back({level_.name(node), from, to});
        gain_ += gain;
    }

    /// The moves since the last such event.
    void recordMoves() {
        context_.events.write({Moves{transfers_, std::exchange(gain_, 0)}});
        transfers_.clear();
    }

    void record(const SpanDetails& span) {
        if (transfers_.empty()) return;
        writeSpanBegin(context_.events, span);
        recordMoves();
        context_.events.write({SpanEnd()});
    }

    Level level_;
    const Graph& graph_;
    Partition& partition_;
    PhaseContext context_;
    std::vector<NodeId> movable_;
    std::vector<Connections> connections_;
    /// Of the applicants of the present round.
    std::vector<Wish> wishes_;
    std::vector<std::uint32_t> movedIn_;
    std::vector<NodeId> sizes_;
    std::vector<Offer> offers_;
    BlockId emptiest_ = 0;
    std::uint32_t round_ = 0;

    std::vector<BlockId> best_;
    PartitionScore bestScore_;
    std::uint32_t bestRound_ = 0;

    std::vector<Moves::Transfer> transfers_;
    Gain gain_ = 0;
};

}  // namespace

void UnconstrainedRounds::refine() {
    if (partition_.cut > 0) Rounds(level_, partition_, context_).run();
}

}  // namespace levelscope
