#pragma once

#include <QMenu>

#include "gui/control/session.h"

namespace levelscope {

/// The actions that set the bookmarks of side A and go to them, in any workspace.
void addBookmarkActions(Session& session, QWidget& window, QMenu& menu);

}  // namespace levelscope
