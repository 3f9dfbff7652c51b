#include "arguments/common_options.h"

#include "base/errors.h"
#include "base/text.h"
#include "io/files/destination.h"
#include "io/formats/partitions/partition_file.h"
#include "io/read_graph.h"
#include "io/text/encoding.h"
#include "options/option_fields.h"

namespace levelscope {
namespace {

bool isFirstChoice(std::string_view option, std::string_view text, std::string_view first, std::string_view second) {
    const std::string choice = toLower(text);
    if (choice == first || choice == second) return choice == first;
    throw OptionError(concat(option, ": ", quote(text), " is neither ", first, " nor ", second));
}

EdgeWeightChoice parseEdgeWeights(const std::string& text) {
    if (text.empty()) throw OptionError("--edge-weights takes none, values or a column");
    if (text == "none") return {EdgeWeightChoice::Kind::None};
    if (text == "values") return {EdgeWeightChoice::Kind::Values};
    return {EdgeWeightChoice::Kind::Column, text};
}

}  // namespace

RunOptions RunArguments::over(RunOptions base) const {
    for (const OptionField& field : optionFields()) {
        if (given.contains(std::string(field.name))) field.text.parse(base, field.format(options));
    }
    if (!given.contains("k") && onlyBisects(base)) base.k = std::min(base.k, 2U);
    if (!given.contains("k") && given.contains("targets"))
        base.k = static_cast<BlockId>(base.constraints.targets.size());
    return base;
}

RunOptions RunArguments::withFiles(RunOptions base, const InputGraph& input,
                                   const std::function<void(const std::string&)>& warn) const {
    Constraints& constraints = base.constraints;
    if (!fixedPath.empty())
        constraints.fixed = NodeBlocks(parseFixedNodes(TextFile::read(fixedPath, input.encoding), input));
    if (startPath.empty()) return base;
    PartitionFile start = readPartition(startPath, input, firstBlock);
    if (!start.warning.empty()) warn(start.warning);
    constraints.start = NodeBlocks(std::move(start.blocks));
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
            setOption(arguments.options, name,
                      name == "k" && arguments.takeListOfK ? arguments.takeListOfK(value) : value);
            arguments.given.insert(name);
        };
        if (field.isFlag()) return line.addFlag(field.flag(), std::string(field.help), [set] { set("yes"); });
        if (name == "k" && arguments.takeListOfK)
            return line.addOption(field.flag(), "K,...", "Number of blocks, or several", set);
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
    line.setGroup("Constraints, for fast, strong, best and classic; --start also for kernighan-lin and flat-fm");
    line.addOption("--start", "FILE", "Refine this partition; the result is never worse than a balanced one",
                   arguments.startPath);
    addFirstBlockOption(line, arguments);
    line.addOption("--fixed", "FILE", "Pin nodes: one line a node, with its block or -1 if it is free",
                   arguments.fixedPath);
    addFields(true);
    line.setGroup("Options");
}

void addFirstBlockOption(CommandLine& line, RunArguments& arguments) {
    line.addOption("--blocks-from", "0|1", "What a partition that is read calls its first block (default 0)",
                   [&arguments](const std::string& text) {
                       arguments.firstBlock = static_cast<BlockId>(wholeArgument("--blocks-from", text, 0, 1));
                   });
}

void addThreadsOption(CommandLine& line, unsigned& threads) {
    line.addOption("--threads", "T", "Threads to use; it never changes the result (default: all cores)",
                   [&threads](const std::string& text) {
                       threads = static_cast<unsigned>(wholeArgument("--threads", text, 1, 65536));
                   });
}

void addEncodingOption(CommandLine& line, std::string& encoding) {
    line.addOption("--encoding", "NAME",
                   "Of files without a byte-order mark, such as windows-1252 or shift_jis (default utf-8)",
                   [&encoding](const std::string& name) {
                       checkEncodingName(name);
                       encoding = name;
                   });
}

