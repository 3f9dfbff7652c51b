#include "engine/initial/growing/recursive_bisection.h"

#include <bit>
#include <cmath>
#include <numeric>

#include "base/threads.h"
#include "engine/initial/growing/graph_growing.h"
#include "engine/initial/growth_log.h"
#include "engine/partition_score.h"
#include "events/event_details.h"
#include "graph/metrics.h"
#include "graph/subgraph.h"

namespace levelscope {
namespace {

/// The blocks from `first` on, so many. Until it is bisected, all of its nodes are in the first.
struct BlockRange {
    BlockId first = 0;
    BlockId count = 1;

    BlockRange half(BlockId side) const {
        const BlockId kept = count - count / 2;
        return side == 0 ? BlockRange{first, kept} : BlockRange{first + kept, count / 2};
    }
};

/// A bisection as it was kept. Its nodes are numbered as in the coarsest graph.
struct Bisection {
    BisectionGoal goal;
    std::uint32_t tries = 0;
    std::vector<NodeId> growth;
    std::vector<Assignment> result;
};

class Bisector {
public:
    Bisector(const Level& level, const PhaseContext& context)
        : level_(level), context_(context), blocks_(level.graph.nodeCount(), 0), bisections_(context.parameters.k()) {}

    Partition run() {
        const BlockRange all{0, context_.parameters.k()};
        bisect({level_.graph}, all);
        if (context_.events.isOn() && all.count > 1) {
            GrowthLog log(level_, context_.events);
            record(all, log);
            log.finish();
        }
        return makePartition(level_.graph, std::move(blocks_), all.count);
    }

private:
    /// The room that the blocks have is shared evenly among the bisections that are still to come.
    BisectionGoal goalFor(NodeWeight weight, BlockRange range) const {
        const RunParameters& parameters = context_.parameters;
        // A block of the mean share has the size 1.
        const auto sizeOf = [&](BlockRange blocks) {
            if (parameters.constraints().targets.empty()) return static_cast<double>(blocks.count);
            const auto first = parameters.constraints().targets.begin() + blocks.first;
            return std::accumulate(first, first + blocks.count, 0.0) * parameters.k();
        };
        const double perBlock = static_cast<double>(weight) / sizeOf(range);
        const double limit = static_cast<double>(parameters.limits.maxBlockWeight(range.first)) / sizeOf({range.first});
        const double room = std::max(limit / std::max(perBlock, 1e-9), 1.0);
        const double slack = std::pow(room, 1.0 / std::bit_width(range.count - 1));
        BisectionGoal goal{std::llround(perBlock * sizeOf(range.half(1)))};
        for (const BlockId side : {0, 1}) {
            const BlockRange half = range.half(side);
            const double most = std::ceil(slack * perBlock * sizeOf(half));
            goal.maxWeights[side] = half.count == 1 ? parameters.limits.maxBlockWeight(half.first)
                                                    : std::llround(std::min(most, static_cast<double>(weight)));
        }
        return goal;
    }

    /// Where coarsening ended early, or there was none, fewer tries keep the work what it would have been.
    std::uint32_t triesFor(const Graph& graph, BlockRange range) const {
        const std::size_t usualEdges = 1000 + 200 * std::size_t{range.count};
        const std::size_t tries = range.count == context_.parameters.k() ? 16 : 6;  // the first bisection decides most
        return static_cast<std::uint32_t>(
            std::clamp<std::size_t>(tries * usualEdges / (graph.edgeCount() + 1), 1, tries));
    }

    void bisect(const Level& part, BlockRange range) {
        const Graph& graph = part.graph;
        if (range.count < 2 || graph.nodeCount() < 2) return;
        Bisection& bisection = bisections_[range.half(1).first];
        bisection = {goalFor(graph.totalNodeWeight(), range), triesFor(graph, range)};
        std::vector<GrownBisection> tries(bisection.tries);
        forEachInParallel(bisection.tries, [&](std::uint32_t attempt) {
            const auto seed =
                static_cast<TrialSeed>(deriveSeed(deriveSeed(context_.seed, range.half(1).first), attempt));
            tries[attempt] =
                growBisection(graph, bisection.goal, {context_.parameters, seed, context_.events, context_.control});
        });
        const BlockLimits limits(bisection.goal.maxWeights);
        const GrownBisection& best = *std::min_element(tries.begin(), tries.end(), [&](const auto& a, const auto& b) {
            return PartitionScore::of(a.sides, limits) < PartitionScore::of(b.sides, limits);
        });

        for (const NodeId node : best.growth) bisection.growth.push_back(part.name(node));
        for (NodeId node = 0; node < graph.nodeCount(); ++node) {
            blocks_[part.name(node)] = range.half(best.sides.blocks[node]).first;
            bisection.result.push_back({part.name(node), blocks_[part.name(node)]});
        }
        if (range.count == 2) return;
        forEachInParallel(BlockId{2}, [&](BlockId side) {
            const CoarseGraph half = subgraphOf(part, best.sides.blocks, side);
            bisect({half.graph, half.names}, range.half(side));
        });
    }

    void record(BlockRange range, GrowthLog& log) const {
        const BlockId newBlock = range.half(1).first;
        if (range.count < 2 || bisections_[newBlock].tries == 0) return;
        const Bisection& bisection = bisections_[newBlock];
        std::vector<NodeWeight> limits(context_.parameters.k(), BlockLimits::kUnlimited);
        for (const BlockId side : {0, 1}) limits[range.half(side).first] = bisection.goal.maxWeights[side];
        const BisectionSpan span{.oldBlock = range.first,
                                 .newBlock = newBlock,
                                 .blockCount = range.count,
                                 .newBlockCount = range.half(1).count,
                                 .targetWeight = nodeUnit().toReal(bisection.goal.targetWeight),
                                 .tries = bisection.tries};
        writeSpanBegin(context_.events, span, {}, limits);
        for (const NodeId node : bisection.growth) log.grow(node, newBlock);
        log.moveAtOnce(bisection.result);
        context_.events.write({SpanEnd()});
        for (const BlockId side : {0, 1}) record(range.half(side), log);
    }

    WeightUnit nodeUnit() const { return context_.parameters.units.node; }

    Level level_;
    PhaseContext context_;
    std::vector<BlockId> blocks_;
    /// By the block that each one makes.
    std::vector<Bisection> bisections_;
};

}  // namespace

Partition RecursiveBisection::partition(const Level& level, const PhaseContext& context) const {
    return Bisector(level, context).run();
}

}  // namespace levelscope
