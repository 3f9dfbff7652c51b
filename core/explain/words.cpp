#include "explain/words.h"

#include <cmath>
#include <utility>

#include "base/text.h"
#include "io/text/encoding.h"

namespace levelscope {

namespace words {
namespace {

std::string typeset(std::string text) {
    if (text.find('e') == std::string::npos) {
        const std::size_t first = text.starts_with('-') ? 1 : 0;
        for (std::size_t place = std::min(text.find('.'), text.size()); place > first + 3; place -= 3)
            text.insert(place - 3, ",");
    }
    for (std::size_t minus = 0; (minus = text.find('-')) != std::string::npos;) text.replace(minus, 1, "−");
    return text;
}

}  // namespace

std::string whole(std::int64_t number) {
    return typeset(concat(number));
}

std::string real(double number, int digits) {
    return std::isinf(number) ? "∞" : typeset(significant(number, digits));
}

std::pair<std::string, std::string> distinct(double first, double second) {
    int digits = 3;
    while (digits < 12 && first != second && real(first, digits) == real(second, digits)) ++digits;
    return {real(first, digits), real(second, digits)};
}

std::string weight(std::int64_t weight, WeightUnit unit) {
    return typeset(unit.format(weight));
}

std::string load(Load load, WeightUnit unit) {
    if (load.several.empty()) return weight(load.weight, unit);
    std::string text;
    for (const NodeWeight part : load.several) append(text, text.empty() ? "(" : "; ", weight(part, unit));
    return text + ')';
}

std::string gain(Gain gain, WeightUnit unit) {
    return (gain > 0 ? "+" : "") + weight(gain, unit);
}

std::string count(std::uint64_t count, std::string_view noun) {
    const char* ending = count == 1 ? "" : noun.ends_with("ch") ? "es" : "s";
    return concat(whole(static_cast<std::int64_t>(count)), ' ', noun, ending);
}

std::string list(std::span<const std::string> parts) {
    std::string text;
    for (std::size_t i = 0; i < parts.size(); ++i)
        append(text, i == 0 ? "" : i + 1 < parts.size() ? ", " : " and ", parts[i]);
    return text;
}

std::string excerpt(std::string_view text, std::size_t mostCharacters) {
    std::string mended(text);
    mendUtf8(mended);
    std::string shown;
    bool owesSpace = false;
    std::size_t characters = 0;
    for (std::string_view rest = mended; !rest.empty();) {
        std::size_t size = 1;
        while (size < rest.size() && (rest[size] & 0xc0) == 0x80) ++size;
        const std::string_view letter = rest.substr(0, size);
        rest.remove_prefix(size);
        if (letter == " " || (letter >= "\t" && letter <= "\r") || letter == "\u00a0" || letter == "\u2028" ||
            letter == "\u2029") {
            owesSpace = !shown.empty();
            continue;
        }
        if ((characters += owesSpace ? 2 : 1) > mostCharacters) return shown + "…";
        if (std::exchange(owesSpace, false)) shown += ' ';
        shown += letter < " " || letter == "\xef\xbf\xbe" || letter == "\xef\xbf\xbf" ? "\ufffd" : letter;
    }
    return shown;
}

std::string node(const InputGraph& input, NodeId node) {
    std::string number = concat(node + 1);
    if (input.labels.empty()) return number;
    const std::string label = excerpt(input.labels[node]);
    return label.empty() || label == number ? number : concat(number, " (", label, ')');
}

std::string reason(Reason reason) {
    switch (reason) {
        case Reason::Rule: return "the stopping rule fired";
        case Reason::Exhausted: return "no eligible move was left";
        case Reason::SmallEnough: return "the graph is small enough";
        case Reason::NoEligibleEdge: return "every edge touches a node over the maximum node weight";
        case Reason::FewerEdgesThanNodes: return "there are fewer edges than nodes";
        case Reason::Balance: return "to repair the balance";
        case Reason::EmptyBlock: return "to fill an empty block";
        case Reason::ByHand: return "by hand";
        case Reason::Growth: return "to let that block grow";
        case Reason::TooFewPairs: return "a further level would merge too few nodes";
        case Reason::MaxWalk: return "it reached the maximum walk";
        case Reason::Connection: return "to leave each block in one piece";
        case Reason::Unstated: break;
    }
    return "for a reason that the trace does not give";
}

}  // namespace words

}  // namespace levelscope
