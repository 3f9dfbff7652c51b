#include "engine/schemes/cycles/cycles.h"

#include <array>
#include <atomic>
#include <mutex>
#include <utility>

#include "engine/coarsening/clustering/clustering.h"
#include "engine/coarsening/matching/matching.h"
#include "engine/schemes/given_start.h"
#include "engine/schemes/multilevel/v_cycle.h"
#include "engine/schemes/trial_tree.h"
#include "events/event_details.h"

namespace levelscope {
namespace {

/// The cycles of one trial, by their numbers in the order of the trace.
struct CycleRange {
    std::uint32_t first = 1;
    std::uint32_t count = 1;
};

class Tournament {
public:
    explicit Tournament(const PartitionTask& task)
        : task_(task), initialPartitioner_(makeInitialPartitioner(task.input, task.parameters)) {}

    RunResult run() {
        const RunParameters& parameters = task_.parameters;
        const PhaseContext context{parameters, rootSeed(parameters.options.seed), task_.events, task_.control};
        std::optional<Partition> start = takeGivenStart(task_);
        const bool isChain = start || parameters.options.cycleKind == CycleKind::Refine;
        static_cast<Partition&>(totals_) = isChain ? runChain({1, parameters.cycles}, std::move(start), context)
                                                   : play({1, parameters.cycles}, context);
        return std::move(totals_);
    }

private:
    /// Each cycle refines the result of the one before.
    Partition runChain(CycleRange range, std::optional<Partition> partition, const PhaseContext& context) {
        for (std::uint32_t number = range.first; number < range.first + range.count; ++number)
            partition = runCycle(number, std::move(partition), {}, context);
        return std::move(*partition);
    }

    Partition play(CycleRange range, const PhaseContext& context) {
        const bool combines = task_.parameters.options.cycleKind == CycleKind::Combine;
        const std::uint32_t inTrials = range.count - (combines ? 1 : 0);
        if (inTrials < 2) return runChain(range, std::nullopt, context);
        const std::array<CycleRange, 2> halves{
            {{range.first, inTrials - inTrials / 2}, {range.first + inTrials - inTrials / 2, inTrials / 2}}};
        const NodeId nodeCount = task_.input.nodeCount();
        TrialOutcome outcome = betterOfTwoTrials(nodeCount, context, [&](std::uint32_t trial, Observer observer) {
            EventWriter events(std::move(observer), nodeCount);
            const TrialSeed seed = childSeed(context.seed, trial);
            events.write({TrialBegin{trial, seed}});
            Partition partition = play(halves[trial], {context.parameters, seed, events, context.control});
            events.write({TrialEnd{trial}});
            events.flush();
            return partition;
        });
        if (!combines) return std::move(outcome.winner);
        return runCycle(range.first + inTrials, std::move(outcome.winner), outcome.loser.blocks, context);
    }

    NodeId coarsestPerBlock(std::uint32_t number, bool isFresh) const {
        const RunOptions& options = task_.parameters.options;
        if (options.coarsestPerBlock) return *options.coarsestPerBlock;
        // The cut edges that a later cycle keeps end its coarsening soon enough.
        constexpr NodeId kOfLaterCycle = 4;
        if (!isFresh) return kOfLaterCycle;
        const std::vector<NodeId>& inTurn = options.preset.coarsestInTurn;
        return inTurn.empty() ? options.preset.coarsestPerBlock : inTurn[(number - 1) % inTurn.size()];
    }

    Partition runCycle(std::uint32_t number, std::optional<Partition> start, std::span<const BlockId> rival,
                       const PhaseContext& around) {
        RunParameters parameters = task_.parameters;
        parameters.aimAt(std::uint64_t{coarsestPerBlock(number, !start)} * parameters.k(), task_.input);
        const PhaseContext context{parameters, around.seed, around.events, around.control};
        const CycleRole role = !start ? CycleRole::Fresh : rival.empty() ? CycleRole::Refining : CycleRole::Combining;
        writeSpanBegin(context.events, CycleSpan{number, role, parameters.coarsestNodes});
        const auto group = [&](const Graph& graph, const MergeBarriers& barriers) {
            return (parameters.clusters() ? clusterByLabels : matchByRating)(graph, barriers, parameters,
                                                                             deriveSeed(context.seed, number));
        };
        double reported = 0;
        const auto report = [&](double part) { noteProgress(part - std::exchange(reported, part)); };
        RunResult result = runVCycle(task_.input, {group, *initialPartitioner_, start, rival, report}, context);
        if (start && (parameters.constraints().any() || parameters.mayOverload))
            returnIfWorse(task_.input, parameters, std::move(*start), result, context.events);
        context.events.write({SpanEnd()});
        report(1);

        const std::lock_guard lock(mutex_);
        totals_.levels = std::max(totals_.levels, result.levels);
        totals_.refinerSeconds += result.refinerSeconds;
        return result;
    }

    void noteProgress(double cycles) {
        task_.control.report(std::min((cyclesDone_ += cycles) / task_.parameters.cycles, 1.0));
    }

    const PartitionTask& task_;
    std::unique_ptr<InitialPartitioner> initialPartitioner_;
    std::atomic<double> cyclesDone_ = 0;
    std::mutex mutex_;
    RunResult totals_;
};

}  // namespace

RunResult partitionInCycles(const PartitionTask& task) {
    return Tournament(task).run();
}

}  // namespace levelscope
