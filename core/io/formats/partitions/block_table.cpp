#include <algorithm>

#include "io/formats/partitions/block_rules.h"
#include "io/formats/tables/rows.h"
#include "io/parts/node_names.h"
#include "io/parts/node_references.h"
#include "io/text/name_spelling.h"
#include "io/text/words.h"

namespace levelscope {
namespace {

struct BlockColumns {
    /// Above the first node's.
    std::size_t skippedRows = 0;
    /// Those that may name the nodes, the likeliest first. Without any, the rows are in the order of the nodes.
    std::vector<std::size_t> nodes;
    std::size_t block = 1;
};

std::optional<std::size_t> findBlockHeading(const Row& row) {
    return findHeading(row, {"block", "part", "partition", "parts", "membership", "modularityclass", "community",
                             "cluster", "group", "domain", "subdomain", "processor", "rank"});
}

BlockColumns findBlockColumns(const BlockRules& rules) {
    const std::vector<Row> rows = firstRows(RowScanner(rules.file));
    if (rows.empty()) rules.checkLength(0);
    const Row& last = rows.back();
    BlockColumns columns{.block = last.cells.size() - 1};
    if (columns.block == 0 && rows.size() > 1) columns.block = rows[rows.size() - 2].cells.size() - 1;
    columns.skippedRows = columns.block > 0 ? countTitles(rows) : 0;
    Row top = rows[columns.skippedRows];
    if (top.cells.size() == 1 && columns.block == 1 && isDigits(top[0])) {
        if (top[0] != concat(rules.nodeCount))
            rules.fail(top.line, concat("the mapping is for ", top[0].substr(0, 40), " nodes, but the graph has ",
                                        rules.nodeCount));
        return {columns.skippedRows + 1, {0}};
    }
    const bool hasHeadings = top[0].empty() || !looksLikeNumber(top.cells.back());
    if (hasHeadings) {
        ++columns.skippedRows;
        if (top.cells.size() == columns.block) top.cells.emplace(top.cells.begin());  // above R's row names
    }
    const std::optional<std::size_t> block = hasHeadings ? findBlockHeading(top) : std::nullopt;
    if (!block && columns.block > (top[0].empty() ? 2U : 1U))
        rules.fail(
            top.line,
            concat("a partition has one block number a line, a node and its block, or a block a line with each of the ",
                   rules.nodeCount, " nodes once; among more columns, head the blocks 'block'"));
    columns.block = block.value_or(columns.block);
    for (const std::string_view heading : {"label", "name", "node", "vertex", "id", "element", "cell"}) {
        for (std::size_t column = 0; hasHeadings && column < top.cells.size(); ++column) {
            if (toLower(top[column]).starts_with(heading) && !last[column].empty()) columns.nodes.push_back(column);
        }
    }
    if (columns.nodes.empty() && last.cells.size() > 1)
        columns.nodes.push_back(top[0].empty() && columns.block > 1 ? 1 : columns.block == 0 ? 1 : 0);
    return columns;
}

/// The name as the graph spells it.
std::string asLabel(std::string_view cell, const NodeNames& labels) {
    if (labels.size() == 0 || labels.find(cell) != kNoNode) return std::string(cell);
    const bool isGuardedFormula = cell.starts_with('\'') && labels.find(cell.substr(1)) != kNoNode;
    std::string room;
    return std::string(isGuardedFormula ? cell.substr(1) : canonicalName(cell, room));
}

}  // namespace

std::vector<BlockId> parseBlockTable(const BlockRules& rules) {
    const BlockColumns columns = findBlockColumns(rules);
    RowScanner start(rules.file);
    start.skip(columns.skippedRows);
    if (columns.skippedRows > 0) start.allowHashNames();
    Row row;
    std::vector<NodeReference> references;
    for (RowScanner scanner = start; scanner.next(row);) references.push_back({{}, row.line});
    rules.checkLength(references.size());

    const NodeNames known = namesOf(rules.labels);
    std::vector<BlockId> listed;
    for (RowScanner scanner = start; scanner.next(row);) listed.push_back(rules.blockOf(row[columns.block], row.line));
    constexpr std::size_t kMostTried = 4;
    const std::size_t tries = std::min(columns.nodes.size(), kMostTried);
    for (std::size_t i = 0; i < tries; ++i) {
        std::vector<std::string> names;
        for (RowScanner scanner = start; scanner.next(row);) names.push_back(asLabel(row[columns.nodes[i]], known));
        // In the graph's own order, even labels that are not unique tell their nodes.
        if (std::equal(names.begin(), names.end(), rules.labels.begin(), rules.labels.end())) break;
        for (std::size_t at = 0; at < names.size(); ++at) references[at].name = names[at];
        try {
            return inOrderOfNodes(rules.file, references, rules.labels, listed);
        } catch (const FileError&) {
            if (i + 1 == tries) throw;
        }
    }
    return listed;
}

}  // namespace levelscope
