#pragma once

#include <cstdint>
#include <vector>

#include "layout/geometry.h"
#include "layout/repulsion.h"
#include "layout/spring_graph.h"

namespace levelscope::layout {

/// The multilevel layout of one connected component, which can be looked at between levels.
template <typename V>
class ComponentLayout {
public:
    ComponentLayout() = default;
    /// Coarsens the component and draws its coarsest level. `graphSize` is the node count of the whole graph, whose
    /// components share one budget of work.
    ComponentLayout(SpringGraph component, NodeId graphSize, std::uint64_t seed, const TaskControl& control);

    /// Each level has about twice the nodes of the one before.
    std::size_t levelsLeft() const { return levels_.size(); }
    void drawNextLevel(const TaskControl& control);

    /// A place for each node of the component, interpolated where levels are left. The mean edge is 1 long.
    std::vector<V> positions(const TaskControl& control) const;

private:
    void coarsenTo(NodeId nodeCount, const TaskControl& control);
    /// Coarsens the one level that there is, and draws the coarsest.
    void start(NodeId graphSize, const TaskControl& control);
    int iterationsFor(const SpringGraph& level) const;

    /// The levels that are not drawn yet, the component itself first.
    std::vector<SpringGraph> levels_;
    /// Of the level that was drawn last.
    std::vector<V> positions_;
    /// A level's iterations times the square root of its node count.
    double effort_ = 0;
    std::uint64_t seed_ = 0;
    Falloff falloff_ = Falloff::Steep;
};

}  // namespace levelscope::layout
