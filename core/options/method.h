#pragma once

#include "base/names.h"

namespace levelscope {

/// How a run is put together from its phases. The engine and explain/ have a folder for each under schemes/, where a
/// flat run is a multilevel one without levels. All others ask what a trace contains.
enum class Method {
    /// Another program, or a partition file. Only what the trace itself shows can be said of it.
    Unknown,
    NLevel,
    /// With levels of matchings.
    Multilevel,
    /// Without levels.
    Flat,
    /// The METIS library's k-way partitioning, as its own calls and output showed it.
    Metis,
    /// Scotch on the whole graph.
    ScotchAlone,
    /// Many V-cycles.
    Cycles,
};

/// Each of these but `None` has a folder in engine/ and one in explain/.
enum class CoarseningKind { BestEdge, Matching, None };
enum class InitialKind { Scotch, Growing, Random, Spectral };
enum class RefinerKind { LocalizedFm, BoundaryFm, FullFm, KernighanLin, LabelPropagation, Flow, None };

/// Which of several moves of equal gain a search makes first; tie_breaking.h has the formulas.
enum class TieRule { Unstated, Hashed, LastInFirstOut, LowerNode };

inline constexpr Names<Method, 7> kMethodNames{
    {"unknown", "n-level", "multilevel", "flat", "metis", "scotch", "cycles"}};
inline constexpr Names<CoarseningKind, 3> kCoarseningNames{{"best-edge", "matching", "none"}};
inline constexpr Names<InitialKind, 4> kInitialNames{{"scotch", "growing", "random", "spectral"}};
inline constexpr Names<RefinerKind, 7> kRefinerNames{
    {"localized-fm", "boundary-fm", "full-fm", "kernighan-lin", "label-propagation", "flow", "none"}};
inline constexpr Names<TieRule, 4> kTieRuleNames{{"unstated", "hashed", "last_in_first_out", "lower_node"}};

/// The three phases of a run of the engine.
struct Phases {
    CoarseningKind coarsening = CoarseningKind::BestEdge;
    InitialKind initial = InitialKind::Scotch;
    RefinerKind refiner = RefinerKind::LocalizedFm;

    bool has(CoarseningKind kind) const { return coarsening == kind; }
    bool has(InitialKind kind) const { return initial == kind; }
    bool has(RefinerKind kind) const { return refiner == kind; }
    bool hasFm() const {
        return has(RefinerKind::LocalizedFm) || has(RefinerKind::BoundaryFm) || has(RefinerKind::FullFm) ||
               has(RefinerKind::Flow);
    }
    bool operator==(const Phases&) const = default;

    TieRule ties() const {
        if (has(CoarseningKind::BestEdge) || has(RefinerKind::LocalizedFm)) return TieRule::Hashed;
        if (has(RefinerKind::KernighanLin)) return TieRule::LowerNode;
        const bool keepsNoQueue = has(RefinerKind::LabelPropagation) || has(RefinerKind::None);
        return keepsNoQueue ? TieRule::Unstated : TieRule::LastInFirstOut;
    }
};

}  // namespace levelscope
