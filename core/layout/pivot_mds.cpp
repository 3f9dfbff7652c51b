#include "layout/pivot_mds.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <limits>
#include <queue>
#include <utility>

#include <Eigen/Eigenvalues>

namespace levelscope::layout {
namespace {

constexpr NodeId kPivots = 32;

Eigen::VectorXd distancesFrom(const SpringGraph& level, NodeId source) {
    Eigen::VectorXd distances = Eigen::VectorXd::Constant(level.nodeCount(), std::numeric_limits<double>::max());
    using Entry = std::pair<double, NodeId>;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> open;
    distances[source] = 0;
    open.emplace(0, source);
    while (!open.empty()) {
        const auto [distance, node] = open.top();
        open.pop();
        if (distance > distances[node]) continue;
        for (const NodeId neighbour : level.neighbours(node)) {
            const double through = distance + level.naturalLength(node, neighbour);
            if (through >= distances[neighbour]) continue;
            distances[neighbour] = through;
            open.emplace(through, neighbour);
        }
    }
    return distances;
}

/// A column for each pivot. Each pivot is the node farthest from those before it.
Eigen::MatrixXd squaredPivotDistances(const SpringGraph& level, const TaskControl& control) {
    Eigen::MatrixXd squares(level.nodeCount(), std::min(kPivots, level.nodeCount()));
    Eigen::VectorXd toNearestPivot = Eigen::VectorXd::Constant(squares.rows(), std::numeric_limits<double>::max());
    NodeId pivot = level.nodeCount() - 1;
    for (Eigen::Index column = 0; column < squares.cols(); ++column) {
        control.throwIfCancelled();
        squares.col(column) = distancesFrom(level, pivot).cwiseAbs2();
        toNearestPivot = toNearestPivot.cwiseMin(squares.col(column));
        toNearestPivot.maxCoeff(&pivot);
    }
    return squares;
}

}  // namespace

template <typename V>
std::vector<V> pivotMds(const SpringGraph& level, const TaskControl& control) {
    Eigen::MatrixXd centred = squaredPivotDistances(level, control);
    centred.rowwise() -= centred.colwise().mean().eval();
    centred.colwise() -= centred.rowwise().mean().eval();

    // Lazy products, because Eigen's blocked ones sum in an order that depends on the processor's cache sizes.
    const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver(centred.transpose().lazyProduct(centred));
    Eigen::MatrixXd coordinates = centred.lazyProduct(solver.eigenvectors().rightCols(kDimensions<V>));
    // The projection stretches each axis by the square of its true length.
    for (auto axis : coordinates.colwise()) {
        if (const double length = axis.norm(); length > 0) axis /= std::sqrt(length);
    }
    std::vector<V> positions(level.nodeCount());
    for (NodeId node = 0; node < level.nodeCount(); ++node) positions[node] = coordinates.row(node).cast<float>();
    return positions;
}

template std::vector<Vector> pivotMds<Vector>(const SpringGraph&, const TaskControl&);
template std::vector<Vector3> pivotMds<Vector3>(const SpringGraph&, const TaskControl&);

}  // namespace levelscope::layout
