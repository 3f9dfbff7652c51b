#pragma once

#include "trace/check/findings.h"

namespace levelscope {

/// Checks the stopping statistic of a search, and that the search stops when the rule fires. It does nothing for a
/// header that states no rule.
class RuleChecker {
public:
    RuleChecker(const TraceHeader& header, WeightUnit unit, Findings& findings)
        : header_(header), unit_(unit), findings_(findings) {}

    void begin();
    /// `improves` says that the step reached a cut below all earlier ones of the search.
    void step(Gain gain, bool improves, bool isStatedSearch);
    void end(Reason reason);

private:
    /// Welford's method, where the engine has running sums.
    struct Spread {
        double count = 0;
        double mean = 0;
        double squares = 0;

        void add(double value);
        double variance() const { return count > 0 ? squares / count : 0; }
    };

    const TraceHeader& header_;
    WeightUnit unit_;
    Findings& findings_;
    Spread streak_;
    Spread whole_;
    /// After the latest move. Both can hold, where the two sides are too close to call.
    bool mayStop_ = false;
    bool mayGoOn_ = true;
    bool reportedOverrun_ = false;
    double lhs_ = 0;
    double rhs_ = 0;
};

}  // namespace levelscope
