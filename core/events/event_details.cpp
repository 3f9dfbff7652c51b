#include "events/event_details.h"

#include <cmath>

#include "base/json.h"
#include "base/text.h"

namespace levelscope {
namespace {

/// In the order of SpanDetails. Stored traces rely on them, as on the keys below.
constexpr auto kSpanNames = std::to_array<std::string_view>({"",
                                                             "matching",
                                                             "initial partitioning",
                                                             "bisection",
                                                             "Fiedler vector",
                                                             "cycle",
                                                             "return to the start",
                                                             "flow",
                                                             "minimum cut",
                                                             "",
                                                             "greedy passes",
                                                             "balancing passes",
                                                             "clustering",
                                                             "loose limits",
                                                             "components set aside",
                                                             "packing",
                                                             "unconstrained rounds",
                                                             "rebalancing",
                                                             "return to the best round",
                                                             "peeling",
                                                             "without connected blocks"});
static_assert(kSpanNames.size() == std::variant_size_v<SpanDetails>);

constexpr Names<CycleRole, 3> kCycleRoleNames{{"fresh", "refining", "combining"}};

// Data holds numbers and strings only, so a list is a string there, with spaces between its numbers.

template <typename Number>
std::string formatList(std::span<const Number> numbers, Number offset) {
    std::string text;
    for (const Number number : numbers) append(text, text.empty() ? "" : " ", offset == 0 ? number : number + offset);
    return text;
}

/// Reads the values of one event's data, and remembers the first key that was missing or of no use.
class DataReader {
public:
    explicit DataReader(std::string_view data) : json_(data.empty() ? Json::object() : parseJson(data)) {
        if (!json_.is_object() || data.find('\n') != std::string_view::npos) throw JsonError("it is no JSON object");
    }

    bool isWhole() const { return firstFault_.empty(); }
    std::string_view firstFault() const { return firstFault_; }
    bool has(std::string_view key) const { return levelscope::has(json_, key); }
    void require(bool condition, std::string_view key) {
        if (!condition && isWhole()) firstFault_ = key;
    }

    double number(std::string_view key) {
        const auto found = json_.find(key);
        const bool isNumber = found != json_.end() && found->is_number();
        require(isNumber, key);
        return isNumber ? found->get<double>() : 0;
    }

    std::uint32_t count(std::string_view key, std::uint32_t most = UINT32_MAX) {
        const double value = number(key);
        const bool isCount = value >= 0 && value <= most && value == std::floor(value);
        require(isCount, key);
        return isCount ? static_cast<std::uint32_t>(value) : 0;
    }

    std::uint32_t countOrZero(std::string_view key) { return has(key) ? count(key) : 0; }

    std::string_view text(std::string_view key) {
        const auto found = json_.find(key);
        const bool isText = found != json_.end() && found->is_string();
        require(isText, key);
        return isText ? found->get_ref<const std::string&>() : std::string_view();
    }

    template <typename Enum, std::size_t Count>
    Enum named(std::string_view key, const Names<Enum, Count>& names) {
        const std::optional<Enum> value = names.find(text(key));
        require(value.has_value(), key);
        return value.value_or(Enum());
    }

    template <typename Number>
    std::vector<Number> list(std::string_view key, Number least, Number most) {
        std::vector<Number> numbers;
        for (std::string_view rest = text(key); !rest.empty();) {
            const std::string_view word = rest.substr(0, rest.find(' '));
            rest.remove_prefix(std::min(word.size() + 1, rest.size()));
            const std::optional<Number> value = parseNumber<Number>(word);
            const bool fits = value && *value >= least && *value <= most;
            require(fits || word.empty(), key);
            if (fits) numbers.push_back(*value);
        }
        return numbers;
    }

