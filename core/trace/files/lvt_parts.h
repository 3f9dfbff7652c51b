#pragma once

#include "trace/files/lvt_sections.h"
#include "trace/record/recorder.h"

// The groups of sections that a trace file shares with a file that holds several traces. Reading throws DamagedData.

namespace levelscope::lvt {

inline constexpr int kGraphCompression = 1;
/// Events are packed already, and the engine waits while they are compressed.
inline constexpr int kEventCompression = -5;

/// The graph, and then those of its labels, sizes, coordinates and mesh that it has, all framed.
std::string frameInput(const InputGraph& input, const Geometry& geometry);
/// Takes a section that follows the graph's own. False for one of another kind.
bool takeInputSection(std::string_view section, InputGraph& input, Geometry& geometry);

std::string finishSection(std::uint64_t eventCount);
/// Takes false claims, events, an impossible event or the finish, and ignores all else. True for the finish. It also
/// throws BudgetExceeded.
bool takeRunSection(std::string_view section, Recorder& recorder);

}  // namespace levelscope::lvt
