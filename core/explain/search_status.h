#pragma once

#include <vector>

#include "explain/moment.h"

namespace levelscope {

/// A node is active once it is a start node or a neighbour has moved, and marked once it has moved itself.
enum class SearchStatus : std::uint8_t { Idle, Active, Marked };

/// Indexed by the existing nodes; empty between searches. From the first rollback on, no node is active, and only
/// those whose moves still stand are marked. `coarseNodes` is what RunState::coarseNodes() gives.
std::vector<SearchStatus> searchStatuses(const Moment& moment, std::span<const NodeId> coarseNodes);

}  // namespace levelscope
