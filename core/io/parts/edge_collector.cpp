#include "io/parts/edge_collector.h"

#include <numeric>
#include <utility>

#include "base/text.h"
#include "io/parts/adjacency_lists.h"

namespace levelscope {

Graph EdgeCollector::build(NodeId nodeCount, DecimalWeights::Scaled nodeWeights, DecimalWeights::Scaled edgeWeights,
                           Warnings& warnings) && {
    if (nodeCount > kMaxNodes || arcs_.size() > kMaxEdges) {
        throw FileError(warnings.fileName,
                        concat("is over the size limit of ", kMaxNodes, " nodes and ", kMaxEdges, " edges"));
    }
    AdjacencyLists lists;
    lists.firstArc.assign(nodeCount + 1, 0);
    for (const Arc& arc : arcs_) ++lists.firstArc[arc.from];
    std::partial_sum(lists.firstArc.begin(), lists.firstArc.end(), lists.firstArc.begin());
    lists.targets.resize(arcs_.size());
    std::vector<EdgeWeight> sortedWeights(edgeWeights.weights.size());
    for (std::size_t i = arcs_.size(); i-- > 0;) {
        const ArcId place = --lists.firstArc[arcs_[i].from];
        lists.targets[place] = arcs_[i].to;
        if (!sortedWeights.empty()) sortedWeights[place] = edgeWeights.weights[i];
    }
    arcs_ = std::vector<Arc>();
    edgeWeights.weights = std::move(sortedWeights);
    setWeights(lists, std::move(nodeWeights), std::move(edgeWeights));
    return buildGraph(std::move(lists), OneWayEdges::Expected, warnings);
}

}  // namespace levelscope
