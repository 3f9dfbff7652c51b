#pragma once

#include <QObject>
#include <atomic>
#include <exception>
#include <functional>
#include <list>
#include <memory>
#include <thread>

#include "base/task_control.h"

namespace levelscope {

/// Work on a thread of its own, whose result comes back on the window's. Starting new work cancels the old, whose
/// result is then never seen. Only the destructor waits.
///
/// The work must own what it reads. The window finds the jobs that are its descendants, to show and to cancel them.
class Job : public QObject {
    Q_OBJECT

public:
    /// One without a label is too brief or too minor to be shown.
    explicit Job(QObject* parent, QString label = {}) : QObject(parent), label_(std::move(label)) {}
    ~Job() override;

    /// Calls work(TaskControl) and then done(result), or emits failed().
    template <typename Work, typename Done>
    void start(Work work, Done done) {
        launch([work = std::move(work),
                done = std::move(done)](const TaskControl& control) mutable -> std::function<void()> {
            auto result = std::make_shared<decltype(work(control))>(work(control));
            return [done, result]() mutable { done(std::move(*result)); };
        });
    }

    /// For work without a result.
    template <typename Work>
    void run(
        Work work, const std::function<void()>& done = [] {}) {
        launch([work = std::move(work), done](const TaskControl& control) {
            work(control);
            return done;
        });
    }

    /// From within the work: calls `action` on the window's thread, unless the work has been cancelled by then.
    void post(const TaskControl& control, std::function<void()> action);

    void cancel();
    bool isRunning() const { return current_ != nullptr; }
    double progress() const { return current_ != nullptr ? current_->progress.load() : 0; }
    const QString& label() const { return label_; }
    /// Closing the window while it runs would lose a file.
    bool writesFile() const { return writesFile_; }
    void setWritesFile() { writesFile_ = true; }
    /// 0 for all cores.
    void setThreads(unsigned threads) { threads_ = threads; }

Q_SIGNALS:
    void failed(const QString& message, const std::exception_ptr& cause);
    void cancelled();

private:
    struct Worker {
        std::atomic<double> progress = 0;
        std::atomic<bool> over = false;
        std::jthread thread;
    };

    void launch(std::function<std::function<void()>(const TaskControl&)> work);
    bool abandon();

    QString label_;
    unsigned threads_ = 0;
    bool writesFile_ = false;
    std::list<Worker> workers_;
    Worker* current_ = nullptr;
};

/// Among its descendants.
bool hasRunningJob(const QObject& owner);

/// What to tell a user of an exception.
QString messageOf(const std::exception_ptr& error);

}  // namespace levelscope
