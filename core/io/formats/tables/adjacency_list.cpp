#include "io/formats/tables/adjacency_list.h"

#include <algorithm>
#include <utility>

#include "base/text.h"
#include "io/parts/edge_collector.h"
#include "io/parts/node_names.h"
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

bool hasMark(const Row& row) {
    return isMark(row[1]) || splitAtMark(row[0]);
}

/// In "a: b, c", too few rows may have a comma for that to be found as the separator.
bool hasListsWithCommas(RowScanner scanner) {
    const auto isOrEndsWithMark = [](const std::string& cell) { return isMark(cell) || cell.ends_with(':'); };
    const auto isAttributes = [](const std::string& cell) { return cell.starts_with('{'); };
    Row first;
    if (!RowScanner(scanner).next(first) || std::none_of(first.cells.begin(), first.cells.end(), isOrEndsWithMark) ||
        std::any_of(first.cells.begin(), first.cells.end(), isAttributes))
        return false;
    scanner.setSeparator(',');
    const std::vector<Row> rows = firstRows(scanner);
    return std::all_of(rows.begin(), rows.end(), hasMark) &&
           std::any_of(rows.begin(), rows.end(), [](const Row& row) { return row.cells.size() > 1; });
}

bool hasNeighbourHeadings(const Row& row) {
    const std::string key = headingKey(row[1]);
    return key.starts_with("neighbo") || key.starts_with("adjacen") || key == "targets";
}

/// Gives each row as a node and its neighbours, whatever stands between them.
class ListScanner {
public:
    ListScanner(const TextFile& file, std::optional<bool> hasHeadings) : scanner_(file, kMaxRowOfNodes) {
        if (scanner_.separator() == ' ' && hasListsWithCommas(scanner_)) scanner_.setSeparator(',');
        const std::vector<Row> sample = firstRows(scanner_);
        if (sample.empty()) return;
        isHeaded_ = hasHeadings.value_or(hasNeighbourHeadings(sample[0]) && sample.size() > 1 &&
                                         !hasNeighbourHeadings(sample[1]));
        const Rows rows = Rows(sample).subspan(isHeaded_ || startsWithCount(sample) ? 1 : 0);
        skipsFirstRow_ = rows.size() < sample.size();
        if (Row skipped; skipsFirstRow_) scanner_.next(skipped);
        hasMarks_ = !rows.empty() && std::all_of(rows.begin(), rows.end(), hasMark);
        const auto hasDegree = [](const Row& row) {
            return row.cells.size() > 1 && row[1] == concat(row.cells.size() - 2);
        };
        hasDegrees_ = rows.size() > 3 && std::all_of(rows.begin(), rows.end(), hasDegree) &&
                      std::any_of(rows.begin(), rows.end(), [](const Row& row) { return row.cells.size() > 3; });
    }

    /// Its layout alone shows what it is.
    bool isAnnounced() const { return isHeaded_ || hasMarks_; }
    /// Each node is followed by the count of its neighbours.
    bool hasDegrees() const { return hasDegrees_; }
    bool skipsFirstRow() const { return skipsFirstRow_; }
    double fractionRead() const { return scanner_.fractionRead(); }

    bool next(Row& row) {
        if (!scanner_.next(row)) return false;
        if (hasDegrees_ && row.cells.size() > 1) row.cells.erase(row.cells.begin() + 1);
        if (isAnnounced()) splitLists(row);
        return true;
    }

private:
    /// A lone number that is a node further down too, or is followed by the nodes from 0 on.
    static bool startsWithCount(Rows rows) {
        if (rows.size() < 3 || rows[0].cells.size() != 1 || !isDigits(rows[0][0])) return false;
        const std::size_t count = parseNumber<std::size_t>(rows[0][0]).value_or(0);
        const std::size_t base = rows[1][0] == "0" ? 0 : 1;
        for (std::size_t i = 1; i < rows.size(); ++i) {
            if (rows[i][0] != concat(base + i - 1)) return false;
        }
        return rows.size() == kSampleRows ? count + 1 >= kSampleRows : count + 1 == rows.size();
    }

