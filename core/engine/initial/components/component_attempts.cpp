#include "engine/initial/components/component_attempts.h"

#include <algorithm>
#include <cmath>
#include <set>

#include "engine/refinement/pass_fm/pass_fm.h"
#include "engine/refinement/repair/rebalancer.h"
#include "graph/metrics.h"
#include "graph/pieces.h"
#include "graph/subgraph.h"

namespace levelscope {
namespace {

/// How an attempt divides a component that fits into no block. The attempts take these in turn.
enum class Division : std::uint32_t {
    /// One block after the other is filled.
    FullBlocks,
    /// Evenly among as few blocks as possible.
    Even,
    /// Evenly, among more blocks.
    Roomy,
    /// Scotch partitions all components together, and so chooses which to cut.
    Together,
};
constexpr std::uint32_t kDivisionCount = 4;
/// By up to this fraction, an attempt overrates the weight of a component, so that the attempts differ.
constexpr double kVariation = 0.3;

using Room = std::pair<NodeWeight, BlockId>;

/// From the fullest block that has enough, or else from the emptiest.
BlockId takeRoom(std::set<Room>& byRoom, NodeWeight weight) {
    const auto fitting = byRoom.lower_bound({weight, 0});
    const auto [room, block] = byRoom.extract(fitting != byRoom.end() ? fitting : std::prev(fitting)).value();
    byRoom.emplace(room - weight, block);
    return block;
}

class ComponentPlacer {
public:
    ComponentPlacer(const Level& level, const RunParameters& parameters, const Scotch& scotch, std::uint64_t seed)
        : level_(level),
          parameters_(parameters),
          scotch_(scotch),
          random_(seed),
          blocks_(level.graph.nodeCount(), 0),
          components_(findPieces(level.graph, blocks_, 1)),
          homes_(components_.all.size(), kNoBlock) {}

    std::vector<BlockId> run(Division division) {
        std::vector<NodeWeight> rooms(parameters_.k());
        for (BlockId block = 0; block < rooms.size(); ++block) rooms[block] = parameters_.limits.maxBlockWeight(block);
        std::vector<NodeId> free;
        for (NodeId component = 0; component < homes_.size(); ++component) {
            const Pieces::Piece& piece = components_.all[component];
            homes_[component] = parameters_.constraints().fixed[level_.name(piece.firstNode)];
            if (homes_[component] != kNoBlock) {
                rooms[homes_[component]] -= piece.weight;
            } else {
                free.push_back(component);
            }
        }
        for (BlockId block = 0; block < rooms.size(); ++block) byRoom_.emplace(rooms[block], block);
        if (division == Division::Together) {
            divide([&](NodeId component) { return homes_[component] == kNoBlock; }, division);
            free.clear();
        }
        for (const NodeId component : promisingOrder(std::move(free))) {
            const Pieces::Piece& piece = components_.all[component];
            const bool isDivisible = level_.graph.degree(piece.firstNode) > 0;
            if (piece.weight <= byRoom_.rbegin()->first || !isDivisible) {
                homes_[component] = takeRoom(byRoom_, piece.weight);
            } else {
                divide([&](NodeId other) { return other == component; }, division);
            }
        }
        for (NodeId node = 0; node < blocks_.size(); ++node) {
            if (const BlockId home = homes_[components_.ofNode[node]]; home != kNoBlock) blocks_[node] = home;
        }
        return std::move(blocks_);
    }

private:
    /// Of some orders that are roughly the heaviest first, the one in which least must be cut off the components.
    std::vector<NodeId> promisingOrder(std::vector<NodeId> order) {
        constexpr std::size_t kMostPlacements = 2000;
        const std::size_t tries =
            std::min(1 + kMostPlacements / (order.size() + byRoom_.size()), order.size() * order.size());
        std::pair<double, std::vector<NodeId>> best{HUGE_VAL, {}};
        std::vector<double> keys(homes_.size());
        for (std::size_t i = 0; i < tries && best.first > 0; ++i) {
            const double variation = kVariation * static_cast<double>(1 + i % 8);
            for (const NodeId component : order)
                keys[component] =
                    static_cast<double>(components_.all[component].weight) * (1 + variation * random_.unit());
            std::ranges::stable_sort(order, std::greater(), [&](NodeId component) { return keys[component]; });
            if (const double damage = damageOf(order); damage < best.first) best = {damage, order};
        }
        return std::move(best.second);
    }

