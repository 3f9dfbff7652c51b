#pragma once

#include <optional>

#include "engine/schemes/scheme.h"

namespace levelscope {

/// The partition that the user wants refined, if there is one, with its `initial` event.
std::optional<Partition> takeGivenStart(const PartitionTask& task);

/// Repairs can raise the cut. Where the start met all demands and the result is worse, this goes back to the start.
void returnToBetterStart(const PartitionTask& task, Partition& result);

}  // namespace levelscope
