#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "base/text.h"
#include "io/formats/readers.h"
#include "io/formats/tables/rows.h"
#include "io/parts/graph_builder.h"
#include "io/text/spelled_number.h"
#include "io/text/words.h"

namespace levelscope {
namespace {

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

/// 0 for an unknown entry, and nothing for a cell that is no entry of a matrix.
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

/// Where the entries of an adjacency matrix would be in a table.
struct MatrixShape {
    /// At the first row of entries.
    RowScanner start;
    Row top;
    /// The first rows of entries.
    std::vector<Row> body;
    std::size_t width = 0;
    /// The rows of entries, counted only until they are too many.
    std::size_t height = 0;
    bool hasColumnNames = false;
    std::size_t firstColumn = 0;
    /// The rows start with the names of the columns.
    bool namesAgree = false;
    /// A pivot table ends with a column and a row of totals, which pandas calls "All".
    std::string totalName;

    MatrixShape(const TextFile& file, const ReadOptions& options) : start(file, kMaxRowOfNodes) {
        const std::vector<Row> sample = sampleRows(start);
        std::size_t titles = countTitles(sample);
        // A title with separators in it, or the size of the matrix, is much shorter than the row after it.
        if (titles + 2 < sample.size() && sample[titles].width + 1 < sample[titles + 1].cells.size()) ++titles;
        start.skip(titles);
        top = sample[titles];
        for (const Row& row : Rows(sample).subspan(titles)) width = std::max(width, row.cells.size());
        if (top.cells.size() >= 4 && (isTotalName(top.cells.back()) || top.cells.back() == "All")) {
            totalName = top.cells.back();
            top.cells.pop_back();
            --width;
        }
        Row row;
        for (RowScanner scanner = start; height < std::max(width + 2, kSampleRows) && next(scanner, row); ++height) {
            if (height < kSampleRows) body.push_back(row);
        }
        if (!body.empty()) findNames(options);
    }

    std::size_t columns() const { return width - firstColumn; }

    /// The scanner's next row, without totals.
    bool next(RowScanner& scanner, Row& row) const {
        do {
            if (!scanner.next(row)) return false;
        } while (!totalName.empty() && row[0] == totalName);
        if (!totalName.empty() && row.cells.size() == width + 1) row.cells.pop_back();
        return true;
    }

