#pragma once

#include <string_view>

#include "base/names.h"

namespace levelscope {

/// The names of the engine's spans and of the values in its events' data, which stored traces rely on.
namespace vocabulary {

/// Around one `coarsen`. Its beginning is the moment at which the matching is known and not yet contracted.
inline constexpr std::string_view kMatchingSpan = "matching";
/// Around an initial partitioning that is recorded step by step. Within it, the partition is unfinished.
inline constexpr std::string_view kInitialSpan = "initial partitioning";

/// One step of recursive bisection, in which a new block grows out of an old one.
inline constexpr std::string_view kBisectionSpan = "bisection";
inline constexpr std::string_view kOldBlock = "old_block";
inline constexpr std::string_view kNewBlock = "new_block";
/// How many blocks the old one stands for before the bisection, and the new one after it.
inline constexpr std::string_view kBlockCount = "block_count";
inline constexpr std::string_view kNewBlockCount = "new_block_count";
inline constexpr std::string_view kTargetWeight = "target_weight";
inline constexpr std::string_view kTries = "tries";

/// From the moment at which the Fiedler vector is known to the end of the sweep over it.
inline constexpr std::string_view kFiedlerSpan = "Fiedler vector";
inline constexpr std::string_view kEigenvalue = "eigenvalue";
inline constexpr std::string_view kIterations = "iterations";
/// 1 where the vector is accurate, and 0 where the iteration gave up.
inline constexpr std::string_view kConverged = "converged";
/// A number for each node of the level, in the order of the nodes, with spaces between them.
inline constexpr std::string_view kValues = "values";

/// Of a `search_begin`: which pass on its level it is, from 1; and after how many fruitless moves it stops.
inline constexpr std::string_view kPass = "pass";
inline constexpr std::string_view kPatience = "patience";

/// Of a `move` or a `search_end`: the nodes that were marked just before it without moving, since their moves would
/// have split their blocks.
inline constexpr std::string_view kHeld = "held";

/// One V of a run that has several, with its number from 1 and the node count that its coarsening aims at.
inline constexpr std::string_view kCycleSpan = "cycle";
inline constexpr std::string_view kCycleNumber = "number";
inline constexpr std::string_view kCycleRole = "role";
inline constexpr std::string_view kCoarsestNodes = "coarsest_nodes";
/// Around the `moves` that goes back to the given start, or to that of a cycle.
inline constexpr std::string_view kReturnSpan = "return to the start";

/// One corridor between two blocks, with the number of its nodes in each.
inline constexpr std::string_view kFlowSpan = "flow";
inline constexpr std::string_view kSourceBlock = "source_block";
inline constexpr std::string_view kSinkBlock = "sink_block";
inline constexpr std::string_view kSourceWidth = "source_width";
inline constexpr std::string_view kSinkWidth = "sink_width";
/// Directly within it: the weight of the old boundary, that of the minimum cut, and the nodes that this puts into the
/// other block. If it is accepted, a `moves` follows.
inline constexpr std::string_view kMinimumCutSpan = "minimum cut";
inline constexpr std::string_view kBoundary = "boundary";
inline constexpr std::string_view kFlow = "flow";
inline constexpr std::string_view kVerdict = "verdict";
inline constexpr std::string_view kChanges = "changes";

}  // namespace vocabulary

enum class CycleRole { Fresh, Refining, Combining };
inline constexpr Names<CycleRole, 3> kCycleRoleNames{{"fresh", "refining", "combining"}};

/// Why a minimum cut is accepted, or else rejected.
enum class FlowVerdict { Smaller, MoreBalanced, NoGain, Overload, Disconnects };
inline constexpr Names<FlowVerdict, 5> kFlowVerdictNames{
    {"smaller", "more_balanced", "no_gain", "overload", "disconnects"}};

constexpr bool isAccepted(FlowVerdict verdict) {
    return verdict == FlowVerdict::Smaller || verdict == FlowVerdict::MoreBalanced;
}

}  // namespace levelscope
