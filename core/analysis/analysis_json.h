#pragma once

#include "analysis/analysis.h"
#include "trace/files/options_json.h"

// The parts of an .lvs file that are JSON. Reading throws JsonError, and leaves no value out of its range.

namespace levelscope {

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

}  // namespace levelscope
