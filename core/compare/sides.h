#pragma once

#include <memory>
#include <string>
#include <vector>

#include "compare/experiments/experiment.h"
#include "engine/engine.h"
#include "trace/record/recorder.h"

namespace levelscope {

/// Runs the engine to its end and returns the recording. The setup's observer is not used. Throws as the engine does.
std::shared_ptr<const Trace> recordRun(std::shared_ptr<const InputGraph> input, const RunOptions& options,
                                       EngineSetup setup = {});

/// A finished partition as a trace of two events, `initial` and `end`, so that all views can show it. Of the options,
/// those on the balance count; k is raised to the number of blocks that there are.
std::shared_ptr<const Trace> traceOfPartition(std::shared_ptr<const InputGraph> input, RunOptions options,
                                              const std::vector<BlockId>& blocks, const std::string& origin);

/// Nothing for a fork, and for what another program has made.
std::optional<Setting> settingThatMade(const Trace& trace);

/// What Scotch makes of the whole graph with its default strategy.
std::vector<BlockId> partitionWithScotch(const Graph& graph, const RunOptions& options);

/// The same as a trace, like traceOfPartition().
std::shared_ptr<const Trace> traceOfScotchAlone(std::shared_ptr<const InputGraph> input, const RunOptions& options);

}  // namespace levelscope
