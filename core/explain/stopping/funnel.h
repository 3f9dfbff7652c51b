#pragma once

#include <vector>

#include "trace/query/search_walk.h"

namespace levelscope {

// After p moves without an improvement the cut lies D = −p·μ above the best, so the rule p·μ² > α·σ² + β says
// D > √(p·(α·σ² + β)). That bound opens like a funnel over the cut's own curve.

/// How far above its best cut a search may be, in the units of the graph's file. It is infinite where α is.
double funnelHeight(double p, double variance, const StoppingParameters& rule);

/// Whether the search was stopped by the random-walk rule, with a finite α.
bool hasFunnel(const SearchWalk& walk);

/// The moves from one best cut up to the next improvement, which is not among them.
struct Streak {
    /// So many moves had been made at the best cut.
    std::size_t start = 0;
    std::size_t length = 0;
    /// The most that its cut lies above the best.
    EdgeWeight climb = 0;
    /// The move after it reaches a better cut.
    bool endsInImprovement = false;

    std::size_t end() const { return start + length; }
    bool comesBack() const { return climb > 0 && endsInImprovement; }
};

/// Of the first so many moves. The last one is never ended by an improvement, and may be empty.
std::vector<Streak> streaksOf(const SearchWalk& walk, std::size_t moves);

/// How far the cut is above the streak's best after so many of its moves. Only the improvement after it goes below 0,
/// since a lower cut with an overloaded block does not count.
EdgeWeight heightInStreak(const SearchWalk& walk, const Streak& streak, std::size_t p);

/// The funnel's edge as a cut, after so many moves of the streak. Between two moves it is never below the straight line
/// from one to the other. Beyond the streak, σ² is taken to stay as it is.
double funnelEdge(const SearchWalk& walk, const Streak& streak, double p, WeightUnit unit);

/// The same search under another rule, which decides only where it stops. Its reason is Unstated if it would go on
/// beyond the moves that are known.
SearchWalk stoppedBy(const SearchWalk& walk, const StoppingParameters& rule);

}  // namespace levelscope
