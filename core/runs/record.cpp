#include "runs/record.h"

#include <algorithm>
#include <utility>

#include "engine/initial_partitioner.h"
#include "graph/metrics.h"

namespace levelscope {
namespace {

TraceHeader headerOfResult(const Graph& graph, const RunOptions& options, const std::string& origin) {
    return {.parameters = resolveOptions(graph, options),
            .origin = origin,
            .isOwnEngine = false,
            .knowsRule = false,
            .knowsWeightCap = false};
}

std::shared_ptr<const Trace> recordResult(std::shared_ptr<const InputGraph> input, const TraceHeader& header,
                                          const std::vector<BlockId>& blocks) {
    const Graph& graph = input->graph;
    std::vector<std::int64_t> nodesAndBlocks;
    nodesAndBlocks.reserve(2 * blocks.size());
    for (NodeId node = 0; node < graph.nodeCount(); ++node)
        nodesAndBlocks.insert(nodesAndBlocks.end(), {node, blocks[node]});

    Recorder recorder(std::move(input), header);
    EventWriter events = recorder.writer();
    events.write({.type = EventType::Initial, .cut = cutWeight(graph, blocks), .list = nodesAndBlocks});
    events.write({.type = EventType::End});
    events.flush();
    return recorder.trace();
}

}  // namespace

std::shared_ptr<const Trace> recordRun(std::shared_ptr<const InputGraph> input, const RunOptions& options,
                                       EngineSetup setup) {
    const RunParameters parameters = resolveOptions(input->graph, options);
    Recorder recorder(std::move(input), {parameters});
    setup.observer = [&](EventChunk&& chunk) { recorder.append(std::move(chunk)); };
    partitionGraph(recorder.trace()->graph(), parameters, setup);
    return recorder.trace();
}

std::shared_ptr<const Trace> traceOfPartition(std::shared_ptr<const InputGraph> input, RunOptions options,
                                              const std::vector<BlockId>& blocks, const std::string& origin) {
    options.k = std::max(options.k, *std::max_element(blocks.begin(), blocks.end()) + 1);
    const TraceHeader header = headerOfResult(input->graph, options, origin);
    return recordResult(std::move(input), header, blocks);
}

std::shared_ptr<const Trace> traceOfScotchAlone(std::shared_ptr<const InputGraph> input, const RunOptions& options) {
    TraceHeader header = headerOfResult(input->graph, options, "Scotch alone");
    header.isScotchAlone = true;
    const std::vector<BlockId> blocks = partitionWithScotch(input->graph, options);
    return recordResult(std::move(input), header, blocks);
}

std::vector<BlockId> partitionWithScotch(const Graph& graph, const RunOptions& options) {
    const RunParameters parameters = resolveOptions(graph, options);
    return Scotch(options.k, allowedImbalance(graph, parameters), parameters.cutStep, Scotch::Effort::Default)
        .partition(graph, options.seed);
}

}  // namespace levelscope
