#include "engine/initial/several_weights/vector_bisection.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <queue>
#include <tuple>
#include <utility>

#include "engine/refinement/repair/several_weights_search.h"
#include "graph/metrics.h"
#include "graph/subgraph.h"

namespace levelscope {
namespace {

class VectorBisector {
public:
    VectorBisector(const Graph& graph, const PhaseContext& context)
        : context_(context), random_(context.seed), blocks_(graph.nodeCount(), 0) {
        bisect({graph}, 0, context.parameters.k());
    }

    std::vector<BlockId> takeBlocks() { return std::move(blocks_); }

private:
    /// For each weight.
    struct Goal {
        /// Of side 1, which grows.
        std::vector<double> targets;
        WeightTable limits;
    };

    /// Side i stands for the blocks from ends[i] up to ends[i + 1]. The room that these have is shared evenly among the
    /// bisections that are still to come.
    Goal goalFor(Load total, std::array<BlockId, 3> ends) const {
        std::vector<double> targets(total.count());
        std::vector<NodeWeight> limits(2 * total.count());
        for (std::size_t which = 0; which < total.count(); ++which) {
            std::array<double, 2> capacities{};
            for (BlockId block = ends[0]; block < ends[2]; ++block)
                capacities[block < ends[1] ? 0 : 1] +=
                    static_cast<double>(context_.parameters.limits.maxLoad(block)[which]);
            const auto weight = static_cast<double>(total[which]);
            const double fill = weight / std::max(capacities[0] + capacities[1], 1.0);
            targets[which] = fill * capacities[1];
            for (const BlockId side : {0, 1}) {
                const auto later = static_cast<double>(std::bit_width(ends[side + 1] - ends[side] - 1));
                const double most = capacities[side] * std::max(std::pow(fill, later / (later + 1)), fill);
                limits[side * total.count() + which] = std::llround(std::min(most, weight));
            }
        }
        return {std::move(targets), {std::move(limits), total.count()}};
    }

    /// Side 1 takes the neighbour with the highest gain among those that overfill no weight. Where there is none, it
    /// goes on from a random node.
    std::vector<BlockId> grow(const Graph& graph, std::vector<double> missing) {
        std::vector<BlockId> sides(graph.nodeCount(), 0);
        std::vector<Gain> gains(graph.nodeCount());
        for (NodeId node = 0; node < graph.nodeCount(); ++node)
            graph.forEachNeighbour(node, [&](NodeId, EdgeWeight weight) { gains[node] -= weight; });
        const auto isWanted = [&](NodeId node) {
            for (std::size_t which = 0; which < missing.size(); ++which) {
                const auto weight = static_cast<double>(graph.load(node)[which]);
                if (weight > 0 && weight > 2 * missing[which]) return false;
            }
            return sides[node] == 0;
        };
        // Of equal gains the older wins, which keeps the side round.
        std::priority_queue<std::tuple<Gain, std::int64_t, NodeId>> frontier;
        std::int64_t age = 0;
        for (const NodeId start : random_.permutation(graph.nodeCount())) {
            if (graph.nodeWeight(start) > 0) frontier.emplace(0, 0, start);
            while (!frontier.empty()) {
                const NodeId node = std::get<NodeId>(frontier.top());
                frontier.pop();
                if (!isWanted(node)) continue;
                sides[node] = 1;
                for (std::size_t which = 0; which < missing.size(); ++which)
                    missing[which] -= static_cast<double>(graph.load(node)[which]);
                graph.forEachNeighbour(node, [&](NodeId neighbour, EdgeWeight weight) {
                    if (sides[neighbour] == 0) frontier.emplace(gains[neighbour] += 2 * weight, --age, neighbour);
                });
            }
        }
        return sides;
    }

    std::vector<BlockId> bestBisection(const Graph& graph, const Goal& goal) {
        constexpr double kPrice = 2;
        // Where coarsening ended early, or there was none, one try must do.
        const int tries = graph.edgeCount() <= 5000 * std::size_t{context_.parameters.k()} ? 4 : 1;
        const OverloadScale scale(graph);
        std::vector<BlockId> best;
        double leastCost = 0;
        for (int i = 0; i < tries; ++i) {
            Partition sides = makePartition(graph, grow(graph, goal.targets), 2);
            const PhaseContext ofTry{context_.parameters, static_cast<TrialSeed>(random_.next()), context_.events,
                                     context_.control};
            PricedSearch({graph}, sides, goal.limits, {.refines = true}, ofTry).improve(kPrice);
            const double cost = scale.cost(sides, goal.limits, kPrice);
            if (!best.empty() && cost >= leastCost) continue;
            best = std::move(sides.blocks);
            leastCost = cost;
        }
        return best;
    }

    /// Shares the part among the blocks from `first` up to `end`.
    void bisect(const Level& part, BlockId first, BlockId end) {
        for (NodeId node = 0; node < part.graph.nodeCount(); ++node) blocks_[part.name(node)] = first;
        if (end - first < 2 || part.graph.nodeCount() < 2) return;
        const std::array ends{first, end - (end - first) / 2, end};
        const std::vector<BlockId> sides = bestBisection(part.graph, goalFor(part.graph.totalLoad(), ends));
        for (const BlockId side : {0, 1}) {
            if (std::ranges::count(sides, side) == 0) continue;
            const CoarseGraph half = subgraphOf(part, sides, side);
            bisect({half.graph, half.names}, ends[side], ends[side + 1]);
        }
    }

    PhaseContext context_;
    Random random_;
    std::vector<BlockId> blocks_;
};

}  // namespace

std::vector<BlockId> bisectEachWeight(const Graph& graph, const PhaseContext& context) {
    return VectorBisector(graph, context).takeBlocks();
}

}  // namespace levelscope