    /// An empty list may be left out.
    std::vector<NodeId> nodes(std::string_view key, NodeId nodeCount) {
        std::vector<NodeId> found = has(key) ? list<NodeId>(key, 1, nodeCount) : std::vector<NodeId>();
        for (NodeId& node : found) --node;
        return found;
    }

private:
    Json json_;
    std::string_view firstFault_;
};

std::string dataOf(const SpanDetails& details, WeightUnit edgeUnit) {
    return std::visit(
        Overloaded{[](const BisectionSpan& bisection) {
                       return formatJson({{"old_block", bisection.oldBlock},
                                          {"new_block", bisection.newBlock},
                                          {"block_count", bisection.blockCount},
                                          {"new_block_count", bisection.newBlockCount},
                                          {"target_weight", bisection.targetWeight},
                                          {"tries", bisection.tries}});
                   },
                   [](const FiedlerSpan& fiedler) {
                       return formatJson({{"eigenvalue", fiedler.eigenvalue},
                                          {"iterations", fiedler.iterations},
                                          {"converged", fiedler.hasConverged ? 1 : 0},
                                          {"values", formatList<float>(fiedler.values, 0)}});
                   },
                   [](const MatchingSpan& matching) {
                       Json json = Json::object();
                       if (matching.twoHopPairs > 0) json["two_hop_pairs"] = matching.twoHopPairs;
                       if (matching.sparedNodes > 0) json["spared_nodes"] = matching.sparedNodes;
                       return json.empty() ? std::string() : formatJson(json);
                   },
                   [](const SetAsideSpan& aside) {
                       return formatJson({{"components", aside.components}, {"nodes", aside.nodes}});
                   },
                   [](const BestRoundSpan& best) {
                       return formatJson({{"round", best.round}});
                   },
                   [](const CycleSpan& cycle) {
                       return formatJson({{"number", cycle.number},
                                          {"role", kCycleRoleNames[cycle.role]},
                                          {"coarsest_nodes", cycle.coarsestNodes}});
                   },
                   [](const FlowSpan& flow) {
                       return concat(R"({"source_block":)", flow.blocks[0], R"(,"sink_block":)", flow.blocks[1],
                                     R"(,"source_width":)", flow.widths[0], R"(,"sink_width":)", flow.widths[1], '}');
                   },
                   [&](const MinimumCutSpan& cut) {
                       return concat(R"({"boundary":)", edgeUnit.format(cut.boundary), R"(,"flow":)",
                                     edgeUnit.format(cut.flow), R"(,"verdict":")", kFlowVerdictNames[cut.verdict],
                                     R"(","changes":")", formatList<NodeId>(cut.changes, 1), R"("})");
                   },
                   [](const auto&) { return std::string(); }},
        details);
}

template <typename Kind>
bool isNameOf(std::string_view name) {
    return name == kSpanNames[SpanDetails(Kind()).index()];
}

template <typename... Kinds>
SpanDetails spanWithoutData(std::string_view name) {
    SpanDetails details;
    ((isNameOf<Kinds>(name) ? details = Kinds() : details), ...);
    return details;
}

