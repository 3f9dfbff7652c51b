#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "base/names.h"
#include "graph/balance.h"
#include "graph/constraints.h"
#include "options/presets.h"
#include "options/rating.h"

namespace levelscope {

/// What the cycles after the first do.
enum class CycleKind { Combine, Refine, Restart };
/// Which moves σ² covers: those since the last improvement, or the whole search.
enum class VarianceScope { Streak, Search };
enum class StopRule { RandomWalk, FruitlessMoves };
/// Of a step that is taken only on graphs, or at balances, at which the plain method fails.
enum class Departure { Auto, Off };
enum class ScotchStrategy { Quick, Default };

inline constexpr Names<CycleKind, 3> kCycleKindNames{{"combine", "refine", "restart"}};
inline constexpr Names<BalanceRule, 2> kBalanceNames{{"standard", "paper"}};
inline constexpr Names<VarianceScope, 2> kVarianceNames{{"streak", "search"}};
inline constexpr Names<StopRule, 2> kStopRuleNames{{"random-walk", "fruitless"}};

inline constexpr Names<Departure, 2> kDepartureNames{{"auto", "off"}};
inline constexpr Names<ScotchStrategy, 2> kScotchStrategyNames{{"quick", "default"}};

inline constexpr std::uint32_t kEndlessWalk = UINT32_MAX;

/// What a user asks for. With the graph, it fixes every event. What is left open comes from the preset.
struct RunOptions {
    BlockId k = 2;
    double epsilon = 0.03;
    Preset preset = presets::kFast;
    std::uint64_t seed = 1;
    std::optional<CoarseningKind> coarsening;
    std::optional<InitialKind> initial;
    std::optional<RefinerKind> refinement;
    std::optional<double> alpha;
    std::optional<double> beta;
    std::optional<double> trialFactor;
    std::optional<std::uint32_t> attempts;
    std::optional<NodeId> coarsestPerBlock;
    BalanceRule balance = BalanceRule::Standard;
    VarianceScope variance = VarianceScope::Streak;
    Rating rating = Rating::ExpansionStar;
    StopRule stopRule = StopRule::RandomWalk;
    std::uint32_t fruitlessMoves = 50;
    std::optional<std::uint32_t> maxWalk;
    Departure searchOverload = Departure::Auto;
    Departure setAside = Departure::Auto;
    Departure twoHop = Departure::Auto;
    Departure spareLightEdges = Departure::Auto;
    Departure clustering = Departure::Auto;
    Departure unconstrained = Departure::Auto;
    Departure thoroughRepair = Departure::Auto;
    ScotchStrategy scotchStrategy = ScotchStrategy::Quick;
    std::optional<std::uint32_t> cycles;
    CycleKind cycleKind = CycleKind::Combine;
    /// By how much a rating may be raised at random, as a fraction of it.
    double noise = 0;
    Constraints constraints;

    bool operator==(const RunOptions&) const = default;
};

/// Those of the preset, unless the options name others.
Phases phasesOf(const RunOptions& options);
Method methodOf(const RunOptions& options);
NodeId coarsestPerBlockOf(const RunOptions& options);

/// Whether the engine runs with this phase. It runs none of METIS's.
template <typename Kind>
bool uses(const RunOptions& options, Kind phase) {
    return options.preset.method != Method::Metis && phasesOf(options).has(phase);
}

bool coarsens(const RunOptions& options);
bool runsCycles(const RunOptions& options);
bool onlyBisects(const RunOptions& options);
/// Whether such a run can go on from the middle of another.
bool canResume(const RunOptions& options);
/// Why such a run cannot keep to constraints; empty if it can.
std::string whyNoConstraints(const RunOptions& options);

/// The options with another preset, and with that preset's own phases.
RunOptions withPreset(RunOptions options, const Preset& preset);
/// What a run is compared with unless the user says: strong for fast, and fast for any other.
RunOptions rivalOf(RunOptions options, std::span<const Preset> among = offeredPresets());

}  // namespace levelscope
