#pragma once

#include <functional>

#include "gui/model/session_model.h"

namespace levelscope {

/// Saves traces, and guards bookmarks that are not saved.
class Saver : public QObject {
    Q_OBJECT

public:
    explicit Saver(SessionModel& model);

    void saveTrace(RunSlot& slot, const QString& path);
    bool isSaving() const { return job_.isRunning(); }

    /// Asked for each slot whose unsaved bookmarks would be lost. True lets them go.
    void setDiscardQuestion(std::function<bool(RunSlot&)> question) { discardQuestion_ = std::move(question); }
    /// Must precede whatever replaces these runs. If it is true, they have no unsaved bookmarks any more.
    bool mayDiscard(const std::vector<RunSlot*>& slots);
    bool mayDiscardBothRuns() { return mayDiscard({&model_.first, &model_.second}); }

Q_SIGNALS:
    void saved(const QString& path);

private:
    SessionModel& model_;
    std::function<bool(RunSlot&)> discardQuestion_;
    Job job_{this, "Saving"};
};

}  // namespace levelscope
