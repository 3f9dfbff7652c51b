#pragma once

#include <cstdint>

// levelscope-dot reads the name of the attribute that weighs the edges, a zero byte, and the DOT text. It writes
// records, each of them a letter and then fields. Each of those ends with a zero byte.

namespace levelscope::dot {

enum class Record : char {
    /// The name of an attribute that edges have.
    EdgeAttribute = 'A',
    /// Its number, name, weight and position.
    Node = 'N',
    /// Its two nodes by number, and its weight.
    Edge = 'E',
    /// Something that cgraph has said.
    Complaint = 'C',
    /// Another graph follows the one that was read.
    LaterGraph = 'L',
};

enum class Outcome { Read = 0, Malformed = 1 };

// A short text can spell a huge graph, as {a b c} -- {d e f} shows. These limits keep the work in proportion.
inline constexpr std::uint64_t kMaxFileBytes = std::uint64_t{256} << 20;
inline constexpr std::size_t kLongestValue = 100;
inline constexpr std::uint64_t kLeastMemory = std::uint64_t{256} << 20;
inline constexpr std::uint64_t kMemoryPerByte = 64;
inline constexpr std::uint64_t kLeastSeconds = 3;
inline constexpr std::uint64_t kBytesPerSecond = 250'000;

}  // namespace levelscope::dot
