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

}  // namespace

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
    GraphFile list = parseEdgeList(file, options);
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
