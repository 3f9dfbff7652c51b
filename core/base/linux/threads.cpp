#include "base/threads.h"

#include <sched.h>
#include <unistd.h>

namespace levelscope {

WorkerSpreader::WorkerSpreader(tbb::task_arena& arena) : task_scheduler_observer(arena), home_(::sched_getcpu()) {
    if (arena.max_concurrency() < 2) return;
    observe(true);
    arena.enqueue([] {});  // so that a worker is up by the time that there is work for it
}

WorkerSpreader::~WorkerSpreader() {
    observe(false);
}

void WorkerSpreader::on_scheduler_entry(bool isWorker) {
    cpu_set_t allowed;
    if (!isWorker || home_ < 0 || ::sched_getcpu() != home_ || ::sched_getaffinity(0, sizeof allowed, &allowed) != 0)
        return;
    cpu_set_t others = allowed;
    CPU_CLR(home_, &others);
    if (::sched_setaffinity(0, sizeof others, &others) == 0) ::sched_setaffinity(0, sizeof allowed, &allowed);
}

void lowerPriorityOfThisThread() {
    constexpr int kNiceness = 6;
    [[maybe_unused]] const int niceness = ::nice(kNiceness);  // on Linux, that of the calling thread alone
}

}  // namespace levelscope
