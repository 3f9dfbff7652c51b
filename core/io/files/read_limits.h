#pragma once

#include <cstdint>

#include "base/errors.h"

namespace levelscope {

inline constexpr std::uint64_t kMaxFileBytes = std::uint64_t{16} << 30;

/// A gzip file may unpack to kMaxPackingRatio times its size, but always to the first of these and never past the
/// second. Graphs pack by 3 to 50; the ratio is what lets a bomb be refused without unpacking gigabytes of it.
inline constexpr std::uint64_t kAlwaysUnpackedBytes = std::uint64_t{256} << 20;
inline constexpr std::uint64_t kMaxUnpackedBytes = std::uint64_t{4} << 30;
inline constexpr std::uint64_t kMaxPackingRatio = 100;

/// Nodes that only a header speaks of cost memory, but no room in the file.
inline constexpr std::uint64_t kMaxUnlistedNodes = 5'000'000;

/// A structured grid spells all of its cells in three numbers.
inline constexpr std::uint64_t kMaxImpliedPoints = std::uint64_t{1} << 20;

/// Of XML's elements and GML's lists.
inline constexpr int kMaxNesting = 100;
inline constexpr std::uint64_t kMaxColumns = 16384;
/// The cells of a row in an adjacency list or matrix.
inline constexpr std::uint64_t kMaxRowOfNodes = 1'000'000;

inline FileError outOfMemory(const std::string& fileName) {
    return {fileName, "is too large for the memory that is available"};
}

}  // namespace levelscope
