#include "engine/refinement/kernighan_lin/kernighan_lin.h"

#include <array>
#include <optional>
#include <set>

#include "engine/partition_score.h"
#include "events/event_details.h"

namespace levelscope {
namespace {

class SwapPass {
public:
    SwapPass(const Level& level, Partition& partition, const PhaseContext& context)
        : level_(level), graph_(level.graph), partition_(partition), context_(context), d_(graph_.nodeCount(), 0) {
        for (NodeId node = 0; node < graph_.nodeCount(); ++node) {
            graph_.forEachNeighbour(node, [&](NodeId neighbour, EdgeWeight weight) {
                d_[node] += partition.blocks[neighbour] != partition.blocks[node] ? weight : -weight;
            });
            unmarked_[partition.blocks[node]].emplace(-d_[node], node);
        }
    }

    /// Whether it kept a swap.
    bool run(std::uint32_t number) {
        EventWriter& events = context_.events;
        const BlockLimits& limits = context_.parameters.limits;
        writePassBegin(events, {number});
        PartitionScore best = PartitionScore::of(partition_, limits);
        std::size_t keptMoves = 0;
        while (const std::optional<Swap> swap = bestSwap()) {
            move(swap->a);
            move(swap->b);
            const std::array<Moves::Transfer, 2> transfers{
                {{level_.name(swap->a), 0, 1}, {level_.name(swap->b), 1, 0}}};
            events.write({Moves{transfers, swap->gain}});
            if (const auto score = PartitionScore::of(partition_, limits); score < best) {
                best = score;
                keptMoves = moves_.size();
            }
        }
        for (; moves_.size() > keptMoves; moves_.pop_back()) {
            const auto [node, to, from, loss] = moves_.back();
            partition_.move(node, graph_.load(node), to, -loss);
            events.write({Rollback{{level_.name(node), from, to, -loss}}});
        }
        events.write({SearchEnd{Reason::Exhausted, static_cast<std::uint32_t>(keptMoves / 2)}});
        return keptMoves > 0;
    }

private:
    /// Of a in block 0 and b in block 1.
    struct Swap {
        NodeId a;
        NodeId b;
        Gain gain;
    };

    bool fits(NodeId a, NodeId b) const {
        for (std::size_t which = 0; which < graph_.load(a).count(); ++which) {
            const NodeWeight difference = graph_.load(a)[which] - graph_.load(b)[which];
            const BlockId heavier = difference > 0 ? 1 : 0;
            const NodeWeight limit = context_.parameters.limits.maxLoad(heavier)[which];
            if (difference != 0 && partition_.load(heavier)[which] + std::abs(difference) > limit) return false;
        }
        return true;
    }

    /// No pair gains more than the sum of its D values, so few pairs need a look.
    std::optional<Swap> bestSwap() const {
        std::optional<Swap> best;
        if (unmarked_[1].empty()) return best;
        for (const auto& [lossOfA, a] : unmarked_[0]) {
            context_.control.throwIfCancelled();
            if (best && d_[a] + d_[unmarked_[1].begin()->second] <= best->gain) break;
            for (const auto& [lossOfB, b] : unmarked_[1]) {
                if (best && d_[a] + d_[b] <= best->gain) break;
                if (!fits(a, b)) continue;
                const Gain gain = d_[a] + d_[b] - 2 * graph_.edgeWeight(a, b);
                if (!best || gain > best->gain) best = {a, b, gain};
            }
        }
        return best;
    }

    void move(NodeId node) {
        const BlockId from = partition_.blocks[node];
        unmarked_[from].erase({-d_[node], node});
        moves_.push_back({node, from, 1 - from, d_[node]});
        partition_.move(node, graph_.load(node), 1 - from, d_[node]);
        graph_.forEachNeighbour(node, [&](NodeId neighbour, EdgeWeight weight) {
            const BlockId block = partition_.blocks[neighbour];
            auto entry = unmarked_[block].extract({-d_[neighbour], neighbour});
            if (entry.empty()) return;
            d_[neighbour] += block == from ? 2 * weight : -2 * weight;
            entry.value().first = -d_[neighbour];
            unmarked_[block].insert(std::move(entry));
        });
    }

    Level level_;
    const Graph& graph_;
    Partition& partition_;
    PhaseContext context_;
    /// External minus internal edge weight, up to date for unmarked nodes.
    std::vector<Gain> d_;
    /// For each block, −D and the node, so that the highest D comes first.
    std::array<std::set<std::pair<Gain, NodeId>>, 2> unmarked_;
    std::vector<BlockChange> moves_;
};

}  // namespace

void KernighanLin::refine() {
    for (std::uint32_t pass = 1; SwapPass(level_, partition_, context_).run(pass); ++pass) {
    }
}

}  // namespace levelscope
