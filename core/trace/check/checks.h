#pragma once

#include <string_view>

#include "trace/trace_header.h"

namespace levelscope {

/// What the check makes sure of, as a sentence.
std::string_view meaningOf(Check check);
/// What a trace lacks in which the check finds nothing to test.
std::string_view needsOf(Check check);

/// Those that the header names, and those that follow from its other keys, unless it waives them.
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
    WorseAttemptChosen,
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
    OverloadKept,
    OverloadSpread,
    WrongPacking,
};

Check checkOf(Fault fault);
/// "Wrong gain"
std::string_view titleOf(Fault fault);

}  // namespace levelscope
