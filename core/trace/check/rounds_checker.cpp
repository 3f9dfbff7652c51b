#include "trace/check/rounds_checker.h"

#include <algorithm>

#include "base/text.h"

namespace levelscope {

void RoundsChecker::begin(const BlockLimits& around) {
    if (!model_.hasPartition()) return;
    around_ = around;
    overloadBefore_ = model_.overload(around);
    lowestCut_ = INT64_MAX;
    noteState();
}

void RoundsChecker::noteState() {
    if (around_ && model_.overload(*around_) == 0) lowestCut_ = std::min(lowestCut_, model_.cut());
}

void RoundsChecker::end() {
    if (!around_) return;
    const NodeWeight left = model_.overload(*around_);
    around_.reset();
    if (findings_.tests(Check::KeptLimits) && left > overloadBefore_) {
        findings_.report(Fault::OverloadKept, concat("the rounds leave an overload of ", units_.node.format(left),
                                                     ", but they began with ", units_.node.format(overloadBefore_)));
    }
    if (findings_.tests(Check::BestPrefix) && model_.cut() > lowestCut_) {
        findings_.report(Fault::WorsePrefix,
                         concat("the rounds end with the cut ", units_.edge.format(model_.cut()),
                                ", but their lowest cut without overload was ", units_.edge.format(lowestCut_)));
    }
}

}  // namespace levelscope
