#pragma once

#include "gui/launch/launch_options.h"
#include "gui/window/main_window.h"

namespace levelscope {

/// Opens and runs what the command line asks for.
void launch(const LaunchOptions& options, SessionModel& model, MainWindow& window);

/// For --export, --save and --screenshot: launches, waits for all work, and writes. Messages go to standard error.
/// After an error nothing is written; a run that stopped early or is not balanced is written, but does not count as
/// done.
ExitStatus launchAndWrite(const LaunchOptions& options, SessionModel& model, MainWindow& window);

}  // namespace levelscope
