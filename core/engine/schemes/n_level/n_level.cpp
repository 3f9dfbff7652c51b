#include "engine/schemes/n_level/n_level.h"

#include <utility>

#include "engine/coarsening/best_edge/best_edge_coarsener.h"
#include "engine/initial/initial_partitioner.h"
#include "engine/schemes/given_start.h"
#include "engine/schemes/level_limits.h"
#include "engine/schemes/n_level/repair_schedule.h"
#include "engine/schemes/n_level/resumption.h"
#include "engine/schemes/n_level/trial_progress.h"
#include "engine/schemes/trial_tree.h"
#include "graph/locality.h"
#include "options/large_graphs.h"

namespace levelscope {
namespace {

/// What all trials of a run have in common.
struct SharedRun {
    const PartitionTask& task;
    const InitialPartitioner& initialPartitioner;
    /// For each input node its number in the renumbered graph; empty where the run works on the input itself.
    std::vector<NodeId> places;
    const double ratingScale = levelscope::ratingScale(task.parameters.options.rating, task.input.units());
    std::atomic<double> progress = 0;
    std::atomic<NodeId> fewestNodes = task.input.nodeCount();

    void noteNodeCount(NodeId count) {
        for (NodeId known = fewestNodes; count < known && !fewestNodes.compare_exchange_weak(known, count);) {
        }
    }
};

/// Where a trial stands in the trial tree. The whole run is its root.
struct TrialPlace {
    TrialSeed seed = 0;
    std::uint32_t depth = 0;
    /// Its part of the whole run's work.
    double share = 1;
    /// It repeats one of the resume point's trials.
    bool resumes = false;
};

/// The paper's recursion for the levels from one branching of the trial tree to the next, as loops. Only the branchings
/// recurse, and they nest log n deep.
class Trial {
public:
    Trial(SharedRun& run, const Graph& graph, std::span<const NodeId> names, const TrialPlace& place,
          EventWriter& events)
        : run_(run),
          place_(place),
          limits_(run.task.input, {run.task.parameters, place.seed, events, run.task.control}),
          hierarchy_{ContractibleGraph(graph, names), {}},
          repair_(hierarchy_, context_, place.depth == 0, run.task.input.hasEqualNodeWeights()),
          progress_(run.progress, context_.control, place.share, context_.parameters.trialFactor) {}

    /// A partition of the graph that the trial started from.
    Partition run() {
        if (place_.resumes) resume();
        if (!place_.resumes && place_.depth == 0) coarsenAroundStart();
        if (!hierarchy_.hasPartition()) {
            if (const std::optional<Reason> end = coarsen()) {
                partitionCoarsest(*end);
            } else {
                branch();
            }
        }
        run_.noteNodeCount(graph_.nodeCount());
        uncoarsen();
        limits_.leave();
        progress_.noteEnd();
        return std::move(hierarchy_.partition);
    }

private:
    /// Contracts until coarsening is over, and says why, or until it is time for two new trials.
    std::optional<Reason> coarsen() {
        const double factor = context_.parameters.trialFactor;
        const double branchAt = factor > 0 ? graph_.idCount() / factor : 0;
        const bool isLarge = run_.task.input.nodeCount() > kMostNodesOfSmallGraph;
        BestEdgeCoarsener coarsener(graph_, context_, run_.ratingScale, run_.places);
        while (true) {
            if (const std::optional<Reason> end = coarsener.endCondition()) return end;
            if (graph_.nodeCount() <= branchAt && (!isLarge || graph_.edgeCount() <= kMostEdgesOfTrial))
                return std::nullopt;
            coarsener.coarsenOneLevel();
            progress_.noteLevel(graph_);
        }
    }

    /// A given start holds on all levels, so there is no initial partitioning and no reason for trials.
    void coarsenAroundStart() {
        std::optional<Partition> start = takeGivenStart(run_.task);
        if (!start) return;
        for (NodeId node = 0; node < graph_.idCount(); ++node)
            start->blocks[node] = context_.parameters.constraints().start[graph_.name(node)];
        hierarchy_.adopt(std::move(*start));
        const Reason reason = coarsen().value_or(Reason::Unstated);
        context_.events.write({CoarseningEnd{reason, static_cast<std::uint32_t>(graph_.edgeCount())}});
        limits_.enter(graph_.nodeCount());
        repair_.afterInitialPartition();
        makeRefiner(graph_, hierarchy_.partition, context_)->refine();
        progress_.noteInitialPartition();
    }

