#pragma once

#include <QWidget>

#include "gui/control/saver.h"

namespace levelscope {

/// Asks for other settings or a move by hand, and runs the rest of the first side with them as the second. False if
/// the user has cancelled.
bool askAndFork(SessionModel& model, Saver& saver, QWidget* window);

}  // namespace levelscope
