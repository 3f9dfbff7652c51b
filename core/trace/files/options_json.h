#pragma once

#include "base/json.h"
#include "options/run_options.h"

// Run options in traces and analyses. Reading throws JsonError.

namespace levelscope {

Json phasesToJson(const Phases& phases);
Phases phasesFromJson(const Json& json);

/// All of it, so that it can be read without the table of presets.
Json presetToJson(const Preset& preset);
Preset presetFromJson(const Json& json);

/// Each option that is not left to the preset, as text.
Json optionsToJson(const RunOptions& options);
RunOptions optionsFromJson(const Json& json, const Preset& preset);

template <typename Enum, std::size_t Count>
Enum namedMember(const Json& object, std::string_view key, const Names<Enum, Count>& names) {
    if (const std::optional<Enum> value = names.find(textMember(object, key))) return *value;
    throw JsonError("'" + std::string(key) + "' must be one of " + names.joined());
}

}  // namespace levelscope
