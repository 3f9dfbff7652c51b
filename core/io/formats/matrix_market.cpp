#include <cmath>
#include <utility>

#include "base/text.h"
#include "io/formats/readers.h"
#include "io/parts/graph_builder.h"
#include "io/parts/node_numbers.h"
#include "io/text/words.h"

namespace levelscope {
namespace {

/// Goes past the word %%MatrixMarket, if one of the first comments starts with it.
bool skipMatrixBanner(LineScanner& scanner) {
    while (scanner.nextFilledLine()) {
        std::string word = toLower(scanner.word());
        if (!word.starts_with('%') && !word.starts_with('#')) break;
        if (word == "%%") word += toLower(scanner.word());
        if (word.ends_with("%matrixmarket")) return true;
    }
    return false;
}

struct MatrixKind {
    bool isDense = false;
    int valuesPerEntry = 0;
    bool isTriangle = false;
    bool hasDiagonal = true;
};

/// A file without a banner is taken for a sparse pattern.
MatrixKind readBanner(const TextFile& file) {
    LineScanner scanner(file, "");
    if (!skipMatrixBanner(scanner)) return {};
    const auto choice = [&](std::string_view what, std::initializer_list<std::string_view> choices) {
        std::string chosen = toLower(scanner.requiredWord(what));
        if (!isOneOf(chosen, choices)) scanner.fail(concat(quote(chosen), " is no ", what, " that can be read"));
        return chosen;
    };
    choice("Matrix Market object", {"matrix"});
    const bool isDense = choice("matrix layout", {"coordinate", "array"}) == "array";
    const std::string field =
        choice("type of values", {"real", "double", "integer", "unsigned-integer", "complex", "pattern"});
    if (isDense && field == "pattern") scanner.fail("an array has values, so it cannot be a pattern");
    const std::string symmetry =
        scanner.hasWord() ? choice("symmetry", {"general", "symmetric", "skew-symmetric", "hermitian"}) : "general";
    const int values = field == "complex" ? 2 : 1;
    return {isDense, field == "pattern" ? 0 : values, symmetry != "general", symmetry != "skew-symmetric"};
}

struct MatrixSizes {
    std::size_t line = 0;
    std::int64_t rows = 0;
    std::int64_t entries = 0;
};

/// Some files have a '%' before the line of sizes. Such a comment is taken only where it counts all other lines.
std::optional<MatrixSizes> findCommentedSizes(const TextFile& file) {
    std::optional<MatrixSizes> sizes;
    for (LineScanner scanner(file, ""); scanner.nextFilledLine();) {
        std::string_view first = scanner.word();
        if (!first.starts_with('%')) break;
        first.remove_prefix(std::min(first.find_first_not_of('%'), first.size()));
        const auto rows = parseNumber<std::int64_t>(first.empty() ? scanner.word() : first);
        const auto columns = parseNumber<std::int64_t>(scanner.word());
        const auto entries = parseNumber<std::int64_t>(scanner.word());
        if (rows && rows == columns && entries && !scanner.hasWord()) sizes = {scanner.lineNumber(), *rows, *entries};
    }
    return sizes && std::cmp_equal(sizes->entries, LineScanner(file, "%#").countFilledLines()) ? sizes : std::nullopt;
}

class MatrixMarketReader {
public:
    MatrixMarketReader(const TextFile& file, const ReadOptions& options)
        : builder_(file, options, '.'),
          kind_(readBanner(file)),
          commentedSizes_(kind_.isDense ? std::nullopt : findCommentedSizes(file)),
          isWeighted_(options.edgeWeights.kind == EdgeWeightChoice::Kind::Values && kind_.valuesPerEntry > 0),
          scanner_(file, "%#") {}

