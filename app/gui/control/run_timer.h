#pragma once

#include "gui/model/session_model.h"

namespace levelscope {

/// Gives a comparison the times of its two sides.
class RunTimer : public QObject {
public:
    explicit RunTimer(SessionModel& model);

private:
    void timeBothRuns();

    SessionModel& model_;
    Job job_{this, "Timing both runs"};
};

}  // namespace levelscope
