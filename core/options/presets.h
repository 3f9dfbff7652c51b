#pragma once

#include <span>
#include <string>
#include <vector>

#include "graph/types.h"
#include "options/method.h"

namespace levelscope {

/// A name for a method, its phases and its numbers. Options and stored runs carry all of it, so that a change to the
/// table below changes no run that exists.
struct Preset {
    std::string name;
    Method method = Method::NLevel;
    /// They mean nothing for METIS.
    Phases phases;
    NodeId coarsestPerBlock = 20;
    double alpha = 1;
    double trialFactor = 0;
    /// Divided by log₂ k.
    double attemptsAtTwoBlocks = 25;
    std::uint32_t cycles = 1;
    /// Where it is not empty, fresh cycles take these in turn, in place of coarsestPerBlock.
    std::vector<NodeId> coarsestInTurn;

    bool operator==(const Preset&) const = default;
};

namespace presets {

// The numbers of fast and strong are those of the paper's section 5.
inline const Preset kFast{.name = "fast", .alpha = 1, .trialFactor = 8, .attemptsAtTwoBlocks = 25};
inline const Preset kStrong{.name = "strong", .alpha = 4, .trialFactor = 2.5, .attemptsAtTwoBlocks = 100};
inline const Preset kBest{.name = "best",
                          .method = Method::Cycles,
                          .phases = {CoarseningKind::Matching, InitialKind::Scotch, RefinerKind::Flow},
                          .coarsestPerBlock = 40,
                          .attemptsAtTwoBlocks = 1,
                          .cycles = 31};
inline const Preset kClassic{.name = "classic",
                             .method = Method::Multilevel,
                             .phases = {CoarseningKind::Matching, InitialKind::Growing, RefinerKind::BoundaryFm},
                             .coarsestPerBlock = 50};
inline const Preset kMetis{.name = "metis", .method = Method::Metis};
inline const Preset kKernighanLin{.name = "kernighan-lin",
                                  .method = Method::Flat,
                                  .phases = {CoarseningKind::None, InitialKind::Random, RefinerKind::KernighanLin}};
inline const Preset kFlatFm{.name = "flat-fm",
                            .method = Method::Flat,
                            .phases = {CoarseningKind::None, InitialKind::Random, RefinerKind::FullFm}};
inline const Preset kSpectral{.name = "spectral",
                              .method = Method::Flat,
                              .phases = {CoarseningKind::None, InitialKind::Spectral, RefinerKind::None}};

}  // namespace presets

enum class PresetGroup { NLevel, Multilevel, Flat };

/// A preset as lists offer it.
struct OfferedPreset {
    const Preset& preset;
    PresetGroup group;
    std::string_view summary;
};

/// Those of one group stand together.
inline constexpr auto kOfferedPresets = std::to_array<OfferedPreset>({
    {presets::kFast, PresetGroup::NLevel, "The n-level method with the paper's quick settings"},
    {presets::kStrong, PresetGroup::NLevel, "The n-level method with more patience and more trials"},
    {presets::kBest, PresetGroup::Multilevel, "Many V-cycles with flow refinement, whose results are combined"},
    {presets::kClassic, PresetGroup::Multilevel,
     "Heavy-edge matching, greedy graph growing, and boundary FM on each level"},
    {presets::kMetis, PresetGroup::Multilevel, "The real METIS library, with its levels and its moves"},
    {presets::kKernighanLin, PresetGroup::Flat, "Swaps of two nodes from a random start; for two blocks"},
    {presets::kFlatFm, PresetGroup::Flat, "Whole passes of Fiduccia and Mattheyses from a random start"},
    {presets::kSpectral, PresetGroup::Flat, "A threshold on the Fiedler vector; for two blocks"},
});

std::span<const Preset> offeredPresets();
bool isOffered(const Preset& preset);

/// Letter case does not matter. Throws OptionError.
const Preset& presetNamed(std::string_view name, std::span<const Preset> among);

}  // namespace levelscope
