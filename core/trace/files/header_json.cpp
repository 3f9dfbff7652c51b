#include "trace/files/header_json.h"

#include <cmath>
#include <limits>
#include <utility>

#include "base/errors.h"
#include "base/text.h"
#include "trace/files/constraints_json.h"

namespace levelscope {
namespace {

RunOptions optionsFromJson(const Json& json) {
    RunOptions options;
    try {
        for (const OptionField& field : optionFields()) {
            if (has(json, field.name)) setOption(options, field.name, textMember(json, field.name));
        }
    } catch (const OptionError& error) {
        throw JsonError(concat("'options': ", error.what()));
    }
    // Headers state it always, unless it varies, but the user chose it only if it is not the preset's.
    if (schemeOf(options) != Scheme::Cycles &&
        options.coarsestPerBlock == presetValues(options.preset).coarsestPerBlock)
        options.coarsestPerBlock.reset();
    if (options.cycles == presetValues(options.preset).cycles) options.cycles.reset();
    return options;
}

double nonNegative(const Json& run, std::string_view key) {
    const double value = numberMember(run, key);
    if (value < 0) throw JsonError(concat(quote(key), " must not be negative"));
    return value;
}

NodeWeight limitOf(const Json& value, WeightUnit unit) {
    const auto limit = value.get<double>();
    if (unit.decimals == 0 && limit < 4e18) return value.get<std::int64_t>();
    const std::int64_t nearest = unit.fromReal(limit);
    return unit.toReal(nearest) > limit * (1 + 1e-14) ? nearest - 1 : nearest;
}

std::vector<std::string> checksFromJson(const Json& run) {
    std::vector<std::string> names;
    for (const Json& name : listMember(run, "checks")) {
        if (!name.is_string()) throw JsonError("'checks' must be a list of names");
        names.push_back(name.get<std::string>());
    }
    return names;
}

}  // namespace

Json weightToJson(std::int64_t weight, WeightUnit unit) {
    return unit.decimals == 0 ? Json(weight) : parseJson(unit.format(weight));
}

std::int64_t limitFromJson(const Json& object, WeightUnit unit) {
    nonNegative(object, "limit");
    return limitOf(member(object, "limit"), unit);
}

std::vector<NodeWeight> limitsFromJson(const Json& object, BlockId k, WeightUnit unit) {
    std::vector<NodeWeight> limits;
    for (const Json& value : listMember(object, "limits")) {
        if (!value.is_null() && (!value.is_number() || value.get<double>() < 0))
            throw JsonError("'limits' must hold numbers that are 0 or more, or null");
        limits.push_back(value.is_null() ? BlockLimits::kUnlimited
                                         : std::min(limitOf(value, unit), BlockLimits::kUnlimited));
    }
    if (limits.size() != k)
        throw JsonError(concat("'limits' has ", counted(limits.size(), "number"), ", but needs one for each of the ",
                               counted(k, "block")));
    return limits;
}

Json limitToJson(NodeWeight limit, WeightUnit unit) {
    return limit == BlockLimits::kUnlimited ? Json() : weightToJson(limit, unit);
}

Json headerToJson(const TraceHeader& header, const InputGraph& input) {
    const RunParameters& parameters = header.parameters;
    const WeightUnit unit = input.graph.units().node;
    Json run{{"type", "run"},
             {"version", header.version},
             {"n", input.graph.nodeCount()},
             {"m", input.graph.edgeCount()},
             {"k", parameters.k()}};
    if (header.knowsLimit && parameters.limits.isUniform())
        run["limit"] = weightToJson(parameters.limits.largest(), unit);
    for (BlockId block = 0; block < parameters.k() && !parameters.limits.isUniform(); ++block)
        run["limits"].push_back(limitToJson(parameters.limits.maxBlockWeight(block), unit));
    if (!header.claimedChecks.empty()) run["checks"] = header.claimedChecks;
    if (header.knowsRule) {
        run["alpha"] = std::isinf(parameters.stopping.alpha) ? Json() : Json(parameters.stopping.alpha);
        run["beta"] = parameters.stopping.beta;
        run["variance"] = kVarianceNames[parameters.stopping.variance];
    }
    if (header.knowsWeightCap) {
        run["max_node_weight"] = parameters.maxNodeWeight / unit.stepsPerUnit();
        run["coarsest_nodes"] = parameters.coarsestNodes;
    }
    run["name"] = input.name;
    if (!header.origin.empty()) run["origin"] = header.origin;
    if (header.version >= 2 && header.isOfPreset()) run["method"] = kMethodNames[header.method];
    if (header.method == Method::NLevel) run["trial_factor"] = parameters.trialFactor;
    if (header.isOfPreset() && parameters.renumbers) run["renumbered"] = true;
    if (header.uses(InitialKind::Scotch)) run["attempts"] = parameters.attempts;
    if (header.isOfPreset() && header.method != Method::Metis && parameters.cutStep != 1)
        run["cut_step"] = weightToJson(parameters.cutStep, input.graph.units().edge);
    if (header.isOfPreset()) {
        RunOptions stated = parameters.options;
        if (header.method == Method::Cycles) stated.cycles = parameters.cycles;
        if (header.method != Method::Cycles) stated.coarsestPerBlock = coarsestPerBlockOf(stated);
        for (const OptionField& field : optionFields()) {
            const std::string value = field.format(stated);
            if (!value.empty() && field.appliesTo(parameters.options))
                run["levelscope_options"][std::string(field.name)] = value;
        }
    }
    if (header.version >= 2) addConstraintsToJson(parameters.constraints(), run);
    return run;
}

void checkVersion(const Json& run) {
    const std::int64_t version = integerMember(run, "version", 1, INT32_MAX);
    if (version <= kTraceVersion) return;
    throw JsonError(concat("the trace has format version ", version, ", which is newer than this Levelscope (version ",
                           kTraceVersion, "); update Levelscope to open it"));
}

TraceHeader headerFromJson(const Json& run, const Graph& graph) {
    const bool isOfPreset = has(run, "levelscope_options");
    TraceHeader header{.knowsLimit = has(run, "limit"),
                       .knowsRule = run.contains("alpha") && has(run, "beta"),
                       .knowsWeightCap = has(run, "max_node_weight"),
                       .version = static_cast<int>(integerMember(run, "version", 1, kTraceVersion))};
    if (has(run, "origin")) header.origin = textMember(run, "origin");
    RunOptions options = isOfPreset ? optionsFromJson(member(run, "levelscope_options")) : RunOptions();
    options.k = static_cast<BlockId>(integerMember(run, "k", 1, graph.nodeCount()));
    if (header.version >= 2) readConstraintsFromJson(run, graph.nodeCount(), options.k, options.constraints);
    // Constraints that contradict each other are for the checks to find.
    const Constraints constraints = std::exchange(options.constraints, options.constraints.withoutNodes());
    RunParameters& parameters = header.parameters;
    try {
        parameters = resolveOptions(graph, options);
    } catch (const OptionError& error) {
        throw JsonError(concat("'levelscope_options': ", error.what()));
    }
    parameters.options.constraints = constraints;
    parameters.renumbers = isOfPreset && has(run, "renumbered");
    if (isOfPreset) header.method = TraceHeader::ofRun(parameters).method;

    // What the header states counts, not what this version would make of the options.
    const WeightUnit unit = graph.units().node;
    if (header.knowsLimit) parameters.limits = BlockLimits(limitFromJson(run, unit));
    if (header.version >= 2 && has(run, "limits")) {
        const BlockLimits limits(limitsFromJson(run, options.k, unit));
        header.knowsLimit = limits.limitsAnyBlock();
        if (header.knowsLimit) parameters.limits = limits;
    }
    if (header.version >= 2 && has(run, "checks")) header.claimedChecks = checksFromJson(run);
    if (header.knowsRule) {
        parameters.stopping.alpha =
            has(run, "alpha") ? nonNegative(run, "alpha") : std::numeric_limits<double>::infinity();
        const double beta = nonNegative(run, "beta");
        // Where the default was another when the trace was made, a fork must still get the run's own β.
        if (header.isOfPreset() && std::abs(beta - parameters.stopping.beta) > 1e-12 * beta)
            parameters.options.beta = beta;
        parameters.stopping.beta = beta;
    }
    parameters.cutStep =
        has(run, "cut_step") ? std::max<EdgeWeight>(graph.units().edge.fromReal(nonNegative(run, "cut_step")), 1) : 1;
    if (has(run, "variance")) {
        const auto scope = kVarianceNames.find(textMember(run, "variance"));
        if (!scope) throw JsonError("'variance' must be one of " + kVarianceNames.joined());
        parameters.stopping.variance = *scope;
    }
    if (header.knowsWeightCap) {
        const double cap = nonNegative(run, "max_node_weight") * unit.stepsPerUnit();
        if (std::abs(cap - parameters.maxNodeWeight) > 1e-12 * cap) parameters.maxNodeWeight = cap;
    }
    if (has(run, "coarsest_nodes")) parameters.coarsestNodes = integerMember(run, "coarsest_nodes", 0, INT64_MAX);
    if (header.isOfPreset() && has(run, "trial_factor")) parameters.trialFactor = nonNegative(run, "trial_factor");
    if (header.isOfPreset() && has(run, "attempts")) {
        parameters.attempts = static_cast<std::uint32_t>(integerMember(run, "attempts", 0, UINT32_MAX));
    }
    return header;
}

Json annotationsToJson(const Annotations& annotations) {
    Json json{{"bookmarks", Json::array()}, {"breakpoints", Json::array()}};
    for (const Bookmark& bookmark : annotations.bookmarks) {
        json["bookmarks"].push_back({{"event", bookmark.event}, {"note", bookmark.note}});
    }
    for (const Breakpoint& breakpoint : annotations.breakpoints) {
        json["breakpoints"].push_back({{"condition", breakpoint.condition}, {"enabled", breakpoint.enabled}});
    }
    return json;
}

Annotations annotationsFromJson(const Json& json) {
    Annotations annotations;
    const Json none = Json::array();
    for (const Json& bookmark : has(json, "bookmarks") ? listMember(json, "bookmarks") : none) {
        annotations.bookmarks.push_back(
            {integerMember(bookmark, "event", kBeforeStart, INT64_MAX), textMember(bookmark, "note")});
    }
    for (const Json& breakpoint : has(json, "breakpoints") ? listMember(json, "breakpoints") : none) {
        annotations.breakpoints.push_back({textMember(breakpoint, "condition"), member(breakpoint, "enabled") == true});
    }
    return annotations;
}

}  // namespace levelscope
