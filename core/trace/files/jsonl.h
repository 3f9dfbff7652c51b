#pragma once

#include "io/text/text_file.h"
#include "trace/event_values.h"
#include "trace/files/trace_file.h"

// The text form of a trace, one JSON object a line; docs/traces.md describes it.

namespace levelscope {

/// Stands, with a `message`, for the event at which an imported trace stopped making sense.
inline constexpr std::string_view kImpossibleEventType = "levelscope_impossible";

/// The first line. With `extras` it has the graph as well, which makes the file self-contained.
std::string jsonlHeader(const TraceHeader& header, const InputGraph& input, const TraceExtras* extras);

/// Appends the line of the event that `values` is at.
void appendJsonlEvent(std::string& text, const EventValues& values, const WeightUnits& units, bool withNumber);

std::string jsonlImpossibleEvent(const std::string& message);

/// Runs the checker on the way, so that the trace holds true values even where the file leaves them out or errs.
TraceFile parseJsonl(const TextFile& file, const TraceReadOptions& options);

std::unique_ptr<TraceWriter> openJsonlWriter(const std::filesystem::path& path, const InputGraph& input,
                                             const TraceHeader& header, const TraceExtras& extras,
                                             std::span<const FalseClaim> claims);

}  // namespace levelscope
