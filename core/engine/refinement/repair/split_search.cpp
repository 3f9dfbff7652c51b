#include "engine/refinement/repair/split_search.h"

#include <algorithm>
#include <cstdlib>
#include <utility>

#include "engine/partition_score.h"
#include "engine/refinement/pass_fm/pass_fm.h"
#include "engine/refinement/repair/pair_splitter.h"
#include "graph/metrics.h"

namespace levelscope {
namespace {

double tune(const char* name, double value) {
    const char* text = std::getenv(name);
    return text ? std::atof(text) : value;
}
const double kSplitPriceRise = tune("RISE", 1.1);
const double kSplitPriceFall = tune("FALL", 0.98);
const double kBase = tune("BASE", 2);
const double kSlack = tune("SLACK", 1);
const double kShort = tune("SHORT", 1);
const double kLong = tune("LONG", 1);
const double kIdle = tune("IDLE", 0.1);
const double kPolish = tune("POLISH", 1);
const double kHalf = tune("HALF", 1);
const double kCap = tune("CAP", 1e9);

class SplitSearch {
public:
    SplitSearch(const Level& level, const Partition& start, const PhaseContext& context, NodeWeight tolerance)
        : graph_(level.graph),
          context_(context),
          tolerance_(tolerance),
          partition_(start),
          splitter_(level, partition_, context.parameters.constraints().fixed),
          random_(deriveSeed(deriveSeed(context.seed, graph_.nodeCount()), start.cut / context.parameters.cutStep)),
          members_(start.k()),
          // At first, moving all weight would be worth so many times the cut.
          basePrice_(kBase * inSteps(start.cut + context.parameters.cutStep) /
                     static_cast<double>(std::max<NodeWeight>(graph_.totalNodeWeight(), 1))),
          prices_(start.k(), basePrice_),
          bestBlocks_(start.blocks) {
        for (NodeId node = 0; node < graph_.nodeCount(); ++node) members_[start.blocks[node]].push_back(node);
        for (BlockId block = 0; block < start.k(); ++block) overload_ += excess(block);
        best_ = {overload_, start.cut};
    }

    /// Ends with the balance, or when so much work has passed without taking a tenth off the overload.
    std::vector<BlockId> run(std::uint64_t patience) {
        const NodeWeight first = overload_;
        NodeWeight mark = overload_;
        for (std::uint64_t end = patience; best_.overload > 0 && work() < end;) {
            takeTurn();
            if (mark - best_.overload <= mark / 10) continue;
            mark = best_.overload;
            end = work() + patience;
        }
        if (first > 0 && best_.overload == 0) {
            for (const auto end =
                     work() + static_cast<std::uint64_t>(kPolish * static_cast<double>(std::min(patience, work())));
                 work() < end;)
                takeTurn();
        }
        if (best_.overload == first ||
            (tolerance_ > 0 && static_cast<double>(best_.overload) > kHalf * static_cast<double>(first)))
            return {};
        return std::move(bestBlocks_);
    }

private:
    std::uint64_t work() const { return splitter_.work() + turns_; }
    double inSteps(Gain gain) const {
        return static_cast<double>(gain) / static_cast<double>(context_.parameters.cutStep);
    }
    NodeWeight excess(BlockId block, Load load) const {
        return std::max<NodeWeight>(context_.parameters.limits.excess(block, load) - tolerance_, 0);
    }
    NodeWeight excess(BlockId block) const { return excess(block, partition_.load(block)); }

    void takeTurn() {
        const auto block = static_cast<BlockId>(turns_++ % partition_.k());
        const bool isOverloaded = excess(block) > 0;
        prices_[block] = std::clamp(prices_[block] * (isOverloaded ? kSplitPriceRise : kSplitPriceFall), basePrice_,
                                    kCap * basePrice_);
        if (!isOverloaded && random_.unit() >= kIdle) return;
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
            turns_ += members_[block].size() * partition_.k();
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
    NodeWeight tolerance_;
    Partition partition_;
    PairSplitter splitter_;
    Random random_;
    std::vector<std::vector<NodeId>> members_;
    double basePrice_;
    std::vector<double> prices_;
    NodeWeight overload_ = 0;
    std::uint64_t turns_ = 0;

    PartitionScore best_;
    std::vector<BlockId> bestBlocks_;
    std::vector<NodeId> movedSinceBest_;
};

}  // namespace

Partition balanceBySplits(const Level& level, const Partition& start, const PhaseContext& context, SplitEffort effort) {
    const Graph& graph = level.graph;
    const std::uint64_t size = graph.nodeCount() + 2 * graph.edgeCount();
    const auto patience = static_cast<std::uint64_t>(
        effort == SplitEffort::LastChance ? kLong * static_cast<double>(std::min(2000 * size, 20 * size + 5'000'000))
                                          : kShort * static_cast<double>(std::min(40 * size, 4 * size + 100'000)));
    const auto tolerance = static_cast<NodeWeight>(
        kSlack *
        static_cast<double>(effort == SplitEffort::CoarseLevel ? graph.totalNodeWeight() / graph.nodeCount() : 0));
    std::vector<BlockId> blocks = SplitSearch(level, start, context, tolerance).run(patience);
    if (blocks.empty()) return start;

    Partition result = makePartition(graph, std::move(blocks), start.k());
    EventWriter silence({}, graph.nodeCount());
    constexpr std::uint32_t kPatienceOfPass = 150;
    PassFm(level, result, context.parameters.limits, kPatienceOfPass,
           {context.parameters, context.seed, silence, context.control})
        .refine();
    return result;
}

}  // namespace levelscope
