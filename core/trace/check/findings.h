#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "trace/trace.h"

namespace levelscope {

/// What an event states beyond what happened, by key, as a user would write it.
using Claims = std::array<std::optional<double>, kKeyNames.size()>;

/// Thrown for an event that cannot have happened, so that nothing after it can be followed.
struct ImpossibleEvent {
    static ImpossibleEvent ofBlock(std::int64_t block, BlockId k);

    std::string message;
};

/// Collects what the checker finds, event by event.
class Findings {
public:
    static constexpr std::size_t kMostListed = 10'000;

    void nextEvent(const Claims& claims) {
        ++event_;
        claims_ = &claims;
    }
    EventIndex event() const { return event_; }
    std::optional<double> claim(Key key) const { return (*claims_)[static_cast<std::size_t>(key)]; }

    void report(std::string message);

    /// Notes a claim that differs from the truth by more than this fraction of it, and tells whether it does.
    bool isFalse(Key key, double truth, double tolerance);
    /// The same, with a plain report.
    void compare(Key key, double truth, double tolerance = 0);

    std::vector<Violation> violations;
    /// With those that are not listed.
    std::size_t violationCount = 0;
    std::vector<FalseClaim> falseClaims;

private:
    EventIndex event_ = kBeforeStart;
    const Claims* claims_ = nullptr;
};

/// A number for a message.
std::string shownNumber(double number);

}  // namespace levelscope
