#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "base/task_control.h"
#include "trace/event_values.h"
#include "trace/record/recorder.h"

namespace levelscope {

struct Bookmark {
    EventIndex event = 0;
    std::string note;

    bool operator==(const Bookmark&) const = default;
};

struct Breakpoint {
    std::string condition;
    bool enabled = true;

    bool operator==(const Breakpoint&) const = default;
};

/// What a user has added to a trace.
struct Annotations {
    std::vector<Bookmark> bookmarks;
    std::vector<Breakpoint> breakpoints;

    bool operator==(const Annotations&) const = default;
};

/// What a trace file holds beside the run.
struct TraceExtras {
    /// Empty where the graph was never laid out.
    Geometry geometry;
    Annotations annotations;
};

struct TraceFile {
    std::shared_ptr<const Trace> trace;
    TraceExtras extras;
    std::vector<std::string> warnings;
    /// The file has more events than the memory budget had room for.
    bool exceedsBudget = false;
};

struct TraceReadOptions {
    std::size_t memoryBudget = kDefaultMemoryBudget;
    TaskControl control;
    /// Of the text form, as TextFile takes it.
    std::string encoding;
    /// Where it is set, it gets the events in place of the trace, with the file as far as it is read. See
    /// streamTrace().
    std::function<void(const TraceFile&, std::span<const Event>)> takeEvents;
};

bool hasTraceEnding(const std::filesystem::path& path);
/// Whether a file starts as a trace does, in either form and gzipped or not, or is named like one. Throws FileError
/// for a damaged gzip file.
bool isTraceFile(const std::filesystem::path& path);

/// Reads either form. A file that was cut short opens as far as it is whole, with a warning. Throws FileError.
TraceFile readTrace(const std::filesystem::path& path, const TraceReadOptions& options = {});
TraceFile parseTrace(const std::string& name, std::string bytes, const TraceReadOptions& options = {});

struct TraceListener {
    /// Once, before any event. The trace has its header and its graph, and lasts as long as streamTrace()'s result.
    std::function<void(const Trace&, const TraceExtras&)> begin;
    std::function<void(const EventValues&)> take;
};

/// As readTrace(), but each event is shown to the listener and then forgotten, so a trace of any length is read to its
/// end. The trace that is returned has no events, and tells only how the run ended.
TraceFile streamTrace(const std::filesystem::path& path, const TraceListener& listener, TraceReadOptions options = {});

/// Writes a trace while its events come: as text where the name ends in .jsonl or is "-", else as .lvt. The file
/// appears only on finish(). Throws FileError.
class TraceWriter {
public:
    /// The arguments must outlive the writer.
    static std::unique_ptr<TraceWriter> open(const std::filesystem::path& path, const InputGraph& input,
                                             const TraceHeader& header, const TraceExtras& extras,
                                             std::span<const FalseClaim> claims = {});
    virtual ~TraceWriter() = default;

    virtual void write(const EventChunk& chunk) = 0;
    /// After the last chunk, for a trace that ends before an event which cannot have happened.
    virtual void writeImpossibleEvent(const std::string& message) = 0;
    virtual void finish() = 0;
};

void writeTrace(const std::filesystem::path& path, const Trace& trace, const TraceExtras& extras,
                const TaskControl& control = {});

}  // namespace levelscope
