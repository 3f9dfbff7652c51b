#include "io/formats/tables/adjacency_list.h"

#include <algorithm>
#include <utility>

#include "base/text.h"
#include "io/formats/tables/list_scanner.h"
#include "io/parts/edge_collector.h"
#include "io/parts/node_names.h"
#include "io/text/name_spelling.h"
#include "io/text/words.h"

namespace levelscope {
namespace {

/// The rows as a list in which each node has exactly one row, and names no neighbour twice.
struct ClosedList {
    std::size_t narrowest = SIZE_MAX;
    std::size_t widest = 0;
    /// Each edge is listed by both of its nodes.
    bool isSymmetric = false;
};

std::optional<ClosedList> asClosedList(const ListScanner& start) {
    NodeNames names;
    ClosedList list;
    Row row;
    for (ListScanner scanner = start; scanner.next(row);) {
        const NodeId rowsBefore = names.size();
        if (names.add(row[0]) != rowsBefore) return std::nullopt;
        // Up to two lone cells at the top may be titles or counts.
        if (rowsBefore >= 2 || row.cells.size() > 1) list.narrowest = std::min(list.narrowest, row.cells.size());
        list.widest = std::max(list.widest, row.cells.size());
    }
    if (list.widest < 3) return std::nullopt;
    std::vector<std::pair<NodeId, NodeId>> arcs;
    for (ListScanner scanner = start; scanner.next(row);) {
        for (const std::string& cell : std::span(row.cells).subspan(1)) {
            if (arcs.emplace_back(names.find(row[0]), names.find(cell)).second == kNoNode) return std::nullopt;
        }
    }
    std::sort(arcs.begin(), arcs.end());
    if (std::adjacent_find(arcs.begin(), arcs.end()) != arcs.end()) return std::nullopt;
    list.isSymmetric = std::all_of(arcs.begin(), arcs.end(), [&](const auto& arc) {
        return arc.first != arc.second &&
               std::binary_search(arcs.begin(), arcs.end(), std::pair(arc.second, arc.first));
    });
    return list;
}

}  // namespace

Evidence evidenceOfAdjacencyList(const TextFile& file) {
    const std::vector<Row> rows = firstRows(RowScanner(file, kMaxRowOfNodes));
    if (rows.empty() || opensBrackets(rows[0][0])) return Evidence::None;
    const auto isWeightedArrow = [](const Row& row) {
        return row.cells.size() == 4 && isArrow(row[1]) && looksLikeNumber(row[3]);
    };
    if (std::all_of(rows.begin(), rows.end(), isWeightedArrow))
        return isDigits(rows[0][0]) ? Evidence::Some : Evidence::None;
    const ListScanner scanner(file, std::nullopt);
    if (scanner.isAnnounced()) return Evidence::Conclusive;
    if (hasEdgeHeadings(rows, rows[countTitles(rows)])) return Evidence::None;
    const std::optional<ClosedList> list = asClosedList(scanner);
    if (!list) return Evidence::None;
    // Rows of three may always be edges with their weights.
    if (list->isSymmetric) return list->narrowest == 3 && list->widest == 3 ? Evidence::Strong : Evidence::Conclusive;
    if (list->narrowest == list->widest) return list->widest > kWidestEdgeList ? Evidence::Strong : Evidence::None;
    return list->narrowest == 1 || list->widest > 3 ? Evidence::Conclusive : Evidence::Some;
}

GraphFile parseAdjacencyList(const TextFile& file, const ReadOptions& options) {
    const ListScanner start(file, options.hasHeadings);
    NodeNames names;
    std::string spelling;
    Row row;
    const auto nodeOf = [&](std::string_view name) {
        if (names.size() == kMaxNodes)
            throw FileError(file.name, row.line, concat("the nodes are over the size limit of ", kMaxNodes));
        return names.add(canonicalName(name, spelling));
    };
    GraphFile result{.format = "adjacency", .table = TableUse{.hasHeadings = start.skipsFirstRow()}};
    bool mayStartWithTitle = false;
    // The rows set the order of the nodes.
    for (ListScanner scanner = start; scanner.next(row);) {
        if (names.size() % 16384 == 0) options.control.report(scanner.fractionRead() / 2);
        if (row[0].empty())
            throw FileError(file.name, row.line,
                            "a row of an adjacency list starts with its node, but this one with an empty cell");
        if (row[1].starts_with('{') || row.cells.back().starts_with('{'))
            throw FileError(file.name, row.line,
                            "an adjacency list with attributes is not read; save the graph as an edge list");
        if (names.size() == 0) {
            result.table->firstLine = row.line;
            mayStartWithTitle = !options.hasHeadings && isTitle(row) && row[0].find(' ') != std::string_view::npos;
        }
        nodeOf(row[0]);
    }
    if (names.size() == 0) throw FileError(file.name, "holds no graph: it is empty, or has only comments");
    const NodeId heads = names.size();
    const auto numbered = static_cast<NodeId>(std::count_if(names.all().begin(), names.all().end(), isDigits));
    // Among numbered nodes, anything else is a position or a weight, and so is a number among named ones.
    const auto isNoNode = [&](std::string_view name) {
        return numbered == heads ? !isDigits(name) : numbered == 0 && looksLikeNumber(name);
    };
    Warnings warnings{file.name};
    EdgeCollector edges;
    std::size_t rows = 0;
    for (ListScanner scanner = start; scanner.next(row); ++rows) {
        if (rows % 16384 == 0) options.control.report(0.5 + scanner.fractionRead() / 2);
        const NodeId node = nodeOf(row[0]);
        mayStartWithTitle &= std::find(row.cells.begin() + 1, row.cells.end(), names.all().front()) == row.cells.end();
        for (const std::string& cell : std::span(row.cells).subspan(1)) {
            // R fills short rows up with NA.
            if (cell.empty() || (isMissingValue(cell) && names.find(cell) == kNoNode)) continue;
            const NodeId neighbour = nodeOf(cell);
            edges.add(node, neighbour);
            if (neighbour < heads || !warnings.messages.empty() || !isNoNode(names.all()[neighbour])) continue;
            if (options.format.empty()) {
                throw FileError(file.name, row.line,
                                concat(quote(cell),
                                       " is unlike the nodes that start the rows, so this is in no known format; "
                                       "--format adjacency reads every cell as a node"),
                                {Remedy::ReadAsAdjacencyList});
            }
            warnings.add(row.line, concat(quote(cell), " is read as a node, since an adjacency list has no weights"));
        }
    }
    if (mayStartWithTitle)
        warnings.add(result.table->firstLine, "this row is read as a node without neighbours; --headings yes skips it",
                     {Remedy::SkipHeadings});
    if (start.hasDegrees()) warnings.add("the second cell of each row counts the neighbours, and is not read as one");
    const NodeId nodeCount = names.size();
    result.input.labels = edges.takeLabels(std::move(names));
    result.input.graph = std::move(edges).build(nodeCount, {}, {}, options, warnings);
    result.warnings = std::move(warnings.messages);
    return result;
}

}  // namespace levelscope
