#include "trace/files/trace_file.h"

#include <fstream>
#include <utility>

#include "base/text.h"
#include "io/files/destination.h"
#include "io/files/files.h"
#include "io/files/gzip.h"
#include "io/text/encoding.h"
#include "trace/files/jsonl.h"
#include "trace/files/lvt.h"

namespace levelscope {
namespace {

namespace fs = std::filesystem;

std::string endingOf(const fs::path& path) {
    return toLower(withoutGzEnding(path).extension().native());
}

}  // namespace

bool hasTraceEnding(const fs::path& path) {
    const std::string ending = endingOf(path);
    return ending == ".lvt" || ending == ".jsonl";
}

bool isTraceFile(const fs::path& path) {
    if (hasTraceEnding(path)) return true;
    std::error_code unreadable;
    if (!fs::is_regular_file(path, unreadable)) return false;  // a look into a pipe would use it up
    std::string start(4096, '\0');
    start.resize(std::ifstream(path, std::ios::binary).read(start.data(), std::ssize(start)).gcount());
    start = withoutGzip(path, std::move(start), CutShort::KeepTheStart);
    if (start.starts_with(kLvtMagic)) return true;
    convertToUtf8(start);
    std::erase_if(start,
                  [](char letter) { return letter == ' ' || letter == '\t' || letter == '\r' || letter == '\n'; });
    return start.starts_with("{\"");
}

TraceFile readTrace(const fs::path& path, const TraceReadOptions& options) {
    return parseTrace(path, readFile(path), options);
}

TraceFile parseTrace(const std::string& name, std::string bytes, const TraceReadOptions& options) {
    bytes = withoutGzip(name, std::move(bytes), CutShort::KeepTheStart);
    const bool isLvt = bytes.starts_with(kLvtMagic) || (endingOf(name) == ".lvt" && !bytes.starts_with('{'));
    return isLvt ? parseLvt(name, bytes, options)
                 : parseJsonl(TextFile::decode(name, std::move(bytes), options.encoding), options);
}

TraceFile streamTrace(const fs::path& path, const TraceListener& listener, TraceReadOptions options) {
    std::optional<EventValues> values;
    const auto takeEvents = [&](const TraceFile& file, std::span<const Event> events) {
        if (!values) {
            values.emplace(file.trace->header, file.trace->graph());
            listener.begin(*file.trace, file.extras);
        }
        values->setClaims(file.trace->falseClaims);
        for (const Event& event : events) {
            values->advanceTo(values->index() + 1, event);
            listener.take(*values);
        }
    };
    options.takeEvents = takeEvents;
    TraceFile file = readTrace(path, options);
    takeEvents(file, {});  // a trace without events begins too
    return file;
}

std::unique_ptr<TraceWriter> TraceWriter::open(const fs::path& path, const InputGraph& input, const TraceHeader& header,
                                               const TraceExtras& extras, std::span<const FalseClaim> claims) {
    const auto open = endingOf(path) == ".jsonl" || path == kStandardStream ? openJsonlWriter : openLvtWriter;
    return open(path, input, header, extras, claims);
}

void writeTrace(const fs::path& path, const Trace& trace, const TraceExtras& extras, const TaskControl& control) {
    const auto writer = TraceWriter::open(path, *trace.input, trace.header, extras, trace.falseClaims);
    const std::size_t chunks = trace.events.chunkCount();
    for (std::size_t chunk = 0; chunk < chunks; ++chunk) {
        control.report(static_cast<double>(chunk) / static_cast<double>(chunks));
        writer->write(trace.events.chunk(chunk));
    }
    if (trace.impossibleEvent) writer->writeImpossibleEvent(trace.impossibleEvent->message);
    writer->finish();
}

}  // namespace levelscope