    GraphFile read() {
        const MatrixSizes sizes = commentedSizes_ ? *commentedSizes_ : readSizes();
        if (commentedSizes_) builder_.warnings.add(sizes.line, "the size of the matrix is taken from this comment");
        checkHeaderCounts(scanner_, sizes.rows, sizes.entries);
        if (builder_.options.edgeWeights.kind == EdgeWeightChoice::Kind::Values && !isWeighted_)
            builder_.warnings.add("the matrix is a pattern without values, so all edges weigh 1");

        const auto size = static_cast<NodeId>(sizes.rows);
        if (!kind_.isDense)
            return builder_.finish("matrixmarket", size, readSparseEntries(size, sizes.entries, sizes.line));
        readDenseEntries(size);
        return builder_.finish("matrixmarket", size);
    }

private:
    MatrixSizes readSizes() {
        if (!scanner_.nextFilledLine()) scanner_.fail("the file ends before the size of the matrix");
        const std::int64_t rows = scanner_.integer("row count");
        const std::int64_t columns = scanner_.integer("column count");
        const std::int64_t entries = kind_.isDense ? 0 : scanner_.integer("entry count");
        if (rows != columns)
            scanner_.fail(concat("a ", rows, " x ", columns, " matrix is not square, so it is no graph"));
        return {scanner_.lineNumber(), rows, entries};
    }

    /// NaN where it is missing.
    double readMagnitude() {
        double magnitude = 0;
        for (int part = 0; part < kind_.valuesPerEntry; ++part) {
            if (kind_.isDense && !scanner_.seekWord()) scanner_.fail("the file ends before the matrix is complete");
            const bool isMissing = isMissingValue(LineScanner(scanner_).word());
            if (isMissing) scanner_.word();
            magnitude = std::hypot(magnitude, isMissing ? NAN : scanner_.real("matrix value"));
        }
        return magnitude;
    }

    void addEdge(NodeId row, NodeId column, double magnitude) {
        builder_.addEdge(row, column);
        if (!isWeighted_) return;
        if (const std::string fault = builder_.edgeWeights.add(concat(magnitude)); !fault.empty()) scanner_.fail(fault);
    }

    void readDenseEntries(NodeId size) {
        for (NodeId column = 0; column < size; ++column) {
            builder_.options.control.report(scanner_.fractionRead());
            const NodeId firstRow = kind_.isTriangle ? column + (kind_.hasDiagonal ? 0 : 1) : 0;
            for (NodeId row = firstRow; row < size; ++row) {
                const double magnitude = readMagnitude();
                if (magnitude != 0 && row != column) addEdge(row, column, magnitude);
            }
        }
        if (scanner_.seekWord()) scanner_.fail("the matrix is complete, but the file goes on");
    }

    /// Returns the number of the first row.
    NodeId readSparseEntries(NodeId size, std::int64_t promised, std::size_t headerLine) {
        NodeNumbers numbers(size);
        std::int64_t entries = 0;
        for (; scanner_.nextFilledLine(); ++entries) {
            if (entries % 65536 == 0) builder_.options.control.report(scanner_.fractionRead());
            const NodeId row = numbers.read(scanner_);
            const NodeId column = numbers.read(scanner_);
            if (row != column) addEdge(row, column, isWeighted_ ? readMagnitude() : 1);
        }
        if (entries < promised) {
            scanner_.fail(concat("the header promises ", promised, " entries, the file ends after ", entries));
        }
        if (entries > promised) {
            builder_.warnings.add(headerLine,
                                  concat("the header promises ", promised, " entries, the file has ", entries));
        }
        checkUnlistedNodes(builder_.warnings.fileName, headerLine, size, 2 * entries);
        return numbers.base(builder_.warnings);
    }

    GraphBuilder builder_;
    MatrixKind kind_;
    std::optional<MatrixSizes> commentedSizes_;
    bool isWeighted_;
    LineScanner scanner_;
};

}  // namespace

bool hasMatrixBanner(const TextFile& file) {
    LineScanner scanner(file, "");
    return skipMatrixBanner(scanner);
}

GraphFile parseMatrixMarket(const TextFile& file, const ReadOptions& options) {
    return MatrixMarketReader(file, options).read();
}

}  // namespace levelscope
