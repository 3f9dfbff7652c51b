#pragma once

#include <cstdint>
#include <span>

#include "base/names.h"
#include "graph/types.h"

namespace levelscope {

/// Events are numbered from 0. As a position, -1 is the state before the first event.
using EventIndex = std::int64_t;

inline constexpr EventIndex kBeforeStart = -1;
inline constexpr EdgeWeight kNoCut = -1;

// The values of these enumerations are stored in trace files: add to their ends only.

enum class EventType : std::uint8_t {
    Contract,
    Uncontract,
    Move,
    Rollback,
    SearchBegin,
    SearchEnd,
    Reassign,
    CoarseningEnd,
    Attempts,
    Initial,
    TrialBegin,
    TrialEnd,
    TrialChoose,
    End,
    /// An event of another program that means nothing here. It keeps the numbering.
    Other,
};

enum class Reason : std::uint8_t {
    Unstated,
    // Why a search ended.
    Rule,
    Exhausted,
    // Why coarsening ended.
    SmallEnough,
    NoEligibleEdge,
    FewerEdgesThanNodes,
    // Why a node was reassigned.
    Balance,
    EmptyBlock,
    ByHand,
};

inline constexpr Names<EventType, 15> kEventTypeNames{
    {"contract", "uncontract", "move", "rollback", "search_begin", "search_end", "reassign", "coarsening_end",
     "attempts", "initial", "trial_begin", "trial_end", "trial_choose", "end", "other"}};
inline constexpr Names<Reason, 9> kReasonNames{{"unstated", "rule", "exhausted", "small_enough", "no_eligible_edge",
                                                "fewer_edges_than_nodes", "balance", "empty_block", "by_hand"}};

/// One step of a run. Nodes are numbered as in the input graph; a merged node goes by the name of u.
struct Event {
    EventType type = EventType::Other;
    Reason reason = Reason::Unstated;
    /// The node that stays in a contraction, or the one that changes its block.
    NodeId u = kNoNode;
    /// The node that merges into u, or splits off it.
    NodeId v = kNoNode;
    BlockId from = kNoBlock;
    BlockId to = kNoBlock;
    /// search_end: the moves kept. trial_begin, trial_end: the trial, 0 or 1. trial_choose: the winner. attempts: the
    /// chosen one. coarsening_end: the edges left.
    std::uint32_t number = 0;
    /// trial_begin: the seed of its ties.
    std::uint32_t seed = 0;
    /// After the event. Events get it from the stream that they are in.
    NodeId nodeCount = 0;
    /// After the event, or kNoCut while there is no partition.
    EdgeWeight cut = kNoCut;
    Gain gain = 0;
    /// search_begin: the most that a block may weigh.
    NodeWeight limit = 0;
    double rating = 0;
    /// search_begin: its nodes. initial: node, block, node, block, … attempts: cut, overload, cut, overload, …
    /// The memory belongs to whoever handed out the event.
    std::span<const std::int64_t> list;

    bool changesBlock() const {
        return type == EventType::Move || type == EventType::Rollback || type == EventType::Reassign;
    }
    bool changesLevel() const { return type == EventType::Contract || type == EventType::Uncontract; }
};

}  // namespace levelscope
