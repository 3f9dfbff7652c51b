#pragma once

#include "analysis/analysis.h"
#include "base/json.h"

// The parts of an .lvs file that are JSON. Reading throws JsonError, and leaves no value out of its range.

namespace levelscope {

/// Unlike a trace's header, it keeps what was left open.
Json runOptionsToJson(const RunOptions& options);
RunOptions runOptionsFromJson(const Json& json, const Graph& graph);
/// The same, for options with which the graph must be able to run.
RunOptions runnableOptionsFromJson(const Json& json, const Graph& graph);

Json analysisStateToJson(const AnalysisState& state);
AnalysisState analysisStateFromJson(const Json& json, const Graph& graph);

/// An instance names its graph by its place in `graphs`.
Json experimentToJson(const ExperimentRecord& record, const Inputs& graphs);
ExperimentRecord experimentFromJson(const Json& json, const Inputs& graphs);

double numberWithin(const Json& object, std::string_view key, double least, double most);

template <typename Enum, std::size_t Count>
Enum namedMember(const Json& object, std::string_view key, const Names<Enum, Count>& names) {
    if (const std::optional<Enum> value = names.find(textMember(object, key))) return *value;
    throw JsonError("'" + std::string(key) + "' must be one of " + names.joined());
}

}  // namespace levelscope
