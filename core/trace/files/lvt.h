#pragma once

#include <string_view>

#include "trace/files/trace_file.h"

// The compact form of a trace; docs/traces.md describes it.

namespace levelscope {

inline constexpr std::string_view kLvtMagic = "\x89LVT\r\n\x1a\n";

TraceFile parseLvt(const std::string& name, std::string_view bytes, const TraceReadOptions& options);

std::unique_ptr<TraceWriter> openLvtWriter(const std::filesystem::path& path, const InputGraph& input,
                                           const TraceHeader& header, const TraceExtras& extras,
                                           std::span<const FalseClaim> claims);

}  // namespace levelscope
