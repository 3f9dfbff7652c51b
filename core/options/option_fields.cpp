#include "options/option_fields.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <vector>

#include "base/errors.h"
#include "base/text.h"

namespace levelscope {
namespace {

using Text = std::string_view;

template <typename Whole>
Whole wholeNumber(Text text, Whole least, Whole most) {
    const auto value = parseNumber<Whole>(text);
    if (!value || *value < least || *value > most) {
        throw OptionError(concat(quote(text), " is no whole number from ", least, " to ", most));
    }
    return *value;
}

double realNumber(Text text, Text expected = "a number that is 0 or more") {
    const auto value = parseNumber<double>(text);
    if (value && std::isfinite(*value) && *value >= 0) return *value + 0.0;
    const bool hasComma = text.find(',') != Text::npos;
    throw OptionError(
        concat(quote(text), " is not ", expected, hasComma ? "; write it with a decimal point and no comma" : ""));
}

template <typename Enum, std::size_t Count>
Enum choice(Text text, const Names<Enum, Count>& names) {
    if (const auto value = names.find(toLower(text))) return *value;
    throw OptionError(concat(quote(text), " is none of ", names.joined()));
}

double parseEpsilon(Text text) {
    constexpr Text kExpected = "an imbalance such as 0.03 or 3%";
    if (!text.ends_with('%')) return realNumber(text, kExpected);
    return realNumber(text.substr(0, text.size() - 1), kExpected) / 100;
}

bool isInfinity(Text text) {
    const std::string word = toLower(text);
    return word == "inf" || word == "infinity" || word == "∞";
}

double parseAlpha(Text text) {
    if (isInfinity(text)) return std::numeric_limits<double>::infinity();
    return realNumber(text, "a number that is 0 or more, or inf");
}

double parseTrialFactor(Text text) {
    const double factor = realNumber(text);
    if (factor > 0 && factor <= 2) {
        throw OptionError("must be above 2, or the work is no longer linear; 0 turns the trial tree off");
    }
    return factor;
}

double parseShare(Text text) {
    constexpr Text kExpected = "a share such as 0.25, 25% or 1/4";
    if (text.ends_with('%')) return realNumber(text.substr(0, text.size() - 1), kExpected) / 100;
    const std::size_t slash = text.find('/');
    if (slash == Text::npos) return realNumber(text, kExpected);
    return realNumber(text.substr(0, slash), kExpected) / realNumber(text.substr(slash + 1), kExpected);
}

std::vector<double> parseTargets(Text text) {
    std::vector<double> targets;
    for (std::size_t first = 0, end = 0; first <= text.size(); first = end + 1) {
        end = std::min(text.find(',', first), text.size());
        Text share = text.substr(first, end - first);
        share.remove_prefix(std::min(share.find_first_not_of(' '), share.size()));
        if (const double target = targets.emplace_back(parseShare(share)); !(target > 0 && target <= 1))
            throw OptionError(concat("each share must be above 0 and at most 1, as in 0.25,0.75, but one is ", share));
    }
    // Thirds are written as 0.333.
    if (const double sum = std::accumulate(targets.begin(), targets.end(), 0.0); std::abs(sum - 1) > 0.0011)
        throw OptionError(concat("the shares add up to ", std::round(sum * 1e6) / 1e6, ", but must add up to 1"));
    return targets;
}

bool parseSwitch(Text text) {
    return text.empty() || choice(text, Names<bool, 2>{{"no", "yes"}});
}

double parseReal(Text text) {
    return realNumber(text);
}

template <auto Least, decltype(Least) Most>
auto parseWhole(Text text) {
    return wholeNumber(text, Least, Most);
}

constexpr auto kParseCount = parseWhole<1U, static_cast<std::uint32_t>(kMaxNodes)>;

/// For a member that may be optional, as for one that is not.
template <auto Member, auto Parse>
constexpr OptionText kNumber{[](RunOptions& options, Text text) { options.*Member = Parse(text); },
                             [](const RunOptions& options) {
                                 const std::optional value = options.*Member;
                                 return value ? concat(*value) : std::string();
                             }};

template <auto Member, const auto& AllNames>
constexpr OptionText kChoice{[](RunOptions& options, Text text) { options.*Member = choice(text, AllNames); },
                             [](const RunOptions& options) {
                                 const std::optional value = options.*Member;
                                 return value ? concat(AllNames[*value]) : std::string();
                             },
                             AllNames.all};

using Scope = OptionField::Scope;

constexpr std::array<OptionField, 31> kFields{{
    {.name = "k",
     .label = "Blocks k",
     .valueName = "K",
     .help = "Number of blocks",
     .text = kNumber<&RunOptions::k, kParseCount>},
    {.name = "epsilon",
     .label = "Epsilon ε",
     .valueName = "E",
     .help = "Allowed imbalance, as 0.03 (the default) or 3%",
     .text = kNumber<&RunOptions::epsilon, parseEpsilon>},
    {.name = "preset",
     .label = "Preset",
     .valueName = "NAME",
     .help = "The method. n-level: fast (the default), strong; multilevel: best, classic, metis; flat: kernighan-lin, "
             "flat-fm, spectral",
     .text = {[](RunOptions& o, Text t) { o.preset = presetNamed(t, offeredPresets()); },
              [](const RunOptions& o) { return o.preset.name; }}},
    {.name = "seed",
     .label = "Seed",
     .valueName = "S",
     .help = "Seed that breaks all ties (default 1)",
     .text = kNumber<&RunOptions::seed, parseWhole<std::uint64_t{0}, UINT64_MAX>>},
    {.name = "coarsening",
     .label = "Coarsening",
     .valueName = "NAME",
     .help = "In place of the preset's coarsening: best-edge (one edge a level), matching or none",
     .text = kChoice<&RunOptions::coarsening, kCoarseningNames>,
     .scope = Scope::Engine},
    {.name = "initial",
     .label = "Initial partitioning",
     .valueName = "NAME",
     .help = "In place of the preset's initial partitioning: scotch, growing, random or spectral",
     .text = kChoice<&RunOptions::initial, kInitialNames>,
     .scope = Scope::Engine},
    {.name = "refinement",
     .label = "Refinement",
     .valueName = "NAME",
     .help = "In place of the preset's refinement: localized-fm, boundary-fm, full-fm, kernighan-lin, "
             "label-propagation, flow or none",
     .text = kChoice<&RunOptions::refinement, kRefinerNames>,
     .scope = Scope::Engine},
    {.name = "alpha",
     .label = "Alpha α",
     .valueName = "A",
     .help = "Patience of the stopping rule; inf turns the rule off (fast 1, strong 4)",
     .placeholder = "fast 1, strong 4",
     .text = kNumber<&RunOptions::alpha, parseAlpha>,
     .scope = Scope::LocalizedFm},
    {.name = "beta",
     .label = "Beta β",
     .valueName = "B",
     .help = "Base value of the stopping rule, with w the median edge weight (default ln n * w^2)",
     .placeholder = "default ln n · w²",
     .text = kNumber<&RunOptions::beta, parseReal>,
     .scope = Scope::LocalizedFm},
    {.name = "trial-factor",
     .label = "Trial factor c",
     .valueName = "C",
     .help = "Two trials start whenever the node count has fallen by this factor; 0 for none (fast 8, strong 2.5)",
     .placeholder = "fast 8, strong 2.5",
     .text = kNumber<&RunOptions::trialFactor, parseTrialFactor>,
     .scope = Scope::BestEdge},
    {.name = "attempts",
     .label = "Attempts",
     .valueName = "A",
     .help = "Scotch attempts on each coarsest graph (fast 25/log2 k, strong 100/log2 k)",
     .placeholder = "fast 25/log₂ k, strong 100/log₂ k",
     .text = kNumber<&RunOptions::attempts, parseWhole<1U, 100'000U>>,
     .scope = Scope::Scotch},
    {.name = "scotch-strategy",
     .label = "Scotch strategy",
     .valueName = "quick|default",
     .help = "How Scotch makes an attempt: quick, as the presets do, or by its own default strategy",
     .text = kChoice<&RunOptions::scotchStrategy, kScotchStrategyNames>,
     .scope = Scope::ScotchAtAll},
    {.name = "coarsest-per-block",
     .label = "Coarsest per block",
     .valueName = "N",
     .help = "Coarsening ends at N nodes per block (default 20, best 40, classic 50)",
     .placeholder = "default 20, best 40, classic 50",
     .text = kNumber<&RunOptions::coarsestPerBlock, kParseCount>,
     .scope = Scope::Coarsening},
    {.name = "balance",
     .label = "Balance",
     .valueName = "standard|paper",
     .help = "Formula of the maximum block weight (default standard)",
     .text = kChoice<&RunOptions::balance, kBalanceNames>},
    {.name = "variance",
     .label = "Variance",
     .valueName = "streak|search",
     .help = "Moves that the rule's variance covers: since the last improvement (default), or all",
     .text = kChoice<&RunOptions::variance, kVarianceNames>,
     .scope = Scope::LocalizedFm},
    {.name = "rating",
     .label = "Rating",
     .valueName = "NAME",
     .help = "Edge rating: expansion-star (the paper's), expansion, weight or random",
     .text = kChoice<&RunOptions::rating, kRatingNames>,
     .scope = Scope::BestEdge},
    {.name = "stop-rule",
     .label = "Stop rule",
     .valueName = "NAME",
     .help = "What stops a search: random-walk (the paper's) or fruitless",
     .text = kChoice<&RunOptions::stopRule, kStopRuleNames>,
     .scope = Scope::LocalizedFm},
    {.name = "fruitless-moves",
     .label = "Fruitless moves",
     .valueName = "M",
     .help = "The fruitless rule stops after this many moves without an improvement (default 50)",
     .text = kNumber<&RunOptions::fruitlessMoves, kParseCount>,
     .scope = Scope::LocalizedFm},
    {.name = "max-walk",
     .label = "Maximum walk",
     .valueName = "M",
     .help = "A search also stops after M moves without an improvement; inf is the paper's rule alone (default alpha "
             "times n/800, where that counts as 50 to 1500)",
     .placeholder = "default by α and the graph",
     .text = {[](RunOptions& o, Text t) { o.maxWalk = isInfinity(t) ? kEndlessWalk : kParseCount(t); },
              [](const RunOptions& o) {
                  return !o.maxWalk ? std::string() : o.maxWalk == kEndlessWalk ? "inf" : concat(*o.maxWalk);
              }},
     .scope = Scope::LocalizedFm},
    {.name = "search-overload",
     .label = "Search overload",
     .valueName = "auto|off",
     .help = "Where the blocks have no room, a search may overload one on its way to a balanced state (default auto)",
     .text = kChoice<&RunOptions::searchOverload, kDepartureNames>,
     .scope = Scope::Fm},
    {.name = "set-aside",
     .label = "Set aside",
     .valueName = "auto|off",
     .help = "Small components and isolated nodes are set aside, and packed into the blocks at the end (default auto)",
     .text = kChoice<&RunOptions::setAside, kDepartureNames>,
     .scope = Scope::Coarsening},
    {.name = "two-hop",
     .label = "Two-hop matching",
     .valueName = "auto|off",
     .help = "Where matching stalls, nodes with a common neighbour are matched too (default auto)",
     .text = kChoice<&RunOptions::twoHop, kDepartureNames>,
     .scope = Scope::Matching},
    {.name = "spare-light-edges",
     .label = "Spare light edges",
     .valueName = "auto|off",
     .help = "No matching takes an edge that is far lighter than its node's heaviest (default auto)",
     .text = kChoice<&RunOptions::spareLightEdges, kDepartureNames>,
     .scope = Scope::Matching},
    {.name = "clustering",
     .label = "Clustering",
     .valueName = "auto|off",
     .help = "On a network, cycles coarsen by clusters instead of matchings (default auto)",
     .text = kChoice<&RunOptions::clustering, kDepartureNames>,
     .scope = Scope::Cycles},
    {.name = "unconstrained",
     .label = "Unconstrained rounds",
     .valueName = "auto|off",
     .help = "On a network, cycles also move nodes regardless of the balance, and then restore it (default auto)",
     .text = kChoice<&RunOptions::unconstrained, kDepartureNames>,
     .scope = Scope::Cycles},
    {.name = "thorough-repair",
     .label = "Thorough repair",
     .valueName = "auto|off",
     .help = "Repairs try further ways to connect the blocks, and give up a hopeless balance early (default auto)",
     .text = kChoice<&RunOptions::thoroughRepair, kDepartureNames>,
     .scope = Scope::Engine},
    {.name = "cycles",
     .label = "Cycles",
     .valueName = "N",
     .help = "How many V-cycles the preset best runs (default 31)",
     .placeholder = "default 31",
     .text = kNumber<&RunOptions::cycles, parseWhole<1U, 10'000U>>,
     .scope = Scope::Cycles},
    {.name = "cycle-kind",
     .label = "Cycle kind",
     .valueName = "NAME",
     .help = "What the cycles do: combine partitions (default), refine one, or restart and keep the best",
     .text = kChoice<&RunOptions::cycleKind, kCycleKindNames>,
     .scope = Scope::Cycles},
    {.name = "noise",
     .label = "Noise",
     .valueName = "F",
     .help = "In a cycle, each rating is raised by a random fraction of up to F (default 0)",
     .text = kNumber<&RunOptions::noise, parseReal>,
     .scope = Scope::Cycles},
    {.name = "targets",
     .label = "Targets",
     .valueName = "T0,T1,...",
     .help = "Each block's share of the weight, as in 0.5,0.3,0.2 or 1/3,2/3 (default: equal shares)",
     .text = {[](RunOptions& o, Text t) { o.constraints.targets = parseTargets(t); },
              [](const RunOptions& o) { return formatTargets(o.constraints.targets); }},
     .scope = Scope::Constraints},
    {.name = "connected",
     .label = "Connected",
     .help = "Keep every block connected",
     .text = {[](RunOptions& o, Text t) { o.constraints.connected = parseSwitch(t); },
              [](const RunOptions& o) { return std::string(o.constraints.connected ? "yes" : ""); }},
     .scope = Scope::Constraints},
}};

const OptionField& fieldNamed(Text name) {
    const auto* field = std::find_if(kFields.begin(), kFields.end(), [&](const auto& f) { return f.name == name; });
    if (field == kFields.end()) throw OptionError(concat(quote(name), " is no run option"));
    return *field;
}

/// Empty where options of this scope have an effect.
std::string whyNoEffect(Scope scope, const RunOptions& options) {
    if (scope == Scope::All) return {};
    if (methodOf(options) == Method::Metis) return "the METIS library makes its own choices";
    const Phases phases = phasesOf(options);
    const auto unlessSame = [](Text phase, const auto& names, auto needed, auto chosen) {
        return needed == chosen
                   ? std::string()
                   : concat("it belongs to the ", phase, ' ', names[needed], ", and this run uses ", names[chosen]);
    };
    switch (scope) {
        case Scope::Coarsening: return phases.coarsening == CoarseningKind::None ? "this run does not coarsen" : "";
        case Scope::BestEdge:
            return unlessSame("coarsening", kCoarseningNames, CoarseningKind::BestEdge, phases.coarsening);
        case Scope::Matching:
            return unlessSame("coarsening", kCoarseningNames, CoarseningKind::Matching, phases.coarsening);
        case Scope::Fm: return phases.hasFm() ? "" : "this run makes no FM search";
        case Scope::ScotchAtAll:
            if (coarsens(options)) return {};  // pins and components bring in Scotch, whatever the phases
            [[fallthrough]];
        case Scope::Scotch:
            return unlessSame("initial partitioning", kInitialNames, InitialKind::Scotch, phases.initial);
        case Scope::LocalizedFm:
            return unlessSame("refinement", kRefinerNames, RefinerKind::LocalizedFm, phases.refiner);
        case Scope::Cycles: return runsCycles(options) ? "" : "only the preset best runs cycles";
        case Scope::Constraints: return whyNoConstraints(options);
        case Scope::All:
        case Scope::Engine: break;
    }
    return {};
}

}  // namespace

std::string formatTargets(const std::vector<double>& targets) {
    std::string text;
    for (const double target : targets) append(text, text.empty() ? "" : ",", target);
    return text;
}

bool OptionField::appliesTo(const RunOptions& options) const {
    return whyNoEffect(scope, options).empty();
}

std::string OptionField::flag() const {
    return concat(name.size() == 1 ? "-" : "--", name);
}

std::span<const OptionField> optionFields() {
    return kFields;
}

void setOption(RunOptions& options, std::string_view name, std::string_view value, std::span<const Preset> among) {
    const OptionField& field = fieldNamed(name);
    try {
        if (field.isPreset()) {
            options.preset = presetNamed(value, among);
        } else {
            field.text.parse(options, value);
        }
    } catch (const OptionError& error) {
        throw OptionError(concat(field.flag(), ": ", error.what()));
    }
}

void requireApplicable(const RunOptions& options, std::string_view name) {
    const OptionField& field = fieldNamed(name);
    if (const std::string why = whyNoEffect(field.scope, options); !why.empty())
        throw OptionError(concat(field.flag(), " has no effect with the preset ", options.preset.name, ": ", why));
}

void applySettings(RunOptions& options, std::string_view settings, std::span<const Preset> among) {
    std::vector<std::string_view> names;
    while (!settings.empty()) {
        const std::string_view word = settings.substr(0, settings.find_first_of(" :"));
        settings.remove_prefix(std::min(word.size() + 1, settings.size()));
        if (word.empty()) continue;
        const std::size_t equals = word.find('=');
        if (equals == std::string_view::npos) {
            setOption(options, "preset", word, among);
        } else {
            setOption(options, names.emplace_back(word.substr(0, equals)), word.substr(equals + 1), among);
        }
    }
    for (const std::string_view name : names) requireApplicable(options, name);
}

std::vector<std::string> changedSettings(const RunOptions& options, const RunOptions& base) {
    std::vector<std::string> settings;
    for (const OptionField& field : kFields) {
        const std::string value = field.format(options);
        if (!field.isPreset() && field.appliesTo(options) && !value.empty() && value != field.format(base))
            settings.push_back(concat(field.name, '=', value));
    }
    return settings;
}

std::string describeSettings(const RunOptions& options, const RunOptions& base) {
    std::string text = options.preset.name;
    for (const std::string& setting : changedSettings(options, base)) append(text, ' ', setting);
    return text;
}

}  // namespace levelscope
