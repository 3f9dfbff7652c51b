#include "engine/initial/spectral/fiedler.h"

#include <cmath>

#include <Eigen/Eigenvalues>

#include "base/random.h"

namespace levelscope {
namespace {

using Vector = Eigen::VectorXd;

/// The residual that is good enough, as a share of the eigenvalue.
constexpr double kTolerance = 1e-3;
/// An eigenvalue below this share of the mean degree is taken for 0, as a disconnected graph has it.
constexpr double kNegligible = 1e-10;
constexpr std::uint32_t kMostIterations = 20'000;

/// A vector, and the Laplacian times it.
struct Direction {
    Vector x;
    Vector lx;

    void subtract(double share, const Direction& other) {
        x -= share * other.x;
        lx -= share * other.lx;
    }
};

/// Knyazev's LOBPCG for one vector. Unlike a factorization, it needs only a few vectors of memory on any graph, and can
/// be cancelled at each step.
class FiedlerSolver {
public:
    explicit FiedlerSolver(const Graph& graph) : graph_(graph), mass_(graph.nodeCount()), degree_(graph.nodeCount()) {
        for (NodeId node = 0; node < graph.nodeCount(); ++node) {
            mass_[node] = static_cast<double>(std::max<NodeWeight>(graph.nodeWeight(node), 1));
            degree_[node] = 0;
            graph.forEachNeighbour(node, [&](NodeId, EdgeWeight edge) { degree_[node] += static_cast<double>(edge); });
        }
        totalMass_ = mass_.sum();
    }

    FiedlerSolution solve(std::uint64_t seed, const TaskControl& control) const {
        Random random(seed);
        Direction best{Vector::NullaryExpr(mass_.size(), [&] { return random.unit() - 0.5; })};
        complete(best);
        normalize(best);
        Direction descent;
        Direction momentum;
        const double zero = kNegligible * degree_.sum() / totalMass_;
        FiedlerSolution solution;
        for (double firstError = 0;; ++solution.iterations) {
            const double eigenvalue = best.x.dot(best.lx);
            descent.x = best.lx - eigenvalue * mass_.cwiseProduct(best.x);
            const double residual = std::sqrt(descent.x.cwiseAbs2().cwiseQuotient(mass_).sum());
            const double error = residual / (kTolerance * std::max(eigenvalue, zero));
            solution.eigenvalue = eigenvalue > zero ? eigenvalue : 0;
            solution.hasConverged = residual == 0 || error <= 1;
            if (solution.hasConverged || solution.iterations == kMostIterations) break;
            firstError = std::max(firstError, error);
            control.report(0.9 * (1 - std::log(error) / std::log(firstError)));

            descent.x = descent.x.cwiseQuotient(degree_.cwiseMax(1));
            complete(descent);
            if (!improve(best, descent, momentum)) break;
        }
        // The sign is free. With the first node's value at most 0, all seeds give the same colours.
        const double scale = (best.x[0] > 0 ? -1 : 1) / best.x.cwiseAbs().maxCoeff();
        for (const double value : best.x) solution.values.push_back(static_cast<float>(scale * value));
        return solution;
    }

private:
    double product(const Vector& a, const Vector& b) const { return a.cwiseProduct(mass_).dot(b); }

    /// Takes out the constant vector, which belongs to the smallest eigenvalue, and multiplies by the Laplacian.
    void complete(Direction& direction) const {
        Vector& x = direction.x;
        x.array() -= x.dot(mass_) / totalMass_;
        direction.lx.resize(x.size());
        for (NodeId node = 0; node < graph_.nodeCount(); ++node) {
            double sum = 0;
            graph_.forEachNeighbour(node, [&](NodeId neighbour, EdgeWeight weight) {
                sum += static_cast<double>(weight) * (x[node] - x[neighbour]);
            });
            direction.lx[node] = sum;
        }
    }

    /// Makes it a unit vector at right angles to the others. False if next to nothing of it is left.
    template <typename... Others>
    bool normalize(Direction& direction, const Others&... others) const {
        double removed = 0;
        [[maybe_unused]] const auto remove = [&](const Direction& other) {
            const double share = product(direction.x, other.x);
            direction.subtract(share, other);
            removed += share * share;
        };
        (remove(others), ...);
        const double left = product(direction.x, direction.x);
        if (left <= 1e-12 * removed || left == 0) return false;
        direction.x *= 1 / std::sqrt(left);
        direction.lx *= 1 / std::sqrt(left);
        return true;
    }

    /// Goes to the best vector in the space that the three span. False if they span no more than the first.
    bool improve(Direction& best, Direction& descent, Direction& momentum) const {
        if (!normalize(descent, best)) return false;
        const bool hasMomentum = momentum.x.size() > 0 && normalize(momentum, best, descent);
        const std::array basis{&best, &descent, &momentum};
        const int size = hasMomentum ? 3 : 2;
        Eigen::MatrixXd reduced(size, size);
        for (int row = 0; row < size; ++row) {
            for (int column = 0; column <= row; ++column) reduced(row, column) = basis[row]->x.dot(basis[column]->lx);
        }
        const Vector shares = Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd>(reduced).eigenvectors().col(0);
        for (const auto part : {&Direction::x, &Direction::lx}) {
            if (hasMomentum) {
                momentum.*part = shares[1] * descent.*part + shares[2] * momentum.*part;
            } else {
                momentum.*part = shares[1] * descent.*part;
            }
            best.*part = shares[0] * best.*part + momentum.*part;
        }
        return true;
    }

    const Graph& graph_;
    Vector mass_;
    Vector degree_;
    double totalMass_ = 0;
};

}  // namespace

FiedlerSolution solveFiedler(const Graph& graph, std::uint64_t seed, const TaskControl& control) {
    return FiedlerSolver(graph).solve(seed, control);
}

}  // namespace levelscope
