#include "io/parts/attributed_graph.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/text.h"
#include "io/text/encoding.h"

namespace levelscope {
namespace {

std::optional<double> coordinateOf(std::string_view text) {
    const std::optional<double> value = parseReal(text.substr(0, 64));
    return value && std::abs(*value) <= kMaxCoordinate ? value : std::nullopt;
}

}  // namespace

bool AttributedGraph::Node::set(std::string_view attribute, std::string_view value) {
    using Field = std::pair<std::string_view, std::string_view*>;
    for (const auto& [key, field] :
         {Field{"weight", &weight}, {"label", &label}, {"name", &name}, {"x", &x}, {"y", &y}, {"z", &z}}) {
        if (!isSameWord(attribute, key)) continue;
        *field = value;
        return true;
    }
    return false;
}

std::string_view AttributedGraph::edgeWeightName() const {
    const EdgeWeightChoice& choice = builder_.options.edgeWeights;
    return choice.kind == EdgeWeightChoice::Kind::Column ? choice.column.c_str() : "weight";
}

void AttributedGraph::noteEdgeAttribute(std::string_view attribute) {
    constexpr std::size_t kMostOffered = 100;
    if ((edgeAttributes_.size() < kMostOffered || isEdgeWeight(attribute)) && !edgeAttributes_.contains(attribute))
        edgeAttributes_.emplace(attribute);
}

std::string AttributedGraph::addNode(const Node& node) {
    const NodeId number = ids_.size();
    if (number % 16384 == 0) builder_.options.control.throwIfCancelled();
    if (node.id.empty()) return "a node has no id";
    if (ids_.add(node.id) != number) return concat("two nodes have the id ", quote(node.id));
    // A character reference can name what is no character.
    mendUtf8(labels_.emplace_back(node.title()));
    const std::optional<double> x = coordinateOf(node.x);
    const std::optional<double> y = coordinateOf(node.y);
    if (x && y) positions_.push_back({*x, node.isFlipped ? -*y : *y, coordinateOf(node.z).value_or(0)});
    return builder_.nodeWeights.add(node.weight);
}

std::string AttributedGraph::addEdge(std::string_view source, std::string_view target, std::string_view weight) {
    if (builder_.edgeCount() % 65536 == 0) builder_.options.control.throwIfCancelled();
    const NodeId from = ids_.find(source);
    const NodeId to = ids_.find(target);
    if (from == kNoNode || to == kNoNode) {
        const std::string_view end = from == kNoNode ? "source" : "target";
        const std::string_view id = from == kNoNode ? source : target;
        return id.empty() ? concat("an edge has no ", end)
                          : concat("an edge's ", end, ' ', quote(id), " is no node's id");
    }
    builder_.addEdge(from, to);
    return builder_.edgeWeights.add(weight);
}

GraphFile AttributedGraph::finish(std::string format) && {
    if (ids_.size() == 0) throw FileError(warnings().fileName, "there is no graph with a node in it");
    std::vector<std::string> attributes(edgeAttributes_.begin(), edgeAttributes_.end());
    if (builder_.options.edgeWeights.kind == EdgeWeightChoice::Kind::Column &&
        std::none_of(attributes.begin(), attributes.end(),
                     [&](const std::string& name) { return isEdgeWeight(name); })) {
        throw OptionError("--edge-weights",
                          concat("the edges of ", warnings().fileName, " have no attribute ", quote(edgeWeightName()),
                                 attributes.empty() ? "" : ", only " + quotedList(attributes)));
    }
    if (!positions_.empty() && positions_.size() < ids_.size())
        warnings().add(concat("only ", positions_.size(), " of ", ids_.size(), " nodes have x and y; none is used"));
    builder_.edgeWeights.mayBeTimes = true;
    GraphFile result = builder_.finish(std::move(format), ids_.size());
    if (positions_.size() == ids_.size()) result.geometry = geometryOf(positions_);
    result.input.labels = unlessPlain(std::move(labels_));
    result.edgeAttributes = std::move(attributes);
    return result;
}

}  // namespace levelscope
