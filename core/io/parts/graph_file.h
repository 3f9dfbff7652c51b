#pragma once

#include <optional>
#include <string>
#include <vector>

#include "graph/input_graph.h"
#include "io/parts/read_options.h"

namespace levelscope {

/// How the rows of a table were used.
struct TableUse {
    /// The line of the first row that holds edges.
    std::size_t firstLine = 0;
    bool hasHeadings = false;
    bool hasRowNames = false;
    /// Of an edge list: a name for each column, which is empty where it has no heading.
    std::vector<std::string> headings;
    std::optional<std::size_t> source;
    std::optional<std::size_t> target;
    std::optional<std::size_t> weight;
};

/// What a graph file held.
struct GraphFile {
    InputGraph input;
    Geometry geometry;
    std::string format;
    /// One for each repair or guess.
    std::vector<Warning> warnings;
    /// The other file from which the geometry was read, if it was.
    std::string coordinatesPath;
    /// What the file calls its first node, where it has no labels.
    NodeId firstNumber = 1;
    /// How many the file has, whether or not all were kept.
    std::size_t weightsPerNode = 1;
    /// Of a mesh, whether the geometry has it or it lacks positions.
    std::shared_ptr<const Mesh> mesh;
    /// Of a METIS mesh: how many nodes its neighbouring elements were taken to share.
    std::optional<std::size_t> commonNodes;
    /// Of an edge list, an adjacency list or an adjacency matrix.
    std::optional<TableUse> table;
    /// Those that could be chosen as the weights, in formats whose edges have named attributes.
    std::vector<std::string> edgeAttributes;
};

}  // namespace levelscope