    /// In a mesh, the cut around a piece grows with the root of its weight.
    double damageOf(std::span<const NodeId> order) const {
        std::set<Room> byRoom = byRoom_;
        double damage = 0;
        for (const NodeId component : order) {
            NodeWeight left = components_.all[component].weight;
            for (NodeWeight room = 0; left > (room = byRoom.rbegin()->first) && room > 0; left -= room) {
                takeRoom(byRoom, room);
                damage += std::sqrt(static_cast<double>(std::min(room, left - room)));
            }
            takeRoom(byRoom, left);
        }
        return damage;
    }

    /// Those components for which isChosen(component) holds.
    template <typename IsChosen>
    void divide(const IsChosen& isChosen, Division division) {
        std::vector<BlockId> sides(blocks_.size());
        for (NodeId node = 0; node < sides.size(); ++node) sides[node] = isChosen(components_.ofNode[node]) ? 1 : 0;
        const CoarseGraph part = subgraphOf({level_.graph}, sides, 1);
        // What is left for Scotch's imbalance, and for searches to move in.
        const double fill = 1 / (1 + parameters_.options.epsilon * random_.unit());
        double wanted = static_cast<double>(part.graph.totalNodeWeight());
        if (division == Division::Roomy) wanted *= 1 + kVariation * random_.unit();
        std::vector<Room> takers;
        std::vector<double> shares;
        double offered = 0;
        while (!byRoom_.empty() && (offered < wanted || takers.size() < 2)) {
            takers.push_back(byRoom_.extract(std::prev(byRoom_.end())).value());
            const double room = std::max(static_cast<double>(takers.back().first) * fill, 1.0);
            offered +=
                shares.emplace_back(division == Division::FullBlocks ? std::clamp(wanted - offered, 1.0, room) : room);
        }
        for (double& share : shares) share /= offered;

        const std::vector<BlockId> places = scotch_.partition(part.graph, shares, random_.next());
        for (NodeId node = 0; node < places.size(); ++node) {
            blocks_[part.names[node]] = takers[places[node]].second;
            takers[places[node]].first -= part.graph.nodeWeight(node);
        }
        byRoom_.insert(takers.begin(), takers.end());
    }

    Level level_;
    const RunParameters& parameters_;
    const Scotch& scotch_;
    Random random_;
    std::vector<BlockId> blocks_;
    Pieces components_;
    /// The block of each component that stays whole.
    std::vector<BlockId> homes_;
    std::set<Room> byRoom_;
};

}  // namespace

std::uint32_t ComponentAttempts::attemptsFor(const Graph& coarsest) const {
    return std::max(ScotchAttempts::attemptsFor(coarsest), kDivisionCount);
}

Partition ComponentAttempts::attempt(const Level& coarsest, std::uint32_t number, const PhaseContext& context) const {
    const RunParameters& parameters = context.parameters;
    const auto seed = static_cast<TrialSeed>(deriveSeed(context.seed, number));
    Partition partition = makePartition(
        coarsest.graph,
        ComponentPlacer(coarsest, ofInput_, scotch(), seed).run(static_cast<Division>(number % kDivisionCount)),
        parameters.k());
    EventWriter silence({}, coarsest.graph.nodeCount());
    const PhaseContext quiet{parameters, seed, silence, context.control};
    if (parameters.limits.overload(partition) > 0)
        Rebalancer(ContractibleGraph(coarsest.graph, coarsest.names), partition, quiet).repairGently();
    constexpr std::uint32_t kPatienceOfAttempt = 50;
    PassFm(coarsest, partition, parameters.limits, kPatienceOfAttempt, quiet).refine();
    return partition;
}

}  // namespace levelscope
