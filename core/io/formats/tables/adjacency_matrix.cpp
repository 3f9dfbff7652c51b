#include "io/formats/tables/adjacency_matrix.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "base/text.h"
#include "io/parts/edge_collector.h"
#include "io/parts/node_names.h"
#include "io/parts/weight_column.h"
#include "io/text/spelled_number.h"
#include "io/text/words.h"

namespace levelscope {
namespace {

/// An edge list has up to so many columns without needing headings.
constexpr std::size_t kWidestEdgeList = 4;

/// Without the brackets of a printed array, and with truth values as numbers.
std::string_view plainEntry(std::string_view cell) {
    while (cell.starts_with('[')) cell.remove_prefix(1);
    while (cell.ends_with(']')) cell.remove_suffix(1);
    if (isSameWord(cell, "true")) return "1";
    return isOneOf(cell, {"", "-", "."}) || isSameWord(cell, "false") ? "0" : cell;
}

bool isUnknownEntry(std::string_view cell) {
    return isMissingValue(plainEntry(cell)) || isSameWord(plainEntry(cell), "inf");
}

/// Nothing for a cell that is no entry of a matrix.
std::optional<double> valueOfEntry(std::string_view cell) {
    const std::string_view text = plainEntry(cell);
    if (text == "0") return 0;
    if (const std::optional<SpelledNumber> number = SpelledNumber::parse(text))
        return static_cast<double>(number->value.digits) * std::pow(10.0, number->value.exponent);
    return isUnknownEntry(cell) ? std::optional(0.0) : std::nullopt;
}

bool isName(std::string_view cell) {
    return !valueOfEntry(cell);
}

/// Whether cellAt(0), cellAt(1), … count up from 0 or from 1.
template <typename CellAt>
bool countsUp(std::size_t count, const CellAt& cellAt) {
    const std::size_t base = cellAt(0) == "0" ? 0 : 1;
    for (std::size_t i = 0; i < count; ++i) {
        if (cellAt(i) != concat(base + i)) return false;
    }
    return count > 1;
}

/// Where the entries are in a table.
class MatrixShape {
public:
    MatrixShape(const TextFile& file, const ReadOptions& options) : sample_(firstRows(RowScanner(file))) {
        if (sample_.empty()) throw FileError(file.name, "holds no graph: it is empty, or has only comments");
        titles_ = countTitles(sample_);
        Rows rows = Rows(sample_).subspan(titles_);
        for (const Row& row : rows) width_ = std::max(width_, row.cells.size());
        if (rows.size() > 2 && rows[0].cells.size() == 1 && rows[0][0] == concat(width_)) {
            ++titles_;  // the count of the nodes
            rows = rows.subspan(1);
        }
        Row row;
        for (RowScanner scanner(file); height_ < titles_ + width_ + 2 && scanner.next(row);) ++height_;
        height_ -= titles_;

        const Row& top = rows.front();
        const bool topHasNames = std::any_of(top.cells.begin() + 1, top.cells.end(), isName);
        const bool sideHasNames =
            std::any_of(rows.begin() + 1, rows.end(), [](const Row& each) { return isName(each[0]); });
        // R leaves the corner out. A short row of up to three numbers is more likely to count nodes and edges.
        const bool lacksCorner = top.cells.size() + 1 == width_ && (top.isFirstQuoted || top.cells.size() > 3);
        namesAgree_ =
            rows.size() > 2 && (top[0].empty() || isName(top[0]) || lacksCorner) &&
            hasDifferentFirstCells(rows.subspan(1)) && std::all_of(rows.begin() + 1, rows.end(), [&](const Row& each) {
                return !each[0].empty() && std::find(top.cells.begin(), top.cells.end(), each[0]) != top.cells.end();
            });
        const bool topCounts = height_ == width_ + 1 && countsUp(width_, [&](std::size_t i) { return top[i]; });
        hasColumnNames_ = options.hasHeadings.value_or(topHasNames || namesAgree_ || topCounts);
        const bool sideCounts = !body().empty() && height_ - (hasColumnNames_ ? 1 : 0) + 1 == width_ &&
                                countsUp(body().size(), [&](std::size_t i) { return body()[i][0]; });
        hasRowNames_ =
            options.hasRowNames.value_or(sideHasNames || namesAgree_ || sideCounts || (topHasNames && top[0].empty()));
    }

