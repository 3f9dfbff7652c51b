#pragma once

#include <algorithm>
#include <cstdint>

#include "base/random.h"
#include "graph/types.h"

// Ties are broken by ranks that are hashed from a seed, not drawn from a stream. What the engine does next is then a
// function of its state alone, and a debugger can rebuild any queue exactly. All nodes are numbered as in the input.
// Stored traces rely on these formulas.

namespace levelscope {

using TrialSeed = std::uint32_t;

constexpr TrialSeed rootSeed(std::uint64_t runSeed) {
    return static_cast<TrialSeed>(deriveSeed(runSeed, 0));
}

constexpr TrialSeed childSeed(TrialSeed parent, std::uint32_t trial) {
    return static_cast<TrialSeed>(deriveSeed(parent, 1 + trial));
}

/// Of equally rated edges, the one of the highest rank is contracted first. In a large graph, ties are taken region by
/// region of consecutive nodes, in a random order within each, which keeps the work in the processor's cache.
class EdgeRanks {
public:
    explicit EdgeRanks(TrialSeed seed) : salt_(deriveSeed(seed, 3)) {}

    std::uint64_t operator()(NodeId u, NodeId v) const {
        const NodeId first = std::min(u, v);
        const std::uint64_t region = scramble(salt_ + (first < kFirstRegionSize ? 0 : first / kRegionSize)) >> 52 << 52;
        return region | scramble(salt_ ^ (std::uint64_t{first} << 32 | std::max(u, v))) >> 12;
    }

private:
    /// A graph that is small enough to be watched shrinks evenly.
    static constexpr NodeId kFirstRegionSize = 65536;
    static constexpr NodeId kRegionSize = 4096;

    std::uint64_t salt_;
};

/// Of moves with equal gain, the one of the highest rank is made first. The node count and the cut at its start, in
/// multiples of RunParameters::cutStep, tell a search from all others of its trial.
class MoveRanks {
public:
    MoveRanks() = default;
    MoveRanks(TrialSeed seed, NodeId nodeCount, EdgeWeight startCut)
        : salt_(deriveSeed(std::uint64_t{seed} << 32 | nodeCount, static_cast<std::uint64_t>(startCut))) {}

    std::uint64_t operator()(NodeId node, BlockId to) const {
        return scramble(salt_ ^ (std::uint64_t{node} << 32 | to));
    }

    /// The order within a gain bucket, which is a stack: the node whose neighbour moved last is on top. `touchedAt`
    /// counts the moves of the pass up to that one, and is 0 where no neighbour has moved.
    std::uint64_t lastInFirstOut(NodeId node, BlockId to, std::uint32_t touchedAt) const {
        return std::uint64_t{touchedAt} << 32 | (*this)(node, to) >> 32;
    }

private:
    std::uint64_t salt_ = 0;
};

}  // namespace levelscope
