#pragma once

#include <memory>

#include "base/task_control.h"
#include "compare/diagnosis/rounding.h"

// Why a partition B has a lower cut than a run A. docs/comparing.md states the rules.

namespace levelscope {

enum class Verdict {
    // The phase of A that lost the difference.
    Coarsening,
    InitialPartition,
    Refinement,
    // Why there is none.
    NotBetter,
    OtherBlockCount,
    /// The trace of A stops before its run is over.
    Unfinished,
    /// A is a bare partition.
    NoHistory,
    /// The first partition of A has fewer blocks than its result, as in a recursive bisection.
    GrowsBlocks,
};

/// A and B on one level of A's hierarchy.
struct LevelComparison {
    NodeId level = 0;
    NodeId nodeCount = 0;
    /// Where A has refined the level and is about to leave it.
    EventIndex position = 0;
    EdgeWeight cut = 0;
    /// The fullest block over its maximum weight.
    double load = 0;
    // Of B, rounded onto the level.
    EdgeWeight roundedCut = 0;
    double roundedLoad = 0;
    NodeId straddlingNodes = 0;
};

/// What A had to choose from on its coarsest graph.
struct CoarsestChoice {
    /// Where A's initial partition is finished.
    EventIndex position = 0;
    EdgeWeight initialCut = 0;
    /// The repair of its balance has changed its cut.
    bool initialIsRepaired = false;
    /// Of the rounded B, made as balanced as A's initial partition; nothing where that has failed.
    std::optional<EdgeWeight> rivalCut;
    bool rivalIsRebalanced = false;
    // Shares of the node weight that are in another block than in B: the least that the level allows, and A's.
    double displacedByRounding = 0;
    double displacedByInitial = 0;
};

struct Diagnosis {
    Verdict verdict = Verdict::NoHistory;
    EdgeWeight cut = kNoCut;
    EdgeWeight referenceCut = 0;
    BlockId referenceK = 0;
    /// B does what A was not allowed to do.
    bool exceedsLimits = false;
    bool breaksConstraints = false;
    std::optional<Conflict> firstConflict;
    /// From the coarsest level to the finest, in the first V along the winning trials. Of more than about fifty levels,
    /// so many are chosen. It is empty where A has no partition to compare, or another k.
    std::vector<LevelComparison> levels;
    /// It means nothing without levels.
    CoarsestChoice coarsest;
    bool hasFurtherCycles = false;

    bool blamesPhase() const { return verdict <= Verdict::Refinement; }
};

/// `reference` has a block for each node of the trace's graph. Throws Cancelled.
Diagnosis diagnose(const std::shared_ptr<const Trace>& trace, std::span<const BlockId> reference,
                   const TaskControl& control = {});

}  // namespace levelscope
