#pragma once

#include <cstdint>
#include <limits>
#include <vector>

namespace levelscope {

/// Nodes are numbered from 0 inside the program, and from 1 wherever a person or a file sees them.
using NodeId = std::uint32_t;
/// An arc is one direction of an edge.
using ArcId = std::uint32_t;
using BlockId = std::uint32_t;
using NodeWeight = std::int64_t;
using NodeSize = std::uint32_t;
using EdgeWeight = std::int64_t;
/// The decrease of the cut that a move brings.
using Gain = std::int64_t;

inline constexpr NodeId kNoNode = std::numeric_limits<NodeId>::max();
inline constexpr BlockId kNoBlock = std::numeric_limits<BlockId>::max();

inline constexpr std::uint64_t kMaxNodes = 200'000'000;
inline constexpr std::uint64_t kMaxEdges = 1'000'000'000;
/// Leaves room to add and double sums of weights in 64 bits.
inline constexpr std::int64_t kMaxTotalWeight = 1'000'000'000'000'000'000;

struct Edge {
    NodeId u = 0;
    NodeId v = 0;
    EdgeWeight weight = 1;

    bool operator==(const Edge&) const = default;
};

struct Point {
    float x = 0;
    float y = 0;

    bool operator==(const Point&) const = default;
};

/// A position for each node, with y pointing up; empty where a graph has none.
using Coordinates = std::vector<Point>;

struct Point3 {
    float x = 0;
    float y = 0;
    float z = 0;

    bool operator==(const Point3&) const = default;
};

using Coordinates3 = std::vector<Point3>;

}  // namespace levelscope