void addReadOptions(CommandLine& line, ReadOptions& options) {
    line.setGroup("Reading the graph");
    std::string formats;
    for (const std::string_view name : graphFormatNames()) append(formats, formats.empty() ? "" : ", ", name);
    line.addOption("--format", "NAME", "The graph's format, instead of detecting it: " + formats, options.format);
    addEncodingOption(line, options.encoding);
    line.addOption("--coordinates", "FILE",
                   "Positions of the nodes (default: GRAPH.xyz, .co or .coords, if there is one)",
                   options.coordinatesPath);
    line.addFlag("--symmetrize", "Add the missing direction of one-way edges", options.symmetrize);
    line.addOption("--decimal-mark", "point|comma", "Settles whether a weight such as 1,234 is a fraction",
                   [&options](const std::string& text) {
                       options.decimalMark = isFirstChoice("--decimal-mark", text, "point", "comma") ? '.' : ',';
                   });
    line.addOption(
        "--headings", "yes|no", "Settles whether a table starts with a row of headings or counts",
        [&options](const std::string& text) { options.hasHeadings = isFirstChoice("--headings", text, "yes", "no"); });
    line.addOption(
        "--row-names", "yes|no", "Settles whether a table's first column only names its rows",
        [&options](const std::string& text) { options.hasRowNames = isFirstChoice("--row-names", text, "yes", "no"); });
    line.addOption("--edge-ends", "COLUMN,COLUMN", "The columns of an edge's two nodes, by heading or number",
                   [&options](const std::string& text) {
                       const std::size_t comma = text.find(',');
                       if (comma == std::string::npos || comma == 0 || comma + 1 == text.size())
                           throw OptionError(concat("--edge-ends: ", quote(text), " is not as in 2,3 or from,to"));
                       options.sourceColumn = text.substr(0, comma);
                       options.targetColumn = text.substr(comma + 1);
                   });
    line.addOption("--edge-weights", "none|values|COLUMN",
                   "No weights, the magnitudes of a matrix's values, or a column or attribute, by heading or number",
                   [&options](const std::string& text) { options.edgeWeights = parseEdgeWeights(text); });
    line.addOption("--node-weight", "N", "Of several weights for each node, keep only the Nth, from 1 (default: all)",
                   [&options](const std::string& text) {
                       options.nodeWeight =
                           static_cast<std::size_t>(wholeArgument("--node-weight", text, 1, INT32_MAX));
                   });
    line.addOption("--repeated", "max|sum", "What an edge weighs that is given more than once (default max)",
                   [&options](const std::string& text) {
                       options.repeated = namedArgument("--repeated", kRepeatedEdgesNames, text);
                   });
    line.addOption(
        "--mesh", "dual|nodal", "Partition a mesh's elements (dual, the default) or its nodes",
        [&options](const std::string& text) { options.mesh = namedArgument("--mesh", kMeshGraphNames, text); });
    line.addOption("--common-nodes", "N",
                   "Elements of a METIS mesh are neighbours if they share so many nodes (default: a face's)",
                   [&options](const std::string& text) {
                       options.commonNodes =
                           static_cast<std::size_t>(wholeArgument("--common-nodes", text, 2, kMaxElementVertices));
                   });
}

void addMemoryBudgetOption(CommandLine& line, std::size_t& bytes) {
    line.addOption("--memory-budget", "MIB", "The most memory that a recording may take, in MiB (default 1024)",
                   [&bytes](const std::string& text) {
                       bytes = static_cast<std::size_t>(wholeArgument("--memory-budget", text, 1, 1 << 24)) << 20;
                   });
}

void acceptMemoryBudget(CommandLine& line) {
    line.addOption("--memory-budget", "MIB", "Not needed: the events are read one by one, and are not kept",
                   [](const std::string&) {});
}

void requireSeparateFiles(const std::vector<std::string>& inputs, std::initializer_list<FileArgument> outputs) {
    for (const FileArgument* output = outputs.begin(); output != outputs.end(); ++output) {
        if (output->path.empty()) continue;
        for (const std::string& input : inputs) {
            const std::string file = input == kStandardStream ? "/dev/stdin" : input;
            if (std::error_code missing; std::filesystem::exists(file, missing) && isSameFile(file, output->path))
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
