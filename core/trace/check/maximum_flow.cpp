#include "trace/check/maximum_flow.h"

#include <numeric>
#include <vector>

#include <boost/graph/boykov_kolmogorov_max_flow.hpp>
#include <boost/graph/compressed_sparse_row_graph.hpp>

namespace levelscope {

EdgeWeight maximumFlow(NodeId nodeCount, std::span<const Edge> edges) {
    using Network = boost::compressed_sparse_row_graph<boost::directedS>;
    using Arc = Network::edge_descriptor;
    std::vector<std::size_t> nextArc(nodeCount + 1, 0);
    for (const Edge& edge : edges) {
        ++nextArc[edge.u + 1];
        ++nextArc[edge.v + 1];
    }
    std::partial_sum(nextArc.begin(), nextArc.end(), nextArc.begin());
    std::vector<std::pair<std::size_t, std::size_t>> ends(2 * edges.size());
    std::vector<EdgeWeight> capacities(ends.size());
    std::vector<Arc> reverses(ends.size());
    for (const Edge& edge : edges) {
        const std::size_t forward = nextArc[edge.u]++;
        const std::size_t backward = nextArc[edge.v]++;
        ends[forward] = {edge.u, edge.v};
        ends[backward] = {edge.v, edge.u};
        capacities[forward] = capacities[backward] = edge.weight;
        reverses[forward] = {edge.v, backward};
        reverses[backward] = {edge.u, forward};
    }
    Network network(boost::edges_are_sorted, ends.begin(), ends.end(), nodeCount);
    std::vector<EdgeWeight> residuals(ends.size());
    const auto byArc = [&](auto& values) {
        return boost::make_iterator_property_map(values.begin(), boost::get(boost::edge_index, network));
    };
    return boost::boykov_kolmogorov_max_flow(network, byArc(capacities), byArc(residuals), byArc(reverses),
                                             boost::get(boost::vertex_index, network), 0, 1);
}

}  // namespace levelscope
