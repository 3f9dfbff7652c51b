#include "io/formats/matrix_market.h"

#include <utility>

#include "base/text.h"
#include "io/parts/edge_collector.h"
#include "io/parts/node_numbers.h"
#include "io/text/words.h"

namespace levelscope {
namespace {

struct MatrixKind {
    bool isDense = false;
    int valuesPerEntry = 0;
    bool isTriangle = false;
    bool hasDiagonal = true;
};

/// A file without a banner is taken for a sparse pattern.
MatrixKind readBanner(const TextFile& file) {
    LineScanner scanner(file, "");
    while (scanner.nextFilledLine()) {
        std::string word = toLower(scanner.word());
        if (!word.starts_with('%') && !word.starts_with('#')) break;
        if (word == "%%") word += toLower(scanner.word());
        if (!word.ends_with("%matrixmarket")) continue;
        const auto choice = [&](std::string_view what, std::initializer_list<std::string_view> choices) {
            std::string chosen = toLower(scanner.requiredWord(what));
            if (!isOneOf(chosen, choices)) scanner.fail(concat(quote(chosen), " is no ", what, " that can be read"));
            return chosen;
        };
        choice("Matrix Market object", {"matrix"});
        const bool isDense = choice("matrix layout", {"coordinate", "array"}) == "array";
        const std::string field = choice("type of values", {"real", "double", "integer", "complex", "pattern"});
        if (isDense && field == "pattern") scanner.fail("an array has values, so it cannot be a pattern");
        const std::string symmetry =
            scanner.hasWord() ? choice("symmetry", {"general", "symmetric", "skew-symmetric", "hermitian"}) : "general";
        const int values = field == "complex" ? 2 : 1;
        return {isDense, field == "pattern" ? 0 : values, symmetry != "general", symmetry != "skew-symmetric"};
    }
    return {};
}

void readDenseEntries(LineScanner& scanner, const MatrixKind& kind, NodeId size, EdgeCollector& edges,
                      const TaskControl& control) {
    for (NodeId column = 0; column < size; ++column) {
        control.report(scanner.fractionRead());
        const NodeId firstRow = kind.isTriangle ? column + (kind.hasDiagonal ? 0 : 1) : 0;
        for (NodeId row = firstRow; row < size; ++row) {
            bool isZero = true;
            for (int part = 0; part < kind.valuesPerEntry; ++part) {
                if (!scanner.seekWord()) scanner.fail(concat("the file ends in column ", column + 1, " of ", size));
                isZero &= scanner.real("matrix value") == 0;
            }
            if (!isZero && row != column) edges.add(row, column);
        }
    }
    if (scanner.seekWord()) scanner.fail("the matrix is complete, but the file goes on");
}

void readSparseEntries(LineScanner& scanner, NodeId size, std::int64_t promised, EdgeCollector& edges,
                       const TaskControl& control, Warnings& warnings) {
    const std::size_t headerLine = scanner.lineNumber();
    NodeNumbers numbers(size);
    std::int64_t entries = 0;
    for (; scanner.nextFilledLine(); ++entries) {
        if (entries % 65536 == 0) control.report(scanner.fractionRead());
        const NodeId row = numbers.read(scanner);
        const NodeId column = numbers.read(scanner);
        if (row != column) edges.add(row, column);
    }
    if (entries < promised) {
        scanner.fail(concat("the header promises ", promised, " entries, the file ends after ", entries));
    }
    if (entries > promised) {
        warnings.add(headerLine, concat("the header promises ", promised, " entries, the file has ", entries));
    }
    checkUnlistedNodes(warnings.fileName, headerLine, size, 2 * entries);
    edges.renumber([base = numbers.base(warnings)](NodeId number) { return number - base; });
}

}  // namespace

GraphFile parseMatrixMarket(const TextFile& file, const ReadOptions& options) {
    const MatrixKind kind = readBanner(file);
    LineScanner scanner(file, "%#");
    if (!scanner.nextFilledLine()) scanner.fail("the file ends before the size of the matrix");
    const std::int64_t rows = scanner.integer("row count");
    const std::int64_t columns = scanner.integer("column count");
    const std::int64_t entries = kind.isDense ? 0 : scanner.integer("entry count");
    if (rows != columns) scanner.fail(concat("a ", rows, " x ", columns, " matrix is not square, so it is no graph"));
    checkHeaderCounts(scanner, rows, entries);

    const auto size = static_cast<NodeId>(rows);
    Warnings warnings{file.name};
    EdgeCollector edges;
    if (kind.isDense) {
        readDenseEntries(scanner, kind, size, edges, options.control);
    } else {
        readSparseEntries(scanner, size, entries, edges, options.control, warnings);
    }
    GraphFile result;
    result.input.graph = std::move(edges).build(size, {}, {}, warnings);
    result.format = "matrixmarket";
    result.warnings = std::move(warnings.messages);
    return result;
}

}  // namespace levelscope
