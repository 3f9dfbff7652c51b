#include "engine/schemes/trial_tree.h"

#include <array>
#include <mutex>
#include <utility>
#include <vector>

#include <tbb/task_group.h>

#include "engine/partition_score.h"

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

std::array<Partition, 2> runBothTrials(const Observer& observer, const RunTrial& runTrial) {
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

}  // namespace

TrialOutcome betterOfTwoTrials(NodeId nodeCount, const PhaseContext& context, const RunTrial& runTrial) {
    context.events.flush();
    std::array<Partition, 2> results = runBothTrials(context.events.observer(), runTrial);
    const auto score = [&](std::uint32_t trial) {
        return PartitionScore::of(results[trial], context.parameters.limits);
    };
    const std::uint32_t winner = score(1) < score(0) ? 1 : 0;
    context.events.restart(nodeCount, results[1].cut);
    context.events.write({TrialChoose{winner, results[winner].cut}});
    return {std::move(results[winner]), std::move(results[1 - winner])};
}

Partition loneTrial(NodeId nodeCount, const PhaseContext& context, const RunTrial& runTrial) {
    context.events.flush();
    Partition result = runTrial(0, context.events.observer());
    context.events.restart(nodeCount, result.cut);
    context.events.write({TrialChoose{0, result.cut}});
    return result;
}

}  // namespace levelscope
