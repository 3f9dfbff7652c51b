#pragma once

#include <vector>

#include "graph/decimal_weights.h"
#include "graph/graph.h"
#include "io/parts/node_names.h"
#include "io/parts/read_options.h"
#include "io/text/warnings.h"

namespace levelscope {

/// Makes a graph of edges that come in any order, each in one direction or in both.
class EdgeCollector {
public:
    void add(NodeId from, NodeId to) { arcs_.push_back({from, to}); }
    std::size_t size() const { return arcs_.size(); }

    /// Replaces each node by newNumber(node).
    template <typename Map>
    void renumber(const Map& newNumber) {
        for (Arc& arc : arcs_) arc = {newNumber(arc.from), newNumber(arc.to)};
    }

    /// For edges whose nodes are the numbers of these names. Names that are the numbers from 0 or from 1 without gaps
    /// set the order of the nodes, so that the file's partitions fit.
    std::vector<std::string> takeLabels(NodeNames names);

    /// There is a weight for each node and for each added edge, or none. Throws FileError.
    Graph build(NodeId nodeCount, DecimalWeights::Scaled nodeWeights, DecimalWeights::Scaled edgeWeights,
                const ReadOptions& options, Warnings& warnings) &&;

private:
    struct Arc {
        NodeId from;
        NodeId to;
    };

    std::vector<Arc> arcs_;
};

}  // namespace levelscope
