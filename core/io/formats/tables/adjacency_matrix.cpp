#include <algorithm>
#include <numeric>
#include <utility>

#include "base/text.h"
#include "io/formats/readers.h"
#include "io/formats/tables/matrix_shape.h"
#include "io/parts/edge_collector.h"
#include "io/parts/node_names.h"
#include "io/parts/weight_column.h"
#include "io/text/words.h"

namespace levelscope {
namespace {

class AdjacencyMatrixReader {
public:
    AdjacencyMatrixReader(const TextFile& file, const ReadOptions& options)
        : options_(options),
          shape_(file, options),
          start_(file, kMaxRowOfNodes),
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
        for (RowScanner scanner = start_; shape_.next(scanner, row); ++node) {
            options_.control.report(scanner.fractionRead());
            readRow(row, node);
        }
        shape_.warnOfGuesses(warnings_);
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
        for (RowScanner scanner = start_; shape_.next(scanner, row); ++rows) {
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

GraphFile parseAdjacencyMatrix(const TextFile& file, const ReadOptions& options) {
    return AdjacencyMatrixReader(file, options).read();
}

}  // namespace levelscope
