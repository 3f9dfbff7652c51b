#include "widgets/views/flat/level_geometry.h"

#include <array>
#include <numeric>
#include <utility>

#include "base/threads.h"

namespace levelscope {
namespace {

/// Up to this many edges the whole graph is taken, so that long edges which only pass through the view are drawn too.
constexpr std::size_t kMostEdgesTakenWhole = 400'000;
constexpr std::size_t kMembersPerTask = 8192;

float areaOfMember(const Graph& input, const FlatDrawing& drawing, NodeId member) {
    return static_cast<float>(input.nodeWeight(member)) * drawing.fineness(member) * drawing.fineness(member);
}

/// The edges of some input nodes that leave their coarse nodes, with most parallel ones added up already.
std::vector<Edge> crossingEdges(const Graph& input, const std::vector<NodeId>& coarseNodes,
                                std::span<const NodeId> members) {
    std::vector<Edge> edges;
    std::array<std::uint32_t, 4096> recent{};
    for (const NodeId member : members) {
        const NodeId u = coarseNodes[member];
        input.forEachNeighbour(member, [&](NodeId neighbour, EdgeWeight weight) {
            const NodeId v = coarseNodes[neighbour];
            if (v <= u) return;
            std::uint32_t& slot = recent[(u * 0x9e3779b1U + v * 0x85ebca6bU) >> 20];
            if (slot < edges.size() && edges[slot].u == u && edges[slot].v == v) {
                edges[slot].weight += weight;
            } else {
                slot = static_cast<std::uint32_t>(edges.size());
                edges.push_back({u, v, weight});
            }
        });
    }
    return edges;
}

}  // namespace

const std::vector<Point>& LevelPositions::of(const VisibleNodes& level, const FlatDrawing& drawing) {
    const std::vector<Point>& points = drawing.points();
    if (level.nodeCount() == points.size()) return points;
    if (std::exchange(edition_, level.edition()) == level.edition()) return positions_;
    // Offsets from the coarse node's own point are summed, which keeps floats exact enough.
    positions_.assign(points.size(), {});
    masses_.assign(points.size(), 0);
    for (NodeId node = 0; node < points.size(); ++node) {
        const NodeId coarse = level.coarseNodes()[node];
        positions_[coarse] = positions_[coarse] + level.massOf(node) * (points[node] - points[coarse]);
        masses_[coarse] += level.massOf(node);
    }
    for (NodeId node = 0; node < points.size(); ++node)
        positions_[node] = points[node] + 1 / std::max(masses_[node], 1e-6F) * positions_[node];
    areas_.assign(drawing.isGraded() ? points.size() : 0, 0);
    for (NodeId node = 0; node < areas_.size(); ++node)
        areas_[level.coarseNodes()[node]] += areaOfMember(level.input(), drawing, node);
    return positions_;
}

float LevelPositions::areaOf(const VisibleNodes& level, const FlatDrawing& drawing, NodeId node) const {
    if (!drawing.isGraded()) return static_cast<float>(level.weight(node));
    if (edition_ == level.edition()) return areas_[node];
    if (level.nodeCount() == drawing.points().size()) return areaOfMember(level.input(), drawing, node);
    float area = 0;
    level.forEachMember(node, [&](NodeId member) { area += areaOfMember(level.input(), drawing, member); });
    return area;
}

void LevelExcerpt::update(const VisibleNodes& level, const FlatDrawing& drawing, const Box& area) {
    const Graph& input = level.input();
    const bool takesAll = input.edgeCount() <= kMostEdgesTakenWhole || drawing.countSites(area) > input.nodeCount() / 2;
    const bool isCovered = area_ ? !takesAll && area_->contains(area) && area_->size().x < 3 * area.size().x : takesAll;
    if (std::exchange(edition_, level.edition()) == level.edition() && isCovered) return;

    std::vector<NodeId> members(takesAll ? input.nodeCount() : 0);
    std::iota(members.begin(), members.end(), 0);
    area_.reset();
    if (!takesAll) {
        area_ = area.grown(area.size().x / 14);
        drawing.tree().forEachRun(*area_, [&](std::span<const Site> sites) {
            for (const Site& site : sites) members.push_back(site.node);
        });
    }
    collect(input, level.coarseNodes(), members);
}

void LevelExcerpt::collect(const Graph& input, const std::vector<NodeId>& coarseNodes,
                           const std::vector<NodeId>& members) {
    std::vector<std::vector<Edge>> parts((members.size() + kMembersPerTask - 1) / kMembersPerTask);
    forEachInParallel(parts.size(), [&](std::size_t part) {
        const auto rest = std::span(members).subspan(part * kMembersPerTask);
        parts[part] = crossingEdges(input, coarseNodes, rest.first(std::min(rest.size(), kMembersPerTask)));
    });

    // A counting sort by u brings the remaining parallel edges together.
    slots_.assign(input.nodeCount(), 0);
    for (const NodeId member : members) slots_[coarseNodes[member]] = 1;
    for (const std::vector<Edge>& part : parts) {
        for (const Edge& edge : part) ++slots_[edge.u];
    }
    nodes_.clear();
    std::uint32_t total = 0;
    for (NodeId node = 0; node < input.nodeCount(); ++node) {
        if (slots_[node] == 0) continue;
        nodes_.push_back(node);
        total += std::exchange(slots_[node], total) - 1;
    }
    edges_.resize(total);
    for (const std::vector<Edge>& part : parts) {
        for (const Edge& edge : part) edges_[slots_[edge.u]++] = edge;
    }

    std::uint32_t size = 0;
    double weightSum = 0;
    for (std::uint32_t i = 0; i < total; ++i) {
        const Edge edge = edges_[i];
        weightSum += static_cast<double>(edge.weight);
        std::uint32_t& slot = slots_[edge.v];
        if (slot < size && edges_[slot].u == edge.u && edges_[slot].v == edge.v) {
            edges_[slot].weight += edge.weight;
        } else {
            edges_[slot = size++] = edge;
        }
    }
    edges_.resize(size);
    meanEdgeWeight_ = size > 0 ? weightSum / size : 1;
}

}  // namespace levelscope
