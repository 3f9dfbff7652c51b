#include "compare/sides.h"

#include <algorithm>
#include <utility>

#include "engine/initial/scotch/scotch_attempts.h"
#include "graph/metrics.h"

namespace levelscope {
namespace {

/// Of the constraints, a result from elsewhere is held to the targets alone.
RunParameters parametersOfResult(const Graph& graph, const RunOptions& options) {
    RunOptions plain = withPreset(options, presets::kFast);
    plain.constraints = {};
    if (options.constraints.targets.size() == options.k) plain.constraints.targets = options.constraints.targets;
    return resolveOptions(graph, plain);
}

TraceHeader headerOfResult(const Graph& graph, const RunOptions& options, const std::string& origin, Method method) {
    const RunParameters parameters = parametersOfResult(graph, options);
    return {.parameters = parameters, .origin = origin, .method = method, .knowsLimit = true};
}

std::shared_ptr<const Trace> recordResult(std::shared_ptr<const InputGraph> input, const TraceHeader& header,
                                          const std::vector<BlockId>& blocks) {
    const Graph& graph = input->graph;
    std::vector<Assignment> assignments(blocks.size());
    for (NodeId node = 0; node < graph.nodeCount(); ++node) assignments[node] = {node, blocks[node]};

    Recorder recorder(std::move(input), header);
    EventWriter events = recorder.writer();
    events.write({Initial{assignments, cutWeight(graph, blocks)}});
    events.write({End()});
    events.flush();
    return recorder.trace();
}

}  // namespace

std::shared_ptr<const Trace> recordRun(std::shared_ptr<const InputGraph> input, const RunOptions& options,
                                       EngineSetup setup) {
    const RunParameters parameters = resolveOptions(input->graph, options);
    Recorder recorder(std::move(input), TraceHeader::ofRun(parameters));
    setup.observer = [&](EventChunk&& chunk) { recorder.append(std::move(chunk)); };
    partitionGraph(recorder.trace()->graph(), parameters, setup);
    return recorder.trace();
}

std::shared_ptr<const Trace> traceOfPartition(std::shared_ptr<const InputGraph> input, RunOptions options,
                                              const std::vector<BlockId>& blocks, const std::string& origin) {
    options.k = std::max(options.k, *std::max_element(blocks.begin(), blocks.end()) + 1);
    const TraceHeader header = headerOfResult(input->graph, options, origin, Method::Unknown);
    return recordResult(std::move(input), header, blocks);
}

std::shared_ptr<const Trace> traceOfScotchAlone(std::shared_ptr<const InputGraph> input, const RunOptions& options) {
    const TraceHeader header = headerOfResult(input->graph, options, "Scotch alone", Method::ScotchAlone);
    const std::vector<BlockId> blocks = partitionWithScotch(input->graph, options);
    return recordResult(std::move(input), header, blocks);
}

std::optional<Setting> settingThatMade(const Trace& trace) {
    const RunOptions& options = trace.parameters().options;
    if (trace.header.method == Method::ScotchAlone) return Setting{"scotch", options, Setting::Kind::ScotchAlone};
    if (trace.header.knowsOptions && !trace.header.fork) return Setting{options.preset.name, options};
    return std::nullopt;
}

std::vector<BlockId> partitionWithScotch(const Graph& graph, const RunOptions& options) {
    const RunParameters parameters = parametersOfResult(graph, options);
    return Scotch(options.k, allowedImbalance(graph, parameters), parameters.cutStep, Scotch::Effort::Default)
        .partition(graph, parameters.constraints().targets, options.seed);
}

}  // namespace levelscope
