#include "cli/console.h"

#include <cstdio>
#include <utility>

#include <unistd.h>

#include "base/errors.h"
#include "base/text.h"
#include "io/read_graph.h"

namespace levelscope::cli {

void print(std::string_view text) {
    if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
        throw FileError("standard output", "cannot be written");
    }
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

TraceFile loadTrace(const std::string& path, std::size_t memoryBudget) {
    TraceFile file = readTrace(path, {memoryBudget, ProgressLine("reading").control()});
    for (const std::string& warning : file.warnings) warn(warning);
    return file;
}

}  // namespace levelscope::cli
