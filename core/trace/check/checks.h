#pragma once

#include <set>
#include <string_view>

#include "trace/trace_header.h"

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
};

/// As headers and the command line have them.
inline constexpr Names<Check, 13> kCheckNames{
    {"stated_values", "valid_steps", "move_limits", "final_limits", "stopping_rule", "weight_cap", "best_prefix",
     "best_move", "connected_clusters", "minimum_cut", "fixed_nodes", "given_start", "connected_blocks"}};

using CheckSet = std::set<Check>;

/// What the check makes sure of, as a sentence.
std::string_view meaningOf(Check check);
/// What a trace lacks in which the check finds nothing to test.
std::string_view needsOf(Check check);

/// Those that the header names, and those that follow from its method and its other keys.
CheckSet claimedChecks(const TraceHeader& header);

/// A kind of finding. Those of one kind are grouped.
enum class Fault : std::uint8_t {
    WrongGain,
    WrongCut,
    WrongBlock,
    WrongProjection,
    WrongValue,
    ImpossibleEvent,
    IdleMove,
    RepeatedMove,
    WrongRollback,
    ContractionWithoutEdge,
    Unfinished,
    MoveOverLimit,
    ResultOverLimit,
    WorseTrialChosen,
    WrongStatistic,
    WrongStop,
    WrongRating,
    OverWeightCap,
    WorsePrefix,
    WorseMove,
    DisconnectedCluster,
    WrongMinimumCut,
    WrongFlowVerdict,
    PinIgnored,
    StartIgnored,
    DisconnectedBlock,
};

Check checkOf(Fault fault);
/// "Wrong gain"
std::string_view titleOf(Fault fault);

}  // namespace levelscope
