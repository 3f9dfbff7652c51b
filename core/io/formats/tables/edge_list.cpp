#include <algorithm>
#include <utility>

#include "base/text.h"
#include "io/formats/readers.h"
#include "io/formats/tables/counts_rows.h"
#include "io/formats/tables/edge_columns.h"
#include "io/formats/tables/konect.h"
#include "io/formats/tables/rows.h"
#include "io/formats/tables/suspicions.h"
#include "io/parts/edge_collector.h"
#include "io/parts/node_names.h"
#include "io/parts/timestamps.h"
#include "io/parts/weight_column.h"
#include "io/text/name_spelling.h"
#include "io/text/words.h"

namespace levelscope {
namespace {

/// The weight in NetworkX's "{'weight': 2}" or "{'weight': np.float64(2.0)}", or nothing.
std::string_view weightAttribute(std::string_view attributes, const std::string& name) {
    const std::string lower = toLower(attributes);
    const std::size_t key = std::min(lower.find('\'' + name + '\''), lower.find('"' + name + '"'));
    const std::size_t colon = attributes.find(':', key);
    if (colon == std::string_view::npos) return {};
    std::string_view value = attributes.substr(colon + 1);
    value = value.substr(0, std::min(value.find_first_of(")}"), value.find(", ")));
    value = value.substr(0, std::min(value.find(",'"), value.find(",\"")));
    value = trimmed(value.substr(value.find('(') + 1));
    const bool isQuoted = value.size() >= 2 && (value.front() == '\'' || value.front() == '"');
    return isQuoted ? value.substr(1, value.size() - 2) : value;
}

/// A row such as ",,km" or "-,-,(km)", with no node and no number in it.
bool isUnitsRow(const Row& row, const EdgeColumns& columns) {
    const auto isNoNode = [&](std::size_t column) { return isOneOf(row[column], {"", "-", "(-)", "[-]"}); };
    return isNoNode(columns.source) && isNoNode(columns.target) &&
           std::none_of(row.cells.begin(), row.cells.end(), looksLikeNumber);
}

/// For the labels of a bipartite graph's left and right nodes.
constexpr std::array<char, 2> kSidePrefixes{'L', 'R'};

class EdgeListReader {
public:
    EdgeListReader(const TextFile& file, const ReadOptions& options)
        : options_(options),
          warnings_{file.name},
          scanner_(file),
          konect_(findKonectHeader(file)),
          weights_(WeightColumn::ofEdges(options.edgeWeights, options.decimalMark)) {
        ReadOptions settled = options;
        hasCounts_ = !konect_ && options.hasHeadings != false && skipCounts(file);
        if (konect_ || hasCounts_) {
            settled.hasHeadings = false;
            settled.hasRowNames = options.hasRowNames.value_or(false);
        }
        Warnings unheard{file.name};
        columns_ = findEdgeColumns(scanner_, settled, konect_ ? unheard : warnings_);
        const std::vector<Row> rows = firstRows(scanner_);
        if (options.format.empty()) refusePrintedPairs(rows, file.name);
        if (!isKnownToBeEdges() && options.hasHeadings != false)
            refuseUnlikeFirstRows(Rows(rows).subspan(columns_.skippedRows), columns_, file.name);
        mayHaveUnknownHeadings_ = !hasHeadings() && !settled.hasHeadings;
        for (std::size_t side = 0; konect_ && side < 2; ++side) {
            for (NodeId node = 1; node <= konect_->nodes[side]; ++node) names_.add(concat(kSidePrefixes[side], node));
        }
    }

