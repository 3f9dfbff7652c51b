#include "widgets/editor/sketch.h"

#include <algorithm>

#include "widgets/render/viewport.h"

namespace levelscope {
namespace {

bool joins(const Edge& edge, const Pick& pick) {
    return std::minmax(edge.u, edge.v) == std::minmax(pick.node, pick.other);
}

QPointF onPaper(QPointF place) {
    return {std::clamp(place.x(), 0.0, Sketch::kWidth), std::clamp(place.y(), 0.0, 1.0)};
}

}  // namespace

void Sketch::load(const Graph& graph, const std::vector<Point>& places) {
    content_ = {};
    for (NodeId node = 0; node < graph.nodeCount(); ++node) {
        content_.nodes.push_back(
            {onPaper(QPointF(kWidth / 2, 0.5) + 0.9 * toPointF(places[node])), graph.nodeWeight(node)});
    }
    graph.forEachEdge([&](const Edge& edge) { content_.edges.push_back(edge); });
    past_.clear();
    future_.clear();
    noteSaved();
}

NodeId Sketch::addNode(QPointF place) {
    if (content_.nodes.size() == kMostNodes) return kNoNode;
    Content next = content_;
    next.nodes.push_back({onPaper(place)});
    change(std::move(next));
    return static_cast<NodeId>(content_.nodes.size() - 1);
}

void Sketch::addEdge(NodeId u, NodeId v) {
    if (u == v || weightOf({u, v}) > 0) return;
    Content next = content_;
    next.edges.push_back({u, v});
    change(std::move(next));
}

void Sketch::moveNode(NodeId node, QPointF place, bool continues) {
    if (!continues) past_.push_back(content_);
    future_.clear();
    content_.nodes[node].place = onPaper(place);
    Q_EMIT changed();
}

void Sketch::remove(const Pick& pick) {
    if (pick.node >= content_.nodes.size()) return;
    Content next = content_;
    std::erase_if(next.edges, [&](const Edge& edge) {
        return pick.isEdge() ? joins(edge, pick) : edge.u == pick.node || edge.v == pick.node;
    });
    if (!pick.isEdge()) {
        next.nodes.erase(next.nodes.begin() + pick.node);
        for (Edge& edge : next.edges) {
            edge.u -= edge.u > pick.node ? 1 : 0;
            edge.v -= edge.v > pick.node ? 1 : 0;
        }
    }
    change(std::move(next));
}

std::int64_t Sketch::weightOf(const Pick& pick) const {
    if (!pick.isEdge()) return pick.node < content_.nodes.size() ? content_.nodes[pick.node].weight : 0;
    const auto edge =
        std::find_if(content_.edges.begin(), content_.edges.end(), [&](const Edge& e) { return joins(e, pick); });
    return edge != content_.edges.end() ? edge->weight : 0;
}

void Sketch::setWeight(const Pick& pick, std::int64_t weight) {
    Content next = content_;
    if (!pick.isEdge() && pick.node < next.nodes.size()) next.nodes[pick.node].weight = weight;
    for (Edge& edge : next.edges) {
        if (joins(edge, pick)) edge.weight = std::max<EdgeWeight>(weight, 1);
    }
    change(std::move(next));
}

void Sketch::noteSaved() {
    saved_ = content_;
    Q_EMIT changed();
}

Graph Sketch::graph() const {
    std::vector<NodeWeight> weights;
    for (const Node& node : content_.nodes) weights.push_back(node.weight);
    if (std::all_of(weights.begin(), weights.end(), [](NodeWeight weight) { return weight == 1; })) weights.clear();
    return Graph::fromEdges(static_cast<NodeId>(content_.nodes.size()), content_.edges, std::move(weights));
}

Coordinates Sketch::coordinates() const {
    Coordinates points;
    for (const Node& node : content_.nodes)
        points.push_back({static_cast<float>(node.place.x()), static_cast<float>(1 - node.place.y())});
    return points;
}

void Sketch::change(Content content) {
    if (content == content_) return;
    past_.push_back(std::exchange(content_, std::move(content)));
    future_.clear();
    Q_EMIT changed();
}

void Sketch::travel(std::vector<Content>& from, std::vector<Content>& to) {
    if (from.empty()) return;
    to.push_back(std::exchange(content_, std::move(from.back())));
    from.pop_back();
    Q_EMIT changed();
}

}  // namespace levelscope
