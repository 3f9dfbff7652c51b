#pragma once

#include "io/parts/adjacency_lists.h"
#include "io/parts/graph_file.h"
#include "io/parts/node_names.h"
#include "io/parts/weight_column.h"

namespace levelscope {

/// Collects the edges, weights and warnings that a reader finds, and makes a graph of them.
class GraphBuilder {
public:
    /// `decimalMark` is the format's own, where it has one.
    GraphBuilder(const TextFile& file, const ReadOptions& readOptions, char decimalMark = 0);

    /// Edges come in any order, each in one direction or in both.
    void addEdge(NodeId from, NodeId to) { arcs_.push_back({from, to}); }
    std::size_t edgeCount() const { return arcs_.size(); }

    // These throw FileError.
    /// The nodes of the added edges count from `base`.
    GraphFile finish(std::string format, NodeId nodeCount, NodeId base = 0);
    /// The nodes of the added edges are the numbers of these names. Names that are the numbers from 0 or from 1 without
    /// gaps set the order of the nodes, so that the file's partitions fit.
    GraphFile finish(std::string format, NodeNames names);
    /// For a format that lists each edge at both of its nodes, and adds no edges. Its nodes may have several weights.
    GraphFile finish(std::string format, AdjacencyLists lists);

    const ReadOptions& options;
    Warnings warnings;
    // Each has a weight for every node or edge, in their order, or none.
    WeightColumn nodeWeights;
    WeightColumn edgeWeights;

private:
    struct Arc {
        NodeId from;
        NodeId to;
    };

    void weigh(AdjacencyLists& lists);

    std::vector<Arc> arcs_;
};

}  // namespace levelscope
