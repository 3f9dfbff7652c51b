#include "layout/tutte.h"

#include <cmath>
#include <numbers>

#include <Eigen/SparseCholesky>

namespace levelscope::layout {

Positions tutteDrawing(const SpringGraph& level) {
    // Stiff springs to the circle pin the rim and keep the system symmetric.
    constexpr double kPinStiffness = 1e6;
    std::vector<Eigen::Triplet<double>> entries;
    Eigen::MatrixX2d pins = Eigen::MatrixX2d::Zero(level.nodeCount(), 2);
    for (std::size_t place = 0; place < level.rim.size(); ++place) {
        const double angle = 2 * std::numbers::pi * static_cast<double>(place) / static_cast<double>(level.rim.size());
        const NodeId node = level.rim[place];
        entries.emplace_back(node, node, kPinStiffness);
        pins.row(node) += kPinStiffness * Eigen::RowVector2d(std::cos(angle), std::sin(angle));
    }
    for (NodeId node = 0; node < level.nodeCount(); ++node) {
        entries.emplace_back(node, node, level.degree(node));
        for (const NodeId neighbour : level.neighbours(node)) entries.emplace_back(node, neighbour, -1);
    }
    Eigen::SparseMatrix<double> laplacian(level.nodeCount(), level.nodeCount());
    laplacian.setFromTriplets(entries.begin(), entries.end());
    const Eigen::MatrixX2d solution = Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>>(laplacian).solve(pins);

    Positions positions(level.nodeCount());
    for (NodeId node = 0; node < level.nodeCount(); ++node) positions[node] = solution.row(node).cast<float>();
    return positions;
}

}  // namespace levelscope::layout
