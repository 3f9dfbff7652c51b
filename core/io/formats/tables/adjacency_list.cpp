#include <algorithm>
#include <set>
#include <utility>

#include "base/text.h"
#include "io/formats/readers.h"
#include "io/formats/tables/rows.h"
#include "io/parts/graph_builder.h"
#include "io/text/name_spelling.h"
#include "io/text/words.h"

namespace levelscope {
namespace {

/// The node and its first neighbour in "a: b", "a:" or "a -> b".
std::optional<std::pair<std::string_view, std::string_view>> splitAtMark(std::string_view cell) {
    if (cell.size() > 1 && cell.ends_with(':')) return std::pair(cell.substr(0, cell.size() - 1), std::string_view());
    for (const std::string_view mark : {": ", " -> ", " -- "}) {
        if (const std::size_t at = cell.find(mark); at != std::string_view::npos)
            return std::pair(cell.substr(0, at), cell.substr(at + mark.size()));
    }
    return std::nullopt;
}

bool isMark(std::string_view cell) {
    return cell == ":" || isArrow(cell);
}

/// A name in an edge list may have a colon too, as "Gene: A" has, but then what stands before it repeats.
bool haveMarks(Rows rows) {
    std::set<std::string_view> nodes;
    return !rows.empty() && std::all_of(rows.begin(), rows.end(), [&](const Row& row) {
        const auto split = splitAtMark(row[0]);
        return isMark(row[1]) ||
               (split && !splitAtMark(row[1]) && (nodes.insert(split->first).second || split->second.empty()));
    });
}

/// In "a: b, c", too few rows may have a comma for that to be found as the separator.
bool hasListsWithCommas(RowScanner scanner, const Row& first) {
    const auto isOrEndsWithMark = [](const std::string& cell) { return isMark(cell) || cell.ends_with(':'); };
    if (std::none_of(first.cells.begin(), first.cells.end(), isOrEndsWithMark) || first.cells.back().starts_with('{'))
        return false;
    scanner.setSeparator(',');
    const std::vector<Row> rows = firstRows(scanner);
    return haveMarks(rows) &&
           std::any_of(rows.begin(), rows.end(), [](const Row& row) { return row.cells.size() > 1; });
}

/// "node, neighbour" heads an edge list.
bool hasNeighbourHeadings(const Row& row) {
    return isOneOf(headingKey(row[1]),
                   {"neighbors", "neighbours", "neighbor1", "neighbour1", "adjacency", "adjacencylist", "targets"});
}

/// A lone number that counts the rows below it, which start with the nodes in turn.
bool startsWithCount(Rows rows) {
    const std::size_t count = parseNumber<std::size_t>(rows[0][0]).value_or(0);
    return rows.size() > 2 && rows[0].cells.size() == 1 && std::min(count, kSampleRows - 1) == rows.size() - 1 &&
           countsUp(rows.size() - 1, [&](std::size_t i) { return rows[i + 1][0]; });
}

/// Gives each row as a node and its neighbours, whatever stands between them.
struct ListScanner {
    RowScanner rows;
    bool isHeaded = false;
    bool skipsFirstRow = false;
    bool hasMarks = false;
    /// Each node is followed by the count of its neighbours.
    bool hasDegrees = false;

    ListScanner(const TextFile& file, std::optional<bool> hasHeadings) : rows(file, kMaxRowOfNodes) {
        if (rows.separator() == ' ' && hasListsWithCommas(rows, sampleRows(rows)[0])) rows.setSeparator(',');
        const std::vector<Row> sample = sampleRows(rows);
        isHeaded = hasHeadings.value_or(hasNeighbourHeadings(sample[0]) && sample.size() > 1 &&
                                        !hasNeighbourHeadings(sample[1]));
        skipsFirstRow = isHeaded || startsWithCount(sample);
        rows.skip(skipsFirstRow ? 1 : 0);
        const Rows lists = Rows(sample).subspan(skipsFirstRow ? 1 : 0);
        hasMarks = haveMarks(lists);
        const auto hasDegree = [](const Row& row) { return row[1] == concat(row.cells.size() - 2); };
        hasDegrees = lists.size() > 3 && std::all_of(lists.begin(), lists.end(), hasDegree) &&
                     std::any_of(lists.begin(), lists.end(), [](const Row& row) { return row.cells.size() > 3; });
    }