    GraphFile read() {
        for (std::size_t i = 0; i < columns_.skippedRows; ++i) scanner_.next(row_);
        if (hasHeadings()) scanner_.allowHashNames();
        for (std::size_t rows = 0; scanner_.next(row_); ++rows) {
            if (rows % 65536 == 0) options_.control.report(scanner_.fractionRead());
            readRow();
        }
        if (edges_.size() == 0) throw FileError(warnings_.fileName, columns_.headings.line, "no edge follows");
        if (otherRows_ > 0) {
            warnings_.add(firstOtherLine_,
                          counted(otherRows_, "row") + " of totals, units or repeated headings skipped");
        }
        warnOfUnknownHeadings();
        warnOfShortRow();
        if (!isKnownToBeEdges()) questionNodes(names_, edges_.size(), sourcesRecur_, firstLine_, warnings_);
        warnOfSimilarNames(names_, warnings_);
        DecimalWeights::Scaled weights = finishWeights();

        const NodeId nodeCount = names_.size();
        GraphFile result{.format = "edgelist",
                         .table = TableUse{firstLine_, hasHeadings() || hasCounts_, columns_.hasRowNames,
                                           columns_.headings.cells, columns_.source, columns_.target}};
        result.table->headings.resize(columns_.filled);
        if (!weights.weights.empty()) result.table->weight = columns_.weight;
        result.input.labels = edges_.takeLabels(std::move(names_));
        result.input.graph = std::move(edges_).build(nodeCount, {}, std::move(weights), options_, warnings_);
        result.warnings = std::move(warnings_.messages);
        return result;
    }

private:
    bool hasHeadings() const { return !columns_.headings.cells.empty(); }
    bool isKnownToBeEdges() const {
        return konect_ || !options_.format.empty() || !options_.sourceColumn.empty() ||
               findSourceHeading(columns_.headings);
    }
    [[noreturn]] void fail(const std::string& cause) const { throw FileError(warnings_.fileName, row_.line, cause); }

    /// Unless something has said that the rows are edges, such a cell may be one more node.
    [[noreturn]] void failAtLaterCell(const std::string& cause) const {
        if (hasHeadings() || konect_ || !options_.format.empty()) fail(cause);
        throw FileError(warnings_.fileName, row_.line,
                        cause + "; --format adjacency reads each row as a node and its neighbours",
                        {Remedy::ReadAsAdjacencyList});
    }

    /// Returns whether there were rows of counts.
    bool skipCounts(const TextFile& file) {
        const std::optional<CountsRows> counts = findCountsRows(file, options_.hasHeadings == true);
        if (!counts) return false;
        if (!options_.hasHeadings) {
            warnings_.add(counts->line,
                          "this row is taken for the counts of the nodes or edges below it; --headings yes confirms "
                          "that, and --headings no reads it as an edge",
                          {Remedy::ReadEveryRow});
        }
        for (std::size_t i = 0; i < counts->rows; ++i) scanner_.next(row_);
        for (NodeId node = 0; node < counts->nodes; ++node) names_.add(concat(counts->base + node));
        return true;
    }

    NodeId nodeAt(std::size_t column, std::size_t side) {
        const std::string_view name = canonicalName(row_[column], spelling_);
        return konect_ && konect_->isBipartite ? names_.add(concat(kSidePrefixes[side], name)) : names_.add(name);
    }

    bool isTotal() const {
        const bool lacksEnd = row_[columns_.source].empty() || row_[columns_.target].empty();
        return lacksEnd && std::any_of(row_.cells.begin(), row_.cells.end(), isTotalName);
    }

    void readRow() {
        if (row_.cells == columns_.headings.cells || isTotal() || isUnitsRow(row_, columns_)) {
            if (otherRows_++ == 0) firstOtherLine_ = row_.line;
            return;
        }
        if (row_[columns_.source].empty() || row_[columns_.target].empty()) {
            fail("an edge list has two nodes in each row, but here one is missing; --format adjacency allows that");
        }
        if (row_.cells.size() > columns_.width) {
            failAtLaterCell(concat("the row has ", row_.cells.size(), " cells, where at most ", columns_.width,
                                   " are expected; a cell with a separator in it needs quotes"));
        }
        const NodeId nodesBefore = names_.size();
        const NodeId source = nodeAt(columns_.source, 0);
        const NodeId target = nodeAt(columns_.target, 1);
        if (names_.size() > kMaxNodes) fail(concat("the nodes are over the size limit of ", kMaxNodes));
        if (edges_.size() == 0) {
            firstLine_ = row_.line;
        } else {
            firstNodesRecur_ |= source < 2 || target < 2;
        }
        isSource_.resize(names_.size());
        sourcesRecur_ |= source < nodesBefore || isSource_[target];
        isSource_[source] = true;
        mostCells_ = std::max(mostCells_, row_.cells.size());
        if (edges_.size() == 0 || row_.width < shortestRow_.width) shortestRow_ = row_;
        edges_.add(source, target);
        if (!columns_.weight) return;
        std::string_view weight = row_[*columns_.weight];
        if (weight.starts_with('{')) weight = weightAttribute(weight, columns_.weightAttribute);
        if (source == target && looksLikeNumber(weight)) weight = "1";  // the loop is dropped, whatever it weighs
        if (const std::string fault = weights_.add(weight); !fault.empty())
            looksLikeNumber(weight) ? fail(fault) : failAtLaterCell(fault);
    }

