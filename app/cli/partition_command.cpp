#include <optional>

#include "base/text.h"
#include "cli/command.h"
#include "cli/console.h"
#include "cli/report.h"
#include "engine/engine.h"
#include "io/files/files.h"
#include "io/formats/partition_file.h"
#include "options/run_time.h"

namespace levelscope::cli {
namespace {

struct PartitionArguments {
    std::string graph;
    std::string output;
    std::string trace;
    bool json = false;
    RunArguments run;
    ReadOptions read;
};

ExitStatus partition(const PartitionArguments& arguments) {
    arguments.run.requireApplicableToAny({arguments.run.options});
    GraphFile file = loadGraph(arguments.graph, arguments.read, !arguments.trace.empty());
    requireSeparateFiles({arguments.graph, file.coordinatesPath},
                         {{"-o", arguments.output}, {"--trace", arguments.trace}});
    const Graph& graph = file.input.graph;
    const TraceHeader header = TraceHeader::ofRun(resolveOptions(graph, arguments.run.options));

    if (const double epsilon = arguments.run.options.epsilon; epsilon > 1) {
        complain("warning", concat("--epsilon ", epsilon, " allows an imbalance of ", 100 * epsilon,
                                   " %; a percentage is written as in 3%"));
    }

    if (const std::string warning = warnOfLongRun(graph, header.parameters.options); !warning.empty())
        complain("warning", warning + " Ctrl+C cancels it.");

    // Both files are opened first, so that a bad path does not cost a whole run.
    std::optional<AtomicFile> output;
    if (!arguments.output.empty()) output.emplace(arguments.output);
    const TraceExtras extras{std::move(file.geometry)};
    const auto trace =
        arguments.trace.empty() ? nullptr : TraceWriter::open(arguments.trace, file.input, header, extras);
    std::uint64_t events = 0;
    const Observer record = [&](EventChunk&& chunk) {
        events += chunk.eventCount;
        trace->write(chunk);
    };

    const Stopwatch stopwatch;
    const RunResult result = partitionGraph(graph, header.parameters,
                                            {.observer = trace ? record : Observer(),
                                             .control = ProgressLine("partitioning").control(),
                                             .threads = arguments.run.threads});
    const double seconds = stopwatch.seconds();
    if (!result.warning.empty()) complain("warning", result.warning);
    if (trace) trace->finish();
    if (output) {
        output->write(formatPartition(result.blocks));
        output->commit();
    }

    const PartitionMetrics metrics = measurePartition(graph, result.blocks, header.parameters.k());
    Report report;
    report.addPartition(graph, metrics, header.parameters.limits.largest());
    report.addSeconds("seconds", seconds);
    if (trace) {
        report.add("events", concat(events));
        report.add("levels", concat(result.levels));
    }
    report.print(arguments.json);
    if (header.parameters.limits.overload(metrics.blockWeights) == 0) return ExitStatus::Done;
    complain("error", explainImbalance(graph, header.parameters, metrics.heaviestBlock));
    return ExitStatus::Unbalanced;
}

}  // namespace

Action partitionCommand(CommandLine& line) {
    const auto arguments = std::make_shared<PartitionArguments>();
    line.addOption("GRAPH", "", "The graph file", arguments->graph, CommandLine::Need::Required);
    line.addOption("-o,--output", "FILE", "Write the block of each node, one a line", arguments->output);
    line.addOption("--trace", "FILE", "Record the run, as .lvt or .jsonl", arguments->trace);
    Report::addJsonFlag(line, arguments->json);
    addRunOptions(line, arguments->run, CommandLine::Need::Required);
    addReadOptions(line, arguments->read);
    return [arguments] { return partition(*arguments); };
}

}  // namespace levelscope::cli
