#pragma once

#include <vector>

#include "trace/trace.h"

// A run as the textbook draws it: down to a coarsest graph and up again, once or several times.

namespace levelscope {

/// The time that a run spends on one level of a V.
struct LevelVisit {
    NodeId level = 0;
    NodeId nodeCount = 0;
    /// The positions at which it begins and ends.
    EventRange positions;
    /// When it has its first partition, and at its end; kNoCut where there is none.
    EdgeWeight cutBefore = kNoCut;
    EdgeWeight cutAfter = kNoCut;
};

struct VCycle {
    /// Both in the order of the run. Each visit on the way down is a single position.
    std::vector<LevelVisit> down;
    LevelVisit coarsest;
    std::vector<LevelVisit> up;
    /// It has a level for each contraction, so only those are given at which the node count has halved. A visit on the
    /// way up then covers all levels since the visit before.
    bool showsHalvings = false;
};

/// The places in TraceIndex::phases that make up one V. Those of losing trials are left out, except in a run of
/// the preset best.
using CyclePhases = std::vector<std::size_t>;

/// In their order; none for a trace without events. A run without levels is one V that has only its coarsest level.
std::vector<CyclePhases> findCycles(const Trace& trace);
/// The place of the V that a position belongs to.
std::size_t cycleAt(const Trace& trace, const std::vector<CyclePhases>& cycles, EventIndex position);
/// `visitsPerHalving` gives more of the levels of a V that showsHalvings.
VCycle readCycle(const Trace& trace, const CyclePhases& phases, double visitsPerHalving = 1);

}  // namespace levelscope
