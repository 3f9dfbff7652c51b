#pragma once

#include <exception>
#include <functional>
#include <stop_token>

namespace levelscope {

/// Thrown out of long work that was asked to stop.
class Cancelled : public std::exception {
public:
    const char* what() const noexcept override { return "cancelled"; }
};

/// How long work is stopped and how it reports progress. A default one never stops and tells nobody.
struct TaskControl {
    std::stop_token stop;
    /// Receives the fraction that is done, from any thread.
    std::function<void(double)> onProgress;

    void throwIfCancelled() const {
        if (stop.stop_requested()) throw Cancelled();
    }

    /// Reports progress and is a point of cancellation.
    void report(double fraction) const {
        throwIfCancelled();
        if (onProgress) onProgress(fraction);
    }
};

}  // namespace levelscope
