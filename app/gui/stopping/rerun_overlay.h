#pragma once

#include "explain/moment.h"
#include "widgets/common/theme.h"
#include "widgets/model/overlay.h"

namespace levelscope {

/// The nodes that a search would move, by whether it would keep them there. The moment must be on the search's level.
Overlay overlayOfRerun(const Moment& moment, const SearchWalk& walk, const Theme& theme);

}  // namespace levelscope
