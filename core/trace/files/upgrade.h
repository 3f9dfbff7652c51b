#pragma once

#include "base/json.h"
#include "graph/graph.h"
#include "options/run_options.h"

// All that is known of the earlier versions of traces. It throws JsonError.

namespace levelscope {

/// Turns the header and the lines of a trace into those of today's version.
class TraceUpgrade {
public:
    /// Refuses a newer version.
    explicit TraceUpgrade(const Json& run);

    /// It comes before the events. The result has no `graph`.
    Json header(const Json& run, const Graph& graph);

    struct SkippedType {
        std::string name;
        std::string warning;
    };
    /// Tells of the first event whose type came after the trace's version.
    std::optional<SkippedType> event(Json& line);

private:
    std::int64_t version_;
    Json limit_;
    bool hasWarned_ = false;
};

// Traces up to version 2, lessons up to version 2 and analyses of version 1 name their presets, and leave out options
// that came later. These say what they meant, and so must never follow a change of the engine's defaults.

std::span<const Preset> presetsOfEarlierFiles();
RunOptions defaultsOfEarlierFiles();

}  // namespace levelscope
