#include "engine/trial.h"

#include <algorithm>
#include <utility>

#include "engine/coarsener.h"
#include "engine/local_search.h"
#include "engine/trial_tree.h"

namespace levelscope {
namespace {

constexpr NodeId kLevelsPerReport = 1024;

}  // namespace

Trial::Trial(SharedRun& run, const Graph& graph, std::span<const NodeId> names, const TrialPlace& place,
             EventWriter& events)
    : run_(run), parameters_(run.parameters), place_(place), events_(events), graph_(graph, names) {}

Partition Trial::run() {
    if (place_.resumes) resumeStage();
    if (partition_.blocks.empty()) {
        if (const std::optional<Reason> end = coarsen()) {
            partitionCoarsest(*end);
        } else {
            chooseBetterTrial();
        }
    }
    uncoarsen();
    reportProgress(std::max(ownShare() - reportedShare_, 0.0));  // a small trial has reported nothing so far
    return std::move(partition_);
}

/// Contracts until coarsening is over, and says why, or until it is time for two new trials.
std::optional<Reason> Trial::coarsen() {
    const double forkAt = parameters_.trialFactor > 0 ? graph_.idCount() / parameters_.trialFactor : 0;
    Coarsener coarsener(graph_, parameters_, place_.seed);
    while (true) {
        if (const std::optional<Reason> end = coarsener.endCondition()) return end;
        if (graph_.nodeCount() <= forkAt) return std::nullopt;
        const Coarsener::Step step = coarsener.contractBestEdge();
        writeContraction(step.u, step.v, step.rating);
        if (graph_.nodeCount() % kLevelsPerReport == 0) reportLevels();
    }
}

void Trial::partitionCoarsest(Reason reason) {
    events_.write(
        {.type = EventType::CoarseningEnd, .reason = reason, .number = static_cast<std::uint32_t>(graph_.edgeCount())});
    adopt(run_.initialPartitioner.partition(graph_.currentLevel().graph, place_.seed, events_, run_.control));
    writeInitial();
    if (graph_.hasContractions() || !endsWithExchanges()) rebalancer().repairGently();
    reportProgress(place_.share - ownShare());
}

void Trial::chooseBetterTrial() {
    const CoarseGraph level = graph_.currentLevel();
    events_.flush();
    std::array<Partition, 2> results = runBothTrials(events_.observer(), [&](std::uint32_t trial, Observer observer) {
        const TrialPlace child{childSeed(place_.seed, trial), place_.depth + 1, (place_.share - ownShare()) / 2};
        return runChild(level, trial, child, std::move(observer));
    });
    const auto score = [&](std::uint32_t trial) { return PartitionScore::of(results[trial], parameters_.limit); };
    const std::uint32_t winner = score(1) < score(0) ? 1 : 0;
    events_.restart(graph_.nodeCount(), results[1].cut);
    events_.write({.type = EventType::TrialChoose, .number = winner, .cut = results[winner].cut});
    adopt(std::move(results[winner]));
}

void Trial::uncoarsen() {
    LocalSearch localSearch(graph_, partition_, parameters_, place_.seed, events_, run_.control);
    NodeId repairAt = 2 * graph_.nodeCount();
    while (graph_.hasContractions()) {
        const auto [u, v] = graph_.uncontract();
        partition_.blocks[v] = partition_.blocks[u];
        if (events_.isOn()) events_.write({.type = EventType::Uncontract, .u = graph_.name(u), .v = graph_.name(v)});
        localSearch.refineAround(u, v);

        // Nodes that were too heavy to shed become lighter as the graph grows.
        if (graph_.nodeCount() == repairAt && isOverloaded()) {
            rebalancer().repairGently();
            localSearch.forgetGains();
            repairAt *= 2;
        }
        if (graph_.nodeCount() % kLevelsPerReport == 0) reportLevels();
    }
    if (place_.depth > 0) {
        rebalancer().repairGently();
    } else if (!endsWithExchanges()) {
        rebalancer().repairEqualWeights();
    } else {
        if (isOverloaded()) {
            rebalancer().repairByExchanges(place_.seed);
            localSearch.forgetGains();
            while (localSearch.search(graph_.nodes())) {
            }
        }
        rebalancer().fillEmptyBlocks();
    }
}

Rebalancer Trial::rebalancer() {
    return {graph_, partition_, parameters_, events_, run_.control};
}

bool Trial::isOverloaded() const {
    return overload(partition_.blockWeights, parameters_.limit) > 0;
}

/// Repeats what another run did up to the resume point. The trials that were open there have no rivals here.
void Trial::resumeStage() {
    const ResumePoint& resume = run_.resume;
    for (const auto& [uName, vName] : resume.stages[place_.depth].contractions) {
        const NodeId u = graph_.idOf(uName);
        const NodeId v = graph_.idOf(vName);
        EdgeWeight between = 0;
        for (const ContractibleGraph::Arc& arc : graph_.arcs(v)) between += arc.target == u ? arc.weight : 0;
        writeContraction(u, v, rate(parameters_.options.rating, between, graph_.weight(u), graph_.weight(v)));
        graph_.contract(u, v);
        run_.control.throwIfCancelled();
    }

    if (place_.depth + 1 < resume.stages.size()) {
        const TrialPlace child{resume.stages[place_.depth + 1].seed, place_.depth + 1, place_.share - ownShare(), true};
        events_.flush();
        adopt(runChild(graph_.currentLevel(), 0, child, events_.observer()));
        events_.restart(graph_.nodeCount(), partition_.cut);
        events_.write({.type = EventType::TrialChoose, .number = 0, .cut = partition_.cut});
    } else if (!resume.blocks.empty()) {
        const CoarseGraph level = graph_.currentLevel();
        std::vector<BlockId> blocks(level.names.size());
        std::transform(level.names.begin(), level.names.end(), blocks.begin(),
                       [&](NodeId name) { return resume.blocks[name]; });
        adopt(makePartition(level.graph, std::move(blocks), parameters_.k()));
        writeInitial();
        Rebalancer hand = rebalancer();
        for (const auto& [name, block] : resume.movesByHand) hand.reassign(graph_.idOf(name), block, Reason::ByHand);

        std::vector<NodeId> start(resume.searchFrom.size());
        std::transform(resume.searchFrom.begin(), resume.searchFrom.end(), start.begin(),
                       [&](NodeId name) { return graph_.idOf(name); });
        LocalSearch localSearch(graph_, partition_, parameters_, place_.seed, events_, run_.control);
        while (localSearch.search(start)) {
        }
    }
}

Partition Trial::runChild(const CoarseGraph& level, std::uint32_t trial, const TrialPlace& place,
                          Observer observer) const {
    EventWriter events(std::move(observer), level.graph.nodeCount());
    events.write({.type = EventType::TrialBegin, .number = trial, .seed = place.seed});
    Partition partition = Trial(run_, level.graph, level.names, place, events).run();
    events.write({.type = EventType::TrialEnd, .number = trial});
    events.flush();
    return partition;
}

/// Takes over a partition of currentLevel().
void Trial::adopt(Partition levelPartition) {
    const std::vector<BlockId> levelBlocks = std::move(levelPartition.blocks);
    partition_ = {std::vector<BlockId>(graph_.idCount(), kNoBlock), std::move(levelPartition.blockWeights),
                  levelPartition.cut};
    auto block = levelBlocks.begin();
    for (const NodeId node : graph_.nodes()) partition_.blocks[node] = *block++;
}

void Trial::writeContraction(NodeId u, NodeId v, double rating) {
    if (!events_.isOn()) return;
    events_.write(
        {.type = EventType::Contract, .u = graph_.name(u), .v = graph_.name(v), .rating = rating * run_.ratingScale});
}

void Trial::writeInitial() {
    if (!events_.isOn()) return;
    std::vector<std::int64_t> nodesAndBlocks;
    for (const NodeId node : graph_.nodes()) {
        nodesAndBlocks.insert(nodesAndBlocks.end(), {graph_.name(node), partition_.blocks[node]});
    }
    events_.write({.type = EventType::Initial, .cut = partition_.cut, .list = nodesAndBlocks});
}

void Trial::reportLevels() {
    const double share = ownShare() / 2 * kLevelsPerReport / graph_.idCount();
    reportedShare_ += share;
    reportProgress(share);
}

void Trial::reportProgress(double share) const {
    run_.control.report(std::min(run_.progress += share, 1.0));
}

/// The two trials within this one have 1/c of its nodes each.
double Trial::ownShare() const {
    return place_.share * (parameters_.trialFactor > 0 ? 1 - 2 / parameters_.trialFactor : 0.9);
}

}  // namespace levelscope
