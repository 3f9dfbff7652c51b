#pragma once

#include <vector>

#include "base/task_control.h"
#include "trace/trace.h"

namespace levelscope {

/// An event that had a part in where a node is.
struct Cause {
    EventIndex index = 0;
    enum class Kind {
        Merge,
        Separation,
        InitialPartition,
        TrialChoice,
        Move,
        Reassignment,
        JointMove
    } kind = Kind::Move;
    /// The coarse node that held the node at the time.
    NodeId ancestor = 0;
    /// The node's block after the event.
    BlockId block = kNoBlock;
    /// Of a merge or a separation.
    Merge pair;
    /// Of a change of block. The gain of a joint move is that of all its nodes.
    BlockId from = kNoBlock;
    Gain gain = 0;
    Reason reason = Reason::Unstated;
};

struct NodeHistory {
    /// The initial partition, the moves that stand, the choices between trials, and the uncontractions in which the
    /// node changed its ancestor. During coarsening, the contractions in which it did.
    std::vector<Cause> causes;
    /// Moves of the node or an ancestor that were rolled back.
    std::size_t undoneMoves = 0;
};

/// Why an input node is where it is at a position. Trials that have lost by then do not count.
NodeHistory explainNode(const Trace& trace, EventIndex position, NodeId node, const TaskControl& control = {});

}  // namespace levelscope
