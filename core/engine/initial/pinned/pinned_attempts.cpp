#include "engine/initial/pinned/pinned_attempts.h"

#include <algorithm>
#include <map>
#include <queue>
#include <tuple>

#include "engine/refinement/pass_fm/pass_fm.h"
#include "engine/refinement/repair/rebalancer.h"
#include "graph/metrics.h"

namespace levelscope {
namespace {

/// The block that is emptiest for its share takes the free node that it is most strongly tied to, again and again.
class JointGrowth {
public:
    JointGrowth(const Level& level, const RunParameters& parameters, std::uint64_t seed)
        : graph_(level.graph),
          parameters_(parameters),
          spare_(Random(seed).permutation(graph_.nodeCount())),
          blocks_(graph_.nodeCount(), kNoBlock),
          weights_(parameters.k(), 0),
          frontiers_(parameters.k()) {
        for (const NodeId node : spare_) {
            if (const BlockId pin = parameters.constraints().fixed[level.name(node)]; pin != kNoBlock) take(node, pin);
        }
    }

    std::vector<BlockId> run() {
        using Fill = std::pair<double, BlockId>;
        std::priority_queue<Fill, std::vector<Fill>, std::greater<>> emptiest;
        const auto enter = [&](BlockId block) {
            emptiest.emplace(static_cast<double>(weights_[block]) / parameters_.share(block), block);
        };
        for (BlockId block = 0; block < parameters_.k(); ++block) enter(block);
        while (true) {
            while (!spare_.empty() && blocks_[spare_.back()] != kNoBlock) spare_.pop_back();
            if (spare_.empty()) return std::move(blocks_);
            const BlockId block = emptiest.top().second;
            emptiest.pop();
            auto& frontier = frontiers_[block];
            while (!frontier.empty() && blocks_[std::get<NodeId>(frontier.top())] != kNoBlock) frontier.pop();
            take(frontier.empty() ? spare_.back() : std::get<NodeId>(frontier.top()), block);
            enter(block);
        }
    }

private:
    void take(NodeId node, BlockId block) {
        blocks_[node] = block;
        weights_[block] += graph_.nodeWeight(node);
        graph_.forEachNeighbour(node, [&](NodeId neighbour, EdgeWeight weight) {
            if (blocks_[neighbour] == kNoBlock)
                frontiers_[block].emplace(ties_[{neighbour, block}] += weight, --age_, neighbour);
        });
    }

    const Graph& graph_;
    const RunParameters& parameters_;
    /// For a block without a free neighbour.
    std::vector<NodeId> spare_;
    std::vector<BlockId> blocks_;
    std::vector<NodeWeight> weights_;
    std::map<std::pair<NodeId, BlockId>, EdgeWeight> ties_;
    /// Of equal ties the older wins, which keeps a block round.
    std::vector<std::priority_queue<std::tuple<EdgeWeight, std::int64_t, NodeId>>> frontiers_;
    std::int64_t age_ = 0;
};

/// Blocks of equal shares trade names, the heaviest agreement with the pins first. Then the pins are put in place.
void suitToPins(const Level& level, const RunParameters& parameters, std::vector<BlockId>& blocks) {
    const NodeBlocks& fixed = parameters.constraints().fixed;
    std::map<std::pair<BlockId, BlockId>, NodeWeight> agreement;
    for (NodeId node = 0; node < blocks.size(); ++node) {
        const BlockId pin = fixed[level.name(node)];
        if (pin != kNoBlock && parameters.share(pin) == parameters.share(blocks[node]))
            agreement[{blocks[node], pin}] += level.graph.nodeWeight(node);
    }
    std::vector<std::pair<std::pair<BlockId, BlockId>, NodeWeight>> offers(agreement.begin(), agreement.end());
    std::stable_sort(offers.begin(), offers.end(), [](const auto& a, const auto& b) { return a.second > b.second; });

    std::vector<BlockId> names(parameters.k());
    std::iota(names.begin(), names.end(), 0);
    std::vector<BlockId> holders = names;
    std::vector<bool> isSettled(parameters.k(), false);
    for (const auto& offer : offers) {
        const auto [block, pin] = offer.first;
        const BlockId holder = holders[pin];
        if (isSettled[block] || isSettled[holder]) continue;
        isSettled[block] = true;
        std::swap(holders[pin], holders[names[block]]);
        std::swap(names[block], names[holder]);
    }
    for (NodeId node = 0; node < blocks.size(); ++node)
        blocks[node] = fixed.has(level.name(node)) ? fixed[level.name(node)] : names[blocks[node]];
}

}  // namespace

std::uint32_t PinnedAttempts::attemptsFor(const Graph& coarsest) const {
    return std::max(ScotchAttempts::attemptsFor(coarsest), 2U);
}

Partition PinnedAttempts::attempt(const Level& coarsest, std::uint32_t number, const PhaseContext& context) const {
    const RunParameters& parameters = context.parameters;
    const auto seed = static_cast<TrialSeed>(deriveSeed(context.seed, number));
    std::vector<BlockId> blocks;
    if (number % 2 == 0) {
        blocks = JointGrowth(coarsest, parameters, seed).run();
    } else {
        blocks = ScotchAttempts::attempt(coarsest, number, context).blocks;
        suitToPins(coarsest, parameters, blocks);
    }
    Partition partition = makePartition(coarsest.graph, std::move(blocks), parameters.k());
    EventWriter silence({}, coarsest.graph.nodeCount());
    const PhaseContext quiet{parameters, seed, silence, context.control};
    const ContractibleGraph graph(coarsest.graph, coarsest.names);
    Rebalancer(graph, partition, quiet).repairGently();
    constexpr std::uint32_t kPatienceOfAttempt = 100;
    PassFm(coarsest, partition, parameters.limits, kPatienceOfAttempt, quiet).refine();
    return partition;
}

}  // namespace levelscope
