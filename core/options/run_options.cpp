#include "options/run_options.h"

#include "base/text.h"

namespace levelscope {

Phases phasesOf(const RunOptions& options) {
    const Phases& usual = options.preset.phases;
    return {.coarsening = options.coarsening.value_or(usual.coarsening),
            .initial = options.initial.value_or(usual.initial),
            .refiner = options.refinement.value_or(usual.refiner)};
}

Method methodOf(const RunOptions& options) {
    if (uses(options, CoarseningKind::BestEdge)) return Method::NLevel;
    if (uses(options, CoarseningKind::None)) return Method::Flat;
    if (uses(options, CoarseningKind::Matching) && options.preset.method != Method::Cycles) return Method::Multilevel;
    return options.preset.method;
}

NodeId coarsestPerBlockOf(const RunOptions& options) {
    return options.coarsestPerBlock.value_or(options.preset.coarsestPerBlock);
}

bool coarsens(const RunOptions& options) {
    return uses(options, CoarseningKind::BestEdge) || uses(options, CoarseningKind::Matching);
}

bool runsCycles(const RunOptions& options) {
    return methodOf(options) == Method::Cycles;
}

bool onlyBisects(const RunOptions& options) {
    return uses(options, InitialKind::Spectral) || uses(options, RefinerKind::KernighanLin);
}

bool canResume(const RunOptions& options) {
    return methodOf(options) == Method::NLevel;
}

std::string whyNoConstraints(const RunOptions& options) {
    if (!coarsens(options))
        return "only fast, strong, best and classic keep to pins, targets and connected blocks, and only if they "
               "coarsen";
    constexpr const char* kKeepsToNone = " keeps to no pins, targets or connected blocks";
    const Phases phases = phasesOf(options);
    if (phases.initial == InitialKind::Random || phases.initial == InitialKind::Spectral)
        return concat("the initial partitioning ", kInitialNames[phases.initial], kKeepsToNone);
    if (phases.refiner == RefinerKind::FullFm || phases.refiner == RefinerKind::KernighanLin ||
        phases.refiner == RefinerKind::LabelPropagation)
        return concat("the refinement ", kRefinerNames[phases.refiner], kKeepsToNone);
    return {};
}

RunOptions withPreset(RunOptions options, const Preset& preset) {
    options.preset = preset;
    options.coarsening = std::nullopt;
    options.initial = std::nullopt;
    options.refinement = std::nullopt;
    return options;
}

RunOptions rivalOf(RunOptions options, std::span<const Preset> among) {
    const Preset& rival = options.preset.name == presets::kFast.name ? presets::kStrong : presets::kFast;
    options = withPreset(options, presetNamed(rival.name, among));
    options.alpha = options.trialFactor = std::nullopt;
    options.attempts = std::nullopt;
    return options;
}

}  // namespace levelscope
