#include "io/formats/meshes/mesh_scanner.h"

#include <algorithm>
#include <cmath>

#include "base/errors.h"
#include "base/text.h"
#include "io/text/line_scanner.h"

namespace levelscope {

std::string_view MeshScanner::word() {
    const auto isSpace = [](char letter) { return static_cast<unsigned char>(letter) <= ' '; };
    const char* const last = rest_.data() + rest_.size();
    const char* const start = std::find_if_not(rest_.data(), last, isSpace);
    const char* const end = std::find_if(start, last, isSpace);
    rest_ = {end, last};
    return {start, end};
}

bool MeshScanner::skipPast(std::string_view marker) {
    const std::size_t at = rest_.find(marker);
    rest_.remove_prefix(at == std::string_view::npos ? rest_.size() : at + marker.size());
    return at != std::string_view::npos;
}

std::string_view MeshScanner::requiredWord(std::string_view what) {
    const std::string_view text = word();
    if (text.empty()) fail(concat("the file is cut short: it ends where the ", what, " should stand"));
    return text;
}

std::uint64_t MeshScanner::takeBits(std::string_view what, std::size_t bytes) {
    if (rest_.size() < bytes) fail(concat("the file is cut short: it ends where the ", what, " should stand"));
    std::uint64_t bits = 0;
    for (std::size_t i = 0; i < bytes; ++i)
        bits = bits << 8 | static_cast<unsigned char>(rest_[byteOrder_ == std::endian::big ? i : bytes - 1 - i]);
    rest_.remove_prefix(bytes);
    return bits;
}

std::int64_t MeshScanner::integer(std::string_view what, std::optional<StoredAs> type) {
    if (isBinary() && type) {
        if (type->kind == StoredAs::Kind::Real) fail(concat("the ", what, " must be stored as a whole number"));
        const std::uint64_t bits = takeBits(what, type->bytes);
        const std::size_t unused = type->kind == StoredAs::Kind::Signed ? 64 - 8 * type->bytes : 0;
        return static_cast<std::int64_t>(bits << unused) >> unused;
    }
    const std::string_view text = requiredWord(what);
    const std::optional<std::int64_t> number = parseNumber<std::int64_t>(text);
    if (!number) fail(concat(quote(text), " is no ", what));
    return *number;
}

double MeshScanner::real(std::string_view what, std::optional<StoredAs> type) {
    if (isBinary() && type) {
        if (type->kind != StoredAs::Kind::Real) return static_cast<double>(integer(what, type));
        const std::uint64_t bits = takeBits(what, type->bytes);
        return type->bytes == 4 ? std::bit_cast<float>(static_cast<std::uint32_t>(bits)) : std::bit_cast<double>(bits);
    }
    const std::string_view text = requiredWord(what);
    const std::optional<double> number = parseReal(text);
    if (!number) fail(concat(quote(text), " is no ", what));
    return *number;
}

std::size_t MeshScanner::count(std::string_view what, std::optional<StoredAs> type) {
    const std::int64_t number = integer(what, type);
    if (number < 0 || number > bytesLeft())
        fail(concat("the ", what, ' ', number, " does not fit into the rest of the file, which may be cut short"));
    return static_cast<std::size_t>(number);
}

double MeshScanner::coordinate(std::optional<StoredAs> type) {
    const double value = real("coordinate", type);
    if (!(std::abs(value) <= kMaxCoordinate)) fail("a coordinate is no number, or is beyond the limit of 10^30");
    return value;
}

void MeshScanner::skipNumbers(std::size_t count, StoredAs type) {
    for (std::size_t i = 0; i < count; ++i)
        isBinary() ? void(takeBits("value", type.bytes)) : void(requiredWord("value"));
}

void MeshScanner::reportProgress(std::size_t item) const {
    if (item % 65536 == 0)
        control_.report(1 - static_cast<double>(rest_.size()) / static_cast<double>(file_.text.size() + 1));
}

void MeshScanner::fail(const std::string& cause) const {
    std::string_view done(file_.text.data(), file_.text.size() - rest_.size());
    if (isBinaryMesh(file_.text)) throw FileError(file_.name, concat("byte ", done.size(), ": ", cause));
    done = done.substr(0, done.find_last_not_of('\n') + 1);
    throw FileError(file_.name, 1 + std::count(done.begin(), done.end(), '\n'), cause);
}

bool isBinaryMesh(std::string_view bytes) {
    const TextFile start{{}, std::string(bytes.substr(0, 4096))};
    const TaskControl control;
    MeshScanner scanner(start, control);
    if (bytes.starts_with('$'))
        return scanner.skipPast("$MeshFormat") && !scanner.word().empty() && scanner.word() == "1";
    if (!toLower(scanner.restOfLine()).starts_with("# vtk")) return false;
    scanner.restOfLine();
    return toLower(scanner.word()) == "binary";
}

}  // namespace levelscope
