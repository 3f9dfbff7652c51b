#include <algorithm>
#include <utility>

#include "base/text.h"
#include "io/formats/readers.h"
#include "io/formats/tables/edge_columns.h"
#include "io/formats/tables/edge_counts.h"
#include "io/parts/graph_builder.h"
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

/// A row of totals, or of units such as ",,km" or "-,-,(km)", with no node and no number in it.
bool isTotalsOrUnits(const Row& row, const EdgeColumns& columns) {
    const auto ends = {row[columns.source], row[columns.target]};
    if (isOneOf("", ends) && std::any_of(row.cells.begin(), row.cells.end(), isTotalName)) return true;
    const auto isNoNode = [](std::string_view cell) { return isOneOf(cell, {"", "-", "(-)", "[-]"}); };
    return std::all_of(ends.begin(), ends.end(), isNoNode) &&
           std::none_of(row.cells.begin(), row.cells.end(), looksLikeNumber);
}

class EdgeListReader {
public:
    EdgeListReader(const TextFile& file, const ReadOptions& options)
        : options_(options), builder_(file, options), warnings_(builder_.warnings), scanner_(file) {
        std::optional<EdgeCounts> counts = findKonectHeader(file);
        isKonect_ = counts.has_value();
        if (!counts && options.hasHeadings != false) counts = findCountsRows(file, options.hasHeadings == true);
        ReadOptions settled = options;
        if (counts) {
            counts_ = std::move(*counts);
            settled.hasHeadings = false;
            settled.hasRowNames = options.hasRowNames.value_or(false);
        }
        if (counts_.rows > 0 && !options.hasHeadings) {
            warnings_.add(
                sampleRows(scanner_)[0].line, "this row is taken for the counts of the nodes or edges below it",
                {"--headings yes confirms that, and --headings no reads it as an edge", {Remedy::ReadEveryRow}});
        }
        names_ = std::move(counts_.nodes);
        scanner_.skip(counts_.rows);
        const std::vector<Row> rows = sampleRows(scanner_);
        columns_ = findEdgeColumns(rows, settled, warnings_);
        if (!isKnownToBeEdges()) requireEdges(Rows(rows).subspan(columns_.skippedRows), columns_, options, file.name);
        mayHaveUnknownHeadings_ = !hasHeadings() && !settled.hasHeadings;
    }

    GraphFile read() {
        scanner_.skip(columns_.skippedRows);
        if (hasHeadings()) scanner_.allowHashNames();
        for (std::size_t rows = 0; scanner_.next(row_); ++rows) {
            if (rows % 65536 == 0) options_.control.report(scanner_.fractionRead());
            readRow();
        }
        if (builder_.edgeCount() == 0) throw FileError(warnings_.fileName, columns_.headings.line, "no edge follows");
        if (!isKnownToBeEdges()) requireNodes(names_, firstLine_, warnings_.fileName);
        warnOfRows();
        warnOfSimilarNames(names_, warnings_);
        if (options_.edgeWeights == EdgeWeightChoice()) questionWeights();
        builder_.edgeWeights.separator = scanner_.separator();
        builder_.edgeWeights.mayBeTimes = true;
        TableUse use{firstLine_,           hasHeadings() || counts_.rows > 0,
                     columns_.hasRowNames, columns_.headings.cells,
                     columns_.source,      columns_.target};
        use.headings.resize(columns_.filled);
        if (!builder_.edgeWeights.empty()) use.weight = columns_.weight;
        GraphFile result = builder_.finish("edgelist", std::move(names_));
        result.table = std::move(use);
        return result;
    }

private:
    bool hasHeadings() const { return !columns_.headings.cells.empty(); }
    bool isKnownToBeEdges() const {
        return isKonect_ || !options_.format.empty() || !options_.sourceColumn.empty() ||
               findSourceHeading(columns_.headings);
    }

    /// Unless something has said that the rows are edges, each may be a node and its neighbours.
    Advice adviceOnLists() const {
        if (hasHeadings() || isKnownToBeEdges()) return {};
        return {"--format adjacency reads each row as a node and its neighbours", {Remedy::ReadAsAdjacencyList}};
    }

    [[noreturn]] void fail(const std::string& cause, const Advice& advice = {}) const {
        throw FileError(warnings_.fileName, row_.line, cause, advice);
    }

    NodeId nodeAt(std::size_t column, std::size_t side) {
        const std::string_view name = canonicalName(row_[column], spelling_);
        return counts_.isBipartite ? names_.add(concat(kSidePrefixes[side], name)) : names_.add(name);
    }

