#pragma once

#include <bit>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "base/task_control.h"
#include "graph/geometry.h"
#include "io/text/text_file.h"
#include "io/text/words.h"

namespace levelscope {

/// How a binary file stores a number.
struct StoredAs {
    enum class Kind { Signed, Unsigned, Real };

    Kind kind;
    std::size_t bytes;
};

inline constexpr StoredAs kAsInt32{StoredAs::Kind::Signed, 4};
inline constexpr StoredAs kAsDouble{StoredAs::Kind::Real, 8};

/// Walks through a file whose keywords are text, and whose arrays are either text or binary.
class MeshScanner {
public:
    MeshScanner(const TextFile& file, const TaskControl& control) : file_(file), control_(control), rest_(file.text) {}

    void setBinary(std::endian order) { byteOrder_ = order; }
    bool isBinary() const { return byteOrder_.has_value(); }
    std::int64_t bytesLeft() const { return std::ssize(rest_); }

    /// On whichever line it stands. Empty at the end of the file.
    std::string_view word();
    std::string_view peekWord() const { return MeshScanner(*this).word(); }
    /// The line's end is taken too, so binary data may follow.
    std::string_view restOfLine() { return takeField(rest_, "\n"); }
    /// False, and at the end of the file, if there is none.
    bool skipPast(std::string_view marker);

    // A number is text unless the file is binary and `type` is given. `what` names it for the error.
    std::int64_t integer(std::string_view what, std::optional<StoredAs> type = {});
    double real(std::string_view what, std::optional<StoredAs> type);
    /// A count of things that follow, and so must fit into what is left of the file.
    std::size_t count(std::string_view what, std::optional<StoredAs> type = {});
    double coordinate(std::optional<StoredAs> type);
    Position position(StoredAs type) { return {coordinate(type), coordinate(type), coordinate(type)}; }
    void skipNumbers(std::size_t count, StoredAs type);

    /// A point of cancellation, which is cheap enough for each item of an array.
    void reportProgress(std::size_t item) const;
    /// Throws a FileError that names the line, or the byte of a binary file.
    [[noreturn]] void fail(const std::string& cause) const;

private:
    std::string_view requiredWord(std::string_view what);
    std::uint64_t takeBits(std::string_view what, std::size_t bytes);

    const TextFile& file_;
    const TaskControl& control_;
    std::string_view rest_;
    std::optional<std::endian> byteOrder_;
};

/// Whether the bytes start as a binary Gmsh or VTK file does, and so must not be decoded as text.
bool isBinaryMesh(std::string_view bytes);

}  // namespace levelscope