    void findNames(const ReadOptions& options) {
        const Rows below = Rows(body).subspan(1);
        const bool topHasNames = std::any_of(top.cells.begin() + 1, top.cells.end(), isName);
        const bool sideHasNames =
            std::any_of(below.begin(), below.end(), [](const Row& row) { return isName(row[0]); });
        // R leaves the corner out. A short row of up to three numbers is more likely to count nodes and edges.
        const bool lacksCorner = top.cells.size() + 1 == width && (top.isFirstQuoted || top.cells.size() > 3);
        const NodeNames names = namesOf(std::span(top.cells).subspan(lacksCorner ? 0 : 1));
        const auto isColumnName = [&](const Row& row) { return !row[0].empty() && names.find(row[0]) != kNoNode; };
        // A stray row among them is for the reader to name.
        namesAgree = below.size() > 1 && (top[0].empty() || isName(top[0]) || lacksCorner) &&
                     hasDifferentFirstCells(below) &&
                     4 * std::count_if(below.begin(), below.end(), isColumnName) >= 3 * std::ssize(below);
        const bool topHasIds = height == width + 1 && namesOf(top.cells).size() == width &&
                               std::all_of(top.cells.begin(), top.cells.end(), isDigits);
        hasColumnNames = options.hasHeadings.value_or(topHasNames || namesAgree || topHasIds);
        if (hasColumnNames) {
            start.skip(1);
            body.erase(body.begin());
            --height;
        }
        const bool sideCounts =
            height > 0 && height + 1 == width && countsUp(body.size(), [&](std::size_t i) { return body[i][0]; });
        firstColumn =
            options.hasRowNames.value_or(sideHasNames || namesAgree || sideCounts || (topHasNames && top[0].empty()))
                ? 1
                : 0;
    }
};

/// The node of each column: by its name if the rows have the same names, and else by its place.
std::vector<NodeId> matchColumns(std::span<const std::string> columnNames, std::span<const std::string> rowNames,
                                 std::size_t size, Warnings& warnings) {
    std::vector<NodeId> inTurn(size);
    std::iota(inTurn.begin(), inTurn.end(), 0);
    const NodeNames rows = namesOf(rowNames);
    std::vector<NodeId> named;
    for (const std::string& name : columnNames) named.push_back(rows.find(name));
    std::vector<NodeId> sorted = named;
    std::sort(sorted.begin(), sorted.end());
    if (sorted == inTurn) return named;
    if (!columnNames.empty() && !std::all_of(rowNames.begin(), rowNames.end(), isDigits))
        warnings.add("the rows and the columns have different names, and are matched by their places");
    return inTurn;
}

void readEntries(const MatrixShape& shape, std::span<const NodeId> nodeOfColumn, GraphBuilder& builder) {
    const bool isUsual = builder.options.edgeWeights == EdgeWeightChoice();
    if (isUsual)
        builder.edgeWeights = WeightColumn::ofEdges({EdgeWeightChoice::Kind::Values}, builder.options.decimalMark);
    builder.edgeWeights.separator = shape.start.separator();
    std::size_t unknown = 0;
    bool hasNegative = false;
    Row row;
    const auto fail = [&](const std::string& cause) { throw FileError(builder.warnings.fileName, row.line, cause); };
    RowScanner scanner = shape.start;
    for (NodeId node = 0; shape.next(scanner, row); ++node) {
        builder.options.control.report(scanner.fractionRead());
        const std::span<const std::string> cells = std::span(row.cells).subspan(shape.firstColumn);
        // Only a separator can show that a cell is empty, unless the row is one of a lower triangle.
        const bool isShort = cells.size() < shape.columns() && scanner.separator() == ' ' && cells.size() != node + 1;
        if (cells.size() > shape.columns() || isShort)
            fail(concat("the row has ", counted(cells.size(), "value"), ", but the matrix has ",
                        counted(shape.columns(), "column")));
        for (std::size_t column = 0; column < cells.size(); ++column) {
            const std::optional<double> value = valueOfEntry(cells[column]);
            if (nodeOfColumn[column] == node) continue;
            if (!value) fail(concat(quote(cells[column]), " is no value of a matrix"));
            if (*value == 0) {
                unknown += cells[column] != "0" && isUnknownEntry(cells[column]) ? 1 : 0;
                continue;
            }
            hasNegative |= *value < 0;
            builder.addEdge(node, nodeOfColumn[column]);
            if (const std::string fault = builder.edgeWeights.add(plainEntry(cells[column])); !fault.empty())
                fail(fault);
        }
    }
    if (unknown > 0) builder.warnings.add(counted(unknown, "missing value") + " taken as no edge");
    if (hasNegative && isUsual)
        builder.warnings.add(0, "negative values weigh as their magnitudes",
                             {"--edge-weights values or none settles it", {Remedy::IgnoreWeights}});
}

}  // namespace

Fit fitsAdjacencyMatrix(const TextFile& file) {
    const MatrixShape shape(file, {});
    const std::vector<Row>& body = shape.body;
    if (body.size() < 2 || hasEdgeHeadings(body, shape.top)) return Fit::No;
    std::size_t strays = 0;
    for (const Row& row : body)
        strays +=
            std::count_if(row.cells.begin() + static_cast<std::ptrdiff_t>(shape.firstColumn), row.cells.end(), isName);
    // With its names it is a matrix even where it is faulty, and the reader then names the fault.
    if (shape.namesAgree && 4 * strays <= body.size() * shape.columns()) return Fit::Yes;
    const bool isFull = std::all_of(body.begin(), body.end(), [&](const Row& row) { return row.width >= shape.width; });
    if (strays > 0 || !isFull || shape.columns() < 3 || shape.height != shape.columns()) return Fit::No;
    const auto entry = [&](std::size_t i, std::size_t j) { return valueOfEntry(body[i][shape.firstColumn + j]); };
    bool isSymmetric = true;
    bool isHollow = true;
    for (std::size_t i = 0; i < body.size(); ++i) {
        isHollow &= entry(i, i) == 0.0;
        for (std::size_t j = 0; j < i; ++j) isSymmetric &= entry(i, j) == entry(j, i);
    }
    // One of the three signs may be chance.
    const int signs = (isSymmetric ? 1 : 0) + (isHollow ? 1 : 0) + (shape.width > kWidestEdgeList ? 1 : 0);
    return signs == 0 ? Fit::No : signs == 1 ? Fit::Maybe : Fit::Yes;
}

GraphFile parseAdjacencyMatrix(const TextFile& file, const ReadOptions& options) {
    const MatrixShape shape(file, options);
    const std::size_t size = shape.columns();
    const std::size_t firstLine = shape.body.empty() ? 0 : shape.body[0].line;
    if (shape.height != size || size == 0) {
        throw FileError(
            file.name, firstLine,
            shape.height > size
                ? concat("a matrix of ", counted(size, "column"), " and more rows is not square, so it is no graph")
                : concat("a ", shape.height, " x ", size, " matrix is not square, so it is no graph"));
    }
    if (!options.hasHeadings && !shape.hasColumnNames && shape.top[0] == "0" && size > 3 &&
        countsUp(size, [&](std::size_t i) { return shape.top[i]; })) {
        throw FileError(
            file.name, firstLine, "this row may hold values or number the columns",
            {"--headings no reads it as values, and --headings yes --row-names yes as names", {Remedy::ReadEveryRow}});
    }
    GraphBuilder builder(file, options);
    std::vector<std::string> labels;
    Row row;
    for (RowScanner scanner = shape.start; shape.firstColumn > 0 && shape.next(scanner, row);)
        labels.emplace_back(row[0]);
    const auto columnNames =
        std::span(shape.top.cells).last(shape.hasColumnNames ? std::min(size, shape.top.cells.size()) : 0);
    readEntries(shape, matchColumns(columnNames, labels, size, builder.warnings), builder);
    if (labels.empty() && columnNames.size() == size) labels.assign(columnNames.begin(), columnNames.end());
    if (!shape.totalName.empty())
        builder.warnings.add(concat("the totals under ", quote(shape.totalName), " are skipped"));
    GraphFile result = builder.finish("matrix", static_cast<NodeId>(size));
    result.input.labels = unlessPlain(std::move(labels));
    result.table = TableUse{firstLine, shape.hasColumnNames, shape.firstColumn > 0};
    return result;
}

}  // namespace levelscope
