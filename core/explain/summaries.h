#pragma once

#include <string>

#include "explain/moment.h"

// A few words on an event, a position or a run, for lists and headings.

namespace levelscope {

std::string summarize(const Trace& trace, EventIndex index, const Event& event);

/// "Coarsening", "Result" and the like.
std::string phaseName(const Trace& trace, EventIndex position);
/// The same with its place: "Refinement, trial 0.1".
std::string describePhase(const Trace& trace, EventIndex position);
/// "level 120 · 480 nodes · cut 57"
std::string describeLevel(const Moment& moment);
/// "0.1" for trial 1 within trial 0.
std::string trialName(const TraceIndex& index, TrialId trial);
/// "fast, seed 1", or where another program's trace is from.
std::string describeRun(const Trace& trace);

}  // namespace levelscope
