#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace levelscope {

/// "FILE: line N: CAUSE", without the line where it is 0.
std::string locatedMessage(const std::string& file, std::size_t line, const std::string& cause);

/// Another way to read a file, which may settle an error or a warning.
enum class Remedy {
    Symmetrize,
    SkipHeadings,
    ReadEveryRow,
    SkipRowNames,
    ReadEveryColumn,
    DecimalPoint,
    DecimalComma,
    IgnoreWeights,
    SumRepeated,
    ReadAsEdgeList,
    ReadAsAdjacencyList,
    ReadAsMatrix,
};

/// The options of the command line that may settle a message, in words and as remedies. Either may be empty.
struct Advice {
    std::string text;
    std::vector<Remedy> remedies;
};

/// A repair or a guess that was made in reading a file.
struct Warning {
    Warning(const std::string& text) : summary(text), message(text) {}
    Warning(const std::string& file, std::size_t line, const std::string& cause, Advice advice = {});

    /// The message without its advice, for a dialog that offers the choices itself.
    std::string summary;
    std::string message;
    std::vector<Remedy> remedies;
};

/// Collects the repairs and guesses made in reading one file.
struct Warnings {
    std::string fileName;
    std::vector<Warning> messages;

    void add(const std::string& cause) { add(0, cause); }
    void add(std::size_t line, const std::string& cause, Advice advice = {}) {
        messages.emplace_back(fileName, line, cause, std::move(advice));
    }
};

/// A file that cannot be read, written or understood.
class FileError : public std::runtime_error {
public:
    FileError(const std::string& file, const std::string& cause) : FileError(file, 0, cause) {}
    FileError(const std::string& file, std::size_t lineNumber, const std::string& cause, const Advice& advice = {});

    void advise(const Advice& advice);

    /// The message without its advice.
    std::string summary;
    /// 0 where no single line is at fault.
    std::size_t line;
    /// The text of that line as valid UTF-8, cut short. The readers of graphs and partitions fill it in.
    std::string excerpt;
    std::vector<Remedy> remedies;
};

/// An option whose value makes no sense, by itself or for the graph at hand.
class OptionError : public std::invalid_argument {
public:
    using std::invalid_argument::invalid_argument;
    OptionError(const std::string& option, const std::string& cause)
        : std::invalid_argument(option + ": " + cause), summary(cause) {}

    /// The message without the option's name, where that was given apart.
    std::string summary = what();
};

}  // namespace levelscope
