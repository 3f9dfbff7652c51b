#include "compare/diagnosis/diagnosis.h"

#include <algorithm>
#include <cmath>

#include "compare/block_correspondence.h"
#include "engine/refinement/repair/rebalancer.h"
#include "graph/limited_weight.h"
#include "graph/metrics.h"
#include "trace/query/v_cycles.h"
#include "trace/replay/level_graph.h"
#include "trace/replay/replay.h"

namespace levelscope {
namespace {

constexpr double kMostLevels = 48;
/// Where rounding displaces more of the weight, nothing on the level resembles B.
constexpr double kMostDisplacedByRounding = 0.25;
/// An initial partition that displaces so little more than rounding does has B's blocks in outline.
constexpr double kMostFurtherDisplaced = 0.05;

BlockId countUsedBlocks(std::span<const BlockId> blocks, BlockId k) {
    std::vector<bool> used(k);
    for (const BlockId block : blocks) used[block] = true;
    return static_cast<BlockId>(std::count(used.begin(), used.end(), true));
}

class Diagnoser {
public:
    Diagnoser(const std::shared_ptr<const Trace>& trace, std::span<const BlockId> reference, const TaskControl& control)
        : trace_(*trace),
          graph_(trace->graph()),
          k_(trace->parameters().k()),
          reference_(reference),
          control_(control),
          replay_(trace, trace->lastEvent()) {}

    Diagnosis run() {
        result_.referenceCut = cutWeight(graph_, reference_);
        result_.referenceK = *std::max_element(reference_.begin(), reference_.end()) + 1;
        result_.firstConflict = findFirstConflict(trace_, reference_);
        result_.cut = trace_.hasResult() ? replay_.state().cut() : kNoCut;
        result_.verdict = examine();
        return std::move(result_);
    }

private:
    Verdict examine() {
        if (!trace_.hasResult()) return Verdict::Unfinished;
        const BlockId usedBlocks = countUsedBlocks(replay_.state().inputBlocks(), k_);
        if (result_.referenceK > k_ || countUsedBlocks(reference_, k_) < usedBlocks) return Verdict::OtherBlockCount;
        compareDemands();
        const bool isBetter = result_.referenceCut < result_.cut;
        if (trace_.events.size() <= 2 || !compareLevels()) return isBetter ? Verdict::NoHistory : Verdict::NotBetter;
        if (!isBetter) return Verdict::NotBetter;
        return !trace_.header.knowsOptions && initialBlocks_ < usedBlocks ? Verdict::GrowsBlocks : blame();
    }

    Verdict blame() const {
        const CoarsestChoice& choice = result_.coarsest;
        const Gain lead = choice.initialCut - choice.rivalCut.value_or(choice.initialCut);
        const bool hasMissedB = 2 * lead >= result_.cut - result_.referenceCut;
        if (hasMissedB && choice.rivalCut < result_.cut) return Verdict::InitialPartition;
        // B was there all along, so the run began about as well as B and then lost ground.
        if (result_.levels.front().straddlingNodes == 0) return Verdict::Refinement;
        if (choice.displacedByRounding <= kMostDisplacedByRounding &&
            choice.displacedByInitial <= choice.displacedByRounding + kMostFurtherDisplaced)
            return Verdict::Refinement;
        return hasMissedB ? Verdict::InitialPartition : Verdict::Coarsening;
    }

