#pragma once

#include "explain/moment.h"
#include "widgets/common/theme.h"
#include "widgets/model/overlay.h"

namespace levelscope {

/// The nodes that another course of the moment's current search would move, by whether it would keep them there. The
/// others have a pale colour of the block that they start in, or are plain.
Overlay overlayOfRerun(const Moment& moment, const SearchWalk& other, const Theme& theme, bool showsBlocks);

}  // namespace levelscope
