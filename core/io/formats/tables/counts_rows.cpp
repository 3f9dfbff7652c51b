#include "io/formats/tables/counts_rows.h"

#include <algorithm>

#include "base/errors.h"
#include "base/text.h"
#include "io/formats/tables/rows.h"
#include "io/parts/node_names.h"
#include "io/parts/node_numbers.h"

namespace levelscope {
namespace {

/// The rows below what may be the counts.
struct ListedEdges {
    std::size_t rows = 0;
    std::size_t narrowest = SIZE_MAX;
    std::size_t widest = 0;
    NodeNames names;
    std::vector<std::size_t> degrees;
    bool areNumbered = true;
    std::uint64_t largest = 0;

    explicit ListedEdges(RowScanner scanner) {
        for (Row row; narrowest >= 2 && scanner.next(row); ++rows) {
            narrowest = std::min(narrowest, row.cells.size());
            widest = std::max(widest, row.cells.size());
            for (const std::size_t column : {0, 1}) {
                const NodeId node = names.add(row[column]);
                degrees.resize(names.size());
                ++degrees[node];
                const std::optional<NodeId> number = parseNumber<NodeId>(row[column]);
                areNumbered &= number.has_value();
                largest = std::max<std::uint64_t>(largest, number.value_or(0));
            }
        }
    }

    bool has(std::uint64_t number) const { return names.find(concat(number)) != kNoNode; }
    /// Whether an edge between these two would close a ring.
    bool areEndsOfPath(std::uint64_t u, std::uint64_t v) const {
        return has(u) && has(v) && degrees[names.find(concat(u))] == 1 && degrees[names.find(concat(v))] == 1 &&
               *std::max_element(degrees.begin(), degrees.end()) == 2;
    }
    NodeId base() const { return has(0) ? 0 : 1; }
    bool areNumberedUpTo(std::uint64_t nodes) const { return areNumbered && largest + 1 - base() <= nodes; }
    bool fitNodeCount(std::uint64_t nodes) const {
        return areNumberedUpTo(nodes) || names.size() == nodes || (!areNumbered && names.size() < nodes);
    }
};

bool appendWholeNumbers(const Row& row, std::vector<std::uint64_t>& numbers) {
    for (const std::string& cell : row.cells) {
        const std::optional<std::uint32_t> number = parseNumber<std::uint32_t>(cell);
        if (!number) return false;
        numbers.push_back(*number);
    }
    return true;
}

/// Whether an edge between `a` and `b` is likely to look like the counts of the rows below it, of which `next` is the
/// first. That is so among few rows, and in a tree or a ring whose first edge is at its last node.
bool mayAgreeByChance(const ListedEdges& edges, std::uint64_t a, std::uint64_t b, const Row& next) {
    if (edges.rows <= (edges.has(a) && edges.has(b) ? 3U : 2U)) return true;
    const std::uint64_t last = std::max(a, b);
    const bool countsDown = next[1] == concat(b - 1) && (next[0] == concat(a) || next[0] == concat(b));
    const bool addsLastNode = edges.names.size() + 1 == last && edges.largest + 1 == last;
    return edges.rows < last && (countsDown || addsLastNode || edges.areEndsOfPath(a, b));
}

}  // namespace

std::optional<CountsRows> findCountsRows(const TextFile& file) {
    RowScanner scanner(file, kMaxRowOfNodes);
    Row first;
    Row next;
    std::vector<std::uint64_t> numbers;
    if (!scanner.next(first) || first.cells.size() > 3 || !appendWholeNumbers(first, numbers) ||
        !RowScanner(scanner).next(next))
        return std::nullopt;
    CountsRows counts{.line = first.line};
    if (numbers.size() == 1 && next.cells.size() == 1 && appendWholeNumbers(next, numbers)) {
        scanner.next(next);
        ++counts.rows;
    }
    // A matrix without its banner has "rows columns entries".
    const bool isOfMatrix = numbers.size() == 3 && numbers[0] == numbers[1];
    if (numbers.size() == 3 && !isOfMatrix && numbers[2] > 1) return std::nullopt;
    const std::uint64_t a = numbers.front();
    const std::uint64_t b = isOfMatrix || numbers.size() < 3 ? numbers.back() : numbers[1];
    // Most edge lists need not be read twice to see that their first row counts nothing.
    const auto isNearly = [lines = LineScanner(file, "%#").countFilledLines()](std::uint64_t rows) {
        constexpr std::uint64_t kMostOtherLines = 1000;
        return rows <= lines && lines <= rows + kMostOtherLines;
    };
    if (first.cells.size() > 1 && first.cells.size() >= next.cells.size() && !isNearly(a) && !isNearly(b))
        return std::nullopt;

    const ListedEdges edges(scanner);
    if (edges.rows == 0 || edges.narrowest < 2) return std::nullopt;
    // Uneven rows, and one for each node, are those of a METIS graph.
    if (edges.widest > edges.narrowest + (edges.rows == a ? 0 : 1)) return std::nullopt;
    const bool isNarrower = first.cells.size() < edges.narrowest;
    const bool areNodesFirst = edges.fitNodeCount(a) && (edges.rows == b || (edges.rows == 2 * b && isNarrower));
    const std::uint64_t nodes = areNodesFirst ? a : b;
    if (numbers.size() == 1) {
        if (edges.rows == a) return counts;
        if (!edges.fitNodeCount(a) || a > 2 * std::uint64_t{edges.names.size()}) return std::nullopt;
    } else if (!areNodesFirst && (edges.rows != a || !edges.fitNodeCount(b))) {
        if (isNarrower && edges.widest <= kWidestEdgeList && edges.areNumberedUpTo(a) &&
            b > std::max<std::uint64_t>(a, edges.rows))
            throw FileError(file.name, first.line,
                            concat("this row counts ", b, " edges, but the file ends after ", edges.rows));
        return std::nullopt;
    }
    const bool isUnusual = numbers.size() == 3 || (!areNodesFirst && edges.base() == 0);
    counts.isDoubtful =
        !isNarrower && !isOfMatrix && (mayAgreeByChance(edges, a, b, next) || (isUnusual && edges.rows < nodes));
    if (edges.areNumberedUpTo(nodes) && nodes <= kMaxNodes) {
        counts.nodes = static_cast<NodeId>(nodes);
        counts.base = edges.base();
        if (isNarrower) checkUnlistedNodes(file.name, first.line, counts.nodes, edges.names.size());
        // No count is that far from the nodes that are listed.
        if (!isNarrower && nodes > 10 * std::uint64_t{edges.names.size()}) return std::nullopt;
    }
    return counts;
}

}  // namespace levelscope
