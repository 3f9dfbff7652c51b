#include "io/formats/partitions/node_sets.h"

#include <algorithm>

#include "base/json.h"
#include "io/formats/partitions/list_tokens.h"
#include "io/parts/node_names.h"
#include "io/parts/node_references.h"
#include "io/text/line_scanner.h"
#include "io/text/row_scanner.h"
#include "io/text/words.h"

namespace levelscope {
namespace {

using NodeSet = std::vector<NodeReference>;

std::vector<BlockId> blocksOfSets(std::span<const NodeSet> sets, const BlockRules& rules,
                                  std::span<const std::string> labels) {
    NodeSet all;
    for (const NodeSet& set : sets) all.insert(all.end(), set.begin(), set.end());
    rules.checkLength(all.size());
    if (sets.size() > all.size()) throw FileError(rules.file.name, "lists more blocks than nodes");
    const std::vector<NodeId> nodes = resolveReferences(rules.file, all, labels);
    std::vector<BlockId> blocks(nodes.size());
    auto node = nodes.begin();
    for (BlockId block = 0; block < sets.size(); ++block) {
        for (std::size_t i = 0; i < sets[block].size(); ++i) blocks[*node++] = block;
    }
    return blocks;
}

/// The node that starts with this token: "a", "'a'", "np.int64(3)", or a tuple that is among the labels, as "(0, 1)".
std::string_view takeNode(std::string_view token, ListTokens& tokens, const NodeNames& labels) {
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
        ListTokens ahead = tokens;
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

/// Takes "0:" or "Block A:" off the row.
void dropBlockName(Row& row) {
    for (std::size_t column = 0; column < std::min<std::size_t>(row.cells.size(), 3); ++column) {
        const std::size_t colon = (row.cells[column] + ' ').find(": ");
        if (colon == std::string::npos) continue;
        row.cells[column] = std::string(trimmed(row[column].substr(colon + 1)));
        row.cells.erase(row.cells.begin(), row.cells.begin() + static_cast<std::ptrdiff_t>(column));
        return;
    }
}

/// Rows as uneven as these may not show their separator, so a cell that is no label is split further.
NodeSet nodesOfRow(const Row& row, const NodeNames& labels) {
    NodeSet set;
    for (std::string_view cell : row.cells) {
        for (const bool isLabel = labels.find(cell) != kNoNode; !cell.empty();) {
            const std::string_view name = isLabel ? cell : cell.substr(0, cell.find_first_of(" ,;"));
            if (!name.empty()) set.push_back({name, row.line});
            cell.remove_prefix(std::min(name.size() + 1, cell.size()));
        }
    }
    return set;
}

}  // namespace

std::optional<std::vector<BlockId>> parseSetsInBrackets(const BlockRules& rules, std::span<const std::string> labels) {
    ListTokens tokens(rules.file);
    // A table has a row for each node, and the names in it may have brackets.
    const bool startsWithBracket = isOneOf(tokens.peek(), {"(", "[", "{"});
    if (!startsWithBracket && LineScanner(rules.file, "%#").countFilledLines() >= rules.nodeCount) return std::nullopt;
    const NodeNames known = namesOf(labels);
    std::vector<NodeSet> sets;
    NodeSet innermost;
    bool isOpen = false;
    for (std::string_view token = tokens.next(); !token.empty(); token = tokens.next()) {
        token = takeNode(token, tokens, known);
        if (isOneOf(token, {"(", "[", "{"})) {
            innermost.clear();
            isOpen = true;
        } else if (!isOneOf(token, {")", "]", "}"})) {
            innermost.push_back({token, tokens.line()});
        } else if (std::exchange(isOpen, false)) {
            sets.push_back(innermost);
        }
    }
    return sets.size() < 2 ? std::nullopt : std::optional(blocksOfSets(sets, rules, labels));
}

std::optional<std::vector<BlockId>> parseSetsInRows(const BlockRules& rules, std::span<const std::string> labels) {
    if (LineScanner(rules.file, "%#").countFilledLines() >= rules.nodeCount) return std::nullopt;
    std::vector<Row> rows;
    RowScanner scanner(rules.file, kMaxNodes);
    for (Row row; scanner.next(row); rows.push_back(row)) dropBlockName(row);
    const NodeNames known = namesOf(labels);
    std::vector<NodeSet> sets;
    std::size_t listed = 0;
    std::size_t largest = 0;
    for (const Row& row : rows) {
        NodeSet set = nodesOfRow(row, known);
        listed += set.size();
        largest = std::max(largest, set.size());
        sets.push_back(std::move(set));
    }
    if (sets.size() < 2 || listed != rules.nodeCount) return std::nullopt;
    try {
        return blocksOfSets(sets, rules, labels);
    } catch (const FileError&) {
        if (largest > 2) throw;
        return std::nullopt;  // nodes and their blocks, but of a graph half as large
    }
}

}  // namespace levelscope
