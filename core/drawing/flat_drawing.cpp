#include "drawing/flat_drawing.h"

#include <utility>

#include "drawing/territory.h"

namespace levelscope {
namespace {

bool withinThreeHops(const Graph& graph, NodeId a, NodeId b) {
    constexpr NodeId kHubDegree = 100;  // everything is close by way of a hub
    const auto adjacent = [&](NodeId u, NodeId v) {
        return std::binary_search(graph.neighbours(u).begin(), graph.neighbours(u).end(), v);
    };
    if (adjacent(a, b)) return true;
    if (graph.degree(a) > kHubDegree || graph.degree(b) > kHubDegree) return false;
    for (const NodeId fromA : graph.neighbours(a)) {
        if (graph.degree(fromA) > kHubDegree) continue;
        for (const NodeId fromB : graph.neighbours(b)) {
            if (fromA == fromB || adjacent(fromA, fromB)) return true;
        }
    }
    return false;
}

bool isUntangled(const Graph& graph, const Embedding& embedding, float spacing) {
    if (graph.edgeCount() == 0) return false;
    NodeId asked = 0;
    NodeId close = 0;
    NodeId farFlung = 0;
    for (NodeId node = 0; node < graph.nodeCount(); node += sampleStride(graph.nodeCount())) {
        const Point3 point = embedding.points[node];
        const Site* nearest = embedding.tree.nearest(point, 10, [&](NodeId other) { return other != node; });
        if (nearest == nullptr || graph.degree(node) == 0) continue;
        ++asked;
        if (withinThreeHops(graph, node, nearest->node)) ++close;
        const auto isFar = [&](NodeId other) {
            return lengthOf(point - embedding.points[other]) > std::max(0.2F, 6 * spacing);
        };
        if (std::any_of(graph.neighbours(node).begin(), graph.neighbours(node).end(), isFar)) ++farFlung;
    }
    // In a clique or a wheel all is close, but edges run across the whole drawing.
    return close >= 0.85 * asked && farFlung <= asked / 2;
}

}  // namespace

FlatDrawing::FlatDrawing(const Graph& graph, Coordinates coordinates, Embedding embedding, bool mayTurn,
                         std::shared_ptr<const MeshDrawing> mesh)
    : coordinates_(std::move(coordinates)),
      mayTurn_(mayTurn),
      mesh_(std::move(mesh)),
      points_(embedding.points.size()) {
    std::transform(embedding.points.begin(), embedding.points.end(), points_.begin(), inPlane);
    measureSpacing(graph, embedding);
    bounds_ = embedding.tree.root().box.grown(std::min(0.6F * spacing_, 0.12F));
    if (mesh_) {
        for (const Point3 vertex : mesh_->vertices()) bounds_.extend(vertex);
    } else if (isUntangled(graph, embedding, spacing_)) {
        Territory territory = findTerritory(graph, embedding, std::min(spacing_, 0.2F));
        embedding.tree.setRadii(territory.reaches);
        outlines_ = std::move(territory.outlines);
    }
    for (const std::vector<Point>& outline : outlines_) {
        for (const Point point : outline) bounds_.extend(inSpace(point));
    }
    tree_ = std::move(embedding.tree);
}

/// From the area around a node, which neither empty parts of the picture nor long edges distort.
void FlatDrawing::measureSpacing(const Graph& graph, const Embedding& embedding) {
    constexpr float kLeast = 1e-6F;
    constexpr std::size_t kMostNodesNeverGraded = 100;
    spacings_.resize(points_.size());
    double area = 0;
    embedding.tree.forEachLeaf([&](const SiteTree::Cell& leaf) {
        const auto count = static_cast<float>(leaf.sites.size());
        const float side = points_.size() > 1 ? leaf.box.longestSide() : 1;
        const float around =
            1.3F * std::max({std::sqrt(leaf.box.size().x * leaf.box.size().y / count), side / count, kLeast});
        for (const Site& site : leaf.sites) {
            const float edge = embedding.edgeLengths[site.node];
            const float spacing = spacings_[site.node] =
                edge > 0 ? std::clamp(edge, around / (graph.degree(site.node) < 3 ? 2.0F : 200.0F), around) : around;
            area += spacing * spacing;
        }
    });

    // Most nodes of a graded mesh are in its fine part, but most of its picture is not.
    spacing_ = std::max(quantile(spacings_, 0.5),
                        0.7F * static_cast<float>(std::sqrt(area / static_cast<double>(points_.size()))));
    finestSpacing_ = quantile(spacings_, 0.01);
    isGraded_ = points_.size() > kMostNodesNeverGraded && quantile(spacings_, 0.05) < 0.4F * spacing_;
}

std::size_t FlatDrawing::countSites(const Box& area) const {
    std::size_t count = 0;
    tree_.forEachRun(area, [&](std::span<const Site> sites) { count += sites.size(); });
    return count;
}

}  // namespace levelscope
