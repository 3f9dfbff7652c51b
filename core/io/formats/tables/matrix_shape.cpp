#include "io/formats/tables/matrix_shape.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "io/parts/node_names.h"
#include "io/text/spelled_number.h"
#include "io/text/words.h"

namespace levelscope {
namespace {

bool isName(std::string_view cell) {
    return !valueOfEntry(cell);
}

/// A title may have separators in it, but it starts with two words and is much shorter than the row after it.
std::size_t countRowsAboveMatrix(Rows rows) {
    const std::size_t titles = countTitles(rows);
    if (titles + 2 >= rows.size()) return titles;
    const Row& top = rows[titles];
    const bool isTitleToo = isName(top[0]) && isName(top[1]) && top.cells.size() + 1 < rows[titles + 1].cells.size() &&
                            !hasEdgeHeadings(rows, top);
    return titles + (isTitleToo ? 1 : 0);
}

}  // namespace

std::string_view plainEntry(std::string_view cell) {
    while (cell.starts_with('[')) cell.remove_prefix(1);
    while (cell.ends_with(']')) cell.remove_suffix(1);
    if (isSameWord(cell, "true")) return "1";
    return isOneOf(cell, {"", "-", "."}) || isSameWord(cell, "false") ? "0" : cell;
}

bool isUnknownEntry(std::string_view cell) {
    return isMissingValue(plainEntry(cell)) || isSameWord(plainEntry(cell), "inf");
}

std::optional<double> valueOfEntry(std::string_view cell) {
    const std::string_view text = plainEntry(cell);
    if (text == "0") return 0;
    if (const std::optional<SpelledNumber> number = SpelledNumber::parse(text))
        return static_cast<double>(number->value.digits) * std::pow(10.0, number->value.exponent);
    return isUnknownEntry(cell) ? std::optional(0.0) : std::nullopt;
}

MatrixShape::MatrixShape(const TextFile& file, const ReadOptions& options)
    : sample_(firstRows(RowScanner(file, kMaxRowOfNodes))) {
    if (sample_.empty()) throw FileError(file.name, "holds no graph: it is empty, or has only comments");
    titles_ = countRowsAboveMatrix(sample_);
    findTotals();
    const Rows rows = Rows(sample_).subspan(titles_);
    for (const Row& row : rows) width_ = std::max(width_, row.cells.size());
    const bool startsWithCount = rows.size() > 2 && rows[0].cells.size() == 1 && rows[0][0] == concat(width_);
    if (startsWithCount) ++titles_;
    Row row;
    for (RowScanner scanner(file, kMaxRowOfNodes); height_ < titles_ + width_ + 2 && next(scanner, row);) ++height_;
    height_ -= titles_;
    findNames(options);
}

void MatrixShape::findNames(const ReadOptions& options) {
    const Rows rows = Rows(sample_).subspan(titles_);
    const Row& top = rows.front();
    const bool topHasNames = std::any_of(top.cells.begin() + 1, top.cells.end(), isName);
    const bool sideHasNames =
        std::any_of(rows.begin() + 1, rows.end(), [](const Row& each) { return isName(each[0]); });
    // R leaves the corner out. A short row of up to three numbers is more likely to count nodes and edges.
    const bool lacksCorner = top.cells.size() + 1 == width_ && (top.isFirstQuoted || top.cells.size() > 3);
    const auto isColumnName = [&](const Row& row) {
        return !row[0].empty() &&
               std::find(top.cells.begin() + (lacksCorner ? 0 : 1), top.cells.end(), row[0]) != top.cells.end();
    };
    // A stray row among them is for the reader to name.
    namesAgree_ = rows.size() > 2 && (top[0].empty() || isName(top[0]) || lacksCorner) &&
                  hasDifferentFirstCells(rows.subspan(1)) &&
                  4 * std::count_if(rows.begin() + 1, rows.end(), isColumnName) >= 3 * (std::ssize(rows) - 1);
    const bool topCounts = height_ == width_ + 1 && countsUp(width_, [&](std::size_t i) { return top[i]; });
    hasColumnNames_ = options.hasHeadings.value_or(topHasNames || namesAgree_ || topCounts || topHasIds());
    const bool sideCounts = !body().empty() && height_ - (hasColumnNames_ ? 1 : 0) + 1 == width_ &&
                            countsUp(body().size(), [&](std::size_t i) { return body()[i][0]; });
    hasRowNames_ =
        options.hasRowNames.value_or(sideHasNames || namesAgree_ || sideCounts || (topHasNames && top[0].empty()));
}

/// Different numbers, above a square whose diagonal is 0.
bool MatrixShape::topHasIds() const {
    if (height_ != width_ + 1) return false;
    const Rows rows = Rows(sample_).subspan(titles_);
    NodeNames ids;
    for (const std::string& cell : rows.front().cells) ids.add(cell);
    if (ids.size() != width_) return false;
    for (std::size_t i = 1; i < std::min(rows.size(), height_); ++i) {
        if (rows[i].cells.size() != width_ || valueOfEntry(rows[i][i - 1]) != 0.0) return false;
    }
    return true;
}

/// A pivot table ends with a column and a row of totals, which pandas calls "All".
void MatrixShape::findTotals() {
    const Row top = sample_[titles_];
    if (top.cells.size() < 4 || (!isTotalName(top.cells.back()) && top.cells.back() != "All")) return;
    totalName_ = top.cells.back();
    totalColumn_ = top.cells.size() - 1;
    if (titles_ + 1 < sample_.size() && sample_[titles_ + 1].cells.size() > top.cells.size()) ++totalColumn_;
    for (Row& row : std::exchange(sample_, {})) {
        if (row.line < top.line || stripTotals(row)) sample_.push_back(std::move(row));
    }
}

bool MatrixShape::stripTotals(Row& row) const {
    if (totalName_.empty()) return true;
    if (row[0] == totalName_ && row.cells.size() > 1 && row.cells.back() != totalName_) return false;
    if (row.cells.size() > 1 && (row.cells.size() > totalColumn_ || row.cells.back() == totalName_))
        row.cells.pop_back();
    return true;
}

bool MatrixShape::next(RowScanner& scanner, Row& row) const {
    while (scanner.next(row)) {
        if (stripTotals(row)) return true;
    }
    return false;
}

void MatrixShape::warnOfGuesses(Warnings& warnings) const {
    if (!totalName_.empty()) warnings.add(concat("the totals under ", quote(totalName_), " are skipped"));
    const Row& top = sample_[titles_];
    if (!hasColumnNames_ && !hasRowNames_ && top[0] == "0" && width_ > 3 &&
        countsUp(width_ - 1, [&](std::size_t i) { return top[i + 1]; }))
        warnings.add(
            top.line,
            "this row is read as values; --headings yes --row-names yes takes it and the first column for names");
}

std::span<const std::string> MatrixShape::columnNames() const {
    const std::span<const std::string> top = sample_[titles_].cells;
    return hasColumnNames_ ? top.last(std::min(columns(), top.size())) : top.first(0);
}

Evidence MatrixShape::evidence() const {
    if (body().size() < 2 || hasEdgeHeadings(sample_, sample_[titles_])) return Evidence::None;
    std::size_t strays = 0;
    for (const Row& row : body()) {
        for (std::size_t column = firstColumn(); column < width_; ++column) strays += isName(row[column]) ? 1 : 0;
    }
    // With its names it is a matrix even where it is faulty, and the reader then names the fault.
    if (namesAgree_ && 4 * strays <= body().size() * columns()) return Evidence::Conclusive;
    const bool isFull = std::all_of(body().begin(), body().end(), [&](const Row& row) { return row.width >= width_; });
    if (strays > 0 || !isFull || columns() < 3 || height_ - (hasColumnNames_ ? 1 : 0) != columns())
        return Evidence::None;
    bool isSymmetric = true;
    bool isHollow = true;
    for (std::size_t i = 0; i < body().size(); ++i) {
        isHollow &= entry(i, i) == 0;
        for (std::size_t j = 0; j < i; ++j) isSymmetric &= entry(i, j) == entry(j, i);
    }
    if (width_ > kWidestEdgeList) return isSymmetric || isHollow ? Evidence::Conclusive : Evidence::Strong;
    if (isHollow) return isSymmetric ? Evidence::Conclusive : Evidence::Strong;
    return isSymmetric ? Evidence::Some : Evidence::None;
}

}  // namespace levelscope