SpanDetails readDetails(std::string_view name, DataReader& data, const Graph& graph, BlockId k) {
    if (isNameOf<FlowSpan>(name)) {
        const FlowSpan flow{.blocks = {data.count("source_block", k - 1), data.count("sink_block", k - 1)},
                            .widths = {data.count("source_width"), data.count("sink_width")}};
        data.require(flow.blocks[0] != flow.blocks[1], "sink_block");
        return flow;
    }
    if (isNameOf<MinimumCutSpan>(name)) {
        return MinimumCutSpan{.boundary = graph.units().edge.fromReal(data.number("boundary")),
                              .flow = graph.units().edge.fromReal(data.number("flow")),
                              .verdict = data.named("verdict", kFlowVerdictNames),
                              .changes = data.nodes("changes", graph.nodeCount())};
    }
    if (isNameOf<BisectionSpan>(name)) {
        return BisectionSpan{.oldBlock = data.count("old_block", k - 1),
                             .newBlock = data.count("new_block", k - 1),
                             .blockCount = data.count("block_count"),
                             .newBlockCount = data.count("new_block_count"),
                             .targetWeight = data.number("target_weight"),
                             .tries = data.count("tries")};
    }
    if (isNameOf<FiedlerSpan>(name)) {
        return FiedlerSpan{.eigenvalue = data.number("eigenvalue"),
                           .iterations = data.count("iterations"),
                           .hasConverged = data.count("converged") != 0,
                           .values = data.list<float>("values", -1, 1)};
    }
    if (isNameOf<CycleSpan>(name)) {
        return CycleSpan{
            .number = data.count("number"),
            .role = data.named("role", kCycleRoleNames),
            .coarsestNodes = static_cast<std::uint64_t>(std::clamp(data.number("coarsest_nodes"), 0.0, 0x1p62))};
    }
    if (isNameOf<MatchingSpan>(name))
        return MatchingSpan{data.countOrZero("two_hop_pairs"), data.countOrZero("spared_nodes")};
    if (isNameOf<SetAsideSpan>(name)) return SetAsideSpan{data.count("components"), data.count("nodes")};
    if (isNameOf<BestRoundSpan>(name)) return BestRoundSpan{data.count("round")};
    return spanWithoutData<InitialSpan, ReturnSpan, GreedySpan, BalancingSpan, ClusteringSpan, LooseLimitsSpan,
                           PackingSpan, UnconstrainedSpan, RebalancingSpan, PeelingSpan, UnconnectedSpan>(name);
}

}  // namespace

void writeSpanBegin(EventWriter& events, const SpanDetails& details, WeightUnit edgeUnit,
                    std::span<const NodeWeight> limits) {
    if (!events.isOn()) return;
    const std::string data = dataOf(details, edgeUnit);
    events.write({.what = SpanBegin{kSpanNames[details.index()], limits}, .data = data});
}

SpanDetails readSpanDetails(std::string_view name, std::string_view data, const Graph& graph, BlockId k) {
    DataReader reader(data);
    SpanDetails details = readDetails(name, reader, graph, k);
    if (reader.isWhole()) return details;
    if (isNameOf<FlowSpan>(name) || isNameOf<MinimumCutSpan>(name)) return IncompleteFlowSpan{reader.firstFault()};
    return PlainSpan();
}

void writePassBegin(EventWriter& events, PassDetails pass, std::span<const NodeId> startNodes) {
    if (!events.isOn()) return;
    const std::string data =
        concat(R"({"pass":)", pass.number, pass.patience > 0 ? concat(R"(,"patience":)", pass.patience) : "", '}');
    events.write({.what = SearchBegin{startNodes}, .data = data});
}

PassDetails readPassDetails(std::string_view data) {
    if (data.empty()) return {};
    DataReader reader(data);
    const PassDetails pass{reader.count("pass"), reader.countOrZero("patience")};
    return reader.isWhole() ? pass : PassDetails();
}

std::string dataOfSearchStep(std::span<const NodeId> heldNodes, bool overloads) {
    if (heldNodes.empty()) return overloads ? R"({"overloads":1})" : "";
    return concat(R"({"held":")", formatList<NodeId>(heldNodes, 1), overloads ? R"(","overloads":1})" : R"("})");
}

bool readOverloads(std::string_view data) {
    // It is asked for each move, so it does not parse. Readers store data without spaces.
    const auto has = [&](std::string_view text) { return data.find(text) != std::string_view::npos; };
    return !data.empty() && (has(R"("overloads":1})") || has(R"("overloads":1,)"));
}

std::vector<NodeId> readHeldNodes(std::string_view data, NodeId nodeCount) {
    // Some programs attach data to every move, which need not be parsed for this.
    if (data.find(R"("held")") == std::string_view::npos) return {};
    return DataReader(data).nodes("held", nodeCount);
}

std::string dataOfNotFollowed(const std::string& why) {
    return formatJson({{"not_followed", why}});
}

std::string readNotFollowed(std::string_view data) {
    return std::string(DataReader(data).text("not_followed"));
}

}  // namespace levelscope
