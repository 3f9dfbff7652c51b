#pragma once

#include <array>
#include <cmath>
#include <span>
#include <vector>

#include "base/task_control.h"
#include "graph/graph.h"

namespace levelscope::layout {

/// The corners of a triangle, counterclockwise.
using Face = std::array<NodeId, 3>;

/// A connected graph: one component of the input, or a coarser version of one.
struct SpringGraph {
    std::vector<ArcId> firstArc{0};
    std::vector<NodeId> targets;
    /// How many input edges each arc stands for; empty where all stand for one.
    std::vector<float> multiplicities;
    /// How many input nodes each node stands for.
    std::vector<float> masses;
    /// Each node's node on the next coarser level, if there is one.
    std::vector<NodeId> parents;
    /// Of a planar mesh of triangles, and otherwise empty.
    std::vector<Face> faces;
    /// The outer border of such a mesh, counterclockwise. A coarse node is listed once for each member on it.
    std::vector<NodeId> rim;

    NodeId nodeCount() const { return static_cast<NodeId>(firstArc.size() - 1); }
    NodeId degree(NodeId node) const { return firstArc[node + 1] - firstArc[node]; }
    std::span<const NodeId> neighbours(NodeId node) const { return {targets.data() + firstArc[node], degree(node)}; }
    float multiplicity(ArcId arc) const { return multiplicities.empty() ? 1.0F : multiplicities[arc]; }
    /// How far apart two neighbouring clusters are in a flat mesh.
    float naturalLength(NodeId u, NodeId v) const { return 0.5F * (std::sqrt(masses[u]) + std::sqrt(masses[v])); }
};

/// The nodes of a graph, component by component and each in breadth-first order. Neighbours are then close in memory,
/// however the input was numbered.
class ComponentOrder {
public:
    ComponentOrder(const Graph& graph, const TaskControl& control);

    NodeId componentCount() const { return static_cast<NodeId>(firstRank_.size() - 1); }
    std::span<const NodeId> members(NodeId component) const {
        return {nodes_.data() + firstRank_[component], firstRank_[component + 1] - firstRank_[component]};
    }
    /// The component with its nodes numbered as in members().
    SpringGraph extract(const Graph& graph, NodeId component, const TaskControl& control) const;

private:
    std::vector<NodeId> nodes_;
    std::vector<NodeId> rankOfNode_;
    std::vector<NodeId> firstRank_{0};
};

}  // namespace levelscope::layout
