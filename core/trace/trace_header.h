#pragma once

#include <optional>
#include <string>
#include <vector>

#include "events/event.h"
#include "options/run_parameters.h"
#include "trace/check_names.h"

namespace levelscope {

/// Where a run branches off another, which it repeats up to there.
struct ForkPoint {
    /// In the other run.
    EventIndex event = 0;
    /// Made before anything else.
    std::vector<Assignment> movesByHand;

    bool operator==(const ForkPoint&) const = default;
};

/// What a trace states about its run. Nothing in it depends on the presets that are offered.
struct TraceHeader {
    RunParameters parameters;
    /// For people: "gpmetis", or a file's name.
    std::string origin;
    /// These two choose the captions and the pseudocode. Only a run of the engine has phases.
    Method method = Method::Unknown;
    std::optional<Phases> phases;
    TieRule ties = TieRule::Unstated;
    std::optional<ForkPoint> fork;
    /// Which of the parameters hold for the run.
    bool knowsOptions = false;
    bool knowsLimit = false;
    bool knowsRule = false;
    bool knowsWeightCap = false;
    /// The rules that the writer claims to follow, and those that it does not although its other keys suggest so.
    CheckSet claimedChecks;
    CheckSet waivedChecks;

    /// Of a run that is about to be made.
    static TraceHeader ofRun(const RunParameters& parameters);

    BlockLimits limits() const { return knowsLimit ? parameters.limits : BlockLimits(); }
};

}  // namespace levelscope
