#pragma once

#include "base/json.h"
#include "trace/check/findings.h"

namespace levelscope {

/// One line of a text trace, parted into what happened and what is only claimed.
class StatedEvent {
public:
    /// Throws JsonError, and ImpossibleEvent.
    StatedEvent(const Json& line, const TraceHeader& header, const WeightUnits& units);
    StatedEvent(const StatedEvent&) = delete;

    /// Its lists lie in this object. What follows from the state, such as a gain, is left for the checker to fill in,
    /// and a cluster of one node is a merge of that node with itself.
    const Event& event() const { return event_; }
    const Claims& claims() const { return claims_; }

private:
    Happening readWhatHappened(EventType type);
    Happening readAttempts();
    SearchBegin readSearchBegin();
    SearchEnd readSearchEnd();
    Coarsen readClusters();
    Moves readMoves();
    SpanBegin readSpanBegin();
    void readData();
    std::span<const Assignment> readBlocks();
    BlockChange readChange() const;
    Merge readPair() const;
    Reason readReason() const;
    void readClaim(Key key);
    std::uint32_t numberAt(std::string_view key) const;

    const Json& line_;
    const TraceHeader& header_;
    const WeightUnits& units_;
    Event event_;
    Claims claims_;
    std::vector<NodeId> nodes_;
    std::vector<Assignment> blocks_;
    std::vector<Attempts::Result> attempts_;
    std::vector<Merge> merges_;
    std::vector<Moves::Transfer> transfers_;
    std::vector<NodeWeight> limits_;
    std::string text_;
    std::string data_;
};

}  // namespace levelscope
