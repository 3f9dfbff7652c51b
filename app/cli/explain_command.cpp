#include "arguments/reproduction.h"
#include "base/errors.h"
#include "cli/command.h"
#include "cli/console.h"
#include "cli/report.h"
#include "cli/text_table.h"
#include "compare/diagnosis/diagnosis_report.h"
#include "explain/summaries.h"
#include "io/formats/partitions/partition_file.h"
#include "trace/files/header_json.h"
#include "trace/replay/replay.h"

namespace levelscope::cli {
namespace {

struct ExplainArguments {
    std::string trace;
    std::string encoding;
    std::string partition;
    bool json = false;
    RunArguments run;
    std::size_t memoryBudget = kDefaultMemoryBudget;
};

std::vector<BlockId> readBetterPartition(const ExplainArguments& arguments, const Trace& run) {
    if (!isTraceFile(arguments.partition)) {
        PartitionFile file = readPartition(arguments.partition, *run.input, arguments.run.firstBlock);
        if (!file.warning.empty()) warn(file.warning);
        return std::move(file.blocks);
    }
    const std::shared_ptr<const Trace> other =
        loadTrace(arguments.partition, arguments.encoding, arguments.memoryBudget);
    if (other->graph() != run.graph())
        throw FileError(arguments.partition, "this trace is of another graph than " + arguments.trace);
    if (!other->hasResult()) throw FileError(arguments.partition, "this trace stops before it has a result");
    return Replay(other, other->lastEvent()).state().inputBlocks();
}

/// Empty where there is no test, or where no command line can name the run's preset.
std::string testCommand(const ExplainArguments& arguments, const Trace& trace, const DiagnosisReport& report) {
    if (!report.test || !isOffered(trace.parameters().options.preset)) return {};
    const DiagnosisTest& test = *report.test;
    Arguments command{"levelscope-cli", "compare", arguments.trace};
    const Arguments options = argumentsOf(trace.parameters().options);
    command.insert(command.end(), options.begin(), options.end());
    if (!trace.parameters().constraints().start.empty()) command.insert(command.end(), {"--start", "START"});
    if (!trace.parameters().constraints().fixed.empty()) command.insert(command.end(), {"--fixed", "FIXED"});
    command.insert(command.end(), {"--sweep", concat(test.option, '=', test.values), "--seeds", "10"});
    if (!isTraceFile(arguments.partition)) command.insert(command.end(), {"--reference", arguments.partition});
    if (arguments.run.firstBlock) command.insert(command.end(), {"--blocks-from", concat(*arguments.run.firstBlock)});
    return formatCommand(command);
}

std::vector<std::string> sentencesOf(const DiagnosisReport& report) {
    std::vector<std::string> sentences{report.verdict, report.caution, report.evidence, report.conflict, report.advice};
    std::erase(sentences, "");
    return sentences;
}

std::string formatDiagnosisAsJson(const ExplainArguments& arguments, const Trace& trace, const Diagnosis& diagnosis) {
    const DiagnosisReport report = reportDiagnosis(trace, diagnosis);
    const auto cut = [&](EdgeWeight weight) {
        return weight == kNoCut ? Json() : weightToJson(weight, trace.graph().units().edge);
    };
    const std::optional<Conflict>& conflict = diagnosis.firstConflict;
    const std::string command = testCommand(arguments, trace, report);
    const bool hasLevels = !diagnosis.levels.empty();
    Json json{{"verdict", kVerdictNames[diagnosis.verdict]},
              {"cut", cut(diagnosis.cut)},
              {"partition_cut", cut(diagnosis.referenceCut)},
              {"first_conflict", conflict ? Json(conflict->event) : Json()},
              {"first_conflict_nodes", conflict ? Json::array({conflict->pair.u + 1, conflict->pair.v + 1}) : Json()},
              {"initial_cut", cut(hasLevels ? diagnosis.coarsest.initialCut : kNoCut)},
              {"rebalanced_cut", cut(diagnosis.coarsest.rivalCut.value_or(kNoCut))},
              {"levels", Json::array()},
              {"explanation", sentencesOf(report)},
              {"experiment", command.empty() ? Json() : Json(command)}};
    for (const LevelComparison& level : diagnosis.levels) {
        json["levels"].push_back({{"level", level.level},
                                  {"nodes", level.nodeCount},
                                  {"event", level.position},
                                  {"cut", cut(level.cut)},
                                  {"load", level.load},
                                  {"rounded_cut", cut(level.roundedCut)},
                                  {"rounded_load", level.roundedLoad},
                                  {"straddling", level.straddlingNodes}});
    }
    return formatJson(json) + '\n';
}

std::string formatDiagnosisAsText(const ExplainArguments& arguments, const Trace& trace, const Diagnosis& diagnosis) {
    const DiagnosisReport report = reportDiagnosis(trace, diagnosis);
    std::string text = concat("A: ", arguments.trace, " (", describeRun(trace), ")\nB: ", arguments.partition, '\n');
    for (const std::string& sentences : sentencesOf(report)) append(text, '\n', sentences, '\n');
    if (const std::string command = testCommand(arguments, trace, report); !command.empty())
        append(text, "    ", command, '\n');
    const WeightUnit unit = trace.graph().units().edge;
    std::vector<std::vector<std::string>> rows{
        {"level", "nodes", "cut of A", "load", "rounded B", "load", "straddling"}};
    for (const LevelComparison& level : diagnosis.levels) {
        rows.push_back({concat(level.level), concat(level.nodeCount), unit.format(level.cut),
                        significant(level.load, 4), unit.format(level.roundedCut), significant(level.roundedLoad, 4),
                        concat(level.straddlingNodes)});
    }
    if (rows.size() > 1)
        append(text, '\n', formatTable(rows), "The load is the weight of the fullest block over its maximum.\n");
    return text;
}

ExitStatus explain(const ExplainArguments& arguments) {
    const std::shared_ptr<const Trace> trace = loadTrace(arguments.trace, arguments.encoding, arguments.memoryBudget);
    const std::vector<BlockId> blocks = readBetterPartition(arguments, *trace);
    const Diagnosis diagnosis = diagnose(trace, blocks, ProgressLine("explaining").control());
    print((arguments.json ? formatDiagnosisAsJson : formatDiagnosisAsText)(arguments, *trace, diagnosis));
    return ExitStatus::Done;
}

}  // namespace

Action explainCommand(CommandLine& line) {
    const auto arguments = std::make_shared<ExplainArguments>();
    line.addOption("TRACE", "", "The run to be explained, as an .lvt or .jsonl file", arguments->trace,
                   CommandLine::Need::Required);
    line.addOption("PARTITION", "", "A better partition of its graph, or a trace that ends in one",
                   arguments->partition, CommandLine::Need::Required);
    Report::addJsonFlag(line, arguments->json);
    addFirstBlockOption(line, arguments->run);
    addEncodingOption(line, arguments->encoding);
    addMemoryBudgetOption(line, arguments->memoryBudget);
    return [arguments] { return explain(*arguments); };
}

}  // namespace levelscope::cli
