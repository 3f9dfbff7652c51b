#pragma once

#include "trace/check/findings.h"

namespace levelscope {

/// Checks the stopping statistic of a search, and that the search stops when the rule fires or its walk is at the
/// maximum. It does nothing for a header that states no rule.
class RuleChecker {
public:
    RuleChecker(const TraceHeader& header, WeightUnit unit, Findings& findings)
        : header_(header), unit_(unit), findings_(findings) {}

    void begin();
    /// `improves` says that the step reached a cut below all earlier ones of the search, and may be kept.
    void step(Gain gain, bool improves, bool isStatedSearch);
    void end(Reason reason);

private:
    /// Welford's method, where the engine has running sums. Whole numbers are added and subtracted exactly first, since
    /// the mean or the spread of huge gains may be smaller than their rounding errors.
    struct Spread {
        double count = 0;
        Gain sum = 0;
        Gain first = 0;
        double meanFromFirst = 0;
        double squares = 0;

        void add(Gain gain, WeightUnit unit);
        double mean(WeightUnit unit) const { return count > 0 ? unit.toReal(sum) / count : 0; }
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
    bool isAtMaxWalk_ = false;
    bool reportedOverrun_ = false;
    double lhs_ = 0;
    double rhs_ = 0;
};

}  // namespace levelscope
