#include "trace/files/options_json.h"

#include "base/errors.h"
#include "options/option_fields.h"

namespace levelscope {

Json phasesToJson(const Phases& phases) {
    return {{"coarsening", kCoarseningNames[phases.coarsening]},
            {"initial", kInitialNames[phases.initial]},
            {"refinement", kRefinerNames[phases.refiner]}};
}

Phases phasesFromJson(const Json& json) {
    return {.coarsening = namedMember(json, "coarsening", kCoarseningNames),
            .initial = namedMember(json, "initial", kInitialNames),
            .refiner = namedMember(json, "refinement", kRefinerNames)};
}

Json presetToJson(const Preset& preset) {
    Json json{{"name", preset.name},
              {"method", kMethodNames[preset.method]},
              {"phases", phasesToJson(preset.phases)},
              {"coarsest_per_block", preset.coarsestPerBlock},
              {"alpha", preset.alpha},
              {"trial_factor", preset.trialFactor},
              {"attempts_at_two_blocks", preset.attemptsAtTwoBlocks},
              {"cycles", preset.cycles}};
    if (!preset.coarsestInTurn.empty()) json["coarsest_in_turn"] = preset.coarsestInTurn;
    return json;
}

Preset presetFromJson(const Json& json) {
    Preset preset{.name = textMember(json, "name"),
                  .method = namedMember(json, "method", kMethodNames),
                  .phases = phasesFromJson(member(json, "phases")),
                  .coarsestPerBlock = static_cast<NodeId>(integerMember(json, "coarsest_per_block", 1, kMaxNodes)),
                  .alpha = numberMember(json, "alpha"),
                  .trialFactor = numberMember(json, "trial_factor"),
                  .attemptsAtTwoBlocks = numberMember(json, "attempts_at_two_blocks"),
                  .cycles = static_cast<std::uint32_t>(integerMember(json, "cycles", 1, 10'000))};
    for (const Json& size : has(json, "coarsest_in_turn") ? listMember(json, "coarsest_in_turn") : Json::array())
        preset.coarsestInTurn.push_back(static_cast<NodeId>(integerValue(size, "coarsest_in_turn", 1, kMaxNodes)));
    if (preset.alpha < 0 || (preset.trialFactor != 0 && preset.trialFactor <= 2) || preset.attemptsAtTwoBlocks <= 0 ||
        preset.attemptsAtTwoBlocks > 100'000)
        throw JsonError("a number of the preset is out of its option's range");
    return preset;
}

Json optionsToJson(const RunOptions& options) {
    Json json = Json::object();
    for (const OptionField& field : optionFields()) {
        if (const std::string value = field.format(options); !value.empty()) json[std::string(field.name)] = value;
    }
    return json;
}

RunOptions optionsFromJson(const Json& json, const Preset& preset) try {
    RunOptions options{.preset = preset};
    for (const OptionField& field : optionFields()) {
        if (has(json, field.name) && !field.isPreset()) setOption(options, field.name, textMember(json, field.name));
    }
    return options;
} catch (const OptionError& error) {
    throw JsonError(error.what());
}

}  // namespace levelscope
