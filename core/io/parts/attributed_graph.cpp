#include "io/parts/attributed_graph.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/text.h"
#include "io/parts/timestamps.h"
#include "io/text/encoding.h"

namespace levelscope {
namespace {

std::optional<double> coordinateOf(std::string_view text) {
    const std::optional<double> value = parseReal(text.substr(0, 64));
    return value && std::abs(*value) <= kMaxCoordinate ? value : std::nullopt;
}

}  // namespace

AttributedGraph::AttributedGraph(const ReadOptions& options, Warnings& warnings)
    : options_(options),
      warnings_(warnings),
      nodeWeights_(WeightColumn::ofNodes('.')),
      edgeWeights_(WeightColumn::ofEdges(options.edgeWeights, '.')) {}

std::string_view AttributedGraph::edgeWeightName() const {
    const EdgeWeightChoice& choice = options_.edgeWeights;
    return choice.kind == EdgeWeightChoice::Kind::Column ? choice.column.c_str() : "weight";
}

void AttributedGraph::noteEdgeAttribute(std::string_view attribute) {
    constexpr std::size_t kMostOffered = 100;
    if ((edgeAttributes_.size() < kMostOffered || isEdgeWeight(attribute)) && !edgeAttributes_.contains(attribute))
        edgeAttributes_.emplace(attribute);
}

std::string AttributedGraph::addNode(const Node& node) {
    const NodeId number = ids_.size();
    if (number % 16384 == 0) options_.control.throwIfCancelled();
    if (ids_.add(node.id) != number) return concat("two nodes have the id ", quote(node.id));
    // A character reference can name what is no character.
    mendUtf8(labels_.emplace_back(node.label.empty() ? node.id : node.label));
    const std::optional<double> x = coordinateOf(node.x);
    const std::optional<double> y = coordinateOf(node.y);
    if (x && y) positions_.push_back({*x, node.isFlipped ? -*y : *y, coordinateOf(node.z).value_or(0)});
    return nodeWeights_.add(node.weight);
}

std::string AttributedGraph::addEdge(std::string_view source, std::string_view target, std::string_view weight) {
    if (edges_.size() % 65536 == 0) options_.control.throwIfCancelled();
    const NodeId from = ids_.find(source);
    const NodeId to = ids_.find(target);
    if (from == kNoNode || to == kNoNode) {
        const std::string_view end = from == kNoNode ? "source" : "target";
        const std::string_view id = from == kNoNode ? source : target;
        return id.empty() ? concat("an edge has no ", end)
                          : concat("an edge's ", end, ' ', quote(id), " is no node's id");
    }
    edges_.add(from, to);
    return edgeWeights_.add(weight);
}

GraphFile AttributedGraph::finish(std::string format) && {
    GraphFile result{.format = std::move(format), .edgeAttributes = {edgeAttributes_.begin(), edgeAttributes_.end()}};
    if (options_.edgeWeights.kind == EdgeWeightChoice::Kind::Column &&
        std::none_of(edgeAttributes_.begin(), edgeAttributes_.end(),
                     [&](const std::string& name) { return isEdgeWeight(name); })) {
        throw OptionError(concat("--edge-weights: the edges of ", warnings_.fileName, " have no attribute ",
                                 quote(options_.edgeWeights.column),
                                 edgeAttributes_.empty() ? "" : ", only " + quotedList(result.edgeAttributes)));
    }
    if (positions_.size() == ids_.size()) {
        result.geometry = geometryOf(positions_);
    } else if (!positions_.empty()) {
        warnings_.add(concat("only ", positions_.size(), " of ", ids_.size(), " nodes have x and y; none is used"));
    }
    DecimalWeights::Scaled nodeWeights = std::move(nodeWeights_).finish(warnings_);
    DecimalWeights::Scaled edgeWeights = std::move(edgeWeights_).finish(warnings_);
    if (options_.edgeWeights == EdgeWeightChoice()) warnOfTimestamps(edgeWeights, 0, warnings_);
    result.input.graph =
        std::move(edges_).build(ids_.size(), std::move(nodeWeights), std::move(edgeWeights), options_, warnings_);
    dropPlainLabels(labels_);
    result.input.labels = std::move(labels_);
    result.warnings = std::move(warnings_.messages);
    return result;
}

}  // namespace levelscope
