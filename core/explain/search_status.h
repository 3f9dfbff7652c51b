#pragma once

#include <vector>

#include "explain/moment.h"

namespace levelscope {

/// A node is active once it is a start node or a neighbour has moved, and marked once it has moved itself.
/// In a search that names no start nodes, the trace does not tell which are active, so none is said to be.
enum class SearchStatus : std::uint8_t { Idle, Active, Marked };

/// Indexed by the existing nodes; empty between searches. From the first rollback on, no node is active, and only
/// those whose moves still stand are marked. `coarseNodes` is what RunState::coarseNodes() gives.
std::vector<SearchStatus> searchStatuses(const Moment& moment, std::span<const NodeId> coarseNodes);

}  // namespace levelscope
