#include <optional>

#include "base/text.h"
#include "cli/command.h"
#include "cli/console.h"
#include "cli/report.h"
#include "engine/engine.h"
#include "io/files/files.h"
#include "io/write_result.h"
#include "options/conflicts.h"
#include "options/run_time.h"

namespace levelscope::cli {
namespace {

struct PartitionArguments {
    std::string graph;
    std::string output;
    ResultFormat outputFormat = ResultFormat::Plain;
    std::string trace;
    bool json = false;
    RunArguments run;
    ReadOptions read;
};

ExitStatus partition(const PartitionArguments& arguments) {
    arguments.run.requireK();
    arguments.run.requireApplicableToAny({arguments.run.options});
    const bool writesVtu = arguments.outputFormat == ResultFormat::Vtu;
    if (arguments.outputFormat != ResultFormat::Plain && arguments.output.empty())
        throw OptionError("--output-format needs the file that -o names");
    if (!writesVtu && toLower(arguments.output).ends_with(".vtu"))
        warn(arguments.output + " will not open in ParaView without --output-format vtu");
    GraphFile file = loadGraph(arguments.graph, arguments.read, writesVtu || !arguments.trace.empty());
    if (writesVtu && file.geometry.plane.empty()) {
        throw OptionError(concat("--output-format vtu needs a mesh or a graph with coordinates, and ", arguments.graph,
                                 " has none; 'levelscope-cli layout' computes some, and --coordinates names them"));
    }
    requireSeparateFiles({arguments.graph, file.coordinatesPath, arguments.run.fixedPath},
                         {{"-o", arguments.output}, {"--trace", arguments.trace}});
    requireSeparateFiles({arguments.run.startPath}, {{"--trace", arguments.trace}});  // -o may refine a file in place
    const Graph& graph = file.input.graph;
    const RunOptions options = arguments.run.withFiles(arguments.run.over({}), file.input, warn);
    const TraceHeader header = TraceHeader::ofRun(resolveOptions(graph, options));

    if (const std::string doubt = warnOfEpsilon(options.epsilon); !doubt.empty()) warn(doubt);
    if (const std::string warning = warnOfLongRun(graph, header.parameters.options); !warning.empty())
        warn(warning + " Ctrl+C cancels it.");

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
    if (!result.warning.empty()) warn(result.warning);
    if (trace) trace->finish();
    if (output) {
        output->write(
            formatResult(arguments.outputFormat, {file.input, extras.geometry, file.firstNumber}, result.blocks));
        output->commit();
    }

    const PartitionMetrics metrics =
        measurePartition(graph, result.blocks, header.parameters.k(), file.input.nodeSizes);
    Report report;
    report.addMesh(file);
    report.addPartition(graph, metrics, header.parameters.limits, options.constraints.targets);
    if (const NodeBlocks& start = options.constraints.start; !start.empty())
        report.add("start_cut", graph.units().edge.format(cutWeight(graph, start.all())));
    report.addSeconds("seconds", seconds);
    if (uses(header.parameters.options, RefinerKind::Flow)) {
        report.addSeconds("fm_seconds", result.refinerSeconds.search);
        report.addSeconds("flow_seconds", result.refinerSeconds.flow);
    }
    if (trace) {
        report.add("events", concat(events));
        report.add("levels", concat(result.levels));
    }
    report.print(arguments.json, {arguments.output, arguments.trace});
    const std::string shortfall = explainShortfall(graph, header.parameters, metrics);
    if (shortfall.empty()) return ExitStatus::Done;
    complain("error", shortfall);
    return ExitStatus::Unbalanced;
}

}  // namespace

Action partitionCommand(CommandLine& line) {
    const auto arguments = std::make_shared<PartitionArguments>();
    line.addOption("GRAPH", "", "The graph file", arguments->graph, CommandLine::Need::Required);
    line.addOption("-o,--output", "FILE", "Write the block of each node; - is standard output", arguments->output);
    line.addOption("--output-format", kResultFormatNames.joined("|"),
                   "Of -o: one block a line (the default), node,block by name, Scotch's .map, or a mesh for ParaView",
                   [arguments](const std::string& text) {
                       arguments->outputFormat = namedArgument("--output-format", kResultFormatNames, text);
                   });
    line.addOption("--trace", "FILE", "Record the run, as .lvt, .jsonl or .jsonl.gz", arguments->trace);
    Report::addJsonFlag(line, arguments->json);
    addRunOptions(line, arguments->run);
    addReadOptions(line, arguments->read);
    return [arguments] { return partition(*arguments); };
}

}  // namespace levelscope::cli
