#pragma once

#include <algorithm>
#include <utility>

#include <tbb/info.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>
#include <tbb/task_group.h>
#include <tbb/task_scheduler_observer.h>

namespace levelscope {

/// Linux may leave a new worker on the core of the thread that woke it for tens of milliseconds, which is all that a
/// small graph takes. This moves it off that core once, and pins nothing.
class WorkerSpreader : public tbb::task_scheduler_observer {
public:
    explicit WorkerSpreader(tbb::task_arena& arena);
    ~WorkerSpreader() override;

    void on_scheduler_entry(bool isWorker) override;

private:
    int home_;
};

/// Lets other threads go first.
void lowerPriorityOfThisThread();

/// Runs `work` with at most `threads` threads (0: all cores). The arena is its own, so that a thread which waits for
/// other parallel work, such as the window's while it draws, never picks up a piece of this.
template <typename Work>
auto withThreads(unsigned threads, Work&& work) {
    const auto cores = static_cast<unsigned>(tbb::info::default_concurrency());
    tbb::task_arena arena(static_cast<int>(threads == 0 ? cores : std::min(threads, cores)));
    const WorkerSpreader spreader(arena);
    return arena.execute(std::forward<Work>(work));
}

/// Calls body(0) … body(count - 1) in parallel. It either calls them all or throws: a failure in other parallel work
/// around it does not cut it short in silence, as it would a plain nested loop of TBB's.
template <typename Index, typename Body>
void forEachInParallel(Index count, const Body& body) {
    tbb::task_group_context isolated(tbb::task_group_context::isolated);
    tbb::parallel_for(Index{0}, count, body, isolated);
}

}  // namespace levelscope
