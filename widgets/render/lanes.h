#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <cstring>

namespace levelscope {

// Four pixels at a time, in the vector types of GCC and Clang, which compile for any processor. Rows of a small shape
// are too short for loops that the compiler vectorizes by itself.

inline constexpr int kLanes = 4;
using FloatLanes = float __attribute__((vector_size(16)));
using WordLanes = std::uint32_t __attribute__((vector_size(16)));
using IntLanes = std::int32_t __attribute__((vector_size(16)));
using HalfWordLanes = std::uint16_t __attribute__((vector_size(16)));

inline constexpr FloatLanes kLaneOffsets{0, 1, 2, 3};

inline bool isZero(WordLanes lanes) {
    const auto halves = std::bit_cast<std::array<std::uint64_t, 2>>(lanes);
    return (halves[0] | halves[1]) == 0;
}

/// The first `count` lanes; the others are 0.
template <typename Lanes>
Lanes loadLanes(const void* from, int count = kLanes) {
    Lanes lanes{};
    count >= kLanes ? std::memcpy(&lanes, from, sizeof lanes)
                    : std::memcpy(&lanes, from, count * sizeof lanes / kLanes);
    return lanes;
}

template <typename Lanes>
void storeLanes(void* to, Lanes lanes, int count = kLanes) {
    count >= kLanes ? std::memcpy(to, &lanes, sizeof lanes) : std::memcpy(to, &lanes, count * sizeof lanes / kLanes);
}

}  // namespace levelscope
