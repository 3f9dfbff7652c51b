#include "widgets/graph/level_geometry.h"

#include <array>
#include <numeric>
#include <utility>

#include "base/threads.h"

namespace levelscope {
namespace {

/// Up to this many edges the whole graph is taken, so that long edges which only pass through the view are drawn too.
constexpr std::size_t kMostEdgesTakenWhole = 400'000;
constexpr std::size_t kMembersPerTask = 8192;

/// A node of weight 0 still counts, or a coarse node of only such would be nowhere.
float massOf(const Graph& graph, NodeId node) {
    return static_cast<float>(graph.nodeWeight(node)) + 1e-3F;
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

void LevelGeometry::update(const RunState& state, const Drawing& drawing, NodeId apart) {
    if (revision_ == state.levelRevision() && apart_ == apart) return;
    state_ = &state;
    drawing_ = &drawing;
    revision_ = state.levelRevision();
    ++edition_;
    apart_ = apart;
    keeper_ = apart != kNoNode ? state.coarseNodeOf(apart) : kNoNode;
    hasPositions_ = false;
    state.coarseNodes(coarseNodes_);
    if (apart != kNoNode) state.forEachMember(apart, [&](NodeId member) { coarseNodes_[member] = apart; });
}

const std::vector<Point>& LevelGeometry::positions() {
    const std::vector<Point>& points = drawing_->points();
    if (state_->level() == 0) return points;
    if (std::exchange(hasPositions_, true)) return positions_;
    // Offsets from the coarse node's own point are summed, which keeps floats exact enough.
    sums_.assign(points.size(), {0, 0, 0});
    for (NodeId node = 0; node < points.size(); ++node) {
        const NodeId coarse = coarseNodes_[node];
        const float mass = massOf(state_->input(), node);
        Sum& sum = sums_[coarse];
        sum = {sum.x + mass * (points[node].x - points[coarse].x), sum.y + mass * (points[node].y - points[coarse].y),
               sum.mass + mass};
    }
    positions_.resize(points.size());
    for (NodeId node = 0; node < points.size(); ++node) {
        const float mass = std::max(sums_[node].mass, 1e-6F);
        positions_[node] = {points[node].x + sums_[node].x / mass, points[node].y + sums_[node].y / mass};
    }
    return positions_;
}

Point LevelGeometry::centroid(NodeId node) const {
    QPointF sum;
    double mass = 0;
    state_->forEachMember(node, [&](NodeId member) {
        sum += massOf(state_->input(), member) * toPointF(drawing_->points()[member]);
        mass += massOf(state_->input(), member);
    });
    return {static_cast<float>(sum.x() / mass), static_cast<float>(sum.y() / mass)};
}

void LevelExcerpt::update(const Graph& input, const Drawing& drawing, const LevelGeometry& geometry,
                          const QRectF& area) {
    const QRectF everything = drawing.bounds().adjusted(-1, -1, 1, 1);
    const QRectF wanted = area & drawing.bounds();
    const bool takesAll =
        input.edgeCount() <= kMostEdgesTakenWhole || drawing.countSites(wanted) > input.nodeCount() / 2;
    const bool isCovered =
        area_ == everything ? takesAll : !takesAll && area_.contains(wanted) && area_.width() < 3 * area.width();
    if (std::exchange(edition_, geometry.edition()) == geometry.edition() && isCovered) return;

    std::vector<NodeId> members(takesAll ? input.nodeCount() : 0);
    std::iota(members.begin(), members.end(), 0);
    area_ = takesAll ? everything
                     : area.adjusted(-area.width() / 12, -area.height() / 12, area.width() / 12, area.height() / 12);
    if (!takesAll) {
        drawing.forEachCell(area_, [&](std::span<const Drawing::Site> sites) {
            for (const Drawing::Site& site : sites) members.push_back(site.node);
        });
    }
    collect(input, geometry.coarseNodes(), members);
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
