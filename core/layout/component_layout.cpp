#include "layout/component_layout.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "base/random.h"
#include "layout/coarsening.h"
#include "layout/first_drawing.h"
#include "layout/forces.h"
#include "layout/interpolation.h"
#include "layout/surface.h"

namespace levelscope::layout {
namespace {

constexpr NodeId kCoarsestSize = 300;
/// The narrow parts of a mesh need a few faces across them, or they slip through each other.
constexpr NodeId kCoarsestMeshSize = 1500;

bool isClique(const SpringGraph& level) {
    return level.targets.size() == std::size_t{level.nodeCount()} * (level.nodeCount() - 1);
}

/// Graphs that people follow node by node get several tries.
int attemptsFor(const SpringGraph& component, NodeId graphSize) {
    constexpr NodeId kMostAttempts = 24;
    constexpr NodeId kNodesDrawn = 1200;
    constexpr std::size_t kMostArcs = 1000;
    if (component.targets.size() > kMostArcs) return 1;
    return static_cast<int>(std::clamp<NodeId>(kNodesDrawn / graphSize, 1, kMostAttempts));
}

/// Falls in two stages, from what a small graph can well afford to what a huge one cannot do without.
double finestIterations(NodeId graphSize) {
    const double width = std::sqrt(graphSize);
    return std::max(2000 / width, std::clamp(12'000 / width, 16.0, 44.0));
}

}  // namespace

template <typename V>
ComponentLayout<V>::ComponentLayout(SpringGraph component, NodeId graphSize, std::uint64_t seed,
                                    const TaskControl& control)
    : effort_(finestIterations(graphSize) * std::sqrt(component.nodeCount())), seed_(seed) {
    levels_.push_back(std::move(component));
    start(graphSize, control);
    normalize(levels_.back(), positions_);
    levels_.pop_back();
}

template <typename V>
void ComponentLayout<V>::coarsenTo(NodeId nodeCount, const TaskControl& control) {
    while (levels_.back().nodeCount() > nodeCount) levels_.push_back(coarsen(levels_.back(), control));
}

template <>
void ComponentLayout<Vector>::start(NodeId graphSize, const TaskControl& control) {
    if (isClique(levels_.back())) {
        positions_ = drawClique(levels_.back().nodeCount());
        return;
    }
    const int attempts = attemptsFor(levels_.back(), graphSize);
    findSurface(levels_.back(), control);
    if (!levels_.back().faces.empty()) {
        coarsenTo(kCoarsestMeshSize, control);
        if (std::optional<Positions> flat = drawFlat(levels_.back(), iterationsFor(levels_.back()), seed_, control)) {
            positions_ = std::move(*flat);
            return;
        }
    }
    for (SpringGraph& level : levels_) {
        level.faces.clear();
        level.rim.clear();
    }
    coarsenTo(kCoarsestSize, control);
    positions_ = drawFreely(levels_.back(), iterationsFor(levels_.back()), attempts, seed_, control);
}

template <>
void ComponentLayout<Vector3>::start(NodeId /*graphSize*/, const TaskControl& control) {
    coarsenTo(kCoarsestMeshSize, control);
    // The clusters of a sheet have about six neighbours, and those of a volume twice as many.
    if (levels_.back().targets.size() > std::size_t{9} * levels_.back().nodeCount()) falloff_ = Falloff::Steepest;
    positions_ = drawInSpace(levels_.back(), falloff_, iterationsFor(levels_.back()), seed_, control);
}

template <typename V>
void ComponentLayout<V>::drawNextLevel(const TaskControl& control) {
    const SpringGraph& level = levels_.back();
    positions_ = interpolate(level, positions_, deriveSeed(seed_, levels_.size()), control);
    // Every other level has oblong clusters, and relaxing those would stretch the drawing.
    if (levels_.size() % 2 == 1) {
        relax(level, positions_, falloff_, iterationsFor(level), control);
        normalize(level, positions_);
    }
    levels_.pop_back();
}

/// Coarse levels are cheap and settle the shape, so they get the most.
template <typename V>
int ComponentLayout<V>::iterationsFor(const SpringGraph& level) const {
    constexpr double kMost = 200;
    return static_cast<int>(std::min(kMost, effort_ / std::sqrt(level.nodeCount())));
}

template <typename V>
std::vector<V> ComponentLayout<V>::positions(const TaskControl& control) const {
    std::vector<V> positions = positions_;
    for (std::size_t left = levels_.size(); left > 0; --left) {
        positions = interpolate(levels_[left - 1], positions, deriveSeed(seed_, left), control);
    }
    return positions;
}

template class ComponentLayout<Vector>;
template class ComponentLayout<Vector3>;

}  // namespace levelscope::layout
