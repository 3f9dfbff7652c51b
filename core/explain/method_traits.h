#pragma once

#include "trace/trace_header.h"

namespace levelscope {

/// Whether the header names this phase.
template <typename Kind>
bool uses(const TraceHeader& header, Kind phase) {
    return header.phases && header.phases->has(phase);
}

/// Each contraction takes the edge of the highest rating.
inline bool contractsBestEdges(const TraceHeader& header) {
    return uses(header, CoarseningKind::BestEdge);
}

/// A search that is run again from the same start, with the same rule, makes the same moves.
inline bool hasRepeatableSearches(const TraceHeader& header) {
    return header.method == Method::NLevel;
}

/// Its searches mark nodes, and their queues can be rebuilt.
inline bool hasQueues(const TraceHeader& header) {
    return header.ties != TieRule::Unstated;
}

inline bool hasGainBuckets(const TraceHeader& header) {
    return header.ties == TieRule::LastInFirstOut || header.ties == TieRule::LowerNode;
}

inline bool swapsNodes(const TraceHeader& header) {
    return uses(header, RefinerKind::KernighanLin);
}

inline bool hasPseudocode(const TraceHeader& header) {
    return header.phases || header.method == Method::Metis;
}

}  // namespace levelscope
