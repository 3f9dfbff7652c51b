#include "trace/files/upgrade.h"

#include <cmath>
#include <sstream>
#include <utility>

#include "base/errors.h"
#include "base/text.h"
#include "trace/files/header_json.h"
#include "trace/files/options_json.h"

namespace levelscope {
namespace {

/// From "fork at 12, node 3 → 1, node 4 → 0".
Json forkOfOrigin(const std::string& origin) {
    std::vector<std::int64_t> numbers;
    std::istringstream words(origin);
    for (std::string word; words >> word;) {
        if (const auto number = parseNumber<std::int64_t>(word.substr(0, word.find(',')))) numbers.push_back(*number);
    }
    Json fork{{"event", numbers.empty() ? 0 : numbers.front()}, {"moves", Json::array()}};
    for (std::size_t i = 1; i + 1 < numbers.size(); i += 2) fork["moves"].push_back({numbers[i], numbers[i + 1]});
    return fork;
}

/// A name that no release had stands for the first preset of the header's method.
Preset presetOf(const Json& run) {
    const Json& stated = member(run, "levelscope_options");
    const std::string name = has(stated, "preset") ? textMember(stated, "preset") : "fast";
    const std::span<const Preset> all = presetsOfEarlierFiles();
    auto found = std::ranges::find(all, name, &Preset::name);
    if (found == all.end() && has(run, "method"))
        found = std::ranges::find(all, namedMember(run, "method", kMethodNames), &Preset::method);
    Preset preset = found != all.end() ? *found : all.front();
    preset.name = name;
    return preset;
}

/// Version 3 states what followed from the name of the preset.
void describeOwnRun(Json& run, const Graph& graph) {
    const Preset preset = presetOf(run);
    Json stated = optionsToJson(defaultsOfEarlierFiles());
    stated.update(member(run, "levelscope_options"));
    RunOptions options = optionsFromJson(stated, preset);
    // These two were stated even where the user had left them to the preset.
    if (!runsCycles(options) && options.coarsestPerBlock == preset.coarsestPerBlock) options.coarsestPerBlock.reset();
    if (options.cycles == preset.cycles) options.cycles.reset();
    // The default β did not always grow with the edge weights.
    if (has(run, "beta") &&
        std::abs(numberMember(run, "beta") - defaultBeta(graph)) > 1e-12 * numberMember(run, "beta"))
        options.beta = numberMember(run, "beta");
    run["levelscope_options"] = optionsToJson(options);
    run["levelscope_preset"] = presetToJson(preset);

    const TraceHeader header = TraceHeader::ofRun({.options = options});
    run["method"] = kMethodNames[header.method];
    run["phases"] = header.phases ? phasesToJson(*header.phases) : Json();
    run["ties"] = kTieRuleNames[header.ties];
    if (!has(run, "checks") || !run["checks"].is_array()) run["checks"] = Json::array();
    for (const Check check : header.claimedChecks) run["checks"].push_back(kCheckNames[check]);
    for (const Check check : header.waivedChecks) run["waived_checks"].push_back(kCheckNames[check]);
    if (has(run, "origin") && textMember(run, "origin").starts_with("fork at ")) {
        run["fork"] = forkOfOrigin(textMember(run, "origin"));
        run.erase("origin");
    }
}

}  // namespace

TraceUpgrade::TraceUpgrade(const Json& run) : version_(integerMember(run, "version", 1, INT32_MAX)) {
    if (version_ <= kTraceVersion) return;
    throw JsonError(concat("the trace has format version ", version_, ", which is newer than this Levelscope (version ",
                           kTraceVersion, "); update Levelscope to open it"));
}

Json TraceUpgrade::header(const Json& run, const Graph& graph) {
    Json upgraded = Json::object();
    for (const auto& entry : run.items()) {
        if (entry.key() != "graph") upgraded[entry.key()] = entry.value();
    }
    // Keys that came later were unknown ones, which a writer may have used for something else.
    if (version_ < 2) {
        for (const char* key : {"limits", "checks", "fixed", "start", "connected"}) upgraded.erase(key);
        if (has(run, "limit")) limit_ = member(run, "limit");
    }
    if (version_ < 3) {
        for (const char* key : {"waived_checks", "fork", "cycles", "max_walk", "search_overload", "packs_components"})
            upgraded.erase(key);
        if (has(run, "levelscope_options")) {
            if (!member(run, "levelscope_options").is_object())
                throw JsonError("'levelscope_options' must be an object");
            describeOwnRun(upgraded, graph);
        }
    }
    return upgraded;
}

std::optional<TraceUpgrade::SkippedType> TraceUpgrade::event(Json& line) {
    if (version_ >= 2) return {};
    const std::string name = textMember(line, "type");
    const std::optional<EventType> type = kEventTypeNames.find(name);
    line.erase("data");
    if (type == EventType::SearchBegin && !has(line, "limit") && !limit_.is_null()) line["limit"] = limit_;
    if (type == EventType::SearchEnd && has(line, "reason") && line["reason"] != "rule" &&
        line["reason"] != "exhausted")
        line.erase("reason");
    if (type <= EventType::Other) return {};
    line["type"] = kEventTypeNames[EventType::Other];
    if (std::exchange(hasWarned_, true)) return {};
    return SkippedType{name, concat("events of the type ", quote(name),
                                    " are skipped, since they need \"version\": ", kTraceVersion, " in the header")};
}

std::span<const Preset> presetsOfEarlierFiles() {
    constexpr Phases kOfPaper{CoarseningKind::BestEdge, InitialKind::Scotch, RefinerKind::LocalizedFm};
    static const auto kAll = std::to_array<Preset>({
        {.name = "fast", .phases = kOfPaper, .alpha = 1, .trialFactor = 8, .attemptsAtTwoBlocks = 25},
        {.name = "strong", .phases = kOfPaper, .alpha = 4, .trialFactor = 2.5, .attemptsAtTwoBlocks = 100},
        {.name = "best",
         .method = Method::Cycles,
         .phases = {CoarseningKind::Matching, InitialKind::Scotch, RefinerKind::Flow},
         .attemptsAtTwoBlocks = 1,
         .cycles = 31,
         .coarsestInTurn = {40, 20, 80, 28, 160, 56, 112}},
        {.name = "classic",
         .method = Method::Multilevel,
         .phases = {CoarseningKind::Matching, InitialKind::Growing, RefinerKind::BoundaryFm},
         .coarsestPerBlock = 50},
        {.name = "metis", .method = Method::Metis},
        {.name = "kernighan-lin",
         .method = Method::Flat,
         .phases = {CoarseningKind::None, InitialKind::Random, RefinerKind::KernighanLin}},
        {.name = "flat-fm",
         .method = Method::Flat,
         .phases = {CoarseningKind::None, InitialKind::Random, RefinerKind::FullFm}},
        {.name = "spectral",
         .method = Method::Flat,
         .phases = {CoarseningKind::None, InitialKind::Spectral, RefinerKind::None}},
    });
    return kAll;
}

RunOptions defaultsOfEarlierFiles() {
    return {.k = 2,
            .epsilon = 0.03,
            .preset = presetsOfEarlierFiles().front(),
            .seed = 1,
            .balance = BalanceRule::Standard,
            .variance = VarianceScope::Streak,
            .rating = Rating::ExpansionStar,
            .stopRule = StopRule::RandomWalk,
            .fruitlessMoves = 50,
            .maxWalk = kEndlessWalk,
            .searchOverload = Departure::Off,
            .setAside = Departure::Off,
            .twoHop = Departure::Off,
            .spareLightEdges = Departure::Off,
            .clustering = Departure::Off,
            .unconstrained = Departure::Off,
            .thoroughRepair = Departure::Off,
            .scotchStrategy = ScotchStrategy::Default,
            .cycleKind = CycleKind::Combine,
            .noise = 0.5};
}

}  // namespace levelscope
