#include "support/naive_spectrum.h"

#include <algorithm>
#include <cmath>

namespace levelscope::test {
namespace {

using DenseMatrix = std::vector<std::vector<double>>;

/// C^-½ · L · C^-½, which is symmetric and has the same eigenvalues.
DenseMatrix scaledLaplacian(const NaiveLevel& level) {
    const auto placeOf = [&](NodeId node) { return std::distance(level.weights.begin(), level.weights.find(node)); };
    const auto mass = [&](NodeId node) { return std::max(static_cast<double>(level.weights.at(node)), 1.0); };
    DenseMatrix matrix(level.weights.size(), std::vector<double>(level.weights.size(), 0));
    for (const auto& [u, neighbours] : level.edges) {
        for (const auto& [v, weight] : neighbours) {
            matrix[placeOf(u)][placeOf(u)] += static_cast<double>(weight) / mass(u);
            matrix[placeOf(u)][placeOf(v)] = -static_cast<double>(weight) / std::sqrt(mass(u) * mass(v));
        }
    }
    return matrix;
}

void rotateAway(DenseMatrix& matrix, std::size_t p, std::size_t q) {
    const double angle = std::atan2(2 * matrix[p][q], matrix[q][q] - matrix[p][p]) / 2;
    const double cosine = std::cos(angle);
    const double sine = std::sin(angle);
    const auto rotate = [&](double& a, double& b) {
        const double old = a;
        a = cosine * old - sine * b;
        b = sine * old + cosine * b;
    };
    for (std::vector<double>& row : matrix) rotate(row[p], row[q]);
    for (std::size_t i = 0; i < matrix.size(); ++i) rotate(matrix[p][i], matrix[q][i]);
}

}  // namespace

std::vector<double> naiveEigenvalues(const NaiveLevel& level) {
    constexpr int kSweeps = 30;
    DenseMatrix matrix = scaledLaplacian(level);
    for (int sweep = 0; sweep < kSweeps; ++sweep) {
        for (std::size_t p = 0; p < matrix.size(); ++p) {
            for (std::size_t q = p + 1; q < matrix.size(); ++q) {
                if (std::abs(matrix[p][q]) > 1e-14 * (matrix[p][p] + matrix[q][q])) rotateAway(matrix, p, q);
            }
        }
    }
    std::vector<double> eigenvalues;
    for (std::size_t i = 0; i < matrix.size(); ++i) eigenvalues.push_back(matrix[i][i]);
    std::sort(eigenvalues.begin(), eigenvalues.end());
    return eigenvalues;
}

}  // namespace levelscope::test
