#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <string_view>

#include "base/names.h"
#include "graph/types.h"

// What can happen in a run, one type for each. Nodes are numbered as in the input graph. The memory of a list or a text
// belongs to whoever handed out the event.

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
    /// A block grows in an initial partitioning.
    Growth,
    /// Coarsening ended since a further level would hardly be smaller.
    TooFewPairs,
    /// A node was reassigned so that a block is in one piece.
    Connection,
    /// A search ended at its maximum walk, before the rule fired.
    MaxWalk,
};

inline constexpr Names<Reason, 13> kReasonNames{{"unstated", "rule", "exhausted", "small_enough", "no_eligible_edge",
                                                 "fewer_edges_than_nodes", "balance", "empty_block", "by_hand",
                                                 "growth", "too_few_pairs", "connection", "max_walk"}};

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
    /// In the writer's words, where it is neither the rule nor exhaustion.
    std::string_view ownReason;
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

/// One level of clusters. Each member merges into its cluster's first node, and the merges of a cluster stand together.
struct Coarsen {
    std::span<const Merge> merges;
};

/// Undoes the latest Coarsen.
struct Project {
    NodeId mergeCount = 0;
    /// Where the writer says that nodes are afterwards. They are only checked.
    std::span<const Assignment> claimedBlocks;
};

/// Several nodes change their blocks at once, so that only the whole has a gain.
struct Moves {
    struct Transfer {
        NodeId node = kNoNode;
        /// It may equal `to`, since a writer may list nodes that stay.
        BlockId from = kNoBlock;
        BlockId to = kNoBlock;
    };

    std::span<const Transfer> transfers;
    Gain gain = 0;

    std::uint32_t changeCount() const {
        return static_cast<std::uint32_t>(
            std::count_if(transfers.begin(), transfers.end(), [](Transfer t) { return t.from != t.to; }));
    }
};

/// A named part of the run begins.
struct SpanBegin {
    std::string_view name;
    /// One for each block, or none where those around it go on holding.
    std::span<const NodeWeight> limits;
};

struct SpanEnd {};

}  // namespace levelscope
