#include "io/formats/tables/edge_counts.h"

#include <algorithm>
#include <array>

#include "io/formats/tables/rows.h"
#include "io/parts/node_numbers.h"
#include "io/text/words.h"

namespace levelscope {
namespace {

/// The words of the next line, if it is a comment.
std::vector<std::string> nextCommentWords(LineScanner& scanner) {
    std::vector<std::string> words;
    if (!scanner.nextFilledLine()) return words;
    const std::string_view first = scanner.word();
    if (!first.starts_with('%')) return words;
    if (first.size() > 1) words.push_back(toLower(first.substr(1)));
    while (scanner.hasWord() && words.size() < 4) words.push_back(toLower(scanner.word()));
    return words;
}

/// The rows below what may be the counts.
struct ListedEdges {
    std::size_t rows = 0;
    std::size_t narrowest = SIZE_MAX;
    NodeNames names;
    /// In each of the two columns; kNoNode where one has a name.
    std::array<NodeId, 2> largest{};

    explicit ListedEdges(RowScanner scanner) {
        for (Row row; narrowest >= 2 && scanner.next(row); ++rows) {
            narrowest = std::min(narrowest, row.cells.size());
            for (const std::size_t side : {0, 1}) {
                names.add(row[side]);
                largest[side] = std::max(largest[side], parseNumber<NodeId>(row[side]).value_or(kNoNode));
            }
        }
    }

    NodeId base() const { return names.find("0") != kNoNode ? 0 : 1; }
    NodeId last() const { return std::max(largest[0], largest[1]); }
    bool areNumberedUpTo(std::uint64_t nodes) const { return last() != kNoNode && last() + 1 - base() <= nodes; }
    bool fitNodeCount(std::uint64_t nodes) const {
        return areNumberedUpTo(nodes) || names.size() == nodes || (last() == kNoNode && names.size() < nodes);
    }
};

}  // namespace

std::optional<EdgeCounts> findKonectHeader(const TextFile& file) {
    LineScanner scanner(file, "");
    const std::vector<std::string> kind = nextCommentWords(scanner);
    if (kind.empty() || !isOneOf(kind[0], {"bip", "sym", "asym"})) return std::nullopt;
    if (kind[0] != "bip") {
        const bool namesWeights = kind.size() == 2 && (kind[1].ends_with("weighted") || kind[1].ends_with("signed") ||
                                                       isOneOf(kind[1], {"positive", "dynamic"}));
        return namesWeights ? std::optional(EdgeCounts()) : std::nullopt;
    }
    std::array<NodeId, 2> sides{};
    if (const std::vector<std::string> words = nextCommentWords(scanner);
        words.size() == 3 && std::all_of(words.begin(), words.end(), isDigits)) {
        for (const std::size_t side : {0, 1}) sides[side] = parseNumber<NodeId>(words[side + 1]).value_or(kNoNode);
        checkHeaderCounts(scanner, std::int64_t{sides[0]} + sides[1], 0);
        checkUnlistedNodes(file.name, scanner.lineNumber(), sides[0] + sides[1], file.text.size() / 2);
    } else if (const ListedEdges edges{RowScanner(file)}; edges.last() <= edges.rows) {
        sides = edges.largest;  // without counts, the sides are numbered without gaps too, unless the numbers are large
    }
    EdgeCounts counts{.isBipartite = true};
    for (const std::size_t side : {0, 1}) {
        for (NodeId node = 1; node <= sides[side]; ++node) counts.nodes.add(concat(kSidePrefixes[side], node));
    }
    return counts;
}

std::optional<EdgeCounts> findCountsRows(const TextFile& file, bool isKnownToBeNoEdge) {
    RowScanner scanner(file, kMaxRowOfNodes);
    const std::vector<Row> top = firstRows(scanner, 2);
    if (top.size() < 2) return std::nullopt;
    EdgeCounts counts{.rows = top[0].cells.size() == 1 && top[1].cells.size() == 1 ? 2U : 1U};
    std::vector<std::uint64_t> numbers;
    for (const Row& row : Rows(top).first(counts.rows)) {
        for (const std::string& cell : row.cells) numbers.push_back(parseNumber<NodeId>(cell).value_or(kNoNode));
    }
    // A matrix without its banner has "rows columns entries".
    const bool isOfMatrix = numbers.size() == 3 && numbers[0] == numbers[1];
    if (numbers.size() > 3 || std::count(numbers.begin(), numbers.end(), kNoNode) > 0 ||
        (numbers.size() == 3 && !isOfMatrix && numbers[2] > 1))
        return std::nullopt;
    const std::uint64_t a = numbers.front();
    const std::uint64_t b = isOfMatrix || numbers.size() < 3 ? numbers.back() : numbers[1];
    // Most edge lists need not be read twice to see that their first row counts nothing.
    const auto isNearly = [lines = LineScanner(file, "%#").countFilledLines()](std::uint64_t rows) {
        constexpr std::uint64_t kMostOtherLines = 1000;
        return rows <= lines && lines <= rows + kMostOtherLines;
    };
    const std::size_t width = top[0].cells.size();
    if (width > 1 && width >= top[1].cells.size() && !isNearly(a) && !isNearly(b)) return std::nullopt;

    scanner.skip(counts.rows);
    const ListedEdges edges(scanner);
    if (edges.rows == 0 || edges.narrowest < 2) return std::nullopt;
    const bool isNarrower = width < edges.narrowest;
    const bool areNodesFirst = edges.fitNodeCount(a) && (edges.rows == b || (edges.rows == 2 * b && isNarrower));
    const std::uint64_t nodes = areNodesFirst ? a : b;
    const auto refuse = [&](const std::string& cause) {
        throw FileError(file.name, top[0].line, cause,
                        {"--headings yes skips it, and --headings no reads it as an edge",
                         {Remedy::SkipHeadings, Remedy::ReadEveryRow}});
    };
    if (numbers.size() == 1) {
        if (edges.rows == a) return counts;
        if (!edges.fitNodeCount(a) || a > 2 * std::uint64_t{edges.names.size()}) return std::nullopt;
    } else if (!areNodesFirst && (edges.rows != a || !edges.fitNodeCount(b))) {
        if (!isNarrower || width == 1 || isKnownToBeNoEdge) return std::nullopt;
        refuse(concat("this short row may count the nodes and edges, but does not agree with the ",
                      counted(edges.rows, "row"), " below it"));
    } else if (!isNarrower && nodes > 10 * std::uint64_t{edges.names.size()}) {
        return std::nullopt;  // no count is that far from the nodes that are listed
    } else if (!isNarrower && !isOfMatrix && !isKnownToBeNoEdge && edges.rows <= nodes + 1) {
        refuse("this row may count the nodes and edges below it, but may also be an edge");
    }
    if (!edges.areNumberedUpTo(nodes) || nodes > kMaxNodes) return counts;
    checkUnlistedNodes(file.name, top[0].line, static_cast<NodeId>(nodes), edges.names.size());
    for (NodeId node = 0, base = edges.base(); node < nodes; ++node) counts.nodes.add(concat(base + node));
    return counts;
}

}  // namespace levelscope
