#pragma once

#include <QTimer>
#include <memory>

#include "events/resume_point.h"
#include "trace/record/recorder.h"
#include "widgets/common/job.h"
#include "widgets/model/playback.h"

namespace levelscope {

/// How the engine may use the machine.
struct Resources {
    /// 0 for all cores.
    unsigned threads = 0;
    std::size_t memoryBudget = kDefaultMemoryBudget;
    /// From --encoding, for lessons, which have no dialog to ask for it.
    std::string lessonEncoding;
};

/// Runs the engine on a worker, and grows a playback's trace from its events, a few milliseconds at a time. The trace
/// belongs to the window's thread alone, so views read it without locks.
class LiveRun : public QObject {
    Q_OBJECT

public:
    LiveRun(Playback& playback, QObject* parent);

    void start(const std::shared_ptr<const InputGraph>& input, const TraceHeader& header, const Resources& resources,
               ResumePoint resume = {});
    /// Without a word to the playback, which is about to get another trace.
    void drop();
    /// As the user does it: what is recorded stays, and interrupted() follows.
    void cancel() { job_.cancel(); }

Q_SIGNALS:
    void finished();
    // After either of these, what was recorded stays.
    /// By the user, or by the memory budget.
    void interrupted(const QString& message);
    void failed(const QString& message);

private:
    class ChunkQueue;

    void drain();
    void endEarly();

    Playback& playback_;
    std::shared_ptr<ChunkQueue> queue_;
    std::shared_ptr<Trace> trace_;
    /// Null until the worker has made it.
    std::shared_ptr<Recorder> recorder_;
    QTimer timer_;
    QElapsedTimer sinceNews_;
    Job job_{this, "Partitioning"};
};

}  // namespace levelscope
