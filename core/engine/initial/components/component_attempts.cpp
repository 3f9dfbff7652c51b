#include "engine/initial/components/component_attempts.h"

#include <algorithm>
#include <numeric>
#include <set>

#include "engine/refinement/pass_fm/pass_fm.h"
#include "engine/refinement/repair/rebalancer.h"
#include "graph/metrics.h"
#include "graph/pieces.h"
#include "graph/subgraph.h"

namespace levelscope {
namespace {

/// Every other attempt fills the blocks one after the other, and the rest share a component evenly; one of those takes
/// more blocks than it needs.
constexpr std::uint32_t kKindsOfAttempt = 4;
/// By up to this fraction, an attempt overrates the weight of a component, so that the attempts differ.
constexpr double kVariation = 0.3;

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

    std::vector<BlockId> run(std::uint32_t number) {
        std::vector<NodeWeight> rooms(parameters_.k());
        for (BlockId block = 0; block < rooms.size(); ++block) rooms[block] = parameters_.limits.maxBlockWeight(block);
        std::vector<std::pair<double, NodeId>> turns;
        for (NodeId component = 0; component < homes_.size(); ++component) {
            const Pieces::Piece& piece = components_.all[component];
            homes_[component] = parameters_.constraints().fixed[level_.name(piece.firstNode)];
            if (homes_[component] != kNoBlock) {
                rooms[homes_[component]] -= piece.weight;
            } else {
                turns.emplace_back(static_cast<double>(piece.weight) * (1 + kVariation * random_.unit()), component);
            }
        }
        for (BlockId block = 0; block < rooms.size(); ++block) byRoom_.emplace(rooms[block], block);
        std::sort(turns.rbegin(), turns.rend());
        for (const auto& turn : turns) {
            if (!placeWhole(turn.second)) divide(turn.second, number);
        }
        for (NodeId node = 0; node < blocks_.size(); ++node) {
            if (const BlockId home = homes_[components_.ofNode[node]]; home != kNoBlock) blocks_[node] = home;
        }
        return std::move(blocks_);
    }

private:
    using Room = std::pair<NodeWeight, BlockId>;

    /// Into the fullest block that has room for it. A single node cannot be divided, and takes the emptiest.
    bool placeWhole(NodeId component) {
        const Pieces::Piece& piece = components_.all[component];
        auto home = byRoom_.lower_bound({piece.weight, 0});
        if (home == byRoom_.end() && level_.graph.degree(piece.firstNode) > 0) return false;
        if (home == byRoom_.end()) --home;
        const auto [room, block] = byRoom_.extract(home).value();
        byRoom_.emplace(room - piece.weight, homes_[component] = block);
        return true;
    }

    void divide(NodeId component, std::uint32_t number) {
        const NodeWeight weight = components_.all[component].weight;
        const bool fillsFirst = number % 2 == 0;
        // What is left for Scotch's imbalance, and for searches to move in.
        const double fill = 1 / (1 + parameters_.options.epsilon * random_.unit());
        const double wanted =
            static_cast<double>(weight) * (number % kKindsOfAttempt == 3 ? 1 + random_.unit() * kVariation : 1);
        std::vector<Room> takers;
        std::vector<double> shares;
        double offered = 0;
        while (!byRoom_.empty() && (offered < wanted || takers.size() < 2)) {
            takers.push_back(byRoom_.extract(std::prev(byRoom_.end())).value());
            const double room = std::max(static_cast<double>(takers.back().first) * fill, 1.0);
            offered += shares.emplace_back(fillsFirst ? std::clamp(wanted - offered, 1.0, room) : room);
        }
        for (double& share : shares) share /= offered;

        const CoarseGraph part = subgraphOf({level_.graph}, components_.ofNode, component);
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
    return std::max(ScotchAttempts::attemptsFor(coarsest), kKindsOfAttempt);
}

Partition ComponentAttempts::attempt(const Level& coarsest, std::uint32_t number, const PhaseContext& context) const {
    const RunParameters& parameters = context.parameters;
    const auto seed = static_cast<TrialSeed>(deriveSeed(context.seed, number));
    Partition partition = makePartition(
        coarsest.graph, ComponentPlacer(coarsest, parameters, scotch(), seed).run(number), parameters.k());
    EventWriter silence({}, coarsest.graph.nodeCount());
    const PhaseContext quiet{parameters, seed, silence, context.control};
    if (parameters.limits.overload(partition) > 0)
        Rebalancer(ContractibleGraph(coarsest.graph, coarsest.names), partition, quiet).repairGently();
    constexpr std::uint32_t kPatienceOfAttempt = 50;
    PassFm(coarsest, partition, parameters.limits, kPatienceOfAttempt, quiet).refine();
    return partition;
}

}  // namespace levelscope
