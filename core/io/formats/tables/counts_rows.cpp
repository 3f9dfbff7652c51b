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
    NodeNames names;
    bool areNumbered = true;
    std::uint64_t largest = 0;

    explicit ListedEdges(RowScanner scanner) {
        for (Row row; narrowest >= 2 && scanner.next(row); ++rows) {
            narrowest = std::min(narrowest, row.cells.size());
            for (const std::size_t column : {0, 1}) {
                names.add(row[column]);
                const std::optional<NodeId> number = parseNumber<NodeId>(row[column]);
                areNumbered &= number.has_value();
                largest = std::max<std::uint64_t>(largest, number.value_or(0));
            }
        }
    }

    NodeId base() const { return names.find("0") != kNoNode ? 0 : 1; }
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

}  // namespace

std::optional<CountsRows> findCountsRows(const TextFile& file, bool isKnownToBeNoEdge) {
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
    const bool isNarrower = first.cells.size() < edges.narrowest;
    const bool areNodesFirst = edges.fitNodeCount(a) && (edges.rows == b || (edges.rows == 2 * b && isNarrower));
    const std::uint64_t nodes = areNodesFirst ? a : b;
    if (numbers.size() == 1) {
        if (edges.rows == a) return counts;
        if (!edges.fitNodeCount(a) || a > 2 * std::uint64_t{edges.names.size()}) return std::nullopt;
    } else if (!areNodesFirst && (edges.rows != a || !edges.fitNodeCount(b))) {
        if (!isNarrower || first.cells.size() == 1 || isKnownToBeNoEdge) return std::nullopt;
        throw FileError(file.name, first.line,
                        concat("this short row may count the nodes and edges, but does not agree with the ",
                               counted(edges.rows, "row"),
                               " below it; --headings yes skips it, and --headings no reads it as an edge"),
                        {Remedy::SkipHeadings, Remedy::ReadEveryRow});
    }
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
