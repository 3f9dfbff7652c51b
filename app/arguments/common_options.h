#pragma once

#include <set>
#include <string>

#include "arguments/command_line.h"
#include "base/text.h"
#include "io/parts/graph_file.h"
#include "options/option_fields.h"

namespace levelscope {

/// The run options, which both programs take.
struct RunArguments {
    RunOptions options;
    /// The names of those that were given.
    std::set<std::string> given;
    /// Where it is set, -k takes a list. It gets that list, and the options get what it returns.
    std::function<std::string(const std::string&)> takeListOfK;
    /// 0 for all cores.
    unsigned threads = 0;
    /// Empty where they were not given.
    std::string startPath;
    std::string fixedPath;
    /// What files of partitions call their first block.
    std::optional<BlockId> firstBlock;

    /// `base` with the start and the pins of those files. Throws FileError.
    RunOptions withFiles(RunOptions base, const InputGraph& input,
                         const std::function<void(const std::string&)>& warn) const;
    /// Throws OptionError unless -k was given, or follows from the targets or the start.
    void requireK() const;
    /// `base` with the options that were given.
    RunOptions over(RunOptions base) const;
    /// Throws OptionError if one that was given has no effect in any of these runs.
    void requireApplicableToAny(const std::vector<RunOptions>& runs) const;
};

void addRunOptions(CommandLine& line, RunArguments& arguments);
/// Only the one of that name.
void addRunOption(CommandLine& line, RunArguments& arguments, const std::string& name);
void addFirstBlockOption(CommandLine& line, RunArguments& arguments);
void addThreadsOption(CommandLine& line, unsigned& threads);
void addEncodingOption(CommandLine& line, std::string& encoding);
void addReadOptions(CommandLine& line, ReadOptions& options);
void addMemoryBudgetOption(CommandLine& line, std::size_t& bytes);
/// For a command that streams its trace, and so keeps to any budget.
void acceptMemoryBudget(CommandLine& line);

/// A path from the command line, which is empty if it was not given.
struct FileArgument {
    std::string_view option;
    std::string path;
};

/// Throws OptionError where an output would overwrite an input or another output, under whatever name.
void requireSeparateFiles(const std::vector<std::string>& inputs, std::initializer_list<FileArgument> outputs);

/// Throws OptionError, naming the option.
template <typename Enum, std::size_t Count>
Enum namedArgument(const std::string& option, const Names<Enum, Count>& names, const std::string& text) {
    if (const std::optional<Enum> choice = names.find(toLower(text))) return *choice;
    throw OptionError(concat(option, ": ", quote(text), " is none of ", names.joined()));
}

/// Throws OptionError, naming the option.
std::int64_t wholeArgument(const std::string& option, const std::string& text, std::int64_t least, std::int64_t most);

}  // namespace levelscope
