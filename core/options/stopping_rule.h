#pragma once

#include <cmath>
#include <cstdint>
#include <limits>

#include "graph/types.h"
#include "options/run_options.h"

namespace levelscope {

struct StoppingParameters {
    StopRule rule = StopRule::RandomWalk;
    double alpha = 1;
    double beta = 0;
    VarianceScope variance = VarianceScope::Streak;
    std::uint32_t fruitlessMoves = 0;
    /// A search also stops after so many moves without an improvement.
    std::uint32_t maxWalk = kEndlessWalk;
    /// The statistic is in the units of the graph's file.
    double gainStepsPerUnit = 1;

    bool operator==(const StoppingParameters&) const = default;
};

/// The random-walk model after a move.
struct WalkStatistic {
    /// Moves since the last improvement.
    std::uint32_t p = 0;
    double mean = 0;
    double variance = 0;
    /// p·μ²
    double lhs = 0;
    /// α·σ² + β, infinite where α is.
    double rhs = 0;
};

/// Follows the gains of one search, and tells when it is unlikely to improve on its best cut any more.
class StoppingRule {
public:
    explicit StoppingRule(const StoppingParameters& parameters) : parameters_(parameters) {}

    void reset() { *this = StoppingRule(parameters_); }

    /// A state in which the search has overloaded a block is no improvement, however low its cut.
    void update(Gain gain, bool overloads = false) {
        search_.add(gain);
        sinceBest_ += gain;
        if (sinceBest_ > 0 && !overloads) {
            sinceBest_ = 0;
            streak_ = {};
        } else {
            streak_.add(gain);
        }
    }

    /// Whether the latest move reached a cut below all earlier ones of the search.
    bool improved() const { return streak_.count == 0; }

    bool shouldStop() const { return fires() || streak_.count >= parameters_.maxWalk; }

    /// The rule itself, without the maximum walk.
    bool fires() const {
        if (parameters_.rule == StopRule::FruitlessMoves) return streak_.count >= parameters_.fruitlessMoves;
        if (sinceBest_ >= 0) return false;  // the cut is not above the best
        const WalkStatistic walk = statistic();
        return walk.lhs > walk.rhs;
    }

    WalkStatistic statistic() const {
        const double unit = parameters_.gainStepsPerUnit;
        const Moments& spread = parameters_.variance == VarianceScope::Streak ? streak_ : search_;
        WalkStatistic walk{.p = streak_.count, .variance = spread.variance(unit)};
        if (walk.p > 0) {
            const auto sum = static_cast<double>(sinceBest_);
            walk.mean = sum / (walk.p * unit);
            walk.lhs = sum * sum / (walk.p * unit * unit);
        }
        walk.rhs =
            std::isinf(parameters_.alpha) ? parameters_.alpha : parameters_.alpha * walk.variance + parameters_.beta;
        return walk;
    }

private:
    struct Moments {
        std::uint32_t count = 0;
        /// Deviations are taken from the first gain, so that large, similar gains do not cancel.
        Gain first = 0;
        double deviations = 0;
        double squaredDeviations = 0;

        void add(Gain gain) {
            if (count++ == 0) first = gain;
            const auto deviation = static_cast<double>(gain - first);
            deviations += deviation;
            squaredDeviations += deviation * deviation;
        }
        double variance(double unit) const {
            const double n = count;
            return count == 0 ? 0 : (n * squaredDeviations - deviations * deviations) / (n * n * unit * unit);
        }
    };

    StoppingParameters parameters_;
    Gain sinceBest_ = 0;
    Moments streak_;
    Moments search_;
};

}  // namespace levelscope
