#pragma once

#include <cstdint>
#include <span>

#include "base/names.h"
#include "graph/types.h"

// What can happen in a run, one type for each. Nodes are numbered as in the input graph. The memory of a list belongs
// to whoever handed out the event.

namespace levelscope {

/// Trace files store these numbers: add to the end only.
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

inline constexpr Names<Reason, 9> kReasonNames{{"unstated", "rule", "exhausted", "small_enough", "no_eligible_edge",
                                                "fewer_edges_than_nodes", "balance", "empty_block", "by_hand"}};

/// v is part of u, and the merged node goes by the name of u.
struct Merge {
    NodeId u = kNoNode;
    NodeId v = kNoNode;

    bool operator==(const Merge&) const = default;
};

struct Assignment {
    NodeId node = kNoNode;
    BlockId block = kNoBlock;

    bool operator==(const Assignment&) const = default;
};

/// One node changes its block.
struct BlockChange {
    NodeId node = kNoNode;
    BlockId from = kNoBlock;
    BlockId to = kNoBlock;
    Gain gain = 0;
};

struct Contract {
    Merge pair;
    double rating = 0;
};

struct Uncontract {
    Merge pair;
};

/// A step of a local search.
struct Move : BlockChange {};

/// Undoes the latest move that stands.
struct Rollback : BlockChange {};

struct SearchBegin {
    std::span<const NodeId> startNodes;
    /// The most that a block may weigh in this search; negative where it states none of its own.
    NodeWeight limit = -1;
};

struct SearchEnd {
    Reason reason = Reason::Unstated;
    std::uint32_t keptMoves = 0;
};

/// A move outside a search.
struct Reassign : BlockChange {
    Reason reason = Reason::Unstated;
};

struct CoarseningEnd {
    Reason reason = Reason::Unstated;
    std::uint32_t edgesLeft = 0;
};

/// The tries at an initial partition.
struct Attempts {
    struct Result {
        EdgeWeight cut = 0;
        NodeWeight overload = 0;
    };

    std::span<const Result> results;
    std::uint32_t chosen = 0;
};

struct Initial {
    std::span<const Assignment> blocks;
    EdgeWeight cut = 0;
};

struct TrialBegin {
    /// 0 or 1 in the engine's runs.
    std::uint32_t trial = 0;
    /// Of its ties.
    std::uint32_t seed = 0;
};

struct TrialEnd {
    std::uint32_t trial = 0;
};

struct TrialChoose {
    std::uint32_t winner = 0;
    EdgeWeight cut = 0;
};

struct End {};

/// An event of another program that means nothing here. It keeps the numbering.
struct Other {};

}  // namespace levelscope
