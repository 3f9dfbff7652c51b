#include "engine/schemes/multilevel/v_cycle.h"

#include <algorithm>
#include <deque>
#include <utility>

#include "base/stopwatch.h"
#include "engine/refinement/make_refiner.h"
#include "engine/refinement/repair/rebalancer.h"
#include "engine/refinement/unconstrained/unconstrained_rounds.h"
#include "engine/schemes/level_limits.h"
#include "events/event_details.h"

namespace levelscope {
namespace {

class VCycleRun {
public:
    VCycleRun(const Graph& input, CyclePlan plan, const PhaseContext& context)
        : input_(input), plan_(std::move(plan)), limits_(input, context) {}

    RunResult run() {
        if (plan_.group) {
            const Reason reason = coarsen();
            context_.events.write({CoarseningEnd{reason, static_cast<std::uint32_t>(level().graph.edgeCount())}});
        }
        RunResult result{.levels = static_cast<std::uint32_t>(levels_.size())};
        limits_.enter(level().graph.nodeCount());
        partitionCoarsest();
        for (bool isFirst = true;; isFirst = false) {
            repair(isFirst);
            result.refinerSeconds += refineLevel();
            if (levels_.empty()) break;
            project();
            limits_.enter(level().graph.nodeCount());
        }
        repair(false);  // refinement may have emptied a block
        static_cast<Partition&>(result) = std::move(partition_);
        return result;
    }

private:
    Level level() const { return levels_.empty() ? Level{input_} : Level{levels_.back().graph, levels_.back().names}; }

    Reason coarsen() {
        constexpr NodeId kMostNodesPerPair = 20;
        const std::span<const BlockId> start = plan_.start ? plan_.start->blocks : std::span<const BlockId>();
        while (level().graph.nodeCount() > context_.parameters.coarsestNodes) {
            const NodeId nodeCount = level().graph.nodeCount();
            plan_.report(0.5 - 0.5 * nodeCount / input_.nodeCount());
            const Grouping grouping =
                plan_.group(level().graph, {level(), start, plan_.rival, context_.parameters.constraints().fixed});
            const bool isLast = nodeCount - grouping.mergeCount <= context_.parameters.coarsestNodes;
            const NodeId inPlay = nodeCount - context_.parameters.setAside.count;
            if (grouping.mergeCount <= inPlay / kMostNodesPerPair && !isLast) return Reason::TooFewPairs;
            CoarseGraph coarse = contract(level(), grouping);
            record(grouping, coarse);
            levels_.push_back(std::move(coarse));
        }
        return Reason::SmallEnough;
    }

    void record(const Grouping& grouping, const CoarseGraph& coarse) const {
        if (!context_.events.isOn()) return;
        const Level fine = level();
        std::vector<Merge> merges;
        for (NodeId node = 0; node < fine.graph.nodeCount(); ++node) {
            if (coarse.names[coarse.coarseNodeOf[node]] != fine.name(node)) continue;
            for (NodeId member = grouping.next[node]; member != node; member = grouping.next[member])
                merges.push_back({fine.name(node), fine.name(member)});
        }
        writeSpanBegin(context_.events, grouping.span);
        context_.events.write({Coarsen{merges}});
        context_.events.write({SpanEnd()});
    }

    void partitionCoarsest() {
        if (!plan_.start) {
            partition_ = plan_.initialPartitioner.partition(level(), context_);
            return writeInitial(level(), partition_, context_.events);
        }
        partition_ = {std::vector<BlockId>(level().graph.nodeCount()), plan_.start->blockWeights, plan_.start->cut,
                      plan_.start->severalWeights};
        for (NodeId node = 0; node < partition_.blocks.size(); ++node)
            partition_.blocks[node] = plan_.start->blocks[level().name(node)];
    }

    RefinerSeconds refineLevel() {
        const Stopwatch stopwatch;
        double flowSeconds = 0;
        if (context_.parameters.hasUnconstrainedRounds()) UnconstrainedRounds(level(), partition_, context_).refine();
        makeRefiner(level(), partition_, context_, flowSeconds)->refine();
        return {stopwatch.seconds() - flowSeconds, flowSeconds};
    }

    void project() {
        std::vector<BlockId> blocks = std::move(levels_.back().coarseNodeOf);
        for (BlockId& block : blocks) block = partition_.blocks[block];
        context_.events.write({Project{static_cast<NodeId>(blocks.size() - partition_.blocks.size()), {}}});
        partition_.blocks = std::move(blocks);
        levels_.pop_back();
        plan_.report(0.5 + 0.4 * level().graph.nodeCount() / input_.nodeCount());
    }

    /// What a coarse level leaves overloaded may still go at a finer one. On the input graph it is now or never.
    void repair(bool isFirst) {
        const std::vector<NodeWeight>& weights = partition_.blockWeights;
        const bool isOverloaded = context_.parameters.limits.overload(partition_) > 0;
        mayHaveStrays_ = context_.parameters.constraints().connected && (isFirst || mayHaveStrays_);
        if (!isOverloaded && !mayHaveStrays_ && std::find(weights.begin(), weights.end(), 0) == weights.end()) return;
        const ContractibleGraph graph(level().graph, level().names);
        Rebalancer rebalancer(graph, partition_, context_);
        if (!levels_.empty()) {
            rebalancer.repairGently();
            mayHaveStrays_ = rebalancer.hasLeftStrays();
            return;
        }
        mayHaveStrays_ = false;
        if (input_.hasEqualNodeWeights()) return rebalancer.repairEqualWeights();
        rebalancer.repairByExchanges();
        rebalancer.fillEmptyBlocks();
    }

    const Graph& input_;
    CyclePlan plan_;
    LevelLimits limits_;
    PhaseContext context_ = limits_.context();
    /// The coarsest last.
    std::deque<CoarseGraph> levels_;
    Partition partition_;
    /// Refinement splits no block that must be connected, so once all are in one piece, they stay so.
    bool mayHaveStrays_ = false;
};

}  // namespace

RunResult runVCycle(const Graph& input, CyclePlan plan, const PhaseContext& context) {
    return VCycleRun(input, std::move(plan), context).run();
}

}  // namespace levelscope
