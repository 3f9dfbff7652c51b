#include "analysis/analysis_json.h"

#include "base/errors.h"
#include "base/text.h"
#include "trace/files/constraints_json.h"

namespace levelscope {

double numberWithin(const Json& object, std::string_view key, double least, double most) {
    const double value = numberMember(object, key);
    if (value >= least && value <= most) return value;
    throw JsonError(concat(quote(key), " must be from ", least, " to ", most));
}

Json runOptionsToJson(const RunOptions& options) {
    Json json = optionsToJson(options);
    json["preset_values"] = presetToJson(options.preset);
    addConstraintsToJson(options.constraints, json["constraints"] = Json::object());
    return json;
}

RunOptions runOptionsFromJson(const Json& json, const Graph& graph) {
    RunOptions options = optionsFromJson(json, presetFromJson(member(json, "preset_values")));
    readConstraintsFromJson(member(json, "constraints"), graph.nodeCount(), graph.nodeCount(), options.constraints);
    return options;
}

RunOptions runnableOptionsFromJson(const Json& json, const Graph& graph) {
    try {
        return resolveOptions(graph, runOptionsFromJson(json, graph)).options;
    } catch (const OptionError& error) {
        throw JsonError(error.what());
    }
}

}  // namespace levelscope
