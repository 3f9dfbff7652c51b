#pragma once

#include <algorithm>
#include <memory>
#include <string>
#include <vector>

#include "graph/input_graph.h"
#include "options/refiner_seconds.h"
#include "trace/event_keys.h"
#include "trace/event_log.h"
#include "trace/trace_header.h"
#include "trace/trace_index.h"

namespace levelscope {

/// A value that an imported trace states and that is wrong. The events hold the true one, so that replay makes sense.
struct FalseClaim {
    EventIndex event = 0;
    Key key = Key::Cut;
    double value = 0;
};

/// The event at which an imported trace stopped making sense.
struct Impossibility {
    EventIndex event = 0;
    std::string message;
};

/// A recorded run. A copy shares the graph and the events.
struct Trace {
    std::shared_ptr<const InputGraph> input;
    TraceHeader header;
    EventLog events;
    TraceIndex index;
    /// In the order of their events.
    std::vector<FalseClaim> falseClaims;
    /// It would come after the last event here.
    std::optional<Impossibility> impossibleEvent;
    /// Known only to the program that has just made the run.
    std::optional<RefinerSeconds> refinerSeconds;

    const Graph& graph() const { return input->graph; }
    const RunParameters& parameters() const { return header.parameters; }
    EventIndex lastEvent() const { return events.size() - 1; }
    /// The run is over, with a partition. The last state of any other trace is not to be passed off as a result.
    bool hasResult() const { return index.hasEnd && index.last.cut != kNoCut; }
    /// It has steps, but neither levels nor an attempt at them.
    bool isFlat() const {
        return index.deepestLevel == 0 && index.trials.front().coarseningEnd == kNoEvent && events.size() > 2;
    }
    /// The `initial` event with which a fork takes over the partition of another run, or kNoEvent. All before it only
    /// repeats that run's contractions.
    EventIndex takeover() const {
        if (!header.fork) return kNoEvent;
        const auto first = std::find_if(index.trials.begin(), index.trials.end(),
                                        [](const TrialRecord& trial) { return trial.initial != kNoEvent; });
        return first != index.trials.end() && first->coarseningEnd == kNoEvent ? first->initial : kNoEvent;
    }
    /// The `initial` event of the partition that the user has given to be refined, or kNoEvent.
    EventIndex givenStart() const {
        return header.knowsOptions && !header.fork && !parameters().constraints().start.empty() ? 0 : kNoEvent;
    }
    /// Those of the innermost span that states any, or else the header's. A search may have a limit of its own.
    BlockLimits limitsAt(EventIndex position) const {
        const SpanId span = index.spanAt(position);
        return span != kNoSpan && index.spans[span].limits ? *index.spans[span].limits : header.limits();
    }
    /// Those that the partition as a whole must meet there: the run's own, unless they are loosened on a coarse level
    /// or raised for components that wait. Spans that limit only a step of the work do not count.
    const BlockLimits& balanceAt(EventIndex position) const {
        for (SpanId id = index.spanAt(position); id != kNoSpan; id = index.spans[id].parent) {
            const SpanRecord& span = index.spans[id];
            if (span.limits && (span.is<LooseLimitsSpan>() || span.is<SetAsideSpan>())) return *span.limits;
        }
        return parameters().limits;
    }
    EventIndex spanEnd(SpanId span) const {
        return index.spans[span].end != kNoEvent ? index.spans[span].end : lastEvent();
    }
    EventRange phaseEvents(std::size_t phase) const { return {index.phases[phase].begin, phaseEnd(phase)}; }
    /// The last event of index.phases[phase].
    EventIndex phaseEnd(std::size_t phase) const {
        return phase + 1 < index.phases.size() ? index.phases[phase + 1].begin - 1 : lastEvent();
    }
};

}  // namespace levelscope
