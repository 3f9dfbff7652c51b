#include "drawing/graph_shape.h"

#include "base/random.h"

namespace levelscope {
namespace {

constexpr NodeId kMostRegions = 500;
constexpr NodeId kSmallestRegion = 8;

/// The share of edges that end at a hub.
double hubShare(const Graph& graph) {
    const NodeId hubDegree = hubDegreeOf(graph);
    std::size_t ends = 0;
    for (NodeId node = 0; node < graph.nodeCount(); ++node)
        ends += graph.degree(node) > hubDegree ? graph.degree(node) : 0;
    return static_cast<double>(ends) / static_cast<double>(std::max<std::size_t>(graph.edgeCount(), 1));
}

}  // namespace

NodeId hubDegreeOf(const Graph& graph) {
    std::vector<float> degrees;
    for (NodeId node = 0; node < graph.nodeCount(); node += sampleStride(graph.nodeCount()))
        degrees.push_back(static_cast<float>(graph.degree(node)));
    return static_cast<NodeId>(std::max(6 * quantile(degrees, 0.5), 24.0F));
}

GraphShape::GraphShape(const Graph& graph)
    : graph_(graph),
      regionCount_(std::clamp<NodeId>(graph.nodeCount() / kSmallestRegion, 1, kMostRegions)),
      regions_(graph.nodeCount(), kNoNode),
      touches_(std::size_t{regionCount_} * regionCount_) {
    growRegions();
    const double neighbours =
        static_cast<double>(std::count(touches_.begin(), touches_.end(), true)) / regionCount_ - 1;
    if (hubShare(graph) > 0.15 || neighbours > std::clamp(0.55 * regionCount_, 8.0, 26.0)) {
        kind_ = Kind::Network;
    } else if (neighbours > 8) {
        kind_ = Kind::Volume;
    } else if (neighbours < 3.3) {
        kind_ = Kind::Strands;
    }
}

void GraphShape::growRegions() {
    Random random(1);
    std::vector<NodeId> queue;
    queue.reserve(regions_.size());
    while (queue.size() < regionCount_) {
        const NodeId seed = random.below(graph_.nodeCount());
        if (regions_[seed] != kNoNode) continue;
        regions_[seed] = static_cast<NodeId>(queue.size());
        touches_[regions_[seed] * (regionCount_ + 1)] = true;
        queue.push_back(seed);
    }
    for (std::size_t next = 0; next < queue.size(); ++next) {
        const NodeId region = regions_[queue[next]];
        for (const NodeId neighbour : graph_.neighbours(queue[next])) {
            if (regions_[neighbour] == kNoNode) {
                regions_[neighbour] = region;
                queue.push_back(neighbour);
            } else if (regions_[neighbour] != region) {
                touches_[region * regionCount_ + regions_[neighbour]] = true;
            }
        }
    }
}

double GraphShape::overlap(const Embedding& embedding) const {
    constexpr int kSamples = 2000;
    Random random(2);
    int asked = 0;
    int overlapped = 0;
    for (int sample = 0; sample < kSamples; ++sample) {
        const NodeId node = random.below(graph_.nodeCount());
        if (regions_[node] == kNoNode) continue;
        const auto isDistant = [&](NodeId other) {
            return regions_[other] != kNoNode && !areNeighbours(regions_[node], regions_[other]);
        };
        ++asked;
        // In a boundary layer, nodes are rightly much closer across it than along it.
        std::vector<float> lengths{0};
        for (const NodeId neighbour : graph_.neighbours(node))
            lengths.push_back(lengthOf(embedding.points[node] - embedding.points[neighbour]));
        // Coordinates that are all the same have edges of no length.
        const float reach = std::max(std::min(0.7F * embedding.edgeLengths[node], 2 * quantile(lengths, 0.3)), 1e-9F);
        if (embedding.tree.nearest(embedding.points[node], reach, isDistant) != nullptr) ++overlapped;
    }
    return static_cast<double>(overlapped) / std::max(asked, 1);
}

bool hidesBlocks(const Embedding& embedding) {
    // As a share of the picture's size. In a solid, a block must also reach the surface.
    const float leastRadius = embedding.tree.root().box.size().z > 0 ? 0.05F : 0.025F;
    Coordinates3 sample;
    for (std::size_t node = 0; node < embedding.points.size(); node += sampleStride(embedding.points.size()))
        sample.push_back(embedding.points[node]);
    const auto blockSize = std::max<std::ptrdiff_t>(std::ssize(sample) / 8, 3);
    return std::any_of(sample.begin(), sample.end(), [&](Point3 centre) {
        return std::count_if(sample.begin(), sample.end(), [&](Point3 other) {
                   return dot(other - centre, other - centre) < leastRadius * leastRadius;
               }) >= blockSize;
    });
}

}  // namespace levelscope
