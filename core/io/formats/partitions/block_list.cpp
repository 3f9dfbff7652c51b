#include "io/formats/partitions/block_list.h"

#include <algorithm>

#include "io/formats/partitions/list_tokens.h"
#include "io/formats/partitions/node_sets.h"
#include "io/text/words.h"

namespace levelscope {
namespace {

constexpr std::string_view kBrackets = "[](){}";

/// From after the opening bracket.
std::vector<BlockId> readUpTo(std::string_view closing, ListTokens tokens, const BlockRules& rules) {
    std::vector<std::pair<std::string_view, std::size_t>> words;
    for (std::string_view word = tokens.next(); word != closing; word = tokens.next()) {
        if (word.empty())
            throw FileError(rules.file.name, tokens.line(), "the list is never closed; the file may be cut short");
        if (word == "...")
            throw FileError(rules.file.name, tokens.line(),
                            "NumPy has left blocks out; print the array with .tolist()");
        if (isOneOf(word, {"[", "{"}))
            throw FileError(rules.file.name, tokens.line(),
                            "a list within a list is read only where there is one for each block");
        const bool isScalar = word.starts_with("np.") && tokens.next() == "(";  // np.int64(3)
        words.emplace_back(isScalar ? tokens.next() : word, tokens.line());
        if (isScalar) tokens.next();
    }
    rules.checkLength(words.size());
    std::vector<BlockId> blocks;
    blocks.reserve(words.size());
    for (const auto& [word, line] : words) blocks.push_back(rules.blockOf(word, line));
    return blocks;
}

/// R starts each line with the place of its first block, as in "[21] 2 1 1".
std::vector<BlockId> readRVector(ListTokens tokens, const BlockRules& rules) {
    std::vector<BlockId> blocks;
    for (std::string_view word = tokens.next(); !word.empty(); word = tokens.next())
        word == "[" ? void(tokens.skipPast("]")) : blocks.push_back(rules.blockOf(word, tokens.line()));
    rules.checkLength(blocks.size());
    return blocks;
}

/// "6(0 0 0 1 1 1)" or "6{0}", in a labelList or as the internal field of cellDist.
std::vector<BlockId> readFoamList(ListTokens tokens, const BlockRules& rules) {
    if (tokens.peek() == "FoamFile") tokens.skipPast("}");
    if (ListTokens field = tokens; !isDigits(tokens.peek()) && field.skipPast("List<scalar>")) tokens = field;
    const std::optional<std::size_t> count = parseNumber<std::size_t>(tokens.next());
    const std::string_view opening = tokens.next();
    if (!count || !isOneOf(opening, {"(", "{"}))
        throw FileError(rules.file.name, tokens.line(),
                        "an OpenFOAM list is its length, and then its cells' blocks in brackets");
    rules.checkLength(*count);
    if (opening == "(") return readUpTo(")", tokens, rules);
    const std::string_view uniform = tokens.next();
    return std::vector<BlockId>(*count, rules.blockOf(uniform, tokens.line()));
}

}  // namespace

std::optional<std::vector<BlockId>> parseBlockList(const BlockRules& rules, std::span<const std::string> labels) {
    const ListTokens start(rules.file);
    ListTokens tokens = start;
    const std::string_view first = tokens.next();
    const std::string_view text = trimmed(rules.file.text);
    const bool endsWithBracket = !text.empty() && kBrackets.find(text.back()) != std::string_view::npos;
    if (first == "FoamFile" || (endsWithBracket && isDigits(first) && isOneOf(tokens.peek(), {"(", "{"})))
        return readFoamList(start, rules);
    if (text.starts_with("[1] ")) return readRVector(start, rules);
    if (auto blocks = endsWithBracket ? parseSetsInBrackets(rules, labels) : std::nullopt) return blocks;
    if (first == "{" && text.ends_with('}') && text.find(':') != std::string_view::npos)
        throw FileError(rules.file.name, tokens.line(),
                        "a dictionary is not read; write a row of name,block for each of its entries");
    // The list may be wrapped, as in "array([0, 1], dtype=int32)" and in PyMetis's "(cut, [0, 1])".
    if (ListTokens list = start; (endsWithBracket || (first == "[" && isDigits(tokens.peek()))) && list.skipPast("["))
        return readUpTo("]", list, rules);
    if (first == "(" && endsWithBracket) return readUpTo(")", tokens, rules);
    // The blocks alone, all on one line.
    if (rules.nodeCount > 2 && isDigits(first) && text.find('\n') == std::string_view::npos)
        return readUpTo("", start, rules);
    return std::nullopt;
}

}  // namespace levelscope
