#pragma once

#include <array>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "trace/check/checks.h"
#include "trace/trace.h"

namespace levelscope {

/// What an event states beyond what happened, by key, as a user would write it.
using Claims = std::array<std::optional<double>, kKeyNames.size()>;

/// Thrown for an event that cannot have happened, so that nothing after it can be followed.
struct ImpossibleEvent {
    static ImpossibleEvent ofBlock(std::int64_t block, BlockId k);

    std::string message;
};

struct Violation {
    EventIndex event = 0;
    std::string message;
    Fault fault = Fault::ImpossibleEvent;
};

/// Collects what the checker finds, event by event.
class Findings {
public:
    /// Beyond so many violations, only the first few of each kind are listed.
    static constexpr std::size_t kMostListed = 10'000;

    explicit Findings(const CheckSet& checks);

    void nextEvent(const Claims& claims) {
        ++event_;
        tests(Check::StatedValues);
        tests(Check::ValidSteps);
        claims_ = &claims;
    }
    EventIndex event() const { return event_; }
    std::optional<double> claim(Key key) const { return (*claims_)[static_cast<std::size_t>(key)]; }

    bool isOn(Check check) const { return isOn_[static_cast<std::size_t>(check)]; }
    /// Notes that the check has something to test here, and tells whether it is on.
    bool tests(Check check) {
        hadOccasion_[static_cast<std::size_t>(check)] = true;
        return isOn(check);
    }
    bool hadOccasion(Check check) const { return hadOccasion_[static_cast<std::size_t>(check)]; }

    /// It is dropped if the fault's check is off.
    void report(Fault fault, std::string message) { reportAt(event_, fault, std::move(message)); }
    void reportAt(EventIndex event, Fault fault, std::string message);

    /// Notes a claim that differs from the truth by more than this fraction of it, and tells whether it does.
    bool isFalse(Key key, double truth, double tolerance);
    /// The same, with a plain report.
    void compare(Fault fault, Key key, double truth, double tolerance = 0);

    std::vector<Violation> violations;
    /// With those that are not listed.
    std::map<Fault, std::size_t> counts;
    std::vector<FalseClaim> falseClaims;

private:
    EventIndex event_ = kBeforeStart;
    const Claims* claims_ = nullptr;
    std::array<bool, kCheckNames.size()> isOn_{};
    std::array<bool, kCheckNames.size()> hadOccasion_{};
};

/// A number for a message.
std::string shownNumber(double number);

}  // namespace levelscope
