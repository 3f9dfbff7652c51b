#pragma once

#include <optional>
#include <span>

#include "base/text.h"
#include "io/text/row_scanner.h"

// What the readers of tables ask of their first rows.

namespace levelscope {

using Rows = std::span<const Row>;

inline constexpr std::size_t kSampleRows = 64;
inline constexpr std::size_t kMaxTitleRows = 20;
/// An edge list has up to so many columns without needing headings.
inline constexpr std::size_t kWidestEdgeList = 4;

/// Throws FileError.
std::vector<Row> firstRows(RowScanner scanner, std::size_t count = kSampleRows);
/// The first rows of a graph. Throws FileError where there are none.
std::vector<Row> sampleRows(const RowScanner& scanner);

std::size_t firstFilled(const Row& row);
/// It has a single cell, which is no number.
bool isTitle(const Row& row);
/// The titles that the rows start with. At least one row is left.
std::size_t countTitles(Rows rows);
bool hasDifferentFirstCells(Rows rows);

/// Whether cellAt(0), cellAt(1), … count up from 0 or from 1.
template <typename CellAt>
bool countsUp(std::size_t count, const CellAt& cellAt) {
    const std::size_t base = cellAt(0) == "0" ? 0 : 1;
    for (std::size_t i = 0; i < count; ++i) {
        if (cellAt(i) != concat(base + i)) return false;
    }
    return count > 1;
}

/// It is mere punctuation or has a bracket without its partner, as a piece of JSON or of a netlist does.
bool isSyntax(std::string_view cell);
/// It stands between two nodes, as in "a -> b".
bool isArrow(std::string_view cell);
/// It names a row or a column of totals.
bool isTotalName(std::string_view cell);

/// "From Node ID" and "weight (km)" become "from" and "weight".
std::string headingKey(std::string_view heading);
/// The column of the earliest of these keys that the row has.
std::optional<std::size_t> findHeading(const Row& row, std::initializer_list<std::string_view> keys);
std::optional<std::size_t> findSourceHeading(const Row& row);
std::optional<std::size_t> findTargetHeading(const Row& row);
/// Whether the row, one of these, names a source and a target.
bool hasEdgeHeadings(Rows rows, const Row& row);

}  // namespace levelscope
