#include <utility>

#include "base/json.h"
#include "io/formats/partitions/block_rules.h"
#include "io/parts/node_names.h"
#include "io/parts/node_references.h"
#include "io/text/line_scanner.h"
#include "io/text/token_scanner.h"

namespace levelscope {
namespace {

using List = std::vector<NodeReference>;

bool opens(std::string_view token) {
    return isOneOf(token, {"(", "[", "{"});
}

bool closes(std::string_view token) {
    return isOneOf(token, {")", "]", "}"});
}

/// The entry that starts with this token: "a", "'a'", "np.int64(3)", or a tuple that is among the labels, as "(0, 1)".
std::string_view takeEntry(std::string_view token, TokenScanner& tokens, const NodeNames& labels) {
    if (token.starts_with('"') && token.find('\\') != token.npos) {
        const Json text = Json::parse(token, nullptr, false);
        const NodeId node = text.is_string() ? labels.find(text.get<std::string>()) : kNoNode;
        if (node != kNoNode) return labels.all()[node];
    }
    if (token.starts_with("np.") && tokens.peek() == "(") {
        tokens.next();
        token = tokens.next();
        tokens.next();
    } else if (token == "(") {
        TokenScanner ahead = tokens;
        std::string_view last = ahead.next();
        while (!isOneOf(last, {"", "(", ")"})) last = ahead.next();
        const std::string_view tuple(token.data(), last.data() + last.size());
        if (labels.find(tuple) == kNoNode) return token;
        tokens = ahead;
        return tuple;
    }
    const bool isQuoted = token.size() > 2 && (token.front() == '\'' || token.front() == '"');
    return isQuoted ? token.substr(1, token.size() - 2) : token;
}

/// The lists, sets and tuples that hold no others, whatever stands around them, as in PyMetis's "(cut, [0, 1])".
std::vector<List> listsInBrackets(TokenScanner tokens, const BlockRules& rules, const NodeNames& labels) {
    std::vector<List> lists;
    std::optional<List> open;
    for (std::string_view token = tokens.next(); !token.empty(); token = tokens.next()) {
        if (token == "...") rules.fail(tokens.line(), "NumPy has left blocks out; print the array with .tolist()");
        token = takeEntry(token, tokens, labels);
        if (opens(token)) {
            open.emplace();
        } else if (open && closes(token)) {
            lists.push_back(*std::exchange(open, std::nullopt));
        } else if (open) {
            open->push_back({token, tokens.line()});
        }
    }
    if (open) rules.fail(tokens.line(), "the list is never closed; the file may be cut short");
    return lists;
}

/// A list on each line, after any name such as "Block A:". R's "[21]" says that a line goes on with the one before.
std::vector<List> listsInLines(TokenScanner tokens, const NodeNames& labels) {
    std::vector<List> lists;
    std::size_t line = 0;
    for (std::string_view token = tokens.next(); !token.empty(); token = tokens.next()) {
        if (std::exchange(line, tokens.line()) != tokens.line() && (token != "[" || lists.empty()))
            lists.emplace_back();
        if (token == "[") {
            tokens.skipPast("]");
        } else if (token.ends_with(':')) {
            lists.back().clear();
        } else {
            lists.back().push_back({takeEntry(token, tokens, labels), line});
        }
    }
    return lists;
}

std::vector<BlockId> blocksInTurn(const List& list, const BlockRules& rules) {
    rules.checkLength(list.size());
    std::vector<BlockId> blocks;
    for (const auto& [word, line] : list) blocks.push_back(rules.blockOf(word, line));
    return blocks;
}

/// The blocks are numbered in the order of their lists.
std::vector<BlockId> blocksOfSets(std::span<const List> sets, const BlockRules& rules) {
    List all;
    std::vector<BlockId> listed;
    for (BlockId block = 0; block < sets.size(); ++block) {
        all.insert(all.end(), sets[block].begin(), sets[block].end());
        listed.resize(all.size(), block);
    }
    rules.checkLength(all.size());
    if (sets.size() > all.size()) rules.fail(0, "lists more blocks than nodes");
    return inOrderOfNodes(rules.file, all, rules.labels, listed);
}

/// "6(0 0 0 1 1 1)" or "6{0}", in a labelList or as the internal field of cellDist.
std::vector<BlockId> readFoamList(TokenScanner tokens, const BlockRules& rules) {
    if (tokens.peek() == "FoamFile") tokens.skipPast("}");
    if (TokenScanner field = tokens; !isDigits(tokens.peek()) && field.skipPast("List<scalar>")) tokens = field;
    const std::optional<std::size_t> count = parseNumber<std::size_t>(tokens.next());
    if (!count || !opens(tokens.peek()))
        rules.fail(tokens.line(), "an OpenFOAM list is its length, and then its cells' blocks in brackets");
    rules.checkLength(*count);
    const std::vector<List> lists = listsInBrackets(tokens, rules, {});
    List list = lists.empty() ? List() : lists.front();
    if (tokens.peek() == "{" && list.size() == 1) list.assign(*count, NodeReference(list.front()));
    return blocksInTurn(list, rules);
}

}  // namespace

std::optional<std::vector<BlockId>> parseBlockLists(const BlockRules& rules) {
    const TokenScanner start(rules.file);
    TokenScanner tokens = start;
    const std::string_view first = tokens.next();
    const std::string_view second = tokens.next();
    const std::string_view text = trimmed(rules.file.text);
    const bool endsWithBracket = !text.empty() && closes(text.substr(text.size() - 1));
    if (first == "FoamFile" || (endsWithBracket && isDigits(first) && isOneOf(second, {"(", "{"})))
        return readFoamList(start, rules);
    const bool isRVector = text.starts_with("[1] ");
    const bool startsList = (opens(first) && endsWithBracket) || (first == "[" && isDigits(second));
    // A table has a row for each node, and the names in it may have brackets.
    if (!startsList && LineScanner(rules.file, "%#").countFilledLines() >= rules.nodeCount) return std::nullopt;
    const NodeNames labels = namesOf(rules.labels);
    if (!isRVector && (startsList || endsWithBracket)) {
        const std::vector<List> lists = listsInBrackets(start, rules, labels);
        if (lists.size() != 1) return blocksOfSets(lists, rules);
        if (first == "{")
            rules.fail(tokens.line(), "a dictionary is not read; write a row of name,block for each of its entries");
        if (opens(first) && opens(second))
            rules.fail(tokens.line(), "a list within a list is read only where there is one for each block");
        return blocksInTurn(lists[0], rules);
    }
    const std::vector<List> lists = listsInLines(start, labels);
    if (lists.size() == 1 && (isRVector || (rules.nodeCount > 2 && isDigits(first))))
        return blocksInTurn(lists[0], rules);
    std::size_t listed = 0;
    for (const List& list : lists) listed += list.size();
    if (lists.size() < 2 || listed != rules.nodeCount) return std::nullopt;
    try {
        return blocksOfSets(lists, rules);
    } catch (const FileError&) {
        if (listed > 2 * lists.size()) throw;
        return std::nullopt;  // nodes and their blocks, but of a graph half as large
    }
}

}  // namespace levelscope