    std::size_t skippedRows() const { return titles_ + (hasColumnNames_ ? 1 : 0); }
    std::size_t firstColumn() const { return hasRowNames_ ? 1 : 0; }
    std::size_t columns() const { return width_ - firstColumn(); }

    /// Empty where there are none. R leaves out the corner above the names of the rows.
    std::span<const std::string> columnNames() const {
        const std::span<const std::string> top = sample_[titles_].cells;
        return hasColumnNames_ ? top.last(std::min(columns(), top.size())) : top.first(0);
    }

    Evidence evidence() const {
        if (body().size() < 2 || hasEdgeHeadings(sample_, sample_[titles_])) return Evidence::None;
        std::size_t others = 0;
        std::size_t zeros = 0;
        for (const Row& row : body()) {
            if (!hasColumnNames_ && !hasRowNames_ && width_ <= kWidestEdgeList && row.cells.size() < width_)
                return Evidence::None;
            for (std::size_t column = firstColumn(); column < width_; ++column) {
                const std::optional<double> value = valueOfEntry(row[column]);
                if (!value) return Evidence::None;
                zeros += *value == 0 ? 1 : 0;
                others += *value != 0 && *value != 1 ? 1 : 0;
            }
        }
        if (namesAgree_) return Evidence::Conclusive;
        if (columns() < 3) return Evidence::None;
        const bool isWide = width_ > kWidestEdgeList;
        if (others == 0 && zeros > 0 && body().size() > 2) return Evidence::Conclusive;
        if (height_ - (hasColumnNames_ ? 1 : 0) != columns()) {
            // An edge list may have many columns of flags, but not where its second node stands.
            const auto lacksTarget = [](const Row& row) { return valueOfEntry(row[1]) == 0.0; };
            const bool isSparse = 2 * zeros > body().size() * columns() &&
                                  2 * std::count_if(body().begin(), body().end(), lacksTarget) > std::ssize(body());
            return isWide && isSparse ? Evidence::Conclusive : Evidence::None;
        }
        bool isSymmetric = true;
        bool isHollow = true;
        for (std::size_t i = 0; i < body().size(); ++i) {
            isHollow &= entry(i, i) == 0;
            for (std::size_t j = 0; j < i; ++j) isSymmetric &= entry(i, j) == entry(j, i);
        }
        if (isWide) return isSymmetric || isHollow ? Evidence::Conclusive : Evidence::Strong;
        if (isSymmetric) return isHollow || entry(0, 1) < 0 || entry(0, 2) < 0 ? Evidence::Conclusive : Evidence::Some;
        return isHollow ? Evidence::Strong : Evidence::None;
    }

private:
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
};

class AdjacencyMatrixReader {
public:
    AdjacencyMatrixReader(const TextFile& file, const ReadOptions& options)
        : options_(options),
          shape_(file, options),
          start_(file),
          weights_(WeightColumn::ofEdges(options.edgeWeights == EdgeWeightChoice()
                                             ? EdgeWeightChoice{EdgeWeightChoice::Kind::Values}
                                             : options.edgeWeights,
                                         options.decimalMark)),
          warnings_{file.name} {
        Row row;
        for (std::size_t i = 0; i < shape_.skippedRows(); ++i) start_.next(row);
    }