    /// Where B is too heavy for A's limits, both are measured against limits that it meets.
    void compareDemands() {
        const PartitionMetrics metrics = measurePartition(graph_, reference_, k_);
        result_.exceedsLimits = trace_.header.limits().overload(metrics.blockWeights, metrics.severalWeights) > 0;
        const Constraints& constraints = trace_.parameters().constraints();
        result_.breaksConstraints = constraints.connected && metrics.disconnectedBlocks > 0;
        for (NodeId node = 0; node < constraints.fixed.all().size(); ++node)
            result_.breaksConstraints |= constraints.fixed.has(node) && constraints.fixed[node] != reference_[node];

        const BlockLimits stated = trace_.header.limits();
        const auto most = [&](std::size_t which, const auto& loadOfBlock) {
            NodeWeight weight = 0;
            for (BlockId block = 0; block < k_; ++block) weight = std::max(weight, loadOfBlock(block)[which]);
            return weight;
        };
        const std::size_t count = graph_.totalLoad().count();
        std::vector<NodeWeight> limits(k_ * count);
        for (std::size_t which = 0; which < count; ++which) {
            const NodeWeight mostOfA = most(which, [&](BlockId block) { return replay_.state().blockLoad(block); });
            const NodeWeight mostOfB = most(which, [&](BlockId block) { return metrics.load(block); });
            for (BlockId block = 0; block < k_; ++block) {
                limits[block * count + which] =
                    std::max(trace_.header.knowsLimit ? stated.maxLoad(block)[which] : mostOfA,
                             stated.isUniform() ? mostOfB : metrics.load(block)[which]);
            }
        }
        allowed_ = count > 1 ? BlockLimits(WeightTable(std::move(limits), count)) : BlockLimits(limits);
    }

    /// Those that A had to meet where the replay stands.
    const BlockLimits& limitsOfA() const {
        return trace_.header.knowsLimit ? trace_.balanceAt(replay_.position()) : allowed_;
    }

    /// The same for B, which has no components waiting in blocks with raised limits.
    const BlockLimits& limitsOfB() const {
        return trace_.header.knowsLimit && trace_.index.hasSpan<SetAsideSpan>() ? trace_.parameters().limits
                                                                                : limitsOfA();
    }

    /// What B is allowed, with the looser limits of a coarse level.
    BlockLimits allowedOnLevel() const {
        if (!allowed_.several().empty()) return allowed_;
        std::vector<NodeWeight> limits(k_);
        for (BlockId block = 0; block < k_; ++block)
            limits[block] = std::max(allowed_.maxBlockWeight(block), limitsOfB().maxBlockWeight(block));
        return BlockLimits(limits);
    }

    double loadOf(const BlockLimits& limits, std::span<const NodeWeight> weights, const WeightTable& several) const {
        double load = 0;
        for (BlockId block = 0; block < k_; ++block) {
            for (std::size_t which = 0; which < limitCount(limits); ++which) {
                const LimitedWeight one = limitedWeight(limits, block, {weights[block], several[block]}, which);
                load = std::max(
                    load, static_cast<double>(one.weight) / static_cast<double>(std::max<NodeWeight>(one.limit, 1)));
            }
        }
        return load;
    }

    /// False where no V has a partition on its coarsest level.
    bool compareLevels() {
        const double halvings = std::log2(std::max<NodeId>(graph_.nodeCount() / k_, 2));
        for (const CyclePhases& phases : findCycles(trace_)) {
            if (trace_.index.losingAncestor(trace_.index.phases[phases.front()].trial) != 0) continue;
            result_.hasFurtherCycles = !result_.levels.empty();
            if (result_.hasFurtherCycles) break;
            const VCycle cycle = readCycle(trace_, phases, std::ceil(kMostLevels / halvings));
            if (cycle.coarsest.cutAfter == kNoCut) continue;
            compareChoices(phases, cycle.coarsest);
            compareLevel(cycle.coarsest);
            for (std::size_t i = 0; i < cycle.up.size(); ++i) {
                control_.report(static_cast<double>(i) / static_cast<double>(cycle.up.size()));
                compareLevel(cycle.up[i]);
            }
        }
        return !result_.levels.empty();
    }

    void compareLevel(const LevelVisit& visit) {
        replay_.seek(visit.positions.last);
        const RunState& state = replay_.state();
        if (!state.hasPartition()) return;
        const Rounding rounding = roundOntoLevel(state, reference_, k_);
        const Partition rounded = makePartition(graph_, rounding.blocks, k_);
        result_.levels.push_back({visit.level, state.nodeCount(), visit.positions.last, state.cut(),
                                  loadOf(limitsOfA(), state.blockWeights(), state.severalWeights()), rounded.cut,
                                  loadOf(limitsOfB(), rounded.blockWeights, rounded.severalWeights),
                                  rounding.straddlingNodes});
    }

