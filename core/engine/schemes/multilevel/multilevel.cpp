#include "engine/schemes/multilevel/multilevel.h"

#include <algorithm>
#include <deque>
#include <utility>

#include "engine/coarsening/matching/matching.h"
#include "engine/initial/initial_partitioner.h"
#include "engine/refinement/refiner.h"
#include "engine/refinement/repair/rebalancer.h"
#include "events/method_vocabulary.h"

namespace levelscope {
namespace {

class MultilevelRun {
public:
    explicit MultilevelRun(const PartitionTask& task)
        : input_(task.input),
          context_{task.parameters, rootSeed(task.parameters.options.seed), task.events, task.control} {}

    RunResult run() {
        if (context_.parameters.scheme() == Scheme::Multilevel) {
            const Reason reason = coarsen();
            context_.events.write({CoarseningEnd{reason, static_cast<std::uint32_t>(level().graph.edgeCount())}});
        }
        const auto depth = static_cast<std::uint32_t>(levels_.size());
        partition_ = makeInitialPartitioner(input_, context_.parameters)->partition(level(), context_);
        writeInitial(level(), partition_, context_.events);
        while (true) {
            repair();
            refineLevel(level(), partition_, context_);
            if (levels_.empty()) break;
            project();
        }
        repair();  // refinement may have emptied a block
        return {std::move(partition_), depth};
    }

private:
    NamedGraph level() const {
        return levels_.empty() ? NamedGraph{input_} : NamedGraph{levels_.back().graph, levels_.back().names};
    }

    Reason coarsen() {
        constexpr NodeId kMostNodesPerPair = 20;
        while (level().graph.nodeCount() > context_.parameters.coarsestNodes) {
            const NodeId nodeCount = level().graph.nodeCount();
            context_.control.report(0.5 - 0.5 * nodeCount / input_.nodeCount());
            const Matching matching = matchHeavyEdges(level().graph, context_);
            const bool isLast = nodeCount - matching.pairCount <= context_.parameters.coarsestNodes;
            if (matching.pairCount <= nodeCount / kMostNodesPerPair && !isLast) return Reason::TooFewPairs;
            record(matching);
            levels_.push_back(contractMatching(level(), matching));
        }
        return Reason::SmallEnough;
    }

    void record(const Matching& matching) const {
        if (!context_.events.isOn()) return;
        const NamedGraph fine = level();
        std::vector<Merge> merges;
        for (NodeId node = 0; node < fine.graph.nodeCount(); ++node) {
            if (matching.partners[node] > node) merges.push_back({fine.name(node), fine.name(matching.partners[node])});
        }
        context_.events.write({SpanBegin{vocabulary::kMatchingSpan, {}}});
        context_.events.write({Coarsen{merges}});
        context_.events.write({SpanEnd()});
    }

    void project() {
        std::vector<BlockId> blocks = std::move(levels_.back().coarseNodeOf);
        for (BlockId& block : blocks) block = partition_.blocks[block];
        context_.events.write({Project{static_cast<NodeId>(blocks.size() - partition_.blocks.size()), {}}});
        partition_.blocks = std::move(blocks);
        levels_.pop_back();
        context_.control.report(0.5 + 0.4 * level().graph.nodeCount() / input_.nodeCount());
    }

    /// What a coarse level leaves overloaded may still go at a finer one. On the input graph it is now or never.
    void repair() {
        const std::vector<NodeWeight>& weights = partition_.blockWeights;
        const bool isOverloaded = context_.parameters.limits.overload(weights) > 0;
        if (!isOverloaded && std::find(weights.begin(), weights.end(), 0) == weights.end()) return;
        const ContractibleGraph graph(level().graph, level().names);
        Rebalancer rebalancer(graph, partition_, context_);
        if (!levels_.empty()) return rebalancer.repairGently();
        if (input_.hasEqualNodeWeights()) return rebalancer.repairEqualWeights();
        if (isOverloaded) rebalancer.repairByExchanges();
        rebalancer.fillEmptyBlocks();
    }

    const Graph& input_;
    PhaseContext context_;
    /// The coarsest last.
    std::deque<MatchedLevel> levels_;
    Partition partition_;
};

}  // namespace

RunResult partitionMultilevel(const PartitionTask& task) {
    return MultilevelRun(task).run();
}

}  // namespace levelscope
