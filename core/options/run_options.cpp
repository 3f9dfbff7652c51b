#include "options/run_options.h"

#include <algorithm>
#include <cmath>
#include <limits>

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

template <typename Number>
std::string ifSet(const std::optional<Number>& value) {
    return value ? concat(*value) : std::string();
}

constexpr auto kNodeLimit = static_cast<std::uint32_t>(kMaxNodes);

constexpr std::array<OptionField, 14> kFields{{
    {"k", "K", "Number of blocks", [](RunOptions& o, Text t) { o.k = wholeNumber(t, 1U, kNodeLimit); },
     [](const RunOptions& o) { return concat(o.k); }, true},
    {"epsilon", "E", "Allowed imbalance, as 0.03 (the default) or 3%",
     [](RunOptions& o, Text t) { o.epsilon = parseEpsilon(t); }, [](const RunOptions& o) { return concat(o.epsilon); },
     true},
    {"preset", "fast|strong|metis",
     "The paper's two settings of the n-level method, or the METIS library (default fast)",
     [](RunOptions& o, Text t) { o.preset = choice(t, kPresetNames); },
     [](const RunOptions& o) { return concat(kPresetNames[o.preset]); }, true},
    {"seed", "S", "Seed that breaks all ties (default 1)",
     [](RunOptions& o, Text t) { o.seed = wholeNumber<std::uint64_t>(t, 0, UINT64_MAX); },
     [](const RunOptions& o) { return concat(o.seed); }, true},
    {"alpha", "A", "Patience of the stopping rule; inf turns the rule off (fast 1, strong 4)",
     [](RunOptions& o, Text t) { o.alpha = parseAlpha(t); }, [](const RunOptions& o) { return ifSet(o.alpha); }},
    {"beta", "B", "Base value of the stopping rule, with w the median edge weight (default ln n * w^2)",
     [](RunOptions& o, Text t) { o.beta = realNumber(t); }, [](const RunOptions& o) { return ifSet(o.beta); }},
    {"trial-factor", "C",
     "Two trials start whenever the node count has fallen by this factor; 0 for none (fast 8, strong 2.5)",
     [](RunOptions& o, Text t) { o.trialFactor = parseTrialFactor(t); },
     [](const RunOptions& o) { return ifSet(o.trialFactor); }},
    {"attempts", "A", "Scotch attempts on each coarsest graph (fast 25/log2 k, strong 100/log2 k)",
     [](RunOptions& o, Text t) { o.attempts = wholeNumber(t, 1U, 100'000U); },
     [](const RunOptions& o) { return ifSet(o.attempts); }},
    {"coarsest-per-block", "N", "Coarsening ends at N nodes for each block (default 20)",
     [](RunOptions& o, Text t) { o.coarsestPerBlock = wholeNumber(t, 1U, kNodeLimit); },
     [](const RunOptions& o) { return concat(o.coarsestPerBlock); }},
    {"balance", "standard|paper", "Formula of the block weight limit (default standard)",
     [](RunOptions& o, Text t) { o.balance = choice(t, kBalanceNames); },
     [](const RunOptions& o) { return concat(kBalanceNames[o.balance]); }, true},
    {"variance", "streak|search", "Moves that the rule's variance covers: since the last improvement (default), or all",
     [](RunOptions& o, Text t) { o.variance = choice(t, kVarianceNames); },
     [](const RunOptions& o) { return concat(kVarianceNames[o.variance]); }},
    {"rating", "NAME", "Edge rating: expansion-star (the paper's), expansion, weight or random",
     [](RunOptions& o, Text t) { o.rating = choice(t, kRatingNames); },
     [](const RunOptions& o) { return concat(kRatingNames[o.rating]); }},
    {"stop-rule", "NAME", "What stops a search: random-walk (the paper's) or fruitless",
     [](RunOptions& o, Text t) { o.stopRule = choice(t, kStopRuleNames); },
     [](const RunOptions& o) { return concat(kStopRuleNames[o.stopRule]); }},
    {"fruitless-moves", "M", "The fruitless rule stops after this many moves without an improvement (default 50)",
     [](RunOptions& o, Text t) { o.fruitlessMoves = wholeNumber(t, 1U, kNodeLimit); },
     [](const RunOptions& o) { return concat(o.fruitlessMoves); }},
}};

}  // namespace

bool OptionField::appliesTo(Preset preset) const {
    return isCommon || presetValues(preset).scheme == Scheme::NLevel;
}

std::string OptionField::flag() const {
    return concat(name.size() == 1 ? "-" : "--", name);
}

std::span<const OptionField> optionFields() {
    return kFields;
}

void setOption(RunOptions& options, std::string_view name, std::string_view value) {
    const auto* field = std::find_if(kFields.begin(), kFields.end(), [&](const auto& f) { return f.name == name; });
    if (field == kFields.end()) throw OptionError(concat(quote(name), " is no run option"));
    try {
        field->parse(options, value);
    } catch (const OptionError& error) {
        throw OptionError(concat(field->flag(), ": ", error.what()));
    }
}

void applySettings(RunOptions& options, std::string_view settings) {
    while (!settings.empty()) {
        const std::string_view word = settings.substr(0, settings.find_first_of(" :"));
        settings.remove_prefix(std::min(word.size() + 1, settings.size()));
        if (word.empty()) continue;
        const std::size_t equals = word.find('=');
        if (equals == std::string_view::npos) {
            setOption(options, "preset", word);
        } else {
            setOption(options, word.substr(0, equals), word.substr(equals + 1));
        }
    }
}

std::string describeSettings(const RunOptions& options, const RunOptions& base) {
    std::string text(kPresetNames[options.preset]);
    for (const OptionField& field : kFields) {
        const std::string value = field.format(options);
        if (field.name != "preset" && field.appliesTo(options.preset) && !value.empty() &&
            value != field.format(base)) {
            append(text, ' ', field.name, '=', value);
        }
    }
    return text;
}

}  // namespace levelscope
