#include "gui/model/live_run.h"

#include <QDeadlineTimer>
#include <condition_variable>
#include <deque>
#include <mutex>

#include "engine/engine.h"

namespace levelscope {

/// Holds the engine back when the window falls far behind.
class LiveRun::ChunkQueue {
public:
    void push(EventChunk chunk, const TaskControl& control) {
        constexpr std::size_t kMostWaiting = 4096;
        std::unique_lock lock(mutex_);
        if (!hasRoom_.wait(lock, control.stop, [&] { return chunks_.size() < kMostWaiting; })) throw Cancelled();
        chunks_.push_back(std::move(chunk));
    }

    std::optional<EventChunk> pop() {
        const std::lock_guard lock(mutex_);
        if (chunks_.empty()) return std::nullopt;
        EventChunk chunk = std::move(chunks_.front());
        chunks_.pop_front();
        hasRoom_.notify_one();
        return chunk;
    }

    /// Set before the last chunk is pushed.
    RefinerSeconds refinerSeconds;

private:
    std::mutex mutex_;
    std::condition_variable_any hasRoom_;
    std::deque<EventChunk> chunks_;
};

LiveRun::LiveRun(Playback& playback, QObject* parent) : QObject(parent), playback_(playback) {
    connect(&timer_, &QTimer::timeout, this, &LiveRun::drain);
    connect(&job_, &Job::failed, this, [this](const QString& message) {
        endEarly();
        Q_EMIT failed(message);
    });
    connect(&job_, &Job::cancelled, this, [this] {
        if (!trace_) return;
        endEarly();
        Q_EMIT interrupted("The run was cancelled. What it had recorded is kept.");
    });
}

void LiveRun::start(const std::shared_ptr<const InputGraph>& input, const TraceHeader& header,
                    const Resources& resources, ResumePoint resume) {
    queue_ = std::make_shared<ChunkQueue>();
    trace_ = Recorder::emptyTrace(input, header);
    timer_.stop();
    recorder_.reset();
    job_.run([this, trace = trace_, resources, resume = std::move(resume), queue = queue_](const TaskControl& control) {
        // On a large graph, filling the recorder's arrays would stall the window.
        job_.post(control, [this, recorder = std::make_shared<Recorder>(trace, resources.memoryBudget)] {
            recorder_ = recorder;
            timer_.start(0);
        });
        const Observer observer = [&](EventChunk&& chunk) { queue->push(std::move(chunk), control); };
        const auto noteTimes = [&](const RunResult& result) { queue->refinerSeconds = result.refinerSeconds; };
        partitionGraph(trace->graph(), trace->parameters(), {observer, control, resources.threads, resume, noteTimes});
    });
    sinceNews_.start();
    playback_.setTrace(trace_, true);
}

void LiveRun::drop() {
    timer_.stop();
    trace_.reset();
    recorder_.reset();
    queue_.reset();
    job_.cancel();
}

void LiveRun::drain() {
    constexpr qint64 kSliceMilliseconds = 6;
    constexpr qint64 kNewsMilliseconds = 100;
    const QDeadlineTimer slice(kSliceMilliseconds, Qt::PreciseTimer);
    std::optional<EventChunk> chunk;
    try {
        while (!slice.hasExpired() && (chunk = queue_->pop())) recorder_->append(std::move(*chunk));
    } catch (const std::exception&) {
        endEarly();
        Q_EMIT interrupted(messageOf(std::current_exception()));
        return;
    }
    timer_.setInterval(chunk ? 0 : 10);
    if (trace_->index.hasEnd) {
        trace_->refinerSeconds = queue_->refinerSeconds;
        drop();
        playback_.noteGrowth(false);
        Q_EMIT finished();
    } else if (sinceNews_.hasExpired(kNewsMilliseconds)) {
        sinceNews_.start();
        playback_.noteGrowth(true);
    }
}

void LiveRun::endEarly() {
    drop();
    playback_.noteGrowth(false);
}

}  // namespace levelscope
