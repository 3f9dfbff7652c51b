#include "widgets/common/job.h"

#include <utility>

#include "base/threads.h"
#include "widgets/common/words.h"

namespace levelscope {

Job::~Job() {
    abandon();
    workers_.clear();
}

void Job::post(const TaskControl& control, std::function<void()> action) {
    const auto deliver = [stop = control.stop, action = std::move(action)] {
        if (!stop.stop_requested()) action();
    };
    QMetaObject::invokeMethod(this, deliver, Qt::QueuedConnection);
}

void Job::cancel() {
    if (abandon()) Q_EMIT cancelled();
}

bool Job::abandon() {
    if (current_ == nullptr) return false;
    std::exchange(current_, nullptr)->thread.request_stop();
    return true;
}

void Job::launch(std::function<std::function<void()>(const TaskControl&)> work) {
    abandon();
    workers_.remove_if([](const Worker& worker) { return worker.over.load(); });
    tbb::this_task_arena::enqueue([] {});  // the shared workers must not be started by a thread that gives way
    Worker& worker = *(current_ = &workers_.emplace_back());
    worker.thread =
        std::jthread([this, &worker, threads = threads_, work = std::move(work)](const std::stop_token& stop) mutable {
            lowerPriorityOfThisThread();  // or a frame would take several times as long where cores are short
            const TaskControl control{stop, [&worker](double fraction) { worker.progress = fraction; }};
            std::function<void()> finish;
            try {
                finish = withThreads(threads, [&] { return work(control); });
            } catch (...) {
                finish = [this, error = std::current_exception()] { Q_EMIT failed(messageOf(error), error); };
            }
            work = nullptr;  // what it holds may be large, and is freed here and not on the window's thread
            post(control, [this, finish = std::move(finish)] {
                current_ = nullptr;
                finish();
            });
            worker.over = true;
        });
}

bool hasRunningJob(const QObject& owner) {
    const QList<Job*> jobs = owner.findChildren<Job*>();
    return std::any_of(jobs.begin(), jobs.end(), [](const Job* job) { return job->isRunning(); });
}

QString messageOf(const std::exception_ptr& error) {
    try {
        std::rethrow_exception(error);
    } catch (const std::bad_alloc&) {
        return "There is not enough memory for this.";
    } catch (const std::exception& exception) {
        return qt(exception.what());
    }
}

}  // namespace levelscope
