#pragma once

#include "base/json.h"
#include "trace/files/trace_file.h"

// The parts of a trace that are JSON in both of its forms. Reading throws JsonError.

namespace levelscope {

/// The one that is written. upgrade.h converts earlier ones.
inline constexpr int kTraceVersion = 3;

/// A weight in the units of the graph's file.
Json weightToJson(std::int64_t weight, WeightUnit unit);
/// The largest weight that is within a limit in those units.
std::int64_t limitFromJson(const Json& object, WeightUnit unit);

/// The list under "limits": one for each block, of which null stands for none.
std::vector<NodeWeight> limitsFromJson(const Json& object, BlockId k, WeightUnit unit);
Json limitToJson(NodeWeight limit, WeightUnit unit);

/// The `run` object, without the graph.
Json headerToJson(const TraceHeader& header, const InputGraph& input);
TraceHeader headerFromJson(const Json& run, const Graph& graph);

Json annotationsToJson(const Annotations& annotations);
Annotations annotationsFromJson(const Json& json);

}  // namespace levelscope
