#include "arguments/common_options.h"

#include "base/errors.h"
#include "base/text.h"
#include "io/files/destination.h"
#include "io/formats/partition_file.h"
#include "io/read_graph.h"
#include "options/presets.h"

namespace levelscope {
namespace {

bool isFirstChoice(std::string_view option, std::string_view text, std::string_view first, std::string_view second) {
    const std::string choice = toLower(text);
    if (choice == first || choice == second) return choice == first;
    throw OptionError(concat(option, ": ", quote(text), " is neither ", first, " nor ", second));
}

}  // namespace

RunOptions RunArguments::over(RunOptions base) const {
    for (const OptionField& field : optionFields()) {
        if (given.contains(std::string(field.name))) field.parse(base, field.format(options));
    }
    if (!given.contains("k") && onlyBisects(base)) base.k = std::min(base.k, 2U);
    if (!given.contains("k") && given.contains("targets"))
        base.k = static_cast<BlockId>(base.constraints.targets.size());
    return base;
}

RunOptions RunArguments::withFiles(RunOptions base, const InputGraph& input) const {
    Constraints& constraints = base.constraints;
    if (!fixedPath.empty()) constraints.fixed = NodeBlocks(parseFixedNodes(TextFile::read(fixedPath), input));
    if (startPath.empty()) return base;
    constraints.start = NodeBlocks(parsePartition(TextFile::read(startPath), input));
    if (!given.contains("k") && !given.contains("targets")) base.k = constraints.start.blockCount();
    return base;
}

void RunArguments::requireK() const {
    if (!given.contains("k") && !given.contains("targets") && startPath.empty()) throw OptionError("-k is required");
}

void RunArguments::requireApplicableToAny(const std::vector<RunOptions>& runs) const {
    for (const OptionField& field : optionFields()) {
        const auto applies = [&](const RunOptions& run) { return field.appliesTo(run); };
        if (given.contains(std::string(field.name)) && std::none_of(runs.begin(), runs.end(), applies))
            requireApplicable(runs.front(), field.name);
    }
}

void addRunOption(CommandLine& line, RunArguments& arguments, const std::string& name) {
    for (const OptionField& field : optionFields()) {
        if (field.name != name) continue;
        const auto set = [&arguments, name](const std::string& value) {
            setOption(arguments.options, name, value);
            arguments.given.insert(name);
        };
        if (field.isFlag()) return line.addFlag(field.flag(), std::string(field.help), [set] { set("yes"); });
        line.addOption(field.flag(), std::string(field.valueName), std::string(field.help), set);
    }
}

void addRunOptions(CommandLine& line, RunArguments& arguments) {
    const auto addFields = [&](bool ofConstraints) {
        for (const OptionField& field : optionFields()) {
            if ((field.scope == OptionField::Scope::Constraints) == ofConstraints)
                addRunOption(line, arguments, std::string(field.name));
        }
    };
    line.setGroup("Run options");
    addFields(false);
    addThreadsOption(line, arguments.threads);
    line.setGroup("Constraints, for fast, strong, best and classic");
    line.addOption("--start", "FILE", "Refine this partition; the result is never worse than a balanced one",
                   arguments.startPath);
    line.addOption("--fixed", "FILE", "Pin nodes: one line a node, with its block or -1 if it is free",
                   arguments.fixedPath);
    addFields(true);
    line.setGroup("Options");
}

void addThreadsOption(CommandLine& line, unsigned& threads) {
    line.addOption("--threads", "T", "Threads to use; it never changes the result (default: all cores)",
                   [&threads](const std::string& text) {
                       threads = static_cast<unsigned>(wholeArgument("--threads", text, 1, 65536));
                   });
}

void addReadOptions(CommandLine& line, ReadOptions& options) {
    line.setGroup("Reading the graph");
    std::string formats;
    for (const std::string_view name : graphFormatNames()) append(formats, formats.empty() ? "" : ", ", name);
    line.addOption("--format", "NAME", "The graph's format, instead of detecting it: " + formats, options.format);
    line.addOption("--coordinates", "FILE", "Positions of the nodes (default: GRAPH.xyz or .co, if there is one)",
                   options.coordinatesPath);
    line.addFlag("--symmetrize", "Add the missing direction of one-way edges", options.symmetrize);
    line.addOption("--decimal-mark", "point|comma", "Settles whether a weight such as 1,234 is a fraction",
                   [&options](const std::string& text) {
                       options.decimalMark = isFirstChoice("--decimal-mark", text, "point", "comma") ? '.' : ',';
                   });
    line.addOption(
        "--headings", "yes|no", "Settles whether an edge list starts with a row of headings",
        [&options](const std::string& text) { options.hasHeadings = isFirstChoice("--headings", text, "yes", "no"); });
}

void addMemoryBudgetOption(CommandLine& line, std::size_t& bytes) {
    line.addOption("--memory-budget", "MIB", "The most memory that a recording may take, in MiB (default 1024)",
                   [&bytes](const std::string& text) {
                       bytes = static_cast<std::size_t>(wholeArgument("--memory-budget", text, 1, 1 << 24)) << 20;
                   });
}

void requireSeparateFiles(std::initializer_list<std::string> inputs, std::initializer_list<FileArgument> outputs) {
    for (const FileArgument* output = outputs.begin(); output != outputs.end(); ++output) {
        if (output->path.empty()) continue;
        for (const std::string& input : inputs) {
            if (std::error_code missing; std::filesystem::exists(input, missing) && isSameFile(input, output->path))
                throw OptionError(concat(output->path, " is the input, and would be overwritten"));
        }
        for (const FileArgument& earlier : std::span(outputs.begin(), output)) {
            if (earlier.path == output->path || isSameFile(earlier.path, output->path))
                throw OptionError(concat(earlier.option, " and ", output->option, " name the same file"));
        }
    }
}

std::int64_t wholeArgument(const std::string& option, const std::string& text, std::int64_t least, std::int64_t most) {
    const auto value = parseNumber<std::int64_t>(text);
    if (value && *value >= least && *value <= most) return *value;
    throw OptionError(concat(option, ": ", quote(text), " is no whole number from ", least, " to ", most));
}

}  // namespace levelscope
