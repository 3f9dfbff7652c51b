#pragma once

#include <array>

#include "options/run_options.h"

namespace levelscope {

/// How a run is put together from its phases. Each has a folder in engine/schemes and one in explain/schemes.
enum class Scheme { NLevel, Metis };
/// Each has a folder in explain/refinement, and one in engine/refinement unless a library runs it.
enum class RefinerKind { LocalizedFm, MetisGreedy };

struct PresetValues {
    Scheme scheme;
    RefinerKind refiner;
    double alpha = 1;
    double trialFactor = 0;
    /// Divided by log₂ k.
    double attemptsAtTwoBlocks = 1;
};

/// In the order of Preset. The numbers of fast and strong are those of the paper's section 5.
inline constexpr std::array<PresetValues, kPresetNames.size()> kPresets{{
    {Scheme::NLevel, RefinerKind::LocalizedFm, 1, 8, 25},
    {Scheme::NLevel, RefinerKind::LocalizedFm, 4, 2.5, 100},
    {Scheme::Metis, RefinerKind::MetisGreedy},
}};

constexpr const PresetValues& presetValues(Preset preset) {
    return kPresets[static_cast<std::size_t>(preset)];
}

}  // namespace levelscope
