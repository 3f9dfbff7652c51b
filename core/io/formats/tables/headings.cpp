#include <algorithm>

#include "io/formats/tables/edge_columns.h"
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

/// R and pandas leave the cell above the names of the rows empty or out, and pandas heads nameless columns 0, 1, ….
bool headsDataFrame(const Row& row, Rows below, const ReadOptions& options) {
    if (below.empty() || row.cells.size() < 2) return false;
    const std::size_t first = firstFilled(row);
    const bool numbersColumns =
        row[first] == "0" && countsUp(row.cells.size() - first, [&](std::size_t i) { return row[first + i]; });
    if (hasNumberAt(row, 0) && !numbersColumns) return false;
    if (first > 0) return !below.front()[0].empty() && hasDifferentFirstCells(below);
    return std::all_of(below.begin(), below.end(), [&](const Row& other) {
        if (numbersColumns) return !hasNumberAt(other, 0) && !hasNumberAt(other, 1);
        return (row.isFirstQuoted || options.hasRowNames == true) && other.cells.size() == row.cells.size() + 1;
    });
}

/// A row that has a heading which the user has named.
bool hasChosenHeading(const Row& row, const ReadOptions& options) {
    return std::any_of(row.cells.begin(), row.cells.end(), [&](const std::string& cell) {
        return !cell.empty() && !looksLikeNumber(cell) &&
               (isSameWord(cell, options.edgeWeights.column) || isSameWord(cell, options.sourceColumn));
    });
}

std::optional<std::size_t> findHeadingRow(Rows rows, const ReadOptions& options, Warnings& warnings) {
    if (options.hasHeadings == false) return std::nullopt;
    std::size_t end = 0;
    for (; end < std::min(rows.size(), kMaxTitleRows + 1) && !joinsNumbers(rows[end]); ++end) {
        if (hasEdgeHeadings(rows, rows[end])) return end;
    }
    const auto guess = [&](std::size_t row) {
        warnings.add(rows[row].line, "this row is taken for the headings",
                     {"--headings no reads it as an edge", {Remedy::ReadEveryRow}});
        return row;
    };
    const std::size_t first = countTitles(rows);
    if (isTitle(rows[first])) return std::nullopt;
    const Rows below = rows.subspan(first + 1);
    if (options.hasHeadings == true || hasChosenHeading(rows[first], options) || hasPairedHeadings(rows[first], below))
        return first;
    if (headsDataFrame(rows[first], below, options)) return rows[first][0] == "0" ? guess(first) : first;
    // A title with a separator in it may stand above.
    for (std::size_t i = first; i < std::min(end, first + 3); ++i) {
        if (!isTitle(rows[i]) && standsOut(rows[i], rows.subspan(i + 1)))
            return i == first && findWeightHeading(rows[i]) ? i : guess(i);
    }
    return std::nullopt;
}

/// R and pandas put a name before each row, and leave the heading above those empty. R's write.table leaves it out.
bool hasRowNames(const Row& headings, Rows edges, Warnings& warnings) {
    const auto holdsForAll = [&](const auto& test) { return std::all_of(edges.begin(), edges.end(), test); };
    if (edges.empty() || !hasDifferentFirstCells(edges) ||
        !holdsForAll([](const Row& row) { return row.cells.size() > 2 && !row[0].empty(); }))
        return false;
    const bool isHeaded = !headings.cells.empty();
    const bool areQuoted = holdsForAll([](const Row& row) { return row.isFirstQuoted; });
    const bool lacksHeading =
        holdsForAll([&](const Row& row) { return row.cells.size() == headings.cells.size() + 1; });
    if (isHeaded && (headings[0].empty() || (lacksHeading && areQuoted && headings.isFirstQuoted))) return true;
    if (numbersRows(edges) && (lacksHeading || (!isHeaded && areQuoted))) {
        warnings.add(edges.front().line, "the first column is taken to number the rows",
                     {"--row-names no reads it as nodes", {Remedy::ReadEveryColumn}});
        return true;
    }
    if (lacksHeading || (!isHeaded && numbersRows(edges))) {
        warnings.add(edges.front().line, "the first column is read as nodes, but may name the rows",
                     {"--row-names yes skips it", {Remedy::SkipRowNames}});
    }
    return false;
}

}  // namespace

std::optional<std::size_t> findWeightHeading(const Row& row) {
    return findHeading(row, {"weight", "weights", "gewicht", "poids", "peso", "w", "value", "cost", "capacity", "count",
                             "strength", "distance", "length"});
}

bool namesEnds(const Row& headings, Rows edges) {
    return (findSourceHeading(headings) && findTargetHeading(headings)) || hasPairedHeadings(headings, edges);
}

EdgeColumns findHeadings(Rows rows, const ReadOptions& options, Warnings& warnings) {
    const std::optional<std::size_t> headingRow = findHeadingRow(rows, options, warnings);
    EdgeColumns columns{.skippedRows = headingRow ? *headingRow + 1 : countTitles(rows)};
    if (headingRow) columns.headings = rows[*headingRow];
    if (!headingRow && columns.skippedRows > 0)
        warnings.add(rows.front().line, counted(columns.skippedRows, "row") + " with one cell skipped as a title");
    const Rows edges = rows.subspan(columns.skippedRows);
    for (const Row& row : edges) columns.filled = std::max(columns.filled, row.cells.size());
    columns.hasRowNames = options.hasRowNames ? *options.hasRowNames : hasRowNames(columns.headings, edges, warnings);
    std::vector<std::string>& headings = columns.headings.cells;
    if (columns.hasRowNames && headingRow && headings.size() < columns.filled && !headings[0].empty())
        headings.emplace(headings.begin());
    columns.filled = std::max(columns.filled, headings.size());
    return columns;
}

}  // namespace levelscope
