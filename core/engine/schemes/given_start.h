#pragma once

#include <optional>

#include "engine/schemes/scheme.h"

namespace levelscope {

/// The partition that the user wants refined, if there is one, with its `initial` event.
std::optional<Partition> takeGivenStart(const PartitionTask& task);

/// Repairs can raise the cut. Then this goes back to `start`, unless only the result meets all demands.
void returnIfWorse(const Graph& input, const RunParameters& parameters, Partition start, Partition& result,
                   EventWriter& events);

/// The same for the given start, if there is one.
void returnToBetterStart(const PartitionTask& task, Partition& result);

}  // namespace levelscope
