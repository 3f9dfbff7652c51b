#pragma once

#include <cstdint>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

namespace levelscope {

/// The SplitMix64 finalizer: a one-to-one scrambling of 64 bits.
constexpr std::uint64_t scramble(std::uint64_t bits) {
    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9ULL;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111ebULL;
    return bits ^ (bits >> 31);
}

/// An independent seed for the part of a computation that `label` names.
constexpr std::uint64_t deriveSeed(std::uint64_t seed, std::uint64_t label) {
    return scramble(scramble(seed + 0x9e3779b97f4a7c15ULL) + label);
}

/// Random numbers that are the same on every platform, which the standard distributions are not.
class Random {
public:
    explicit Random(std::uint64_t seed) : state_(scramble(seed)) {}

    std::uint64_t next() { return scramble(state_ += 0x9e3779b97f4a7c15ULL); }

    /// Uniform in [0, bound).
    std::uint32_t below(std::uint32_t bound) { return static_cast<std::uint32_t>(((next() >> 32) * bound) >> 32); }

    /// Uniform in [0, 1).
    double unit() { return static_cast<double>(next() >> 11) * 0x1p-53; }

    template <typename T>
    void shuffle(std::span<T> items) {
        for (auto size = static_cast<std::uint32_t>(items.size()); size > 1; --size) {
            std::swap(items[size - 1], items[below(size)]);
        }
    }

    /// The numbers below `count`, in a random order.
    std::vector<std::uint32_t> permutation(std::uint32_t count) {
        std::vector<std::uint32_t> numbers(count);
        std::iota(numbers.begin(), numbers.end(), 0);
        shuffle(std::span(numbers));
        return numbers;
    }

private:
    std::uint64_t state_;
};

}  // namespace levelscope
