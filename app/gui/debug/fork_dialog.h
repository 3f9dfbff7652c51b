#pragma once

#include <QWidget>

#include "gui/control/saver.h"

namespace levelscope {

/// Asks for other settings or a move by hand, and runs the rest of the playback's run with them in another slot.
/// False if the user has cancelled.
bool askAndFork(Playback& playback, Pick pick, RunOptions own, RunSlot& into, Saver& saver, QWidget* window);

}  // namespace levelscope
