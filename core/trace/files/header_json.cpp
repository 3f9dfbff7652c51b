#include "trace/files/header_json.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <utility>

#include "base/errors.h"
#include "base/text.h"
#include "trace/files/constraints_json.h"
#include "trace/files/options_json.h"

namespace levelscope {
namespace {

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

NodeWeight listedLimit(const Json& value, WeightUnit unit) {
    if (value.is_null()) return BlockLimits::kUnlimited;
    if (!value.is_number() || value.get<double>() < 0)
        throw JsonError("'limits' must hold numbers that are 0 or more, or null");
    return std::min(limitOf(value, unit), BlockLimits::kUnlimited);
}

BlockLimits severalLimitsFromJson(const Json& run, BlockId k, const Graph& graph) {
    const std::size_t width = graph.severalWeights().width();
    const Json rows = has(run, "limits") ? listMember(run, "limits") : Json::array();
    const auto isRow = [&](const Json& row) { return row.is_array() && row.size() == width; };
    if (rows.size() != k || !std::all_of(rows.begin(), rows.end(), isRow)) {
        throw JsonError(concat("the nodes have ", width, " weights, so 'limits' needs a list of ", width,
                               " limits for each of the ", counted(k, "block")));
    }
    std::vector<NodeWeight> limits;
    for (const Json& row : rows) {
        for (const Json& value : row) limits.push_back(listedLimit(value, graph.units().node));
    }
    return BlockLimits(WeightTable(std::move(limits), width));
}

void readLimits(const Json& run, const Graph& graph, TraceHeader& header) {
    RunParameters& parameters = header.parameters;
    if (!graph.severalWeights().empty()) {
        header.knowsLimit |= has(run, "limits");
        if (header.knowsLimit) parameters.limits = severalLimitsFromJson(run, parameters.k(), graph);
        return;
    }
    if (header.knowsLimit) parameters.limits = BlockLimits(limitFromJson(run, graph.units().node));
    if (!has(run, "limits")) return;
    const BlockLimits limits(limitsFromJson(run, parameters.k(), graph.units().node));
    header.knowsLimit = limits.limitsAnyBlock();
    if (header.knowsLimit) parameters.limits = limits;
}

void addLimits(const TraceHeader& header, WeightUnit unit, Json& run) {
    const BlockLimits& limits = header.parameters.limits;
    if (limits.isUniform() && limits.several().empty()) {
        run["limit"] = weightToJson(limits.largest(), unit);
        return;
    }
    for (BlockId block = 0; block < header.parameters.k(); ++block) {
        Json several = Json::array();
        for (const NodeWeight limit : limits.several()[block]) several.push_back(limitToJson(limit, unit));
        run["limits"].push_back(several.empty() ? limitToJson(limits.maxBlockWeight(block), unit) : several);
    }
}

/// A number, or a list with one for each of several weights.
Json weightCapToJson(const RunParameters& parameters, WeightUnit unit) {
    const double cap = parameters.maxNodeWeight / unit.stepsPerUnit();
    Json several = Json::array();
    for (const double share : parameters.weightShares) several.push_back(cap * share);
    return several.empty() ? Json(cap) : several;
}

/// Where the header agrees with the options, the parameters keep the digits that were lost in writing.
void readWeightCap(const Json& run, WeightUnit unit, RunParameters& parameters) {
    const auto isSame = [](double stated, double own) { return std::abs(stated - own) <= 1e-12 * stated; };
    std::vector<double> caps;
    if (parameters.weightShares.empty()) {
        caps.push_back(nonNegative(run, "max_node_weight") * unit.stepsPerUnit());
    } else {
        const Json& stated = member(run, "max_node_weight");
        const auto isCap = [](const Json& value) { return value.is_number() && value.get<double>() >= 0; };
        if (!stated.is_array() || stated.size() != parameters.weightShares.size() ||
            !std::all_of(stated.begin(), stated.end(), isCap))
            throw JsonError("'max_node_weight' must be a list with a number of 0 or more for each weight of a node");
        for (const Json& value : stated) caps.push_back(value.get<double>() * unit.stepsPerUnit());
    }
    const double sum = std::accumulate(caps.begin(), caps.end(), 0.0);
    if (!isSame(sum, parameters.maxNodeWeight)) parameters.maxNodeWeight = sum;
    for (std::size_t which = 0; which < parameters.weightShares.size() && sum > 0; ++which) {
        if (!isSame(caps[which] / sum, parameters.weightShares[which]))
            parameters.weightShares[which] = caps[which] / sum;
    }
}

/// Unknown names are left out; the reader of the text form warns of them.
CheckSet checksFromJson(const Json& run, std::string_view key) {
    CheckSet checks;
    for (const Json& name : has(run, key) ? listMember(run, key) : Json::array()) {
        if (!name.is_string()) throw JsonError(concat(quote(key), " must be a list of names"));
        if (const std::optional<Check> check = kCheckNames.find(name.get<std::string>())) checks.insert(*check);
    }
    return checks;
}

Json forkToJson(const ForkPoint& fork) {
    Json json{{"event", fork.event}, {"moves", Json::array()}};
    for (const auto [node, block] : fork.movesByHand) json["moves"].push_back({node + 1, block});
    return json;
}

ForkPoint forkFromJson(const Json& json, NodeId nodeCount) {
    ForkPoint fork{.event = integerMember(json, "event", 0, INT64_MAX)};
    for (const Json& move : listMember(json, "moves")) {
        if (!move.is_array() || move.size() != 2) throw JsonError("'moves' must be a list of [node, block]");
        fork.movesByHand.push_back({static_cast<NodeId>(integerValue(move[0], "node", 1, nodeCount) - 1),
                                    static_cast<BlockId>(integerValue(move[1], "block", 0, nodeCount))});
    }
    return fork;
}

/// The keys that only a run of Levelscope's has.
void addOwnKeys(const TraceHeader& header, Json& run) {
    const RunParameters& parameters = header.parameters;
    const RunOptions& options = parameters.options;
    run["method"] = kMethodNames[header.method];
    if (header.phases) run["phases"] = phasesToJson(*header.phases);
    if (header.ties != TieRule::Unstated) run["ties"] = kTieRuleNames[header.ties];
    if (header.fork) run["fork"] = forkToJson(*header.fork);
    if (coarsens(options)) run["coarsest_nodes"] = parameters.coarsestNodes;
    if (uses(options, CoarseningKind::BestEdge)) run["trial_factor"] = parameters.trialFactor;
    if (uses(options, InitialKind::Scotch)) run["attempts"] = parameters.attempts;
    if (runsCycles(options)) run["cycles"] = parameters.cycles;
    if (parameters.mayOverload) run["search_overload"] = true;
    if (parameters.packsComponents) run["packs_components"] = true;
    if (parameters.renumbers) run["renumbered"] = true;
    if (parameters.cutStep != 1) run["cut_step"] = weightToJson(parameters.cutStep, parameters.units.edge);
    Json& stated = run["levelscope_options"] = optionsToJson(options);
    for (const OptionField& field : optionFields()) {
        if (!field.appliesTo(options)) stated.erase(std::string(field.name));
    }
    run["levelscope_preset"] = presetToJson(options.preset);
}

/// For what the header does not state, the parameters are those with which the engine would go on from the trace.
RunParameters parametersOfOptions(const Json& run, const Graph& graph) try {
    RunOptions options;
    if (has(run, "levelscope_options"))
        options = optionsFromJson(member(run, "levelscope_options"), presetFromJson(member(run, "levelscope_preset")));
    options.k = static_cast<BlockId>(integerMember(run, "k", 1, graph.nodeCount()));
    readConstraintsFromJson(run, graph.nodeCount(), options.k, options.constraints);
    // Constraints that contradict each other are for the checks to find.
    const Constraints constraints = std::exchange(options.constraints, options.constraints.withoutNodes());
    RunParameters parameters = resolveOptions(graph, options);
    parameters.options.constraints = constraints;
    return parameters;
} catch (const OptionError& error) {
    throw JsonError(concat("'levelscope_options': ", error.what()));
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
    for (const Json& value : listMember(object, "limits")) limits.push_back(listedLimit(value, unit));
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
             {"version", kTraceVersion},
             {"n", input.graph.nodeCount()},
             {"m", input.graph.edgeCount()},
             {"k", parameters.k()}};
    if (header.knowsLimit) addLimits(header, unit, run);
    for (const Check check : header.claimedChecks) run["checks"].push_back(kCheckNames[check]);
    for (const Check check : header.waivedChecks) run["waived_checks"].push_back(kCheckNames[check]);
    if (header.knowsRule) {
        run["alpha"] = std::isinf(parameters.stopping.alpha) ? Json() : Json(parameters.stopping.alpha);
        run["beta"] = parameters.stopping.beta;
        if (parameters.stopping.maxWalk != kEndlessWalk) run["max_walk"] = parameters.stopping.maxWalk;
        run["variance"] = kVarianceNames[parameters.stopping.variance];
    }
    if (header.knowsWeightCap) {
        run["max_node_weight"] = weightCapToJson(parameters, unit);
        run["coarsest_nodes"] = parameters.coarsestNodes;
    }
    run["name"] = input.name;
    if (!header.origin.empty()) run["origin"] = header.origin;
    if (header.knowsOptions) addOwnKeys(header, run);
    addConstraintsToJson(parameters.constraints(), run);
    return run;
}

TraceHeader headerFromJson(const Json& run, const Graph& graph) {
    TraceHeader header{.parameters = parametersOfOptions(run, graph),
                       .knowsOptions = has(run, "levelscope_options"),
                       .knowsLimit = has(run, "limit"),
                       .knowsRule = run.contains("alpha") && has(run, "beta"),
                       .knowsWeightCap = has(run, "max_node_weight"),
                       .claimedChecks = checksFromJson(run, "checks"),
                       .waivedChecks = checksFromJson(run, "waived_checks")};
    if (has(run, "origin")) header.origin = textMember(run, "origin");
    RunParameters& parameters = header.parameters;
    // Another program may mean anything by these keys.
    if (header.knowsOptions) {
        header.method = namedMember(run, "method", kMethodNames);
        if (has(run, "phases")) header.phases = phasesFromJson(member(run, "phases"));
        if (has(run, "ties")) header.ties = namedMember(run, "ties", kTieRuleNames);
        if (has(run, "fork")) header.fork = forkFromJson(member(run, "fork"), graph.nodeCount());
        if (has(run, "trial_factor")) parameters.trialFactor = nonNegative(run, "trial_factor");
        if (has(run, "attempts"))
            parameters.attempts = static_cast<std::uint32_t>(integerMember(run, "attempts", 0, UINT32_MAX));
        if (has(run, "cycles"))
            parameters.cycles = static_cast<std::uint32_t>(integerMember(run, "cycles", 1, UINT32_MAX));
    }
    parameters.mayOverload = header.knowsOptions && has(run, "search_overload");
    parameters.stopping.maxWalk = header.knowsRule && has(run, "max_walk")
                                      ? static_cast<std::uint32_t>(integerMember(run, "max_walk", 1, kMaxNodes))
                                      : kEndlessWalk;
    parameters.packsComponents = header.knowsOptions && has(run, "packs_components");
    if (!parameters.packsComponents) parameters.setAside = {};
    parameters.renumbers = header.knowsOptions && has(run, "renumbered");

    // What the header states counts, not what the engine would make of the options.
    readLimits(run, graph, header);
    if (header.knowsRule) {
        parameters.stopping.alpha =
            has(run, "alpha") ? nonNegative(run, "alpha") : std::numeric_limits<double>::infinity();
        parameters.stopping.beta = nonNegative(run, "beta");
    }
    parameters.cutStep =
        has(run, "cut_step") ? std::max<EdgeWeight>(graph.units().edge.fromReal(nonNegative(run, "cut_step")), 1) : 1;
    if (has(run, "variance")) parameters.stopping.variance = namedMember(run, "variance", kVarianceNames);
    if (header.knowsWeightCap) readWeightCap(run, graph.units().node, parameters);
    if (has(run, "coarsest_nodes")) parameters.coarsestNodes = integerMember(run, "coarsest_nodes", 0, INT64_MAX);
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