    /// Takes "a: [b, c]" and "a,'b;c'" apart.
    void splitLists(Row& row) const {
        std::vector<std::string> cells = std::exchange(row.cells, {});
        if (const auto split = hasMarks_ ? splitAtMark(cells[0]) : std::nullopt) {
            row.cells.emplace_back(trimmed(split->first));
            cells[0] = std::string(split->second);
        } else {
            row.cells.push_back(std::exchange(cells[0], {}));
        }
        const bool hasCommas = std::any_of(
            cells.begin(), cells.end(), [](const std::string& cell) { return cell.find_first_of(",;") != cell.npos; });
        for (std::string_view cell : cells) {
            const bool isSpaced = !hasCommas && cell.find_first_not_of("0123456789 []") == cell.npos;
            while (!cell.empty()) {
                std::string_view name = cell.substr(0, cell.find_first_of(isSpaced ? " " : ",;"));
                cell.remove_prefix(std::min(name.size() + 1, cell.size()));
                constexpr std::string_view kAround = "[]{}' ";
                name.remove_prefix(std::min(name.find_first_not_of(kAround), name.size()));
                name = name.substr(0, name.find_last_not_of(kAround) + 1);
                if (!name.empty() && !isMark(name)) row.cells.emplace_back(name);
            }
        }
    }

    RowScanner scanner_;
    bool isHeaded_ = false;
    bool skipsFirstRow_ = false;
    bool hasMarks_ = false;
    bool hasDegrees_ = false;
};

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
        for (std::size_t column = 1; column < row.cells.size(); ++column) {
            const NodeId neighbour = arcs.emplace_back(names.find(row[0]), names.find(row[column])).second;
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
    if (!shape) return Evidence::None;
    if (shape->isSymmetric)
        return shape->narrowest == 3 && shape->widest == 3 ? Evidence::Strong : Evidence::Conclusive;
    if (shape->narrowest == shape->widest)
        return shape->isClosed && shape->widest > 4 ? Evidence::Strong : Evidence::None;
    if (shape->isClosed && (shape->narrowest == 1 || shape->widest > 3)) return Evidence::Conclusive;
    if (2 * shape->laterNodes < shape->laterCells) return Evidence::None;
    return shape->widest > 3 ? Evidence::Strong : Evidence::Some;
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
    EdgeCollector edges;
    std::size_t rows = 0;
    for (ListScanner scanner = start; scanner.next(row); ++rows) {
        if (rows % 16384 == 0) options.control.report(0.5 + scanner.fractionRead() / 2);
        const NodeId node = nodeOf(row[0]);
        mayStartWithTitle &= std::find(row.cells.begin() + 1, row.cells.end(), names.all().front()) == row.cells.end();
        for (const std::string& cell : std::span(row.cells).subspan(1)) {
            // R fills short rows up with NA.
            if (!cell.empty() && (!isMissingValue(cell) || names.find(cell) != kNoNode)) edges.add(node, nodeOf(cell));
        }
    }
    Warnings warnings{file.name};
    if (mayStartWithTitle)
        warnings.add(result.table->firstLine, "this row is read as a node without neighbours; --headings yes skips it",
                     {Remedy::SkipHeadings});
    if (start.hasDegrees()) warnings.add("the second cell of each row counts the neighbours, and is not read as one");
    const auto others = names.all().begin() + heads;
    if (const auto number = std::find_if(others, names.all().end(), looksLikeNumber);
        number != names.all().end() && std::none_of(names.all().begin(), others, looksLikeNumber))
        warnings.add(concat(quote(*number), " is read as a node, since an adjacency list has no weights"));
    const NodeId nodeCount = names.size();
    result.input.labels = edges.takeLabels(std::move(names));
    result.input.graph = std::move(edges).build(nodeCount, {}, {}, options, warnings);
    result.warnings = std::move(warnings.messages);
    return result;
}

}  // namespace levelscope