    void readRow() {
        if (row_.cells == columns_.headings.cells || isTotalsOrUnits(row_, columns_)) {
            if (otherRows_++ == 0) firstOtherLine_ = row_.line;
            return;
        }
        if (row_[columns_.source].empty() || row_[columns_.target].empty())
            fail("an edge list has two nodes in each row, but here one is missing", adviceOnLists());
        if (row_.cells.size() > columns_.width) {
            fail(concat("the row has ", row_.cells.size(), " cells, where at most ", columns_.width,
                        " are expected; a cell with a separator in it needs quotes"),
                 adviceOnLists());
        }
        const NodeId nodesBefore = names_.size();
        const NodeId source = nodeAt(columns_.source, 0);
        const NodeId target = nodeAt(columns_.target, 1);
        if (names_.size() > kMaxNodes) fail(concat("the nodes are over the size limit of ", kMaxNodes));
        const bool isFirst = builder_.edgeCount() == 0;
        if (isFirst) firstLine_ = row_.line;
        firstNodesRecur_ |= !isFirst && (source < 2 || target < 2);
        isSource_.resize(names_.size());
        sourcesRecur_ |= source < nodesBefore || isSource_[target];
        isSource_[source] = true;
        mostCells_ = std::max(mostCells_, row_.cells.size());
        if (isFirst || row_.width < shortestRow_.width) shortestRow_ = row_;
        builder_.addEdge(source, target);
        if (!columns_.weight) return;
        std::string_view weight = row_[*columns_.weight];
        if (weight.starts_with('{')) weight = weightAttribute(weight, columns_.weightAttribute);
        if (source == target && looksLikeNumber(weight)) weight = "1";  // the loop is dropped, whatever it weighs
        if (const std::string fault = builder_.edgeWeights.add(weight); !fault.empty())
            fail(fault, looksLikeNumber(weight) ? Advice() : adviceOnLists());
    }

    void questionWeights() {
        if (isKonect_) return;  // its third column is the weight, and its fourth the time
        // A weight of 0 removes its edge, which a mere guess must not do: the column may number the edges.
        if (columns_.isWeightGuessed && builder_.edgeWeights.hasZero()) {
            const std::size_t number = columns_.weight.value_or(0) + 1;
            warnings_.add(
                0,
                concat("column ", number, " has a 0, and no heading says that it holds weights, so all edges weigh 1"),
                {concat("--edge-weights ", number, " takes it, and leaves the edges of weight 0 out"),
                 {Remedy::IgnoreWeights}});
            builder_.edgeWeights = WeightColumn::ofEdges({}, 0);
        } else if (!columns_.weightDoubt.empty()) {
            warnings_.add(hasHeadings() ? columns_.headings.line : firstLine_, columns_.weightDoubt,
                          {"--edge-weights chooses a column, or none", {Remedy::IgnoreWeights}});
        }
    }

    void warnOfRows() {
        if (otherRows_ > 0)
            warnings_.add(firstOtherLine_,
                          counted(otherRows_, "row") + " of totals, units or repeated headings skipped");
        if (mayHaveUnknownHeadings_ && !firstNodesRecur_ && builder_.edgeCount() > 1 &&
            !looksLikeNumber(names_.all()[0])) {
            warnings_.add(firstLine_, "this row is read as an edge, though its nodes appear in no other row",
                          {"--headings yes reads it as headings", {Remedy::SkipHeadings}});
        }
        // Nothing tells which cell is missing, and it may be a node's.
        if (shortestRow_.width < mostCells_) {
            warnings_.add(shortestRow_.line,
                          concat("this row has ", shortestRow_.width, " cells where others have ", mostCells_,
                                 ", and is read as an edge between ", quote(shortestRow_[columns_.source]), " and ",
                                 quote(shortestRow_[columns_.target]),
                                 adviceOnLists().text.empty() ? "" : ". The file may be an adjacency list"),
                          adviceOnLists());
        }
        // The names in a table of values do not come up again.
        constexpr std::size_t kFewRows = 4;
        if (!sourcesRecur_ && builder_.edgeCount() > kFewRows && !isKnownToBeEdges()) {
            warnings_.add(firstLine_,
                          "this may not be an edge list, since no node of the first column is in a second row",
                          {"--format edgelist confirms that it is", {Remedy::ReadAsEdgeList}});
        }
    }

    const ReadOptions& options_;
    GraphBuilder builder_;
    Warnings& warnings_;
    RowScanner scanner_;
    EdgeCounts counts_;
    EdgeColumns columns_;
    bool isKonect_ = false;
    bool mayHaveUnknownHeadings_ = false;
    Row row_;
    std::string spelling_;
    NodeNames names_;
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