    GraphFile read() {
        GraphFile result{.format = "matrix",
                         .table = TableUse{0, !shape_.columnNames().empty(), shape_.firstColumn() > 0}};
        result.input.labels = nameNodes(result.table->firstLine);
        Row row;
        NodeId node = 0;
        for (RowScanner scanner = start_; scanner.next(row); ++node) {
            options_.control.report(scanner.fractionRead());
            readRow(row, node);
        }
        if (unknown_ > 0) warnings_.add(counted(unknown_, "missing value") + " taken as no edge");
        if (hasNegative_ && options_.edgeWeights == EdgeWeightChoice()) {
            warnings_.add(0, "negative values weigh as their magnitudes; --edge-weights values or none settles it",
                          {Remedy::IgnoreWeights});
        }
        result.input.graph = std::move(edges_).build(
            node, {}, std::move(weights_).finish(warnings_, start_.separator()), options_, warnings_);
        result.warnings = std::move(warnings_.messages);
        return result;
    }

private:
    /// Returns the labels, and finds the node of each column: by its name if the rows have the same, else by its place.
    std::vector<std::string> nameNodes(std::size_t& firstLine) {
        std::vector<std::string> labels;
        NodeNames rowNames;
        std::size_t rows = 0;
        Row row;
        for (RowScanner scanner = start_; scanner.next(row); ++rows) {
            if (rows == 0) firstLine = row.line;
            if (shape_.firstColumn() > 0 && rows < shape_.columns()) rowNames.add(labels.emplace_back(row[0]));
        }
        if (rows != shape_.columns() || rows == 0) {
            throw FileError(warnings_.fileName, firstLine,
                            concat("a ", rows, " x ", shape_.columns(), " matrix is not square, so it is no graph"));
        }
        const std::span<const std::string> columnNames = shape_.columnNames();
        for (const std::string& name : columnNames) nodeOfColumn_.push_back(rowNames.find(name));
        std::vector<NodeId> inTurn(rows);
        std::iota(inTurn.begin(), inTurn.end(), 0);
        std::vector<NodeId> named = nodeOfColumn_;
        std::sort(named.begin(), named.end());
        if (named != inTurn) {
            nodeOfColumn_ = inTurn;
            if (!columnNames.empty() && !std::all_of(labels.begin(), labels.end(), isDigits))
                warnings_.add("the rows and the columns have different names, and are matched by their places");
        }
        if (labels.empty() && columnNames.size() == rows) labels.assign(columnNames.begin(), columnNames.end());
        dropPlainLabels(labels);
        return labels;
    }

    void readRow(const Row& row, NodeId node) {
        const auto fail = [&](const std::string& cause) { throw FileError(warnings_.fileName, row.line, cause); };
        const std::span<const std::string> cells = std::span(row.cells).subspan(shape_.firstColumn());
        // Only a separator can show that a cell is empty, unless the row is one of a lower triangle.
        const bool isShort = cells.size() < shape_.columns() && start_.separator() == ' ' && cells.size() != node + 1;
        if (cells.size() > shape_.columns() || isShort)
            fail(concat("the row has ", counted(cells.size(), "value"), ", but the matrix has ",
                        counted(shape_.columns(), "column")));
        for (std::size_t column = 0; column < cells.size(); ++column) {
            const std::optional<double> value = valueOfEntry(cells[column]);
            if (nodeOfColumn_[column] == node) continue;
            if (!value) fail(concat(quote(cells[column]), " is no value of a matrix"));
            if (*value == 0) {
                unknown_ += cells[column] != "0" && isUnknownEntry(cells[column]) ? 1 : 0;
                continue;
            }
            hasNegative_ |= *value < 0;
            edges_.add(node, nodeOfColumn_[column]);
            if (const std::string fault = weights_.add(plainEntry(cells[column])); !fault.empty()) fail(fault);
        }
    }

    const ReadOptions& options_;
    MatrixShape shape_;
    /// At the first row of entries.
    RowScanner start_;
    std::vector<NodeId> nodeOfColumn_;
    EdgeCollector edges_;
    WeightColumn weights_;
    Warnings warnings_;
    std::size_t unknown_ = 0;
    bool hasNegative_ = false;
};

}  // namespace

Evidence evidenceOfAdjacencyMatrix(const TextFile& file) {
    return MatrixShape(file, {}).evidence();
}

GraphFile parseAdjacencyMatrix(const TextFile& file, const ReadOptions& options) {
    return AdjacencyMatrixReader(file, options).read();
}

}  // namespace levelscope
