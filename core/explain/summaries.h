#pragma once

#include <string>

#include "explain/moment.h"

// A few words on an event, a position or a run, for lists and headings.

namespace levelscope {

struct ClusterCounts {
    NodeId clusters = 0;
    /// The most nodes in one.
    NodeId largest = 0;
};

ClusterCounts countClusters(std::span<const Merge> merges);

/// "round = 1, mode = “greedy”", cut short if it is long.
std::string describeData(const Event& event);
/// "swap pass, cut 3 → 1"
std::string describeSpan(const Trace& trace, SpanId span);

/// "cycle 3 won 12", or for one that starts from nothing "cycle 1: cut 580".
std::string describeCycle(const Trace& trace, SpanId span);
/// The same in a few characters: "−12", or "580". It is empty while the cycle is not over.
std::string abbreviateCycle(const Trace& trace, SpanId span);

std::string summarize(const Trace& trace, EventIndex index, const Event& event);

/// "Coarsening", "Result" and the like.
std::string phaseName(const Trace& trace, EventIndex position);
/// The trial, the cycle and the innermost span, as far as there are any.
std::vector<std::string> phaseDetails(const Trace& trace, EventIndex position);
/// Both together: "Refinement, trial 1b".
std::string describePhase(const Trace& trace, EventIndex position);
/// "level 120 · 480 nodes · cut 57"
std::string describeLevel(const Moment& moment);
/// The same in its parts.
std::vector<std::string> levelFacts(const Moment& moment);
/// "1b" for the second trial within the first. Numbers and letters take turns, as in "2a1b".
std::string trialName(const TraceIndex& index, TrialId trial);
std::string trialName(const TraceIndex& index, TrialId parent, std::uint32_t number);
/// "fast, seed 1", or where another program's trace is from.
std::string describeRun(const Trace& trace);

}  // namespace levelscope
