#include "io/detection/table_layout.h"

#include <utility>

#include "base/text.h"
#include "io/formats/tables/adjacency_list.h"
#include "io/formats/tables/adjacency_matrix.h"
#include "io/formats/tables/edge_list.h"

namespace levelscope {
namespace {

GraphFile withDoubt(GraphFile read, const TextFile& file, const std::string& doubt, std::vector<Remedy> remedies) {
    read.warnings.insert(read.warnings.begin(), {locatedMessage(file.name, 0, doubt), std::move(remedies)});
    return read;
}

/// It has the headings of edges, or at least half of its first rows are as wide as the top one.
bool isShapedLikeEdgeList(const TextFile& file) {
    const std::vector<Row> sample = firstRows(RowScanner(file));
    if (sample.empty()) return true;
    const Rows rows = Rows(sample).subspan(countTitles(sample));
    const std::size_t width = rows.front().cells.size();
    const auto isAsWide = [&](const Row& row) { return row.cells.size() == width; };
    return (width > 1 && 2 * std::count_if(rows.begin(), rows.end(), isAsWide) >= std::ssize(rows)) ||
           std::any_of(rows.begin(), rows.end(), [&](const Row& row) { return hasEdgeHeadings(rows, row); });
}

/// An edge list is the last resort, so its faults are named only where the file is likely to be one.
GraphFile parseAsLastResort(const TextFile& file, const ReadOptions& options) {
    try {
        return parseEdgeList(file, options);
    } catch (const FileError& error) {
        const bool asksToConfirm = error.remedies == std::vector{Remedy::ReadAsEdgeList};
        if (asksToConfirm || options.hasHeadings || isShapedLikeEdgeList(file)) throw;
        throw inNoKnownFormat(file, error.line);
    }
}

}  // namespace

FileError inNoKnownFormat(const TextFile& file, std::size_t line) {
    return {
        file.name,
        line,
        "this file is in no known format; --format edgelist, --format adjacency or the name of another format reads "
        "it as that, or tells what does not fit",
        {Remedy::ReadAsEdgeList, Remedy::ReadAsAdjacencyList}};
}

TableEvidence::TableEvidence(const TextFile& file)
    : list(evidenceOfAdjacencyList(file)),
      matrix(list == Evidence::Conclusive ? Evidence::None : evidenceOfAdjacencyMatrix(file)) {}

GraphFile parseTable(const TextFile& file, const TableEvidence& evidence, const ReadOptions& options) {
    const bool isMatrix = evidence.matrix >= evidence.list;
    const std::string_view kind = isMatrix ? "an adjacency matrix" : "an adjacency list";
    if (evidence.strongest() >= Evidence::Strong) {
        return unlessEdgeList(isMatrix ? parseAdjacencyMatrix(file, options) : parseAdjacencyList(file, options), file,
                              evidence.strongest() == Evidence::Conclusive, kind);
    }
    GraphFile list = parseAsLastResort(file, options);
    if (evidence.strongest() == Evidence::None) return list;
    return withDoubt(std::move(list), file,
                     concat("is read as an edge list with weights, but may be ", kind, "; --format ",
                            isMatrix ? "matrix" : "adjacency", " or edgelist settles it"),
                     {isMatrix ? Remedy::ReadAsMatrix : Remedy::ReadAsAdjacencyList});
}

GraphFile unlessEdgeList(GraphFile read, const TextFile& file, bool isSettled, std::string_view kind) {
    if (isSettled) return read;
    const std::string doubt =
        concat("is read as ", kind, ", but may be an edge list; --format ", read.format, " or edgelist settles it");
    return withDoubt(std::move(read), file, doubt, {Remedy::ReadAsEdgeList});
}

}  // namespace levelscope
