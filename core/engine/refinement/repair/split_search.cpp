#include "engine/refinement/repair/split_search.h"

#include <algorithm>
#include <utility>

#include "engine/partition_score.h"
#include "engine/refinement/pass_fm/pass_fm.h"
#include "engine/refinement/repair/pair_splitter.h"
#include "graph/metrics.h"

namespace levelscope {
namespace {

constexpr double kSplitPriceRise = 1.1;
constexpr double kSplitPriceFall = 0.98;
/// At the base price, the weight of the whole graph costs so many times the cut.
constexpr double kCutsPerTotalWeight = 10;
constexpr double kHighestPriceFactor = 1e9;
/// How often a block that is not overloaded uses its turn, which lowers the cut and opens new ways.
constexpr double kChanceOfFreeTurn = 0.2;

class SplitSearch {
public:
    SplitSearch(const Level& level, const Partition& start, const PhaseContext& context)
        : graph_(level.graph),
          context_(context),
          partition_(start),
          splitter_(level, partition_, context.parameters.constraints().fixed),
          random_(deriveSeed(deriveSeed(context.seed, graph_.nodeCount()), start.cut / context.parameters.cutStep)),
          members_(start.k()),
          basePrice_(kCutsPerTotalWeight * inSteps(start.cut + context.parameters.cutStep) /
                     static_cast<double>(std::max<NodeWeight>(graph_.totalNodeWeight(), 1))),
          prices_(start.k(), basePrice_),
          bestBlocks_(start.blocks) {
        for (NodeId node = 0; node < graph_.nodeCount(); ++node) members_[start.blocks[node]].push_back(node);
        for (BlockId block = 0; block < start.k(); ++block) overload_ += excess(block);
        best_ = {overload_, start.cut};
    }

    /// Ends with the balance, or when so much work has passed without taking a tenth off the overload.
    std::vector<BlockId> run(std::uint64_t patience) {
        NodeWeight mark = overload_;
        for (std::uint64_t end = patience; best_.overload > 0 && work() < end;) {
            takeTurn();
            if (mark - best_.overload <= mark / 10) continue;
            mark = best_.overload;
            end = work() + patience;
        }
        // As much work again wins back some of the cut.
        for (const std::uint64_t end = work() + std::min(patience, work()); best_.overload == 0 && work() < end;)
            takeTurn();
        return std::move(bestBlocks_);
    }

private:
    std::uint64_t work() const { return splitter_.work() + turns_ + idleWork_; }
    double inSteps(Gain gain) const {
        return static_cast<double>(gain) / static_cast<double>(context_.parameters.cutStep);
    }
    NodeWeight excess(BlockId block, Load load) const { return context_.parameters.limits.excess(block, load); }
    NodeWeight excess(BlockId block) const { return excess(block, partition_.load(block)); }

    void takeTurn() {
        const auto block = static_cast<BlockId>(turns_++ % partition_.k());
        const bool isOverloaded = excess(block) > 0;
        prices_[block] = std::clamp(prices_[block] * (isOverloaded ? kSplitPriceRise : kSplitPriceFall), basePrice_,
                                    kHighestPriceFactor * basePrice_);
        if (!isOverloaded && random_.unit() >= kChanceOfFreeTurn) return;
        context_.control.throwIfCancelled();
        const BlockId other = drawNeighbour(block);
        if (other == kNoBlock) return;
        if (random_.below(2) == 0) return resplit(block, other);
        resplit(other, block);
    }

    BlockId drawNeighbour(BlockId block) {
        std::vector<BlockId> others;
        for (const NodeId node : members_[block]) {
            for (const NodeId neighbour : graph_.neighbours(node)) {
                if (partition_.blocks[neighbour] != block) others.push_back(partition_.blocks[neighbour]);
            }
        }
        if (others.empty()) {
            idleWork_ += members_[block].size();
            return kNoBlock;
        }
        std::ranges::sort(others);
        others.erase(std::unique(others.begin(), others.end()), others.end());
        return others[random_.below(static_cast<std::uint32_t>(others.size()))];
    }

    void resplit(BlockId first, BlockId second) {
        const NodeWeight firstExcess = excess(first);
        const NodeWeight secondExcess = excess(second);
        const auto cost = [&](Load firstLoad, Load secondLoad, Gain gain) {
            return prices_[first] * static_cast<double>(excess(first, firstLoad) - firstExcess) +
                   prices_[second] * static_cast<double>(excess(second, secondLoad) - secondExcess) - inSteps(gain);
        };
        PairSplitter::Split split = splitter_.split(members_[first], members_[second], random_, cost);
        if (split.cost > 0) return;
        assign(first, std::move(split.first));
        assign(second, std::move(split.second));
        partition_.cut -= split.gain;
        overload_ += excess(first) - firstExcess + excess(second) - secondExcess;
        if (const PartitionScore score{overload_, partition_.cut}; score < best_) {
            best_ = score;
            for (const NodeId node : std::exchange(movedSinceBest_, {})) bestBlocks_[node] = partition_.blocks[node];
        }
    }

    void assign(BlockId block, std::vector<NodeId> nodes) {
        for (const NodeId node : nodes) {
            if (partition_.blocks[node] == block) continue;
            if (partition_.blocks[node] == bestBlocks_[node]) movedSinceBest_.push_back(node);
            partition_.move(node, graph_.load(node), block, 0);
        }
        members_[block] = std::move(nodes);
    }

    const Graph& graph_;
    const PhaseContext& context_;
    Partition partition_;
    PairSplitter splitter_;
    Random random_;
    std::vector<std::vector<NodeId>> members_;
    double basePrice_;
    std::vector<double> prices_;
    NodeWeight overload_ = 0;
    std::uint64_t turns_ = 0;
    /// Spent on blocks that touch no other.
    std::uint64_t idleWork_ = 0;

    PartitionScore best_;
    std::vector<BlockId> bestBlocks_;
    std::vector<NodeId> movedSinceBest_;
};

}  // namespace

Partition balanceBySplits(const Level& level, const Partition& start, const PhaseContext& context, SplitEffort effort) {
    const Graph& graph = level.graph;
    const std::uint64_t size = graph.nodeCount() + 2 * graph.edgeCount();
    const std::uint64_t patience = effort == SplitEffort::LastChance ? std::min(2000 * size, 20 * size + 5'000'000)
                                                                     : std::min(40 * size, 4 * size + 100'000);
    Partition result = makePartition(graph, SplitSearch(level, start, context).run(patience), start.k());
    if (result.blocks == start.blocks) return result;
    EventWriter silence({}, graph.nodeCount());
    constexpr std::uint32_t kPatienceOfPass = 150;
    PassFm(level, result, context.parameters.limits, kPatienceOfPass,
           {context.parameters, context.seed, silence, context.control})
        .refine();
    return result;
}

}  // namespace levelscope