    /// After the repairs of the balance, and before the first search. A given start arrives with the coarsest level.
    EventIndex findInitialPartition(const CyclePhases& phases, EventRange coarsest) {
        EventIndex found = coarsest.first;
        for (const std::size_t phase : phases) {
            const EventIndex end = trace_.phaseEnd(phase);
            if (trace_.index.phases[phase].kind == Phase::Kind::InitialPartition && end >= coarsest.first &&
                end <= coarsest.last)
                found = end;
        }
        for (EventReader reader(trace_.events); found < coarsest.last && (found < 0 || reader[found].cut == kNoCut);)
            ++found;
        return found;
    }

    void compareChoices(const CyclePhases& phases, const LevelVisit& coarsest) {
        CoarsestChoice& choice = result_.coarsest;
        replay_.seek(choice.position = findInitialPartition(phases, coarsest.positions));
        const RunState& state = replay_.state();
        const std::vector<BlockId> initial = state.inputBlocks();
        choice.initialCut = state.cut();
        choice.initialIsRepaired = state.cut() != coarsest.cutBefore;
        initialBlocks_ = countUsedBlocks(initial, k_);

        const Rounding rounding = roundOntoLevel(state, reference_, k_);
        const std::vector<BlockId> match = matchBlocks(initial, k_, reference_, k_);
        NodeWeight displaced = 0;
        for (NodeId node = 0; node < graph_.nodeCount(); ++node) {
            // Where a component waits is no choice of the initial partitioning.
            if (initial[node] != match[reference_[node]] && !trace_.parameters().setAside.ofNode.has(node))
                displaced += graph_.nodeWeight(node);
        }
        const auto total = static_cast<double>(std::max<NodeWeight>(graph_.totalNodeWeight(), 1));
        choice.displacedByRounding = static_cast<double>(rounding.displacedWeight) / total;
        choice.displacedByInitial = static_cast<double>(displaced) / total;

        const CoarseGraph level = buildCoarseGraph(state);
        std::vector<BlockId> rounded;
        for (const NodeId name : level.names) rounded.push_back(rounding.blocks[name]);
        Partition rival = makePartition(level.graph, std::move(rounded), k_);
        const BlockLimits allowed = allowedOnLevel();
        const NodeWeight overloadOfA = std::min(state.overload(allowed), state.overload(limitsOfA()));
        const auto isAsBalanced = [&] { return allowed.overload(rival) <= overloadOfA; };
        choice.rivalIsRebalanced = !isAsBalanced();
        if (choice.rivalIsRebalanced) rebalance(level.graph, allowed, rival);
        if (isAsBalanced()) choice.rivalCut = rival.cut;
    }

    /// By single moves: across the boundary as far as that helps, and then to any block that has room.
    void rebalance(const Graph& level, const BlockLimits& limits, Partition& partition) const {
        const RunParameters parameters{.options = {.k = k_}, .limits = limits};
        const ContractibleGraph graph(level);
        EventWriter unrecorded({}, level.nodeCount());
        Rebalancer(graph, partition, {parameters, rootSeed(1), unrecorded, control_}).repairEqualWeights();
    }

    const Trace& trace_;
    const Graph& graph_;
    BlockId k_;
    std::span<const BlockId> reference_;
    const TaskControl& control_;
    Replay replay_;
    BlockLimits allowed_;
    BlockId initialBlocks_ = 0;
    Diagnosis result_;
};

}  // namespace

Diagnosis diagnose(const std::shared_ptr<const Trace>& trace, std::span<const BlockId> reference,
                   const TaskControl& control) {
    return Diagnoser(trace, reference, control).run();
}

}  // namespace levelscope
