#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "base/names.h"
#include "graph/balance.h"
#include "options/rating.h"

namespace levelscope {

enum class Preset { Fast, Strong, Metis };
/// Which moves σ² covers: those since the last improvement, or the whole search.
enum class VarianceScope { Streak, Search };
enum class StopRule { RandomWalk, FruitlessMoves };

inline constexpr Names<Preset, 3> kPresetNames{{"fast", "strong", "metis"}};
inline constexpr Names<BalanceRule, 2> kBalanceNames{{"standard", "paper"}};
inline constexpr Names<VarianceScope, 2> kVarianceNames{{"streak", "search"}};
inline constexpr Names<StopRule, 2> kStopRuleNames{{"random-walk", "fruitless"}};

/// What a user asks for. With the graph, it fixes every event. What is left open comes from the preset.
struct RunOptions {
    BlockId k = 2;
    double epsilon = 0.03;
    Preset preset = Preset::Fast;
    std::uint64_t seed = 1;
    std::optional<double> alpha;
    std::optional<double> beta;
    std::optional<double> trialFactor;
    std::optional<std::uint32_t> attempts;
    NodeId coarsestPerBlock = 20;
    BalanceRule balance = BalanceRule::Standard;
    VarianceScope variance = VarianceScope::Streak;
    Rating rating = Rating::ExpansionStar;
    StopRule stopRule = StopRule::RandomWalk;
    std::uint32_t fruitlessMoves = 50;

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

    /// False for those that only the n-level method has.
    bool isCommon = false;

    bool appliesTo(Preset preset) const;
    /// "-k" or "--epsilon".
    std::string flag() const;
};

std::span<const OptionField> optionFields();

/// Throws OptionError for an unknown name or a value out of range.
void setOption(RunOptions& options, std::string_view name, std::string_view value);

/// Applies settings as in "strong alpha=2 k=8", where a bare word is a preset. A colon parts them as a space does.
void applySettings(RunOptions& options, std::string_view settings);

/// The preset, and what else differs from `base`, in the form that applySettings takes.
std::string describeSettings(const RunOptions& options, const RunOptions& base);

}  // namespace levelscope
