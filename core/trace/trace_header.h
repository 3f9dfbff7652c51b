#pragma once

#include <string>
#include <vector>

#include "options/run_parameters.h"

namespace levelscope {

/// What made a run, as far as Levelscope knows its ways.
enum class Method {
    /// Another program, or a partition file. Only what the trace itself shows can be said of it.
    Unknown,
    /// The engine's own, whose ties can be worked out again.
    NLevel,
    /// The engine's, with levels of matchings.
    Multilevel,
    /// The engine's, without levels.
    Flat,
    /// The METIS library's k-way partitioning, as its own calls and output showed it.
    Metis,
    /// Scotch on the whole graph. A file does not keep its k, ε and seed, and so does not keep this.
    ScotchAlone,
    /// The engine's, with many V-cycles.
    Cycles,
};

/// As files have them.
inline constexpr Names<Method, 7> kMethodNames{
    {"unknown", "n-level", "multilevel", "flat", "metis", "scotch", "cycles"}};

struct TraceHeader {
    RunParameters parameters;
    /// For people: "gpmetis", a file's name, or where a fork branched off.
    std::string origin;
    Method method = Method::Unknown;
    /// Which of the parameters hold for the run.
    bool knowsLimit = false;
    bool knowsRule = false;
    bool knowsWeightCap = false;
    /// Of the trace format. A run that needs nothing newer stays at 1.
    int version = 1;
    /// The rules that the writer claims to follow, by the names in the file.
    std::vector<std::string> claimedChecks;

    /// Of a run that the engine is about to make.
    static TraceHeader ofRun(const RunParameters& parameters, std::string origin = {});

    /// A preset made the run, and all of its options are known.
    bool isOfPreset() const { return method != Method::Unknown && method != Method::ScotchAlone; }
    /// Whether the engine made the run with this phase.
    template <typename Kind>
    bool uses(Kind phase) const {
        return isOfPreset() && levelscope::uses(parameters.options, phase);
    }
    bool contractsMatchings() const { return method == Method::Multilevel || method == Method::Cycles; }
    /// It repeats another run up to some point. Of the runs of presets, no other has an origin.
    bool isFork() const { return isOfPreset() && !origin.empty(); }
    BlockLimits limits() const { return knowsLimit ? parameters.limits : BlockLimits(); }
};

}  // namespace levelscope
