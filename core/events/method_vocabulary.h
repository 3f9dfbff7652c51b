#pragma once

#include <string_view>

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

}  // namespace vocabulary

}  // namespace levelscope
