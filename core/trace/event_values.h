#pragma once

#include <optional>
#include <string>

#include "trace/trace.h"

namespace levelscope {

/// Gives the values of events by key, as a user sees them: nodes from 1, weights in the file's units. The stopping
/// statistic is not stored, but follows from the gains of a search, so this must be shown the events in their order
/// from the start of one.
class EventValues {
public:
    EventValues(const TraceHeader& header, const Graph& graph, std::span<const FalseClaim> claims = {});
    /// With the trace at hand, the events need not be shown from the first for `level` to be right.
    explicit EventValues(const Trace& trace) : EventValues(trace.header, trace.graph(), trace.falseClaims) {
        structure_ = &trace.index;
    }

    /// For a list that has grown since.
    void setClaims(std::span<const FalseClaim> claims);
    /// The event must last until the next call.
    void advanceTo(EventIndex index, const Event& event);

    EventIndex index() const { return index_; }
    const Event& event() const { return *event_; }

    // These take only the keys that hasKey() gives for the event's type.

    /// Whether the trace says anything on it.
    bool knows(Key key) const;
    /// What the trace states, true or not. A reason or a type is its number, and a name 0.
    double number(Key key) const;
    /// The same as JSON, exact also for weights that a double cannot hold.
    void appendJson(std::string& text, Key key) const;

private:
    std::optional<double> claim(Key key) const;
    const WalkStatistic& statistic() const;

    const TraceHeader& header_;
    const Graph& graph_;
    std::span<const FalseClaim> claims_;
    const TraceIndex* structure_ = nullptr;
    NodeId level_ = 0;
    EventIndex index_ = kBeforeStart;
    const Event* event_ = nullptr;
    StoppingRule rule_;
    mutable std::optional<WalkStatistic> statistic_;
    std::uint32_t moves_ = 0;
    /// How far the cut is above the best of the search, and has been at most since that best.
    EdgeWeight aboveBest_ = 0;
    EdgeWeight highestAboveBest_ = 0;
    bool inSearch_ = false;
    bool isStated_ = false;
};

}  // namespace levelscope
