#include "io/formats/tables/headings.h"

#include <algorithm>

#include "base/text.h"
#include "io/text/words.h"

namespace levelscope {
namespace {

/// Whether the cell so many places after the row's first is a number.
bool hasNumberAt(const Row& row, std::size_t place) {
    const std::string_view cell = row[firstFilled(row) + place];
    return looksLikeNumber(cell) || (place == 2 && isMissingValue(cell));
}

bool joinsNumbers(const Row& row) {
    return hasNumberAt(row, 0) && hasNumberAt(row, 1);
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
    for (std::size_t place = 2; firstFilled(row) + place < row.cells.size() && !hasNumberAt(row, place); ++place) {
        const std::string_view cell = row[firstFilled(row) + place];
        if (place > 2 && (cell.empty() || isMissingValue(cell))) break;
        if (std::all_of(below.begin(), below.end(), [&](const Row& other) { return hasNumberAt(other, place); }))
            return true;
    }
    return false;
}

/// The first column goes 1, 2, 3, …. So does that of a path, but there the second column is one ahead.
bool numbersRows(Rows rows) {
    const auto leadsToNext = [](const Row& row) {
        return parseNumber<std::size_t>(row[1]) == parseNumber<std::size_t>(row[0]).value_or(0) + 1;
    };
    return rows.size() > 2 && countsUp(rows.size(), [&](std::size_t i) { return rows[i][0]; }) &&
           2 * std::count_if(rows.begin(), rows.end(), leadsToNext) <= std::ssize(rows);
}

/// Headings that no known word gives away, above rows that have names.
bool headsNamedRows(const Row& row, Rows below, const ReadOptions& options) {
    if (below.empty() || row.cells.size() < 2 || hasNumberAt(row, 0)) return false;
    if (row[0].empty()) return !below.front()[0].empty() && hasDifferentFirstCells(below);
    return (row.isFirstQuoted || options.hasRowNames == true) &&
           std::all_of(below.begin(), below.end(),
                       [&](const Row& other) { return other.cells.size() == row.cells.size() + 1; });
}

/// pandas heads the columns 0, 1, … where they have no names, and leaves the cell above its row names empty.
bool numbersColumns(const Row& row, Rows below) {
    const std::size_t first = firstFilled(row);
    if (below.empty() || first > 1 || row[first] != "0" ||
        !countsUp(row.cells.size() - first, [&](std::size_t i) { return row[first + i]; }))
        return false;
    if (first == 1) return !below.front()[0].empty() && hasDifferentFirstCells(below);
    return std::none_of(below.begin(), below.end(),
                        [](const Row& other) { return hasNumberAt(other, 0) || hasNumberAt(other, 1); });
}

/// A row that has a heading which the user has named.
bool hasChosenHeading(const Row& row, const ReadOptions& options) {
    return std::any_of(row.cells.begin(), row.cells.end(), [&](const std::string& cell) {
        return !cell.empty() && !looksLikeNumber(cell) &&
               (isSameWord(cell, options.edgeWeights.column) || isSameWord(cell, options.sourceColumn));
    });
}

}  // namespace

std::optional<std::size_t> findWeightHeading(const Row& row) {
    return findHeading(row, {"weight", "weights", "gewicht", "poids", "peso", "w", "value", "cost", "capacity", "count",
                             "strength", "distance", "length"});
}

bool namesEnds(const Row& headings, Rows edges) {
    return (findSourceHeading(headings) && findTargetHeading(headings)) || hasPairedHeadings(headings, edges);
}

bool holdsWeights(Rows rows, std::size_t column) {
    return std::any_of(rows.begin(), rows.end(),
                       [&](const Row& row) { return row[column].starts_with('{') || looksLikeNumber(row[column]); });
}

std::optional<std::size_t> findHeadingRow(Rows rows, const ReadOptions& options, Warnings& warnings) {
    if (options.hasHeadings == false) return std::nullopt;
    const std::size_t candidates = std::min(rows.size(), kMaxTitleRows + 1);
    std::size_t end = 0;
    while (end < candidates && !joinsNumbers(rows[end])) ++end;
    for (std::size_t i = 0; i < end; ++i) {
        if (hasEdgeHeadings(rows, rows[i])) return i;
    }
    std::size_t first = 0;
    while (first < candidates && isTitle(rows[first])) ++first;
    if (first == candidates) return std::nullopt;
    const Rows below = rows.subspan(first + 1);
    if (options.hasHeadings == true || hasChosenHeading(rows[first], options) ||
        hasPairedHeadings(rows[first], below) || headsNamedRows(rows[first], below, options))
        return first;
    if (numbersColumns(rows[first], below)) {
        if (!rows[first][0].empty())
            warnings.add(rows[first].line, "this row is taken to number the columns; --headings no reads it as an edge",
                         {Remedy::ReadEveryRow});
        return first;
    }
    // A title with a separator in it may stand above.
    for (std::size_t i = first; i < std::min(end, first + 3); ++i) {
        if (isTitle(rows[i]) || hasNumberAt(rows[i], 2) || !standsOut(rows[i], rows.subspan(i + 1))) continue;
        if (i > first || !findWeightHeading(rows[i])) {
            warnings.add(rows[i].line, "this row is taken for the headings; --headings no reads every row",
                         {Remedy::ReadEveryRow});
        }
        return i;
    }
    return std::nullopt;
}

bool hasRowNames(const Row* headings, Rows edges, Warnings& warnings) {
    const auto holdsForAll = [&](const auto& test) { return std::all_of(edges.begin(), edges.end(), test); };
    if (edges.empty() || !hasDifferentFirstCells(edges) ||
        !holdsForAll([](const Row& row) { return row.cells.size() > 2 && !row[0].empty(); }))
        return false;
    const bool areQuoted = holdsForAll([](const Row& row) { return row.isFirstQuoted; });
    const bool lacksHeading = headings != nullptr && holdsForAll([&](const Row& row) {
                                  return row.cells.size() == headings->cells.size() + 1;
                              });
    if (headings != nullptr && ((*headings)[0].empty() || (lacksHeading && areQuoted && headings->isFirstQuoted)))
        return true;

    const bool isNumbered = numbersRows(edges);
    if (isNumbered && (lacksHeading || (headings == nullptr && areQuoted))) {
        warnings.add(edges.front().line,
                     "the first column is taken to number the rows; --row-names no reads it as nodes",
                     {Remedy::ReadEveryColumn});
        return true;
    }
    if (lacksHeading || (isNumbered && headings == nullptr)) {
        warnings.add(edges.front().line,
                     "the first column is read as nodes, but may name the rows; --row-names yes skips it",
                     {Remedy::SkipRowNames});
    }
    return false;
}

}  // namespace levelscope
