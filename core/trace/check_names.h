#pragma once

#include <cstdint>
#include <set>

#include "base/names.h"

namespace levelscope {

enum class Check : std::uint8_t {
    StatedValues,
    ValidSteps,
    MoveLimits,
    FinalLimits,
    StoppingRule,
    WeightCap,
    BestPrefix,
    BestMove,
    ConnectedClusters,
    MinimumCut,
    FixedNodes,
    GivenStart,
    ConnectedBlocks,
    KeptLimits,
};

/// As headers and the command line have them.
inline constexpr Names<Check, 14> kCheckNames{{"stated_values", "valid_steps", "move_limits", "final_limits",
                                               "stopping_rule", "weight_cap", "best_prefix", "best_move",
                                               "connected_clusters", "minimum_cut", "fixed_nodes", "given_start",
                                               "connected_blocks", "kept_limits"}};

using CheckSet = std::set<Check>;

}  // namespace levelscope
