#include "io/parts/graph_builder.h"

#include <numeric>
#include <utility>

#include "base/text.h"
#include "graph/weight_rows.h"

namespace levelscope {

GraphBuilder::GraphBuilder(const TextFile& file, const ReadOptions& readOptions, char decimalMark)
    : options(readOptions),
      warnings{file.name},
      nodeWeights(WeightColumn::ofNodes(decimalMark != 0 ? decimalMark : options.decimalMark)),
      edgeWeights(WeightColumn::ofEdges(options.edgeWeights, decimalMark != 0 ? decimalMark : options.decimalMark)) {}

void GraphBuilder::weigh(AdjacencyLists& lists) {
    DecimalWeights::Scaled ofNodes = std::move(nodeWeights).finish(warnings);
    DecimalWeights::Scaled ofArcs = std::move(edgeWeights).finish(warnings);
    lists.nodeWeights = std::move(ofNodes.weights);
    lists.arcWeights = std::move(ofArcs.weights);
    lists.units = {ofNodes.unit, ofArcs.unit};
}

GraphFile GraphBuilder::finish(std::string format, NodeId nodeCount, NodeId base) {
    if (nodeCount > kMaxNodes || arcs_.size() > kMaxEdges) {
        throw FileError(warnings.fileName,
                        concat("is over the size limit of ", kMaxNodes, " nodes and ", kMaxEdges, " edges"));
    }
    AdjacencyLists lists;
    weigh(lists);
    lists.firstArc.assign(nodeCount + 1, 0);
    for (const Arc& arc : arcs_) ++lists.firstArc[arc.from - base];
    std::partial_sum(lists.firstArc.begin(), lists.firstArc.end(), lists.firstArc.begin());
    lists.targets.resize(arcs_.size());
    std::vector<EdgeWeight> sortedWeights(lists.arcWeights.size());
    for (std::size_t i = arcs_.size(); i-- > 0;) {
        const ArcId place = --lists.firstArc[arcs_[i].from - base];
        lists.targets[place] = arcs_[i].to - base;
        if (!sortedWeights.empty()) sortedWeights[place] = lists.arcWeights[i];
    }
    arcs_ = std::vector<Arc>();
    lists.arcWeights = std::move(sortedWeights);
    Graph graph = buildGraph(std::move(lists), Directions::OneOrBoth, options, warnings);
    return {.input = {std::move(graph)}, .format = std::move(format), .warnings = std::move(warnings.messages)};
}

GraphFile GraphBuilder::finish(std::string format, NodeNames names) {
    const NodeId base = names.find("0") == kNoNode ? 1 : 0;
    std::vector<std::string> labels = std::move(names).release();
    if (const std::vector<NodeId> nodes = asPermutation(labels, base); !nodes.empty()) {
        for (Arc& arc : arcs_) arc = {nodes[arc.from], nodes[arc.to]};
        for (NodeId node = 0; node < labels.size(); ++node) labels[node] = concat(base + node);
    }
    GraphFile result = finish(std::move(format), static_cast<NodeId>(labels.size()));
    result.input.labels = unlessPlain(std::move(labels));
    return result;
}

GraphFile GraphBuilder::finish(std::string format, AdjacencyLists lists) {
    weigh(lists);
    WeightTable several = takeSeveralWeights(lists.nodeWeights, lists.firstArc.size() - 1);
    Graph graph =
        buildGraph(std::move(lists), Directions::Both, options, warnings).withSeveralWeights(std::move(several));
    return {.input = {std::move(graph)}, .format = std::move(format), .warnings = std::move(warnings.messages)};
}

}  // namespace levelscope
