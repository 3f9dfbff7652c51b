#pragma once

#include <QString>

#include "trace/queries/queues.h"
#include "widgets/model/moment.h"

// Events in words. All of it is plain text.

namespace levelscope {

/// What happened at this moment and why, with the arithmetic. With `concealFuture` it does not say what follows from
/// it.
QString narrate(const Moment& moment, bool concealFuture = false);

/// A few words on an event, for a list.
QString summarize(const Trace& trace, EventIndex index, const Event& event);

/// "Coarsening", "Refinement, in trial 0.1" and the like.
QString describePhase(const Trace& trace, EventIndex position);
/// "level 120 · 480 nodes · cut 57"
QString describeLevel(const Moment& moment);
/// "0.1" for trial 1 within trial 0.
QString trialName(const TraceIndex& index, TrialId trial);

/// "2 / (1·3) = 0.667"
QString ratingArithmetic(const Trace& trace, EdgeWeight between, NodeWeight u, NodeWeight v);
/// "5 − 2 = +3"
QString gainArithmetic(EdgeWeight external, EdgeWeight internal, WeightUnit unit);
/// "8 + 3 > 10", for a queue whose first node does not fit.
QString excessArithmetic(const BlockQueue& queue, NodeWeight limit, WeightUnit unit);
/// "4·(−1.5)² = 9 > 1·0.75 + 5.3 = 6.05"
QString ruleArithmetic(const WalkStatistic& statistic, const StoppingParameters& rule);
/// "fast, seed 1", or where another program's trace is from.
QString describeRun(const Trace& trace);

}  // namespace levelscope
