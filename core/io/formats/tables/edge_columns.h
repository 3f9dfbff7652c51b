#pragma once

#include <optional>

#include "io/formats/tables/rows.h"
#include "io/parts/node_names.h"
#include "io/parts/read_options.h"

// The layout of an edge list. These functions judge by its first rows, warn of what they guess, and throw FileError.

namespace levelscope {

/// Where in its table an edge list keeps what.
struct EdgeColumns {
    /// Rows of titles and headings above the edges.
    std::size_t skippedRows = 0;
    /// Has no cells where there are none.
    Row headings;
    bool hasRowNames = false;
    std::size_t source = 0;
    std::size_t target = 1;
    std::optional<std::size_t> weight;
    /// Nothing in the file says that this column holds the weights.
    bool isWeightGuessed = false;
    /// What is doubtful about that column, which matters only if it is used in the end.
    std::string weightDoubt;
    /// The key of the weight, where that column holds NetworkX's attributes.
    std::string weightAttribute = "weight";
    /// The columns that the first rows have.
    std::size_t filled = 0;
    /// The most cells that a row may have.
    std::size_t width = 0;
};

/// Throws OptionError for a column that is not there.
EdgeColumns findEdgeColumns(Rows rows, const ReadOptions& options, Warnings& warnings);

/// The part of that which finds the titles, the headings and the names of the rows.
EdgeColumns findHeadings(Rows rows, const ReadOptions& options, Warnings& warnings);
std::optional<std::size_t> findWeightHeading(const Row& row);
/// Whether the headings say which columns hold the nodes.
bool namesEnds(const Row& headings, Rows edges);

// For a table of which nothing says that it is an edge list.
/// Refuses rows that do not have the shape of edges.
void requireEdges(Rows edges, const EdgeColumns& columns, const ReadOptions& options, const std::string& fileName);
/// Its nodes must not be fractions, as coordinates are. `line` is the first edge's.
void requireNodes(const NodeNames& nodes, std::size_t line, const std::string& fileName);

void warnOfSimilarNames(const NodeNames& nodes, Warnings& warnings);

}  // namespace levelscope
