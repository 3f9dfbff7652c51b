#include "trace/check/findings.h"

#include <cmath>
#include <utility>

#include "base/text.h"

namespace levelscope {

ImpossibleEvent ImpossibleEvent::ofBlock(std::int64_t block, BlockId k) {
    return {concat("there is no block ", block, ": they go from 0 to ", k - 1)};
}

void Findings::report(std::string message) {
    if (violationCount++ < kMostListed) violations.push_back({event_, std::move(message)});
}

bool Findings::isFalse(Key key, double truth, double tolerance) {
    const std::optional<double> claimed = claim(key);
    if (!claimed || *claimed == truth) return false;
    // A statistic that should be 0 may come out a hair off it.
    const double scale = isStatistic(key) ? std::max(std::abs(truth), 1.0) : std::abs(truth);
    if (std::isfinite(truth) && std::abs(*claimed - truth) <= tolerance * scale) return false;
    falseClaims.push_back({event_, key, *claimed});
    return true;
}

void Findings::compare(Key key, double truth, double tolerance) {
    if (!isFalse(key, truth, tolerance)) return;
    report(concat(kKeyNames[key], " is given as ", shownNumber(*claim(key)), ", but it is ", shownNumber(truth)));
}

std::string shownNumber(double number) {
    if (!std::isfinite(number)) return "infinite";
    std::string text;
    appendJsonNumber(text, number);
    return text;
}

}  // namespace levelscope
