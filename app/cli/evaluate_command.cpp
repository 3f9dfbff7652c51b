#include <algorithm>

#include "base/errors.h"
#include "base/text.h"
#include "cli/command.h"
#include "cli/console.h"
#include "cli/report.h"
#include "graph/limited_weight.h"
#include "io/formats/partitions/partition_file.h"
#include "options/conflicts.h"

namespace levelscope::cli {
namespace {

struct EvaluateArguments {
    std::string graph;
    std::string partition;
    bool json = false;
    RunArguments run;
    ReadOptions read;
};

ExitStatus evaluate(const EvaluateArguments& arguments) {
    if (hasTraceEnding(arguments.partition))
        throw FileError(arguments.partition,
                        "is a trace, not a partition; 'verify' checks it, and 'events' prints its cuts");
    const GraphFile file = loadGraph(arguments.graph, arguments.read);
    const Graph& graph = file.input.graph;
    const auto [blocks, warning] = readPartition(arguments.partition, file.input, arguments.run.firstBlock);
    if (!warning.empty()) warn(warning);
    const RunOptions options = arguments.run.over({});
    if (const std::string doubt = warnOfEpsilon(options.epsilon); !doubt.empty()) warn(doubt);
    const std::vector<double>& targets = options.constraints.targets;
    const BlockId used = *std::max_element(blocks.begin(), blocks.end()) + 1;
    const BlockId k = arguments.run.given.contains("k") || !targets.empty() ? options.k : used;
    requireFittingConstraints(graph, options);
    if (used > k) throw FileError(arguments.partition, concat("has a block ", used - 1, ", but k is ", k));
    if (k > std::max(used, graph.nodeCount()))
        throw OptionError(concat("k = ", k, " is more than the graph has nodes"));

    const PartitionMetrics metrics = measurePartition(graph, blocks, k, file.input.nodeSizes);
    const BlockLimits limits = blockLimits(graph, k, options.epsilon, options.balance, targets);
    Report report;
    report.addMesh(file);
    report.addPartition(graph, metrics, limits, targets);
    report.print(arguments.json);
    if (const LimitedWeight worst = fullestWeight(limits, metrics.blockWeights, metrics.severalWeights);
        worst.room() < 0)
        warn("the partition breaks the balance limit" + worst.inWeight());
    if (metrics.emptyBlocks > 0) warn(concat("the partition has ", counted(metrics.emptyBlocks, "empty block")));
    return ExitStatus::Done;
}

}  // namespace

Action evaluateCommand(CommandLine& line) {
    const auto arguments = std::make_shared<EvaluateArguments>();
    line.addOption("GRAPH", "", "The graph file", arguments->graph, CommandLine::Need::Required);
    line.addOption("PARTITION", "", "One block number a line, a table of nodes and blocks, or a list in brackets",
                   arguments->partition, CommandLine::Need::Required);
    Report::addJsonFlag(line, arguments->json);
    for (const char* name : {"k", "epsilon", "balance", "targets"}) addRunOption(line, arguments->run, name);
    addFirstBlockOption(line, arguments->run);
    addReadOptions(line, arguments->read);
    return [arguments] { return evaluate(*arguments); };
}

}  // namespace levelscope::cli
