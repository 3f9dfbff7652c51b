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

/// NetworkX starts its adjacency lists, and no other text, with the command and the time.
bool isFromNetworkx(const TextFile& file) {
    return file.text.starts_with('#') &&
           std::string_view(file.text).substr(file.text.find('\n') + 1).starts_with("# GMT ");
}

/// What the rows would be as an adjacency list, in which no two start with the same node.
struct ListShape {
    std::size_t narrowest = SIZE_MAX;
    std::size_t widest = 0;
    /// All neighbours have rows of their own.
    bool isClosed = true;
    /// Each edge is listed by both of its nodes, once.
    bool isSymmetric = false;
    /// The cells after the second, and those of them that are nodes by the first two columns.
    std::size_t laterCells = 0;
    std::size_t laterNodes = 0;
};

std::optional<ListShape> measureLists(const ListScanner& start) {
    NodeNames names;
    ListShape shape;
    Row row;
    for (ListScanner scanner = start; scanner.next(row);) {
        const NodeId rowsBefore = names.size();
        if (std::find(row.cells.begin(), row.cells.end(), "") != row.cells.end() || names.add(row[0]) != rowsBefore)
            return std::nullopt;
        // Up to two lone numbers at the top may be counts.
        if (rowsBefore >= 2 || row.cells.size() > 1) shape.narrowest = std::min(shape.narrowest, row.cells.size());
        shape.widest = std::max(shape.widest, row.cells.size());
    }
    if (shape.widest < 3) return std::nullopt;
    const NodeId heads = names.size();
    for (ListScanner scanner = start; scanner.next(row);) {
        if (row.cells.size() > 1) names.add(row[1]);
    }
    std::vector<std::pair<NodeId, NodeId>> arcs;
    for (ListScanner scanner = start; scanner.next(row);) {
        const NodeId node = names.find(row[0]);
        for (std::size_t column = 1; column < row.cells.size(); ++column) {
            const NodeId neighbour = arcs.emplace_back(node, names.find(row[column])).second;
            shape.isClosed &= neighbour < heads;
            shape.laterCells += column > 1 ? 1 : 0;
            shape.laterNodes += column > 1 && neighbour != kNoNode ? 1 : 0;
        }
    }
    std::sort(arcs.begin(), arcs.end());
    const auto isLoop = [](const auto& arc) { return arc.first == arc.second; };
    if (2 * std::count_if(arcs.begin(), arcs.end(), isLoop) > std::ssize(arcs)) return std::nullopt;
    shape.isSymmetric =
        shape.isClosed && std::adjacent_find(arcs.begin(), arcs.end()) == arcs.end() &&
        std::all_of(arcs.begin(), arcs.end(), [&](const auto& arc) {
            return !isLoop(arc) && std::binary_search(arcs.begin(), arcs.end(), std::pair(arc.second, arc.first));
        });
    return shape;
}

/// Whether there are cells after the second, and none of them could be a weight.
bool areLaterCellsNames(Rows rows) {
    std::size_t names = 0;
    for (const Row& row : rows) {
        for (std::size_t column = 2; column < row.cells.size(); ++column, ++names) {
            const std::string_view cell = row[column];
            if (cell.empty() || looksLikeNumber(cell) || isMissingValue(cell) || cell.starts_with('{')) return false;
        }
    }
    return names > 0;
}

/// Gephi lets a node start several rows. Then only rows of two cells among longer ones that name nodes speak for a
/// list.
Evidence evidenceOfRepeatedHeads(Rows rows) {
    NodeNames nodes;
    bool hasPair = false;
    for (const Row& row : rows) {
        hasPair |= row.cells.size() == 2;
        for (std::size_t column = 0; column < 2; ++column) nodes.add(row[column]);
    }
    std::size_t laterCells = 0;
    std::size_t laterNodes = 0;
    for (const Row& row : rows) {
        for (std::size_t column = 2; column < row.cells.size(); ++column, ++laterCells)
            laterNodes += nodes.find(row[column]) != kNoNode ? 1 : 0;
    }
    if (!hasPair || laterNodes < 2 || 2 * laterNodes < laterCells) return Evidence::None;
    return areLaterCellsNames(rows) ? Evidence::Strong : Evidence::Some;
}

}  // namespace

Evidence evidenceOfAdjacencyList(const TextFile& file) {
    const ListScanner scanner(file, std::nullopt);
    const std::vector<Row> rows = firstRows(RowScanner(file, kMaxRowOfNodes));
    const auto isWeightedArrow = [](const Row& row) {
        return row.cells.size() == 4 && isArrow(row[1]) && looksLikeNumber(row[3]);
    };
    if (std::all_of(rows.begin(), rows.end(), isWeightedArrow))
        return !rows.empty() && isDigits(rows[0][0]) ? Evidence::Some : Evidence::None;
    if (scanner.isAnnounced() || isFromNetworkx(file) || hasEnding(file, {".adjlist"})) return Evidence::Conclusive;
    const std::size_t titles = countTitles(rows);
    if (rows.size() < 2 || hasEdgeHeadings(rows, rows[titles])) return Evidence::None;
    const auto startsWithNumber = [](const Row& row) { return isDigits(row[0]); };
    if (!startsWithNumber(rows[0]) && std::all_of(rows.begin() + 1, rows.end(), startsWithNumber) &&
        rows[0].cells.size() > 1)
        return Evidence::None;  // words above numbers are the headings of an edge list
    const std::optional<ListShape> shape = measureLists(scanner);
    if (!shape) return evidenceOfRepeatedHeads(Rows(rows).subspan(titles));
    if (shape->isSymmetric)
        return shape->narrowest == 3 && shape->widest == 3 ? Evidence::Strong : Evidence::Conclusive;
    if (shape->narrowest == shape->widest)
        return shape->isClosed && shape->widest > 4 ? Evidence::Strong : Evidence::None;
    if (shape->isClosed && (shape->narrowest == 1 || shape->widest > 3)) return Evidence::Conclusive;
    if (2 * shape->laterNodes < shape->laterCells) {
        const auto endsWithWholeNumber = [](const Row& row) { return isDigits(row.cells.back()); };
        return std::all_of(rows.begin(), rows.end(), endsWithWholeNumber) ? Evidence::Some : Evidence::None;
    }
    return shape->widest > 3 || areLaterCellsNames(rows) ? Evidence::Strong : Evidence::Some;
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
