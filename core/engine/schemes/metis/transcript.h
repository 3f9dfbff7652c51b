#pragma once

#include <stdexcept>
#include <string_view>

#include "base/task_control.h"
#include "events/observer.h"
#include "graph/graph.h"
#include "graph/partition.h"

// Reads what levelscope-metis has printed.

namespace levelscope {

/// Why a transcript does not lead to its result, as a clause that can follow "since".
class NotFollowed : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Throws std::runtime_error where there is no partition in it.
std::vector<BlockId> readMetisResult(std::string_view transcript, NodeId nodeCount, BlockId k);

/// Writes the events of the run, with the gains that METIS itself states, and returns its number of levels. Throws
/// NotFollowed unless they end at the result.
std::uint32_t followMetis(std::string_view transcript, const Graph& graph, const Partition& result, EventWriter& events,
                          const TaskControl& control);

}  // namespace levelscope
