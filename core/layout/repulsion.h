#pragma once

#include <array>
#include <span>
#include <vector>

#include "base/task_control.h"
#include "graph/types.h"
#include "layout/geometry.h"

namespace levelscope::layout {

enum class Falloff {
    /// As 1/d. It unfurls a drawing, but stretches the middle and crowds the margin.
    Gentle,
    /// As 1/d², which gives a sheet an even density.
    Steep,
    /// As 1/d³, which does that for a volume, but lets a sheet crumple.
    Steepest,
};

/// The repulsion between all pairs of nodes in near-linear time: a k-d tree in which distant cells act on each other
/// as wholes. It is kept from call to call for as long as the nodes stay near their places.
template <typename V>
class Repulsion {
public:
    Repulsion(std::span<const float> masses, Falloff falloff, const TaskControl& control);

    /// What all other nodes do to a unit of mass at each node. Valid until the next call.
    const std::vector<NodeForce<V>>& loadsPerMass(const std::vector<V>& positions);

private:
    static constexpr NodeId kLeafSize = 8;
    using Matrix = Eigen::Matrix<float, kDimensions<V>, kDimensions<V>>;
    using Lanes = Eigen::Array<float, kLeafSize, 1>;

    /// A few nodes, laid out for vector instructions. Spare lanes have no mass.
    struct Leaf {
        std::array<Lanes, kDimensions<V>> along;
        Lanes mass;
    };

    /// A run of leaves. Its first half follows it directly.
    struct Cell {
        V centre = V::Zero();
        float mass = 0;
        float radius = 0;
        NodeId firstLeaf = 0;
        NodeId leafCount = 0;

        NodeId firstHalfLeaves() const { return leafCount / 2; }
        NodeId offsetOfSecondHalf() const { return 2 * firstHalfLeaves(); }
    };

    struct Entry {
        V position;
        NodeId node;
    };

    /// The force of distant cells, to first order around a cell's centre.
    struct FarField {
        V force = V::Zero();
        Matrix gradient = Matrix::Zero();
        float virial = 0;
    };

    /// The force over the distance grows with this power of 1/d.
    float exponent() const { return falloff_ == Falloff::Gentle ? 2 : falloff_ == Falloff::Steep ? 3 : 4; }
    std::span<Entry> entriesOf(const Cell& cell);
    void split(NodeId index, NodeId firstLeaf, NodeId leafCount);
    /// Brings the cell up to date with the positions, and returns the sum of its leaves' radii.
    float fit(NodeId index, const std::vector<V>& positions);
    void descend(NodeId index, FarField field, std::vector<NodeId>& sources, std::size_t firstSource);
    void pushLeaf(const Cell& cell, const FarField& field, std::span<const NodeId> nearCells);

    std::span<const float> masses_;
    Falloff falloff_;
    const TaskControl& control_;
    std::vector<Entry> entries_;
    std::vector<Leaf> leaves_;
    std::vector<Cell> cells_;
    std::vector<NodeForce<V>> loads_;
    float freshRadiusSum_ = 0;
};

}  // namespace levelscope::layout
