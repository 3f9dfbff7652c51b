#include "options/run_options.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <vector>

#include "base/errors.h"
#include "base/text.h"
#include "options/presets.h"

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

double parseAlpha(Text text) {
    const std::string word = toLower(text);
    if (word == "inf" || word == "infinity" || word == "∞") return std::numeric_limits<double>::infinity();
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

template <typename Number>
std::string ifSet(const std::optional<Number>& value) {
    return value ? concat(*value) : std::string();
}

constexpr auto kNodeLimit = static_cast<std::uint32_t>(kMaxNodes);

template <typename Enum, std::size_t Count>
std::string ifSet(const std::optional<Enum>& value, const Names<Enum, Count>& names) {
    return value ? concat(names[*value]) : std::string();
}

using Scope = OptionField::Scope;

constexpr std::array<OptionField, 22> kFields{{
    {"k", "K", "Number of blocks", [](RunOptions& o, Text t) { o.k = wholeNumber(t, 1U, kNodeLimit); },
     [](const RunOptions& o) { return concat(o.k); }},
    {"epsilon", "E", "Allowed imbalance, as 0.03 (the default) or 3%",
     [](RunOptions& o, Text t) { o.epsilon = parseEpsilon(t); }, [](const RunOptions& o) { return concat(o.epsilon); }},
    {"preset", "NAME",
     "The method. n-level: fast (the default), strong; multilevel: best, classic, metis; flat: kernighan-lin, flat-fm, "
     "spectral",
     [](RunOptions& o, Text t) { o.preset = choice(t, kPresetNames); },
     [](const RunOptions& o) { return concat(kPresetNames[o.preset]); }, Scope::All, kPresetNames.all},
    {"seed", "S", "Seed that breaks all ties (default 1)",
     [](RunOptions& o, Text t) { o.seed = wholeNumber<std::uint64_t>(t, 0, UINT64_MAX); },
     [](const RunOptions& o) { return concat(o.seed); }},
    {"coarsening", "NAME", "In place of the preset's coarsening: best-edge (one edge a level), matching or none",
     [](RunOptions& o, Text t) { o.coarsening = choice(t, kCoarseningNames); },
     [](const RunOptions& o) { return ifSet(o.coarsening, kCoarseningNames); }, Scope::Engine, kCoarseningNames.all},
    {"initial", "NAME", "In place of the preset's initial partitioning: scotch, growing, random or spectral",
     [](RunOptions& o, Text t) { o.initial = choice(t, kInitialNames); },
     [](const RunOptions& o) { return ifSet(o.initial, kInitialNames); }, Scope::Engine, kInitialNames.all},
    {"refinement", "NAME",
     "In place of the preset's refinement: localized-fm, boundary-fm, full-fm, kernighan-lin, label-propagation, "
     "flow or none",
     [](RunOptions& o, Text t) { o.refinement = choice(t, kRefinerNames); },
     [](const RunOptions& o) { return ifSet(o.refinement, kRefinerNames); }, Scope::Engine, kRefinerNames.all},
    {"alpha", "A", "Patience of the stopping rule; inf turns the rule off (fast 1, strong 4)",
     [](RunOptions& o, Text t) { o.alpha = parseAlpha(t); }, [](const RunOptions& o) { return ifSet(o.alpha); },
     Scope::LocalizedFm},
    {"beta", "B", "Base value of the stopping rule, with w the median edge weight (default ln n * w^2)",
     [](RunOptions& o, Text t) { o.beta = realNumber(t); }, [](const RunOptions& o) { return ifSet(o.beta); },
     Scope::LocalizedFm},
    {"trial-factor", "C",
     "Two trials start whenever the node count has fallen by this factor; 0 for none (fast 8, strong 2.5)",
     [](RunOptions& o, Text t) { o.trialFactor = parseTrialFactor(t); },
     [](const RunOptions& o) { return ifSet(o.trialFactor); }, Scope::BestEdge},
    {"attempts", "A", "Scotch attempts on each coarsest graph (fast 25/log2 k, strong 100/log2 k)",
     [](RunOptions& o, Text t) { o.attempts = wholeNumber(t, 1U, 100'000U); },
     [](const RunOptions& o) { return ifSet(o.attempts); }, Scope::Scotch},
    {"coarsest-per-block", "N", "Coarsening ends at N nodes per block (default 20, classic 50)",
     [](RunOptions& o, Text t) { o.coarsestPerBlock = wholeNumber(t, 1U, kNodeLimit); },
     [](const RunOptions& o) { return ifSet(o.coarsestPerBlock); }, Scope::Coarsening},
    {"balance", "standard|paper", "Formula of the maximum block weight (default standard)",
     [](RunOptions& o, Text t) { o.balance = choice(t, kBalanceNames); },
     [](const RunOptions& o) { return concat(kBalanceNames[o.balance]); }, Scope::All, kBalanceNames.all},
    {"variance", "streak|search", "Moves that the rule's variance covers: since the last improvement (default), or all",
     [](RunOptions& o, Text t) { o.variance = choice(t, kVarianceNames); },
     [](const RunOptions& o) { return concat(kVarianceNames[o.variance]); }, Scope::LocalizedFm, kVarianceNames.all},
    {"rating", "NAME", "Edge rating: expansion-star (the paper's), expansion, weight or random",
     [](RunOptions& o, Text t) { o.rating = choice(t, kRatingNames); },
     [](const RunOptions& o) { return concat(kRatingNames[o.rating]); }, Scope::BestEdge, kRatingNames.all},
    {"stop-rule", "NAME", "What stops a search: random-walk (the paper's) or fruitless",
     [](RunOptions& o, Text t) { o.stopRule = choice(t, kStopRuleNames); },
     [](const RunOptions& o) { return concat(kStopRuleNames[o.stopRule]); }, Scope::LocalizedFm, kStopRuleNames.all},
    {"fruitless-moves", "M", "The fruitless rule stops after this many moves without an improvement (default 50)",
     [](RunOptions& o, Text t) { o.fruitlessMoves = wholeNumber(t, 1U, kNodeLimit); },
     [](const RunOptions& o) { return concat(o.fruitlessMoves); }, Scope::LocalizedFm},
    {"cycles", "N", "How many V-cycles the preset best runs (default 31)",
     [](RunOptions& o, Text t) { o.cycles = wholeNumber(t, 1U, 10'000U); },
     [](const RunOptions& o) { return ifSet(o.cycles); }, Scope::Cycles},
    {"cycle-kind", "NAME", "What the cycles do: combine partitions (default), refine one, or restart and keep the best",
     [](RunOptions& o, Text t) { o.cycleKind = choice(t, kCycleKindNames); },
     [](const RunOptions& o) { return concat(kCycleKindNames[o.cycleKind]); }, Scope::Cycles, kCycleKindNames.all},
    {"noise", "F", "In a cycle, each rating is raised by a random fraction of up to F (default 0.5)",
     [](RunOptions& o, Text t) { o.noise = realNumber(t); }, [](const RunOptions& o) { return concat(o.noise); },
     Scope::Cycles},
    {"targets", "T0,T1,...", "Each block's share of the weight, as in 0.5,0.3,0.2 or 1/3,2/3 (default: equal shares)",
     [](RunOptions& o, Text t) { o.constraints.targets = parseTargets(t); },
     [](const RunOptions& o) { return formatTargets(o.constraints.targets); }, Scope::Constraints},
    {"connected", "", "Keep every block connected",
     [](RunOptions& o, Text t) { o.constraints.connected = parseSwitch(t); },
     [](const RunOptions& o) { return std::string(o.constraints.connected ? "yes" : ""); }, Scope::Constraints},
}};

const OptionField& fieldNamed(Text name) {
    const auto* field = std::find_if(kFields.begin(), kFields.end(), [&](const auto& f) { return f.name == name; });
    if (field == kFields.end()) throw OptionError(concat(quote(name), " is no run option"));
    return *field;
}

/// Empty where options of this scope have an effect.
std::string whyNoEffect(Scope scope, const RunOptions& options) {
    if (scope == Scope::All) return {};
    if (options.preset == Preset::Metis) return "the METIS library makes its own choices";
    const MethodParts parts = partsOf(options);
    const auto unlessSame = [](Text phase, const auto& names, auto needed, auto chosen) {
        return needed == chosen
                   ? std::string()
                   : concat("it belongs to the ", phase, ' ', names[needed], ", and this run uses ", names[chosen]);
    };
    switch (scope) {
        case Scope::Coarsening: return parts.coarsening == CoarseningKind::None ? "this run does not coarsen" : "";
        case Scope::BestEdge:
            return unlessSame("coarsening", kCoarseningNames, CoarseningKind::BestEdge, parts.coarsening);
        case Scope::Scotch:
            return unlessSame("initial partitioning", kInitialNames, InitialKind::Scotch, parts.initial);
        case Scope::LocalizedFm:
            return unlessSame("refinement", kRefinerNames, RefinerKind::LocalizedFm, parts.refiner);
        case Scope::Cycles: return schemeOf(options) == Scheme::Cycles ? "" : "only the preset best runs cycles";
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

std::string whyNoConstraints(const RunOptions& options) {
    const bool hasLevels = schemeOf(options) != Scheme::Flat && schemeOf(options) != Scheme::Metis;
    if (!hasLevels) return "only fast, strong, best and classic keep to constraints, and only if they coarsen";
    const MethodParts parts = partsOf(options);
    if (parts.initial == InitialKind::Random || parts.initial == InitialKind::Spectral)
        return concat("the initial partitioning ", kInitialNames[parts.initial], " keeps to no constraints");
    if (parts.refiner == RefinerKind::FullFm || parts.refiner == RefinerKind::KernighanLin ||
        parts.refiner == RefinerKind::LabelPropagation)
        return concat("the refinement ", kRefinerNames[parts.refiner], " keeps to no constraints");
    return {};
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

void setOption(RunOptions& options, std::string_view name, std::string_view value) {
    const OptionField& field = fieldNamed(name);
    try {
        field.parse(options, value);
    } catch (const OptionError& error) {
        throw OptionError(concat(field.flag(), ": ", error.what()));
    }
}

void requireApplicable(const RunOptions& options, std::string_view name) {
    const OptionField& field = fieldNamed(name);
    if (const std::string why = whyNoEffect(field.scope, options); !why.empty())
        throw OptionError(
            concat(field.flag(), " has no effect with the preset ", kPresetNames[options.preset], ": ", why));
}

void applySettings(RunOptions& options, std::string_view settings) {
    std::vector<std::string_view> names;
    while (!settings.empty()) {
        const std::string_view word = settings.substr(0, settings.find_first_of(" :"));
        settings.remove_prefix(std::min(word.size() + 1, settings.size()));
        if (word.empty()) continue;
        const std::size_t equals = word.find('=');
        if (equals == std::string_view::npos) {
            setOption(options, "preset", word);
        } else {
            setOption(options, names.emplace_back(word.substr(0, equals)), word.substr(equals + 1));
        }
    }
    for (const std::string_view name : names) requireApplicable(options, name);
}

std::string describeSettings(const RunOptions& options, const RunOptions& base) {
    std::string text(kPresetNames[options.preset]);
    for (const OptionField& field : kFields) {
        const std::string value = field.format(options);
        if (field.name != "preset" && field.appliesTo(options) && !value.empty() && value != field.format(base)) {
            append(text, ' ', field.name, '=', value);
        }
    }
    return text;
}

}  // namespace levelscope
