#pragma once

#include <mutex>
#include <string>
#include <vector>

#include "arguments/command_line.h"
#include "base/stopwatch.h"
#include "io/parts/graph_file.h"
#include "trace/files/trace_file.h"

namespace levelscope::cli {

/// To standard output. Throws FileError where it cannot be written.
void print(std::string_view text);
/// The same, but to standard error if one of the command's output files is "-", so that a pipe gets only that file.
void printResult(const std::string& text, std::initializer_list<std::string_view> outputs);
/// To standard error, as "warning: …" or "error: …".
void complain(std::string_view kind, std::string_view message);
void warn(const std::string& message);

/// A line on standard error that counts up while work takes long, on a terminal only.
class ProgressLine {
public:
    explicit ProgressLine(std::string label) : label_(std::move(label)) {}
    ~ProgressLine();

    TaskControl control();

private:
    void show(double fraction);

    std::string label_;
    Stopwatch stopwatch_;
    std::mutex mutex_;
    int shownPercent_ = -1;
};

// These show progress and print the warnings.
GraphFile loadGraph(const std::string& path, ReadOptions options, bool needsCoordinates = false);
/// All of it, or FileError.
std::shared_ptr<const Trace> loadTrace(const std::string& path, const std::string& encoding, std::size_t memoryBudget);
/// See streamTrace().
std::shared_ptr<const Trace> followTrace(const std::string& path, const std::string& encoding,
                                         const TraceListener& listener, const TaskControl& control = {});
std::shared_ptr<const InputGraph> loadGraphOfTrace(const std::string& path, const std::string& encoding);

}  // namespace levelscope::cli
