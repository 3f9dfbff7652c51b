#include "io/parts/edge_columns.h"

#include <algorithm>
#include <span>

#include "base/text.h"
#include "io/text/words.h"

namespace levelscope {
namespace {

using Rows = std::span<const Row>;

constexpr std::size_t kSampleRows = 64;
constexpr std::size_t kMaxTitleRows = 20;

/// "From Node ID" and "weight (km)" become "from" and "weight".
std::string headingKey(std::string_view heading) {
    std::string key = toLower(heading.substr(0, std::min<std::size_t>(heading.find_first_of("(["), 64)));
    std::erase_if(key, [](char letter) { return std::string_view(" _-.:#*\n").find(letter) != std::string::npos; });
    for (const std::string_view filler : {"id", "name", "node", "vertex", "edge"}) {
        if (key.ends_with(filler)) key.resize(key.size() - filler.size());
        if (key.starts_with(filler)) key.erase(0, filler.size());
    }
    return key;
}

std::optional<std::size_t> findHeading(const Row& row, std::initializer_list<std::string_view> keys) {
    std::vector<std::string> found;
    for (const std::string& cell : row.cells) found.push_back(headingKey(cell));
    for (const std::string_view key : keys) {
        if (const auto at = std::find(found.begin(), found.end(), key); at != found.end()) return at - found.begin();
    }
    return std::nullopt;
}

std::optional<std::size_t> findSourceHeading(const Row& row) {
    return findHeading(row, {"source", "src", "from", "origin", "start", "tail", "von", "quelle"});
}

std::optional<std::size_t> findTargetHeading(const Row& row) {
    return findHeading(row, {"target", "tgt", "dst", "dest", "destination", "to", "end", "head", "nach", "ziel"});
}

std::optional<std::size_t> findWeightHeading(const Row& row) {
    return findHeading(row, {"weight", "weights", "gewicht", "poids", "peso", "w", "value", "cost", "capacity", "count",
                             "strength", "distance", "length"});
}

std::size_t firstFilled(const Row& row) {
    std::size_t column = 0;
    while (row.cells[column].empty()) ++column;
    return column;
}

bool isTitle(const Row& row) {
    return firstFilled(row) + 1 == row.cells.size() && !looksLikeNumber(row.cells.back());
}

/// Whether the cell so many places after the row's first is a number.
bool hasNumberAt(const Row& row, std::size_t place) {
    return looksLikeNumber(row[firstFilled(row) + place]);
}

bool joinsNumbers(const Row& row) {
    return hasNumberAt(row, 0) && hasNumberAt(row, 1);
}

/// "start" and "end" may well be nodes, but then they are likely to come up in another edge.
bool hasKnownHeadings(Rows rows, const Row& row) {
    const auto source = findSourceHeading(row);
    const auto target = findTargetHeading(row);
    if (!source || !target) return false;
    return std::none_of(rows.begin(), rows.end(), [&](const Row& other) {
        const auto isNamed = [&](std::string_view cell) { return cell == row[*source] || cell == row[*target]; };
        return other.cells != row.cells && (isNamed(other[*source]) || isNamed(other[*target]));
    });
}

/// Such as "node1, node2" or "City A, City B", where no row below has such names.
bool hasPairedHeadings(const Row& row, Rows below) {
    const std::size_t column = firstFilled(row);
    const std::string first = toLower(row[column]);
    const std::string second = toLower(row[column + 1]);
    if (first.size() != second.size() || below.empty()) return false;
    const std::string stem = first.substr(0, first.size() - 1);
    if (!second.starts_with(stem) || !isOneOf(concat(first.back(), second.back()), {"12", "ab", "uv", "ij"})) {
        return false;
    }
    if (looksLikeNumber(first)) return false;
    if (stem.size() < 2) return std::all_of(below.begin(), below.end(), joinsNumbers);
    return std::none_of(below.begin(), below.end(), [&](const Row& other) {
        return toLower(other[column]).starts_with(stem) || toLower(other[column + 1]).starts_with(stem);
    });
}

/// Words above columns of numbers.
bool standsOut(const Row& row, Rows below) {
    if (below.empty() || hasNumberAt(row, 0) || hasNumberAt(row, 1) || hasNumberAt(row, 2)) return false;
    if (std::all_of(below.begin(), below.end(), joinsNumbers)) return true;
    return row.cells.size() > firstFilled(row) + 2 &&
           std::all_of(below.begin(), below.end(), [](const Row& other) { return hasNumberAt(other, 2); });
}

std::optional<std::size_t> findHeadingRow(Rows rows, const ReadOptions& options, Warnings& warnings) {
    if (options.hasHeadings == false) return std::nullopt;
    const std::size_t candidates = std::min(rows.size(), kMaxTitleRows + 1);
    std::size_t end = 0;
    while (end < candidates && !joinsNumbers(rows[end])) ++end;
    for (std::size_t i = 0; i < end; ++i) {
        if (hasKnownHeadings(rows, rows[i])) return i;
    }
    std::size_t first = 0;
    while (first < candidates && isTitle(rows[first])) ++first;
    if (first == candidates) return std::nullopt;
    if (options.hasHeadings == true || hasPairedHeadings(rows[first], rows.subspan(first + 1))) return first;
    // A title with a separator in it may stand above.
    for (std::size_t i = first; i < std::min(end, first + 3); ++i) {
        if (isTitle(rows[i]) || hasNumberAt(rows[i], 2) || !standsOut(rows[i], rows.subspan(i + 1))) continue;
        if (i > first || !findWeightHeading(rows[i])) {
            warnings.add(rows[i].line, "the edges are taken to start below this row; --headings no reads every row",
                         {Remedy::ReadEveryRow});
        }
        return i;
    }
    return std::nullopt;
}

bool holdsWeights(Rows rows, std::size_t column) {
    return std::any_of(rows.begin(), rows.end(),
                       [&](const Row& row) { return row[column].starts_with('{') || looksLikeNumber(row[column]); });
}

void placeByHeadings(EdgeColumns& columns, Rows edges, Warnings& warnings) {
    const Row& headings = columns.headings;
    const auto source = findSourceHeading(headings);
    const auto target = findTargetHeading(headings);
    columns.source = source && target ? *source : firstFilled(headings);
    columns.target = source && target ? *target : columns.source + 1;
    columns.width = std::max(headings.cells.size(), columns.target + 1);
    const auto isEnd = [&](std::size_t column) { return column == columns.source || column == columns.target; };
    if (const auto weight = findWeightHeading(headings); weight && !isEnd(*weight)) {
        columns.weight = weight;
        return;
    }
    std::vector<std::size_t> numeric;
    for (std::size_t column = 0; column < headings.cells.size(); ++column) {
        const bool isOther =
            isOneOf(headingKey(headings[column]), {"", "index", "key", "label", "time", "timestamp", "date", "year"});
        if (!isEnd(column) && !isOther && holdsWeights(edges, column)) numeric.push_back(column);
    }
    if (numeric.size() == 1) {
        columns.weight = numeric.front();
        warnings.add(headings.line, concat("the column ", quote(headings[numeric.front()]), " is read as the weights"));
    } else if (!numeric.empty()) {
        warnings.add(headings.line, "several columns hold numbers, but none is headed 'weight'; all edges weigh 1");
    } else if (holdsWeights(edges.first(std::min<std::size_t>(edges.size(), 1)), columns.width)) {
        columns.weight = columns.width++;
        warnings.add(headings.line, "the column without a heading is read as the weights");
    }
}

void placeByPosition(EdgeColumns& columns, Rows edges, const ReadOptions& options, Warnings& warnings) {
    const Row& first = edges.front();
    columns.source = firstFilled(first);
    for (const Row& row : edges) columns.source = std::min(columns.source, firstFilled(row));
    columns.target = columns.source + 1;
    const std::size_t third = columns.source + 2;
    columns.width = std::max(first.cells.size(), third + 1);
    if (columns.width > third + 2 && options.format.empty()) {
        throw FileError(warnings.fileName, first.line,
                        concat("a row of ", first.cells.size(), " cells without headings is in no known format; ",
                               "--format edgelist reads the first two as an edge"),
                        {Remedy::ReadAsEdgeList});
    }
    const auto hasThird = [&](const Row& row) { return !row[third].empty(); };
    const bool isText = std::all_of(edges.begin(), edges.end(), hasThird) && !holdsWeights(edges, third);
    if (!isText) columns.weight = third;
    if (isText || columns.width > third + 1) {
        warnings.add(first.line, isText ? "the cells after the second are no weights, and are skipped"
                                        : "the third cell is read as the weight, and those after it are skipped");
    }
}

}  // namespace

EdgeColumns findEdgeColumns(RowScanner scanner, const ReadOptions& options, Warnings& warnings) {
    std::vector<Row> rows;
    for (Row row; rows.size() < kSampleRows && scanner.next(row);) rows.push_back(row);
    if (rows.empty()) throw FileError(warnings.fileName, "holds no graph: it is empty, or has only comments");

    EdgeColumns columns;
    if (const auto headingRow = findHeadingRow(rows, options, warnings)) {
        columns.skippedRows = *headingRow + 1;
        columns.headings = rows[*headingRow];
        placeByHeadings(columns, Rows(rows).subspan(columns.skippedRows), warnings);
        return columns;
    }
    const std::size_t mostTitles = std::min(rows.size() - 1, kMaxTitleRows);
    while (columns.skippedRows < mostTitles && isTitle(rows[columns.skippedRows])) ++columns.skippedRows;
    if (columns.skippedRows > 0) {
        warnings.add(rows.front().line, counted(columns.skippedRows, "row") + " with one cell skipped as a title");
    }
    placeByPosition(columns, Rows(rows).subspan(columns.skippedRows), options, warnings);
    return columns;
}

}  // namespace levelscope