    bool next(Row& row) {
        if (!rows.next(row)) return false;
        if (hasDegrees && row.cells.size() > 1) row.cells.erase(row.cells.begin() + 1);
        if (isHeaded || hasMarks) splitLists(row);
        return true;
    }

    /// Takes "a: [b, c]" and "a,'b;c'" apart.
    void splitLists(Row& row) const {
        std::vector<std::string> cells = std::exchange(row.cells, {});
        const auto split = hasMarks ? splitAtMark(cells[0]) : std::nullopt;
        row.cells.emplace_back(trimmed(split ? split->first : cells[0]));
        cells[0] = std::string(split ? split->second : "");
        const bool hasCommas = std::any_of(
            cells.begin(), cells.end(), [](const std::string& cell) { return cell.find_first_of(",;") != cell.npos; });
        for (std::string_view cell : cells) {
            const bool isSpaced = !hasCommas && cell.find_first_not_of("0123456789 []") == cell.npos;
            while (!cell.empty()) {
                std::string_view name = takeField(cell, isSpaced ? " " : ",;");
                constexpr std::string_view kAround = "[]{}' ";
                name.remove_prefix(std::min(name.find_first_not_of(kAround), name.size()));
                name = name.substr(0, name.find_last_not_of(kAround) + 1);
                if (!name.empty() && !isMark(name)) row.cells.emplace_back(name);
            }
        }
    }
};

/// Each node must have exactly one row, and name no neighbour twice.
Fit fitsAsClosedList(const ListScanner& start) {
    NodeNames names;
    std::size_t narrowest = SIZE_MAX;
    std::size_t widest = 0;
    Row row;
    for (ListScanner scanner = start; scanner.next(row);) {
        const NodeId rowsBefore = names.size();
        if (names.add(row[0]) != rowsBefore) return Fit::No;
        // Up to two lone cells at the top may be titles or counts.
        if (rowsBefore >= 2 || row.cells.size() > 1) narrowest = std::min(narrowest, row.cells.size());
        widest = std::max(widest, row.cells.size());
    }
    if (widest < 3) return Fit::No;
    std::vector<std::pair<NodeId, NodeId>> arcs;
    for (ListScanner scanner = start; scanner.next(row);) {
        for (const std::string& cell : std::span(row.cells).subspan(1)) {
            if (arcs.emplace_back(names.find(row[0]), names.find(cell)).second == kNoNode) return Fit::No;
        }
    }
    std::sort(arcs.begin(), arcs.end());
    if (std::adjacent_find(arcs.begin(), arcs.end()) != arcs.end()) return Fit::No;
    if (narrowest < widest && (narrowest == 1 || widest > 3)) return Fit::Yes;
    const bool isSymmetric = std::all_of(arcs.begin(), arcs.end(), [&](const auto& arc) {
        return arc.first != arc.second &&
               std::binary_search(arcs.begin(), arcs.end(), std::pair(arc.second, arc.first));
    });
    // Rows of three may always be edges with their weights.
    return !isSymmetric ? Fit::No : narrowest == 3 ? Fit::Maybe : Fit::Yes;
}

}  // namespace

Fit fitsAdjacencyList(const TextFile& file) {
    const std::vector<Row> rows = sampleRows(RowScanner(file, kMaxRowOfNodes));
    if (rows[0][0].find_first_of("[{") == 0 && isSyntax(rows[0][0])) return Fit::No;
    const auto isWeightedArrow = [](const Row& row) {
        return row.cells.size() == 4 && isArrow(row[1]) && looksLikeNumber(row[3]);
    };
    if (std::all_of(rows.begin(), rows.end(), isWeightedArrow)) return isDigits(rows[0][0]) ? Fit::Maybe : Fit::No;
    const ListScanner scanner(file, std::nullopt);
    if (scanner.isHeaded || scanner.hasMarks) return Fit::Yes;
    return hasEdgeHeadings(rows, rows[countTitles(rows)]) ? Fit::No : fitsAsClosedList(scanner);
}

GraphFile parseAdjacencyList(const TextFile& file, const ReadOptions& options) {
    const ListScanner start(file, options.hasHeadings);
    GraphBuilder builder(file, options);
    NodeNames names;
    std::string spelling;
    Row row;
    const auto fail = [&](const std::string& cause, const Advice& advice = {}) {
        throw FileError(file.name, row.line, cause, advice);
    };
    const auto nodeOf = [&](std::string_view name) {
        if (names.size() == kMaxNodes) fail(concat("the nodes are over the size limit of ", kMaxNodes));
        return names.add(canonicalName(name, spelling));
    };
    TableUse use{.hasHeadings = start.skipsFirstRow};
    // The rows set the order of the nodes.
    for (ListScanner scanner = start; scanner.next(row); nodeOf(row[0])) {
        if (names.size() % 16384 == 0) options.control.report(scanner.rows.fractionRead() / 2);
        if (row[0].empty()) fail("a row of an adjacency list starts with its node, but this one with an empty cell");
        if (row[1].starts_with('{') || row.cells.back().starts_with('{'))
            fail("an adjacency list with attributes is not read; save the graph as an edge list");
        if (names.size() > 0) continue;
        use.firstLine = row.line;
        if (!options.hasHeadings && isTitle(row) && row[0].find(' ') != std::string_view::npos)
            builder.warnings.add(row.line, "this row is read as a node, but may be a title",
                                 {"--headings yes skips it", {Remedy::SkipHeadings}});
    }
    if (names.size() == 0) fail("no node follows");
    const NodeId heads = names.size();
    const auto numbered = static_cast<NodeId>(std::count_if(names.all().begin(), names.all().end(), isDigits));
    // Among numbered nodes, anything else is a position or a weight, and so is a number among named ones.
    const auto isNoNode = [&](std::string_view name) {
        return numbered == heads ? !isDigits(name) : numbered == 0 && looksLikeNumber(name);
    };
    bool hasStray = false;
    std::size_t rows = 0;
    for (ListScanner scanner = start; scanner.next(row); ++rows) {
        if (rows % 16384 == 0) options.control.report(0.5 + scanner.rows.fractionRead() / 2);
        const NodeId node = nodeOf(row[0]);
        for (const std::string& cell : std::span(row.cells).subspan(1)) {
            // R fills short rows up with NA.
            if (cell.empty() || (isMissingValue(cell) && names.find(cell) == kNoNode)) continue;
            const NodeId neighbour = nodeOf(cell);
            builder.addEdge(node, neighbour);
            if (neighbour < heads || !isNoNode(names.all()[neighbour]) || std::exchange(hasStray, true)) continue;
            if (options.format.empty()) {
                fail(concat(quote(cell), " is unlike the nodes that start the rows, so this is in no known format"),
                     {"--format adjacency reads every cell as a node", {Remedy::ReadAsAdjacencyList}});
            }
            builder.warnings.add(row.line,
                                 concat(quote(cell), " is read as a node, since an adjacency list has no weights"));
        }
    }
    if (start.hasDegrees)
        builder.warnings.add("the second cell of each row counts the neighbours, and is not read as one");
    GraphFile result = builder.finish("adjacency", std::move(names));
    result.table = std::move(use);
    return result;
}

}  // namespace levelscope
