#pragma once

#include <memory>

#include "trace/run_state.h"
#include "widgets/common/theme.h"
#include "widgets/model/overlay.h"

namespace levelscope {

/// The nodes that disagree, and the edges that only one side cuts. Null unless both have a partition.
std::shared_ptr<const Overlay> differenceOverlay(const RunState& first, const RunState& second,
                                                 const std::vector<BlockId>& match, const Theme& theme);

/// The cut of a partition, and the nodes of a level that have members on both sides of it.
std::shared_ptr<const Overlay> straddlingOverlay(const RunState& level, const std::vector<BlockId>& blocks, BlockId k,
                                                 const Theme& theme);

}  // namespace levelscope
