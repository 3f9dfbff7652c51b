#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "base/names.h"
#include "graph/balance.h"
#include "graph/constraints.h"
#include "options/rating.h"

namespace levelscope {

/// Presets of one scheme stand together, as lists show them.
enum class Preset { Fast, Strong, Best, Classic, Metis, KernighanLin, FlatFm, Spectral };
/// Each of these but `None` has a folder in engine/ and one in explain/.
enum class CoarseningKind { BestEdge, Matching, None };
enum class InitialKind { Scotch, Growing, Random, Spectral };
enum class RefinerKind { LocalizedFm, BoundaryFm, FullFm, KernighanLin, LabelPropagation, Flow, None };
/// What the cycles after the first do.
enum class CycleKind { Combine, Refine, Restart };
/// Which moves σ² covers: those since the last improvement, or the whole search.
enum class VarianceScope { Streak, Search };
enum class StopRule { RandomWalk, FruitlessMoves };

inline constexpr Names<Preset, 8> kPresetNames{
    {"fast", "strong", "best", "classic", "metis", "kernighan-lin", "flat-fm", "spectral"}};
inline constexpr Names<CoarseningKind, 3> kCoarseningNames{{"best-edge", "matching", "none"}};
inline constexpr Names<InitialKind, 4> kInitialNames{{"scotch", "growing", "random", "spectral"}};
inline constexpr Names<RefinerKind, 7> kRefinerNames{
    {"localized-fm", "boundary-fm", "full-fm", "kernighan-lin", "label-propagation", "flow", "none"}};
inline constexpr Names<CycleKind, 3> kCycleKindNames{{"combine", "refine", "restart"}};
inline constexpr Names<BalanceRule, 2> kBalanceNames{{"standard", "paper"}};
inline constexpr Names<VarianceScope, 2> kVarianceNames{{"streak", "search"}};
inline constexpr Names<StopRule, 2> kStopRuleNames{{"random-walk", "fruitless"}};

/// What a user asks for. With the graph, it fixes every event. What is left open comes from the preset.
struct RunOptions {
    BlockId k = 2;
    double epsilon = 0.03;
    Preset preset = Preset::Fast;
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
    std::optional<std::uint32_t> cycles;
    CycleKind cycleKind = CycleKind::Combine;
    /// By how much a rating may be raised at random, as a fraction of it.
    double noise = 0.5;
    Constraints constraints;

    bool operator==(const RunOptions&) const = default;
};

/// One run option as text. The command lines, the window, trace files and lessons all go through this table.
struct OptionField {
    std::string_view name;
    std::string_view valueName;
    std::string_view help;
    /// Throws OptionError, without the option's name.
    void (*parse)(RunOptions&, std::string_view);
    /// Empty where the preset decides.
    std::string (*format)(const RunOptions&);

    /// The runs in which it has an effect.
    enum class Scope { All, Engine, Coarsening, BestEdge, Scotch, LocalizedFm, Cycles, Constraints } scope = Scope::All;
    /// Its values, if they are names.
    std::span<const std::string_view> choices;

    /// It is "yes" or "no", and takes no value on a command line.
    bool isFlag() const { return valueName.empty(); }
    bool appliesTo(const RunOptions& options) const;
    /// "-k" or "--epsilon".
    std::string flag() const;
};

std::span<const OptionField> optionFields();

/// Throws OptionError for an unknown name or a value out of range.
void setOption(RunOptions& options, std::string_view name, std::string_view value);

/// Throws OptionError, with the reason, if the option has no effect in such a run.
void requireApplicable(const RunOptions& options, std::string_view name);

/// As the option takes them.
std::string formatTargets(const std::vector<double>& targets);

/// Why such a run cannot keep to constraints; empty if it can.
std::string whyNoConstraints(const RunOptions& options);

/// Applies settings as in "strong alpha=2 k=8", where a bare word is a preset. A colon separates them as a space does.
/// Throws OptionError, also for one that has no effect with the others.
void applySettings(RunOptions& options, std::string_view settings);

/// The preset, and what else differs from `base`, in the form that applySettings takes.
std::string describeSettings(const RunOptions& options, const RunOptions& base);

}  // namespace levelscope
