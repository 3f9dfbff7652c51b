#pragma once

#include "gui/control/experimenter.h"
#include "gui/control/recovery.h"
#include "gui/control/reloader.h"
#include "gui/control/run_timer.h"

namespace levelscope {

/// All that the window shows and does, without the window: the model with its controllers.
class Session : public SessionModel {
public:
    explicit Session(const Resources& resources = {}) : SessionModel(resources) {}

    /// Whether it is still reading, laying out, recording or working at anything else.
    bool isBusy() const {
        return first.playback.isRecording() || second.playback.isRecording() || hasRunningJob(*this);
    }

    Saver saver{*this};
    Runner runner{*this, saver};
    Loader loader{*this, saver, runner};
    Reloader reloader{*this, saver, loader};
    Experimenter experimenter{*this};
    Recovery recovery{*this, saver, loader};

private:
    RunTimer timer_{*this};
};

}  // namespace levelscope
