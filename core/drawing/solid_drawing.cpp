#include "drawing/solid_drawing.h"

#include <utility>

#include "base/threads.h"

namespace levelscope {
namespace {

/// In edge lengths. The fewer neighbours a node has, the larger are the faces that it must cover.
float radiusForDegree(NodeId degree) {
    return std::clamp(2.1F / std::sqrt(static_cast<float>(std::max<NodeId>(degree, 1))), 0.72F, 1.2F);
}

/// Whether the edges of most nodes lead in all three directions, and do not lie about a plane.
bool fillsSpace(const Graph& graph, const Coordinates3& points) {
    std::vector<float> roundness;
    for (NodeId node = 0; node < graph.nodeCount(); node += sampleStride(graph.nodeCount())) {
        // The mean of d·dᵀ over the directions d. Its determinant is 1/27 for a sphere, and 0 for a plane.
        Point3 x;
        Point3 y;
        Point3 z;
        for (const NodeId neighbour : graph.neighbours(node)) {
            const Point3 d = points[neighbour] - points[node];
            const float share = 1 / (std::max(dot(d, d), 1e-20F) * static_cast<float>(graph.degree(node)));
            x = x + share * d.x * d;
            y = y + share * d.y * d;
            z = z + share * d.z * d;
        }
        roundness.push_back(27 * dot(x, {y.y * z.z - y.z * z.y, y.z * z.x - y.x * z.z, y.x * z.y - y.y * z.x}));
    }
    return quantile(std::move(roundness), 0.5) > 0.4F;
}

}  // namespace

SolidDrawing::SolidDrawing(const Graph& graph, Coordinates3 coordinates, Embedding embedding,
                           std::shared_ptr<const MeshDrawing> mesh)
    : coordinates_(std::move(coordinates)),
      points_(std::move(embedding.points)),
      radii_(points_.size()),
      tree_(std::move(embedding.tree)),
      mesh_(std::move(mesh)),
      isVolume_(mesh_ ? mesh_->mesh().isVolume() : fillsSpace(graph, points_)) {
    // A node with long edges, as in a network, is no larger than the room around it.
    std::vector<float> room(points_.size());
    tree_.forEachLeaf([&](const SiteTree::Cell& leaf) {
        for (const Site& site : leaf.sites) room[site.node] = std::clamp(0.8F * leaf.box.longestSide(), 1e-6F, 0.2F);
    });
    // The mean over a node's neighbours gives a smoother surface than its own edges do.
    forEachInParallel(graph.nodeCount(), [&](NodeId node) {
        float length = embedding.edgeLengths[node];
        for (const NodeId neighbour : graph.neighbours(node)) length += embedding.edgeLengths[neighbour];
        radii_[node] = std::min(
            room[node], radiusForDegree(graph.degree(node)) * length / static_cast<float>(graph.degree(node) + 1));
    });
    std::vector<float> known;
    std::copy_if(radii_.begin(), radii_.end(), std::back_inserter(known), [](float radius) { return radius > 0; });
    if (known.empty()) known.push_back(0.2F / std::cbrt(static_cast<float>(points_.size())));
    radius_ = quantile(known, 0.5);
    finestRadius_ = quantile(known, 0.01);
    std::replace(radii_.begin(), radii_.end(), 0.0F, 0.6F * radius_);
    tree_.setRadii(radii_);
}

}  // namespace levelscope
