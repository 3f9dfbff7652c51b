#include "io/parts/edge_collector.h"

#include <numeric>
#include <utility>

#include "base/text.h"
#include "io/parts/adjacency_lists.h"

namespace levelscope {
namespace {

/// The node that each name stands for, where the names are the numbers 1 to n or 0 to n - 1; else nothing.
std::vector<NodeId> ownNumbers(const NodeNames& names) {
    const NodeId base = names.find("0") == kNoNode ? 1 : 0;
    std::vector<NodeId> nodes;
    for (const std::string& name : names.all()) {
        const std::optional<NodeId> number = parseNumber<NodeId>(name);
        if (!number || *number - base >= names.size() || concat(*number) != name) return {};
        nodes.push_back(*number - base);
    }
    return nodes;
}

}  // namespace

std::vector<std::string> EdgeCollector::takeLabels(NodeNames names) {
    const std::vector<NodeId> nodes = ownNumbers(names);
    std::vector<std::string> inTurn = std::move(names).release();
    if (nodes.empty()) return inTurn;
    renumber([&](NodeId name) { return nodes[name]; });
    std::vector<std::string> labels(inTurn.size());
    for (std::size_t name = 0; name < inTurn.size(); ++name) labels[nodes[name]] = std::move(inTurn[name]);
    dropPlainLabels(labels);
    return labels;
}

Graph EdgeCollector::build(NodeId nodeCount, DecimalWeights::Scaled nodeWeights, DecimalWeights::Scaled edgeWeights,
                           const ReadOptions& options, Warnings& warnings) && {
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
    return buildGraph(std::move(lists), Directions::OneOrBoth, options, warnings);
}

}  // namespace levelscope
