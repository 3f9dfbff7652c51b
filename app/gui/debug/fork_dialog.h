#pragma once

#include <QWidget>

#include "gui/control/session.h"

namespace levelscope {

/// Asks for other settings or a move by hand, and runs the rest of the first side with them as the second. False if
/// the user has cancelled.
bool askAndFork(Session& session, QWidget* window);

}  // namespace levelscope
