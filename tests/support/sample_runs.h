#pragma once

#include <memory>
#include <string>
#include <vector>

#include "support/random_graphs.h"
#include "trace/trace.h"

namespace levelscope::test {

/// From settings as in "strong k=4".
RunOptions optionsOf(std::string_view settings);

std::shared_ptr<const Trace> record(Graph graph, std::string_view settings);

/// A small run. Consecutive seeds go through all kinds of weights, presets, ratings and stopping rules.
std::shared_ptr<const Trace> variedRun(std::uint64_t seed);

/// A small run of these phases, as in "classic refinement=none". Consecutive seeds go through all kinds of weights, and
/// through several k where the phases allow it.
std::shared_ptr<const Trace> variedRunOf(std::string_view method, std::uint64_t seed);

/// Each choice of coarsening, initial partitioning and refinement that fits together, as settings.
std::vector<std::string> allMethods();

/// Small runs in which each departure from the plain methods acts, and some with several weights.
std::vector<std::shared_ptr<const Trace>> runsWithDepartures();

/// A random graph with so many weights for each node.
Graph graphWithSeveralWeights(std::uint64_t seed, NodeId nodeCount, std::size_t weightCount);

/// A run that sets two isolated nodes aside, and still has so little room that its coarse levels get looser limits.
std::shared_ptr<const Trace> runWithRaisedLimits(std::string_view preset);

/// Nested trials, won by either side, on weighted nodes and edges.
std::shared_ptr<const Trace> runWithTrials();

/// All events. Their lists must not be read.
std::vector<Event> eventsOf(const Trace& trace);

/// The trace as JSON lines, header and graph first.
std::string textOf(const Trace& trace);

/// What the checker finds first, as "event N: message"; empty for a sound trace.
std::string firstViolation(const Trace& trace);

}  // namespace levelscope::test