    /// A weight of 0 removes its edge, which a mere guess must not do: the column may number the edges.
    DecimalWeights::Scaled finishWeights() {
        if (options_.edgeWeights != EdgeWeightChoice())
            return std::move(weights_).finish(warnings_, scanner_.separator());
        // KONECT's third column is the weight, and its fourth the time.
        Warnings ofWeights{warnings_.fileName, konect_ ? std::vector<Warning>() : columns_.weightWarnings};
        DecimalWeights::Scaled scaled = std::move(weights_).finish(ofWeights, scanner_.separator());
        const bool hasZero = std::find(scaled.weights.begin(), scaled.weights.end(), 0) != scaled.weights.end();
        if (const std::size_t number = columns_.weight.value_or(0) + 1;
            hasZero && columns_.isWeightGuessed && !konect_) {
            warnings_.add(
                0,
                concat("column ", number, " has a 0, and no heading says that it holds weights, so all edges weigh 1; ",
                       "--edge-weights ", number, " takes it, and leaves the edges of weight 0 out"),
                {Remedy::IgnoreWeights});
            return {};
        }
        warnOfTimestamps(scaled, firstLine_, ofWeights);
        warnings_.messages.insert(warnings_.messages.end(), ofWeights.messages.begin(), ofWeights.messages.end());
        return scaled;
    }

    /// Nothing tells which cell is missing, and it may be a node's.
    void warnOfShortRow() {
        if (shortestRow_.width >= mostCells_) return;
        const bool mayBeLists = !hasHeadings() && !isKnownToBeEdges();
        warnings_.add(
            shortestRow_.line,
            concat("this row has ", shortestRow_.width, " cells where others have ", mostCells_,
                   ", and is read as an edge between ", quote(shortestRow_[columns_.source]), " and ",
                   quote(shortestRow_[columns_.target]),
                   mayBeLists ? ". The file may be an adjacency list; --format adjacency reads it as one" : ""),
            mayBeLists ? std::vector{Remedy::ReadAsAdjacencyList} : std::vector<Remedy>());
    }

    void warnOfUnknownHeadings() {
        if (!mayHaveUnknownHeadings_ || firstNodesRecur_ || edges_.size() < 2) return;
        if (looksLikeNumber(names_.all().front())) return;
        warnings_.add(firstLine_,
                      "this row is read as an edge, though its nodes appear in no other row; --headings yes "
                      "reads it as headings",
                      {Remedy::SkipHeadings});
    }

    const ReadOptions& options_;
    Warnings warnings_;
    RowScanner scanner_;
    std::optional<KonectHeader> konect_;
    EdgeColumns columns_;
    bool hasCounts_ = false;
    bool mayHaveUnknownHeadings_ = false;
    Row row_;
    std::string spelling_;
    NodeNames names_;
    EdgeCollector edges_;
    WeightColumn weights_;
    std::size_t firstLine_ = 0;
    bool firstNodesRecur_ = false;
    std::vector<bool> isSource_;
    bool sourcesRecur_ = false;
    Row shortestRow_;
    std::size_t mostCells_ = 0;
    std::size_t otherRows_ = 0;
    std::size_t firstOtherLine_ = 0;
};

}  // namespace

GraphFile parseEdgeList(const TextFile& file, const ReadOptions& options) {
    return EdgeListReader(file, options).read();
}

}  // namespace levelscope
