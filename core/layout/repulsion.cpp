#include "layout/repulsion.h"

#include <algorithm>
#include <cmath>

#include <Eigen/Geometry>
#include <tbb/parallel_invoke.h>

namespace levelscope::layout {
namespace {

/// Two cells act as wholes where their radii sum to less than this share of their distance.
constexpr float kOpeningRatio = 0.85F;
/// The tree is rebuilt when its leaves have grown by this factor.
constexpr float kStaleGrowth = 1.25F;
/// Added to squared distances, so that the force between nodes in one place is finite. Edges are about 1 long.
constexpr float kSoftening = 1e-8F;
/// In a small drawing the eye would notice the error.
constexpr NodeId kMostLeavesForExactness = 16;
constexpr NodeId kLeavesPerTask = 24;

template <typename First, typename Second>
void runBoth(NodeId leafCount, const First& first, const Second& second) {
    if (leafCount > kLeavesPerTask) {
        tbb::parallel_invoke(first, second);
    } else {
        first();
        second();
    }
}

}  // namespace

template <typename V>
Repulsion<V>::Repulsion(std::span<const float> masses, Falloff falloff, const TaskControl& control)
    : masses_(masses),
      falloff_(falloff),
      control_(control),
      leaves_((masses.size() + kLeafSize - 1) / kLeafSize),
      cells_(2 * leaves_.size() - 1),
      loads_(masses.size()) {
    entries_.reserve(masses.size());
    for (NodeId node = 0; node < masses.size(); ++node) entries_.push_back({V::Zero(), node});
}

template <typename V>
const std::vector<NodeForce<V>>& Repulsion<V>::loadsPerMass(const std::vector<V>& positions) {
    if (freshRadiusSum_ == 0 || fit(0, positions) > kStaleGrowth * freshRadiusSum_) {
        for (Entry& entry : entries_) entry.position = positions[entry.node];
        split(0, 0, static_cast<NodeId>(leaves_.size()));
        freshRadiusSum_ = fit(0, positions);
    }
    std::vector<NodeId> sources{0};
    descend(0, {}, sources, 0);
    return loads_;
}

template <typename V>
auto Repulsion<V>::entriesOf(const Cell& cell) -> std::span<Entry> {
    const std::span<Entry> rest = std::span(entries_).subspan(cell.firstLeaf * kLeafSize);
    return rest.first(std::min<std::size_t>(rest.size(), cell.leafCount * kLeafSize));
}

template <typename V>
void Repulsion<V>::split(NodeId index, NodeId firstLeaf, NodeId leafCount) {
    Cell& cell = cells_[index];
    cell.firstLeaf = firstLeaf;
    cell.leafCount = leafCount;
    if (leafCount == 1) return;
    control_.throwIfCancelled();

    const std::span<Entry> entries = entriesOf(cell);
    Eigen::AlignedBox<float, kDimensions<V>> box;
    for (const Entry& entry : entries) box.extend(entry.position);
    int axis = 0;
    box.sizes().maxCoeff(&axis);
    const NodeId half = cell.firstHalfLeaves();
    std::nth_element(entries.begin(), entries.begin() + half * kLeafSize, entries.end(),
                     [axis](const Entry& a, const Entry& b) { return a.position[axis] < b.position[axis]; });
    runBoth(
        leafCount, [&] { split(index + 1, firstLeaf, half); },
        [&] { split(index + cell.offsetOfSecondHalf(), firstLeaf + half, leafCount - half); });
}

template <typename V>
float Repulsion<V>::fit(NodeId index, const std::vector<V>& positions) {
    Cell& cell = cells_[index];
    if (cell.leafCount == 1) {
        Leaf& leaf = leaves_[cell.firstLeaf];
        const std::span<Entry> entries = entriesOf(cell);
        for (NodeId lane = 0; lane < kLeafSize; ++lane) {
            const bool used = lane < entries.size();
            const NodeId node = entries[used ? lane : 0].node;
            for (int axis = 0; axis < kDimensions<V>; ++axis) leaf.along[axis][lane] = positions[node][axis];
            leaf.mass[lane] = used ? masses_[node] : 0;
        }
        cell.mass = leaf.mass.sum();
        Lanes squared = Lanes::Zero();
        for (int axis = 0; axis < kDimensions<V>; ++axis) {
            cell.centre[axis] = (leaf.along[axis] * leaf.mass).sum() / cell.mass;
            squared += (leaf.along[axis] - cell.centre[axis]).square();
        }
        cell.radius = std::sqrt(squared.maxCoeff());
        return cell.radius;
    }

    const NodeId secondIndex = index + cell.offsetOfSecondHalf();
    float firstSum = 0;
    float secondSum = 0;
    runBoth(
        cell.leafCount, [&] { firstSum = fit(index + 1, positions); },
        [&] { secondSum = fit(secondIndex, positions); });
    const Cell& first = cells_[index + 1];
    const Cell& second = cells_[secondIndex];
    cell.mass = first.mass + second.mass;
    cell.centre = first.centre + (second.centre - first.centre) * (second.mass / cell.mass);
    // Radii add in squares: the enclosing circle would grow much faster than the cells do.
    const auto squaredReach = [&](const Cell& half) {
        return 2.5F * (half.centre - cell.centre).squaredNorm() + half.radius * half.radius;
    };
    cell.radius = std::sqrt(std::max(squaredReach(first), squaredReach(second)));
    return firstSum + secondSum;
}

/// `sources` is a stack, whose cells from `firstSource` on are those that `field` does not hold yet.
template <typename V>
void Repulsion<V>::descend(NodeId index, FarField field, std::vector<NodeId>& sources, std::size_t firstSource) {
    const Cell& cell = cells_[index];
    const std::size_t firstNear = sources.size();
    const auto classify = [&](const auto& self, NodeId sourceIndex) -> void {
        const Cell& source = cells_[sourceIndex];
        const V away = cell.centre - source.centre;
        const float squared = away.squaredNorm() + kSoftening;
        const float reach = (cell.radius + source.radius) * (1 / kOpeningRatio);
        if (squared > reach * reach && sourceIndex != index && leaves_.size() > kMostLeavesForExactness) {
            const float inverse = 1 / squared;
            const float strength = source.mass * inverse *
                                   (falloff_ == Falloff::Steep      ? std::sqrt(inverse)
                                    : falloff_ == Falloff::Steepest ? inverse
                                                                    : 1);
            field.virial += strength * squared;
            field.force += strength * away;
            field.gradient += strength * (Matrix::Identity() - (exponent() * inverse * away) * away.transpose());
        } else if (source.leafCount > cell.leafCount || (source.leafCount > 1 && source.radius > 2 * cell.radius)) {
            self(self, sourceIndex + 1);
            self(self, sourceIndex + source.offsetOfSecondHalf());
        } else {
            sources.push_back(sourceIndex);
        }
    };
    for (std::size_t i = firstSource; i < firstNear; ++i) classify(classify, sources[i]);

    const auto descendInto = [&](NodeId half, std::vector<NodeId>& stack, std::size_t first) {
        const V shift = cells_[half].centre - cell.centre;
        descend(half, {field.force + field.gradient * shift, field.gradient, field.virial}, stack, first);
    };
    if (cell.leafCount == 1) {
        pushLeaf(cell, field, std::span(sources).subspan(firstNear));
    } else if (cell.leafCount > kLeavesPerTask) {
        control_.throwIfCancelled();
        std::vector<NodeId> ownStack(sources.begin() + static_cast<std::ptrdiff_t>(firstNear), sources.end());
        tbb::parallel_invoke([&] { descendInto(index + 1, sources, firstNear); },
                             [&] { descendInto(index + cell.offsetOfSecondHalf(), ownStack, 0); });
    } else {
        descendInto(index + 1, sources, firstNear);
        descendInto(index + cell.offsetOfSecondHalf(), sources, firstNear);
    }
    sources.resize(firstNear);
}

template <typename V>
void Repulsion<V>::pushLeaf(const Cell& cell, const FarField& field, std::span<const NodeId> nearCells) {
    const Leaf& leaf = leaves_[cell.firstLeaf];
    std::array<Lanes, kDimensions<V>> force;
    force.fill(Lanes::Zero());
    Lanes stiffness = Lanes::Zero();
    Lanes virial = Lanes::Constant(field.virial);
    for (const NodeId nearCell : nearCells) {
        const Leaf& source = leaves_[cells_[nearCell].firstLeaf];
        for (NodeId lane = 0; lane < kLeafSize; ++lane) {
            std::array<Lanes, kDimensions<V>> away;
            for (int axis = 0; axis < kDimensions<V>; ++axis) away[axis] = leaf.along[axis] - source.along[axis][lane];
            Lanes squared = away[0].square() + away[1].square() + kSoftening;
            if constexpr (kDimensions<V> == 3) squared += away[2].square();
            Lanes power = squared;
            if (falloff_ == Falloff::Steep) power *= squared.sqrt();
            if (falloff_ == Falloff::Steepest) power *= squared;
            Lanes strength = source.mass[lane] / power;
            if (&source == &leaf) strength[lane] = 0;
            for (int axis = 0; axis < kDimensions<V>; ++axis) force[axis] += strength * away[axis];
            stiffness += strength;
            virial += strength * squared;
        }
    }
    const std::span<Entry> entries = entriesOf(cell);
    for (NodeId lane = 0; lane < entries.size(); ++lane) {
        V place;
        V near;
        for (int axis = 0; axis < kDimensions<V>; ++axis) {
            place[axis] = leaf.along[axis][lane];
            near[axis] = force[axis][lane];
        }
        const V far = field.force + field.gradient * (place - cell.centre);
        loads_[entries[lane].node] = {far + near, (exponent() - 1) * stiffness[lane], virial[lane]};
    }
}

template class Repulsion<Vector>;
template class Repulsion<Vector3>;

}  // namespace levelscope::layout
