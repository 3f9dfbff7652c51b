#pragma once

#include "io/formats/tables/rows.h"
#include "io/parts/read_options.h"
#include "io/text/warnings.h"

namespace levelscope {

/// Without the brackets of a printed array, and with truth values as numbers.
std::string_view plainEntry(std::string_view cell);
/// It is missing or infinite.
bool isUnknownEntry(std::string_view cell);
/// 0 for an unknown entry, and nothing for a cell that is no entry of a matrix.
std::optional<double> valueOfEntry(std::string_view cell);

/// Where the entries of an adjacency matrix would be in a table.
class MatrixShape {
public:
    /// Throws FileError.
    MatrixShape(const TextFile& file, const ReadOptions& options);

    Evidence evidence() const;
    void warnOfGuesses(Warnings& warnings) const;

    std::size_t skippedRows() const { return titles_ + (hasColumnNames_ ? 1 : 0); }
    std::size_t firstColumn() const { return hasRowNames_ ? 1 : 0; }
    std::size_t columns() const { return width_ - firstColumn(); }

    /// Empty where there are none.
    std::span<const std::string> columnNames() const;

    /// The scanner's next row, without totals.
    bool next(RowScanner& scanner, Row& row) const;

private:
    void findTotals();
    /// False for the row of totals.
    bool stripTotals(Row& row) const;
    void findNames(const ReadOptions& options);
    bool topHasIds() const;

    Rows body() const { return Rows(sample_).subspan(skippedRows()); }
    double entry(std::size_t row, std::size_t column) const {
        return valueOfEntry(body()[row][firstColumn() + column]).value_or(0);
    }

    std::vector<Row> sample_;
    std::size_t titles_ = 0;
    std::size_t width_ = 0;
    /// The rows below the titles, counted only until they are too many.
    std::size_t height_ = 0;
    bool hasColumnNames_ = false;
    bool hasRowNames_ = false;
    /// The rows start with the names of the columns.
    bool namesAgree_ = false;
    /// Empty where there are no totals.
    std::string totalName_;
    std::size_t totalColumn_ = 0;
};

}  // namespace levelscope
