#pragma once

#include "gui/control/saver.h"

namespace levelscope {

/// Starts runs, and keeps the model's options those of the first side.
class Runner : public QObject {
public:
    Runner(SessionModel& model, Saver& saver);

    /// Runs the first side again, and the second where it must follow. Options that do not suit the graph are refused
    /// with a notice. False where the run has not started.
    bool runWith(const RunOptions& options);
    /// False, after a notice or a question, where the run has not started.
    bool run(RunSlot& slot, const Setting& setting);
    /// A partition file, or a trace of the open graph. An empty path does nothing.
    void load(RunSlot& slot, const QString& path);
    void swapRuns();

    /// Must precede another graph: an ε that was derived from a trace's limit gives way to the user's own.
    void restoreUsersEpsilon();

private:
    bool start(RunSlot& slot, const Setting& setting);
    void takeOptionsOf(const Trace& trace);
    std::optional<Setting> secondSideFollowing(const RunOptions& options) const;
    void offerLevels();
    void offerRoom();
    void warnOfLongRun(RunSlot& slot, const Setting& setting);

    SessionModel& model_;
    Saver& saver_;
    std::optional<double> usersEpsilon_;
};

}  // namespace levelscope
