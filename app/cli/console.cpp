#include "cli/console.h"

#include <algorithm>
#include <cstdio>
#include <utility>

#include <unistd.h>

#include "base/errors.h"
#include "base/text.h"
#include "io/files/destination.h"
#include "io/read_graph.h"

namespace levelscope::cli {

void print(std::string_view text) {
    if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
        throw FileError("standard output", "cannot be written");
    }
}

void printResult(const std::string& text, std::initializer_list<std::string_view> outputs) {
    if (std::find(outputs.begin(), outputs.end(), kStandardStream) == outputs.end()) return print(text);
    std::fputs(text.c_str(), stderr);
}

void complain(std::string_view kind, std::string_view message) {
    std::fputs(concat(kind, ": ", message, '\n').c_str(), stderr);
}

void warn(const std::string& message) {
    complain("warning", message);
}

ProgressLine::~ProgressLine() {
    if (shownPercent_ >= 0) std::fputs("\r\x1b[K", stderr);
}

TaskControl ProgressLine::control() {
    if (::isatty(STDERR_FILENO) == 0) return {};
    return {{}, [this](double fraction) { show(fraction); }};
}

void ProgressLine::show(double fraction) {
    const std::lock_guard lock(mutex_);
    const auto percent = static_cast<int>(100 * fraction);
    if (percent == shownPercent_ || stopwatch_.seconds() < 0.3) return;
    shownPercent_ = percent;
    std::fputs(concat('\r', label_, ' ', percent, " % (Ctrl-C cancels)").c_str(), stderr);
}

GraphFile loadGraph(const std::string& path, ReadOptions options, bool needsCoordinates) {
    options.findCoordinates = needsCoordinates;
    GraphFile file = [&] {
        ProgressLine progress("reading");
        options.control = progress.control();
        return readGraph(path, options);
    }();
    for (const Warning& warning : file.warnings) warn(warning.message);
    return file;
}

std::shared_ptr<const Trace> loadTrace(const std::string& path, const std::string& encoding, std::size_t memoryBudget) {
    const TraceFile file = readTrace(path, {memoryBudget, ProgressLine("reading").control(), encoding});
    if (file.exceedsBudget)
        throw FileError(
            path, concat("does not fit the memory budget of ", memoryBudget >> 20, " MiB; raise --memory-budget"));
    for (const std::string& warning : file.warnings) warn(warning);
    return file.trace;
}

std::shared_ptr<const Trace> followTrace(const std::string& path, const std::string& encoding,
                                         const TraceListener& listener, const TaskControl& control) {
    const TraceFile file = streamTrace(path, listener, {.control = control, .encoding = encoding});
    for (const std::string& warning : file.warnings) warn(warning);
    return file.trace;
}

std::shared_ptr<const InputGraph> loadGraphOfTrace(const std::string& path, const std::string& encoding) {
    return followTrace(path, encoding, {[](const Trace&, const TraceExtras&) {}, [](const EventValues&) {}})->input;
}

}  // namespace levelscope::cli
