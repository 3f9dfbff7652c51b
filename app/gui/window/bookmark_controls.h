#pragma once

#include <QMenu>

#include "gui/model/run_slot.h"

namespace levelscope {

/// The actions that set the bookmarks of a side and go to them, in any workspace.
void addBookmarkActions(RunSlot& slot, Messages& messages, QWidget& window, QMenu& menu);

}  // namespace levelscope
