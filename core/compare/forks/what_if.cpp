#include "compare/forks/what_if.h"

#include <cmath>
#include <numeric>

#include "compare/forks/resume.h"
#include "engine/refinement/fm/fm_refiner.h"
#include "graph/metrics.h"
#include "trace/record/recorder.h"
#include "trace/replay/level_graph.h"
#include "trace/replay/replay.h"

namespace levelscope {

std::uint32_t maxWalkUnder(const Trace& trace, const StoppingParameters& rule) {
    const TraceHeader& header = trace.header;
    if (header.knowsOptions) return header.parameters.options.maxWalk.value_or(defaultMaxWalk(trace.graph(), rule));
    return std::isinf(rule.alpha) ? kEndlessWalk : header.parameters.stopping.maxWalk;
}

SearchWalk rerunSearch(const std::shared_ptr<const Trace>& trace, const SearchRecord& search,
                       const StoppingParameters& rule, const TaskControl& control) {
    const Replay replay(trace, search.begin - 1);
    const CoarseGraph level = buildCoarseGraph(replay.state());
    control.throwIfCancelled();
    const SearchWalk original = readSearch(*trace, search);
    RunParameters parameters = trace->parameters();
    parameters.stopping = rule;
    parameters.stopping.maxWalk = maxWalkUnder(*trace, rule);
    parameters.limits = original.limits;

    std::vector<NodeId> start(original.startNodes.empty() ? level.names.size() : 0);
    std::iota(start.begin(), start.end(), 0);
    for (const NodeId node : original.startNodes) start.push_back(level.coarseNodeOf[node]);

    Trace rerun;
    rerun.input = trace->input;
    rerun.header = {.parameters = parameters, .knowsLimit = true, .knowsRule = true};
    EventWriter events([&](EventChunk&& chunk) { rerun.events.append(std::move(chunk)); }, search.nodeCount,
                       search.startCut);
    const ContractibleGraph graph(level.graph, level.names);
    Partition partition = makePartition(level.graph, levelBlocks(level, replay.state()), parameters.k());
    FmRefiner(graph, partition, {parameters, trace->index.trials[search.trial].seed, events, control}).search(start);
    events.flush();

    SearchWalk walk = readSearch(rerun, {.begin = 0,
                                         .end = rerun.lastEvent(),
                                         .startCut = search.startCut,
                                         .nodeCount = search.nodeCount,
                                         .trial = search.trial});
    for (const WalkStep& step : walk.steps) {
        if (step.gain == 0 && step.undoneAt != kNoEvent) ++walk.record.plateauMoves;
        if (step.statistic.p == 0) walk.record.bestMove = step.event;
    }
    walk.record.moves = static_cast<std::uint32_t>(walk.steps.size());
    walk.record.kept = static_cast<std::uint32_t>(walk.bestPrefix(walk.steps.size()));
    walk.record.gain = search.startCut - partition.cut;
    walk.record.reason =
        rerun.events.size() > 0 ? EventReader(rerun.events)[rerun.lastEvent()].reason() : Reason::Exhausted;
    return walk;
}

std::shared_ptr<const Trace> searchWholeBoundary(const std::shared_ptr<const Trace>& trace, EventIndex position,
                                                 const TaskControl& control) {
    position = forkPosition(*trace, position);
    const Replay replay(trace, position);
    const CoarseGraph level = buildCoarseGraph(replay.state());
    const ContractibleGraph graph(level.graph, level.names);
    Partition partition = makePartition(level.graph, levelBlocks(level, replay.state()), trace->parameters().k());
    Recorder recorder = Recorder::branchFrom(*trace, position, control);
    EventWriter events = recorder.writer();
    const TrialSeed seed = trace->index.trials[trace->index.trialAt(position)].seed;
    RunParameters parameters = trace->parameters();
    const BlockLimits limits = trace->limitsAt(position);
    parameters.limits = limits.limitsAnyBlock() ? limits : trace->balanceAt(position);
    FmRefiner(graph, partition, {parameters, seed, events, control}).refine();
    events.flush();
    return recorder.trace();
}

}  // namespace levelscope
