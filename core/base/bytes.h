#pragma once

#include <bit>
#include <cstdint>
#include <cstring>
#include <stdexcept>
#include <string>
#include <string_view>

namespace levelscope {

static_assert(std::endian::native == std::endian::little,
              "trace files hold floating-point numbers as they lie in memory");

/// Stored data that makes no sense.
class DamagedData : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

inline constexpr std::size_t kMaxVarintBytes = 10;

/// Writes seven bits a byte, lowest first, and returns the end.
inline char* putVarint(char* out, std::uint64_t value) {
    for (; value >= 0x80; value >>= 7) *out++ = static_cast<char>(value | 0x80);
    *out++ = static_cast<char>(value);
    return out;
}

/// Maps 0, -1, 1, -2, … to 0, 1, 2, 3, …, so that small differences take few bytes.
constexpr std::uint64_t zigzag(std::int64_t value) {
    return static_cast<std::uint64_t>(value) << 1 ^ static_cast<std::uint64_t>(value >> 63);
}

inline void appendVarint(std::string& bytes, std::uint64_t value) {
    for (; value >= 0x80; value >>= 7) bytes += static_cast<char>(value | 0x80);
    bytes += static_cast<char>(value);
}

/// Reads bytes that cannot be trusted. Throws DamagedData instead of running past their end.
class ByteReader {
public:
    explicit ByteReader(std::string_view bytes) : cursor_(bytes.data()), end_(bytes.data() + bytes.size()) {}

    std::size_t remaining() const { return static_cast<std::size_t>(end_ - cursor_); }

    std::uint8_t byte() {
        if (cursor_ == end_) fail();
        return static_cast<std::uint8_t>(*cursor_++);
    }

    std::uint64_t varint() {
        std::uint64_t value = 0;
        for (int shift = 0; shift < 64; shift += 7) {
            const std::uint8_t next = byte();
            value |= std::uint64_t{next & 0x7fU} << shift;
            if (next < 0x80) return value;
        }
        fail();
    }

    /// A count of items that take a byte or more each, and so must fit into what is left.
    std::size_t count() {
        const std::uint64_t items = varint();
        if (items > remaining()) fail();
        return items;
    }

    std::int64_t signedVarint() {
        const std::uint64_t coded = varint();
        return static_cast<std::int64_t>(coded >> 1 ^ (0 - (coded & 1)));
    }

    std::string_view take(std::size_t size) {
        if (size > remaining()) fail();
        cursor_ += size;
        return {cursor_ - size, size};
    }

    template <typename Plain>
    Plain raw() {
        Plain value;
        std::memcpy(&value, take(sizeof value).data(), sizeof value);
        return value;
    }

private:
    [[noreturn]] static void fail() { throw DamagedData("a record ends too early"); }

    const char* cursor_;
    const char* end_;
};

}  // namespace levelscope
