#pragma once

#include <array>
#include <string_view>

#include "options/run_options.h"

namespace levelscope {

/// How a run is put together from its phases. Each has a folder in explain/schemes, and one in engine/schemes, where a
/// flat run is a multilevel one without levels.
enum class Scheme { NLevel, Multilevel, Flat, Metis, Cycles };

/// The three phases of a run of the engine.
struct MethodParts {
    CoarseningKind coarsening = CoarseningKind::BestEdge;
    InitialKind initial = InitialKind::Scotch;
    RefinerKind refiner = RefinerKind::LocalizedFm;

    bool operator==(const MethodParts&) const = default;
};

struct PresetValues {
    std::string_view summary;
    /// They mean nothing for METIS.
    MethodParts parts;
    NodeId coarsestPerBlock = 20;
    double alpha = 1;
    double trialFactor = 0;
    /// Divided by log₂ k.
    double attemptsAtTwoBlocks = 25;
    std::uint32_t cycles = 1;
};

/// In the order of Preset. The numbers of fast and strong are those of the paper's section 5.
inline constexpr std::array<PresetValues, kPresetNames.size()> kPresets{{
    {"The n-level method with the paper's quick settings", {}, 20, 1, 8, 25},
    {"The n-level method with more patience and more trials", {}, 20, 4, 2.5, 100},
    {"Many V-cycles with flow refinement, whose results are combined",
     {CoarseningKind::Matching, InitialKind::Scotch, RefinerKind::Flow},
     20,
     1,
     0,
     1,
     31},
    {"Heavy-edge matching, greedy graph growing, and boundary FM on each level",
     {CoarseningKind::Matching, InitialKind::Growing, RefinerKind::BoundaryFm},
     50},
    {"The real METIS library, with its levels and its moves", {}},
    {"Swaps of two nodes from a random start; for two blocks",
     {CoarseningKind::None, InitialKind::Random, RefinerKind::KernighanLin}},
    {"Whole passes of Fiduccia and Mattheyses from a random start",
     {CoarseningKind::None, InitialKind::Random, RefinerKind::FullFm}},
    {"A threshold on the Fiedler vector; for two blocks",
     {CoarseningKind::None, InitialKind::Spectral, RefinerKind::None}},
}};

constexpr const PresetValues& presetValues(Preset preset) {
    return kPresets[static_cast<std::size_t>(preset)];
}

/// Those of the preset, unless the options name others.
constexpr MethodParts partsOf(const RunOptions& options) {
    const MethodParts& usual = presetValues(options.preset).parts;
    return {options.coarsening.value_or(usual.coarsening), options.initial.value_or(usual.initial),
            options.refinement.value_or(usual.refiner)};
}

constexpr NodeId coarsestPerBlockOf(const RunOptions& options) {
    return options.coarsestPerBlock.value_or(presetValues(options.preset).coarsestPerBlock);
}

constexpr Scheme schemeOf(const RunOptions& options) {
    if (options.preset == Preset::Metis) return Scheme::Metis;
    switch (partsOf(options).coarsening) {
        case CoarseningKind::BestEdge: return Scheme::NLevel;
        case CoarseningKind::Matching: return options.preset == Preset::Best ? Scheme::Cycles : Scheme::Multilevel;
        case CoarseningKind::None: break;
    }
    return Scheme::Flat;
}

/// Whether the engine runs with this phase. It runs none of METIS's.
constexpr bool uses(const RunOptions& options, InitialKind initial) {
    return options.preset != Preset::Metis && partsOf(options).initial == initial;
}

constexpr bool uses(const RunOptions& options, RefinerKind refiner) {
    return options.preset != Preset::Metis && partsOf(options).refiner == refiner;
}

constexpr bool onlyBisects(const RunOptions& options) {
    return uses(options, InitialKind::Spectral) || uses(options, RefinerKind::KernighanLin);
}

/// The options with another preset, and with that preset's own phases.
inline RunOptions withPreset(RunOptions options, Preset preset) {
    options.preset = preset;
    options.coarsening = std::nullopt;
    options.initial = std::nullopt;
    options.refinement = std::nullopt;
    return options;
}

/// What a run is compared with unless the user says: strong for fast, and fast for any other.
inline RunOptions rivalOf(RunOptions options) {
    options = withPreset(options, options.preset == Preset::Fast ? Preset::Strong : Preset::Fast);
    options.alpha = options.trialFactor = std::nullopt;
    options.attempts = std::nullopt;
    return options;
}

}  // namespace levelscope