    void partitionCoarsest(Reason reason) {
        context_.events.write({CoarseningEnd{reason, static_cast<std::uint32_t>(graph_.edgeCount())}});
        limits_.enter(graph_.nodeCount());
        const CoarseGraph coarsest = graph_.currentLevel();
        hierarchy_.adoptAsInitial(
            coarsest, run_.initialPartitioner.partition({coarsest.graph, coarsest.names}, context_), context_.events);
        repair_.afterInitialPartition();
        progress_.noteInitialPartition();
    }

    void branch() {
        limits_.enter(graph_.nodeCount());
        const CoarseGraph level = graph_.currentLevel();
        const auto runTrial = [&](std::uint32_t trial, Observer observer) {
            const TrialPlace child{childSeed(place_.seed, trial), place_.depth + 1, progress_.innerShare() / 2};
            return runChild(level, trial, child, std::move(observer));
        };
        hierarchy_.adopt(betterOfTwoTrials(graph_.nodeCount(), context_, runTrial).winner);
    }

    void uncoarsen() {
        std::unique_ptr<Refiner> refiner = makeRefiner(graph_, hierarchy_.partition, context_);
        repair_.beforeRefinement();
        while (graph_.hasContractions()) {
            const auto [u, v] = hierarchy_.uncontract(context_.events);
            refiner->refineAround(u, v);
            if (limits_.enter(graph_.nodeCount())) {
                repair_.afterTightening();
                refiner = makeRefiner(graph_, hierarchy_.partition, context_);
                refiner->refine();
            }
            repair_.afterLevel(*refiner);
            progress_.noteLevel(graph_);
        }
        repair_.atEnd(*refiner);
    }

    /// The trials that were open at the resume point have no rivals here.
    void resume() {
        const ResumePoint& point = run_.task.resume;
        repeatContractions(hierarchy_, point.trials[place_.depth].contractions, run_.ratingScale, context_);
        if (const std::uint32_t inner = place_.depth + 1; inner < point.trials.size()) {
            limits_.enter(graph_.nodeCount());
            hierarchy_.adopt(loneTrial(graph_.nodeCount(), context_, [&](std::uint32_t trial, Observer observer) {
                const TrialPlace child{point.trials[inner].seed, inner, progress_.innerShare(), true};
                return runChild(graph_.currentLevel(), trial, child, std::move(observer));
            }));
        } else if (!point.blocks.empty()) {
            limits_.enter(graph_.nodeCount());
            takeOverPartition(hierarchy_, point, context_);
        }
    }

    Partition runChild(const CoarseGraph& level, std::uint32_t trial, const TrialPlace& place,
                       Observer observer) const {
        EventWriter events(std::move(observer), level.graph.nodeCount());
        events.write({TrialBegin{trial, place.seed}});
        Partition partition = Trial(run_, level.graph, level.names, place, events).run();
        events.write({TrialEnd{trial}});
        events.flush();
        return partition;
    }

    SharedRun& run_;
    TrialPlace place_;
    LevelLimits limits_;
    PhaseContext context_ = limits_.context();
    Hierarchy hierarchy_;
    ContractibleGraph& graph_ = hierarchy_.graph;
    RepairSchedule repair_;
    TrialProgress progress_;
};

}  // namespace

RunResult partitionNLevel(const PartitionTask& task) {
    const auto initialPartitioner = makeInitialPartitioner(task.input, task.parameters);
    SharedRun run{task, *initialPartitioner};
    std::optional<CoarseGraph> copy;
    if (task.parameters.renumbers) {
        copy = renumbered(task.input, localityOrder(task.input));
        run.places = placesIn(copy->names);
    }
    const Level input = copy ? Level{copy->graph, copy->names} : Level{task.input};
    const bool resumes = !task.resume.trials.empty();
    const TrialSeed seed = resumes ? task.resume.trials.front().seed : rootSeed(task.parameters.options.seed);
    Partition partition = Trial(run, input.graph, input.names, {.seed = seed, .resumes = resumes}, task.events).run();
    const std::vector<BlockId> byPlace = copy ? partition.blocks : std::vector<BlockId>();
    for (NodeId place = 0; place < byPlace.size(); ++place) partition.blocks[input.name(place)] = byPlace[place];
    return {std::move(partition), task.input.nodeCount() - run.fewestNodes};
}

}  // namespace levelscope
