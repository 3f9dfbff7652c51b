#include "engine/refinement/repair/packing.h"

#include <algorithm>
#include <utility>

#include "base/random.h"

namespace levelscope {
namespace {

constexpr double kBinPriceRise = 1.1;
constexpr double kBinPriceFall = 0.99;
constexpr double kHighestBinPrice = 1e9;
/// Of each block of a pair.
constexpr std::size_t kMostItemsTried = 5;

/// The prices are those of ExchangeSearch, with a random partner for each turn.
class Packer {
public:
    Packer(const ContractibleGraph& graph, std::vector<BlockId> start, const PhaseContext& context)
        : context_(context), blocks_(std::move(start)), bins_(context.parameters.k()), random_(context.seed) {
        const BlockLimits& limits = context.parameters.limits;
        for (BlockId block = 0; block < bins_.size(); ++block) bins_[block].room = limits.maxBlockWeight(block);
        for (NodeId node = 0; node < blocks_.size(); ++node) {
            const Item item{std::min(graph.weight(node), limits.largest()), node};
            bins_[blocks_[node]].room -= item.weight;
            if (!context.parameters.constraints().fixed.has(graph.name(node)))
                bins_[blocks_[node]].items.push_back(item);
        }
        for (const Bin& bin : bins_) overload_ += bin.excess();
    }

    /// Gives up when so much work has passed without taking a tenth off the overload.
    std::optional<Packing> run(std::uint64_t patience) {
        const auto k = static_cast<BlockId>(bins_.size());
        bool isEasy = true;
        NodeWeight mark = overload_;
        for (BlockId block = 0; overload_ > 0; block = (block + 1) % k) {
            if (++work_ > patience) return std::nullopt;
            Bin& bin = bins_[block];
            bin.price = std::clamp(bin.price * (bin.isStuck() ? kBinPriceRise : kBinPriceFall), 1.0, kHighestBinPrice);
            if (bin.room >= 0) continue;
            context_.control.throwIfCancelled();
            redeal(bin, bins_[drawPartner(block)]);
            if (mark - overload_ <= mark / 10) continue;
            mark = overload_;
            isEasy &= std::exchange(work_, 0) < patience / 5;
        }
        for (BlockId block = 0; block < k; ++block) {
            for (const Item& item : bins_[block].items) blocks_[item.node] = block;
        }
        return Packing{std::move(blocks_), isEasy};
    }

private:
    struct Item {
        NodeWeight weight;
        NodeId node;
    };
    struct Bin {
        /// Without the pinned nodes.
        std::vector<Item> items;
        NodeWeight room = 0;
        double price = 1;

        NodeWeight excess(NodeWeight added = 0) const { return std::max<NodeWeight>(added - room, 0); }
        /// A bin of many items has new sets to offer in each turn, and need not force its excess on others.
        bool isStuck() const { return room < 0 && items.size() <= kMostItemsTried + 1; }
        double cost(NodeWeight added) const { return price * static_cast<double>(excess(added)); }
    };

    /// Every other time it looks for one with room, of which there are few towards the end.
    BlockId drawPartner(BlockId block) {
        const auto k = static_cast<BlockId>(bins_.size());
        const auto drawOther = [&] { return (block + 1 + random_.below(k - 1)) % k; };
        BlockId other = drawOther();
        for (BlockId tries = random_.below(2) * k; tries > 0 && bins_[other].room <= 0; --tries, ++work_)
            other = drawOther();
        return other;
    }

    /// Takes some items out of a bin at random.
    void draw(Bin& bin) {
        for (std::size_t count = std::min(bin.items.size(), kMostItemsTried); count > 0; --count) {
            Item& item = bin.items[random_.below(static_cast<std::uint32_t>(bin.items.size()))];
            drawn_.push_back(std::exchange(item, bin.items.back()));
            bin.items.pop_back();
        }
    }

    /// Deals some items of two bins out anew, in the cheapest of all ways. In a set of items, each bit stands for one
    /// that changes its bin.
    void redeal(Bin& from, Bin& to) {
        const bool takesTies = from.isStuck();
        drawn_.clear();
        draw(from);
        const std::size_t own = drawn_.size();
        draw(to);
        passed_.assign(1, 0);
        std::size_t best = 0;
        double cheapest = from.cost(0) + to.cost(0);
        for (std::size_t i = 0; i < drawn_.size(); ++i) {
            const std::size_t count = passed_.size();
            passed_.resize(2 * count);
            for (std::size_t set = count; set < 2 * count; ++set) {
                passed_[set] = passed_[set - count] + (i < own ? drawn_[i].weight : -drawn_[i].weight);
                const double cost = from.cost(-passed_[set]) + to.cost(passed_[set]);
                if (takesTies ? cost > cheapest : cost >= cheapest) continue;
                cheapest = cost;
                best = set;
            }
        }
        work_ += passed_.size() + 32;
        overload_ += from.excess(-passed_[best]) - from.excess() + to.excess(passed_[best]) - to.excess();
        from.room += passed_[best];
        to.room -= passed_[best];
        for (std::size_t i = 0; i < drawn_.size(); ++i)
            ((i < own) == ((best >> i) % 2 == 0) ? from : to).items.push_back(drawn_[i]);
    }

    const PhaseContext& context_;
    std::vector<BlockId> blocks_;
    std::vector<Bin> bins_;
    Random random_;
    NodeWeight overload_ = 0;
    /// The turns taken and the sets tried since the overload last fell by a tenth.
    std::uint64_t work_ = 0;
    std::vector<Item> drawn_;
    /// For each set, the weight that it takes from one bin to the other.
    std::vector<NodeWeight> passed_;
};

}  // namespace

std::optional<Packing> findPacking(const ContractibleGraph& graph, std::vector<BlockId> start,
                                   const PhaseContext& context) {
    const std::uint64_t patience = 2'500'000 + 20'000 * std::uint64_t{context.parameters.k()} + 50 * start.size();
    return Packer(graph, std::move(start), context).run(patience);
}

}  // namespace levelscope
