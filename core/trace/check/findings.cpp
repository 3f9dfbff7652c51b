#include "trace/check/findings.h"

#include <cmath>
#include <utility>

#include "base/text.h"

namespace levelscope {

ImpossibleEvent ImpossibleEvent::ofBlock(std::int64_t block, BlockId k) {
    return {concat("there is no block ", block, ": they go from 0 to ", k - 1)};
}

Findings::Findings(const CheckSet& checks) {
    for (const Check check : checks) isOn_[static_cast<std::size_t>(check)] = true;
}

void Findings::reportAt(EventIndex event, Fault fault, std::string message) {
    constexpr std::size_t kAlwaysListed = 100;
    if (!tests(checkOf(fault))) return;
    if (counts[fault]++ < kAlwaysListed || violations.size() < kMostListed)
        violations.push_back({event, std::move(message), fault});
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

void Findings::compare(Fault fault, Key key, double truth, double tolerance) {
    if (!isFalse(key, truth, tolerance)) return;
    report(fault,
           concat(kKeyNames[key], " is given as ", shownNumber(*claim(key)), ", but it is ", shownNumber(truth)));
}

std::string shownNumber(double number) {
    if (!std::isfinite(number)) return "infinite";
    std::string text;
    appendJsonNumber(text, number);
    return text;
}

}  // namespace levelscope
