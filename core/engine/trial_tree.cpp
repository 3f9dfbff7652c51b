#include "engine/trial_tree.h"

#include <mutex>
#include <utility>
#include <vector>

#include <tbb/task_group.h>

namespace levelscope {
namespace {

/// Holds back the events of the second trial until the first is over, and lets them through from then on.
class Gate {
public:
    explicit Gate(const Observer& observer) : observer_(observer) {}

    void pass(EventChunk&& chunk) {
        const std::lock_guard lock(mutex_);
        if (open_) {
            observer_(std::move(chunk));
        } else {
            held_.push_back(std::move(chunk));
        }
    }

    void open() {
        const std::lock_guard lock(mutex_);
        for (EventChunk& chunk : std::exchange(held_, {})) observer_(std::move(chunk));
        open_ = true;
    }

private:
    const Observer& observer_;
    std::mutex mutex_;
    std::vector<EventChunk> held_;
    bool open_ = false;
};

}  // namespace

std::array<Partition, 2> runBothTrials(const Observer& observer,
                                       const std::function<Partition(std::uint32_t trial, Observer)>& runTrial) {
    Gate gate(observer);
    const Observer gated = observer ? Observer([&](EventChunk&& chunk) { gate.pass(std::move(chunk)); }) : Observer();
    std::array<Partition, 2> results;
    tbb::task_group_context isolated(tbb::task_group_context::isolated);
    tbb::task_group group(isolated);
    group.run([&] { results[1] = runTrial(1, gated); });
    group.run_and_wait([&] {
        results[0] = runTrial(0, observer);
        gate.open();
    });
    return results;
}

}  // namespace levelscope
