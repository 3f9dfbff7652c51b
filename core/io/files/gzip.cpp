#include "io/files/gzip.h"

#include <algorithm>
#include <memory>
#include <new>

#define ZLIB_CONST
#include <zlib.h>

#include "base/errors.h"
#include "base/large_memory.h"
#include "base/text.h"
#include "io/files/read_limits.h"

namespace levelscope {

std::string withoutGzip(const std::string& fileName, std::string stored, CutShort cutShort) try {
    if (!stored.starts_with("\x1f\x8b")) return stored;
    std::string_view packed = stored;
    const std::uint64_t limit =
        std::clamp<std::uint64_t>(kMaxPackingRatio * packed.size(), kAlwaysUnpackedBytes, kMaxUnpackedBytes);
    z_stream stream{};
    constexpr int kExpectGzipHeader = 16;
    if (inflateInit2(&stream, MAX_WBITS + kExpectGzipHeader) != Z_OK) throw std::bad_alloc();
    const std::unique_ptr<z_stream, int (*)(z_streamp)> guard(&stream, inflateEnd);
    std::string bytes;
    constexpr std::size_t kUsualRatio = 4;
    reserveHuge(bytes, std::min<std::uint64_t>(kUsualRatio * packed.size(), limit));
    std::string piece(1 << 18, '\0');
    while (true) {
        const auto offered = static_cast<uInt>(std::min<std::size_t>(packed.size(), 1 << 30));
        stream.next_in = reinterpret_cast<const Bytef*>(packed.data());
        stream.avail_in = offered;
        stream.next_out = reinterpret_cast<Bytef*>(piece.data());
        stream.avail_out = static_cast<uInt>(piece.size());
        const int status = inflate(&stream, Z_NO_FLUSH);
        if (status == Z_MEM_ERROR) throw std::bad_alloc();
        if (status == Z_BUF_ERROR && cutShort == CutShort::KeepTheStart) return bytes;
        if (status == Z_BUF_ERROR) throw FileError(fileName, "is a gzip file that is cut short");
        if (status != Z_OK && status != Z_STREAM_END) throw FileError(fileName, "is a damaged gzip file");
        packed.remove_prefix(offered - stream.avail_in);
        const std::size_t unpacked = piece.size() - stream.avail_out;
        if (bytes.size() + unpacked > limit) {
            throw FileError(fileName, concat("unpacks to more than ", limit >> 20,
                                             " MiB, the size limit for a gzip file of its length; unpack it first"));
        }
        bytes.append(piece, 0, unpacked);
        if (status != Z_STREAM_END) continue;
        if (packed.find_first_not_of('\0') == std::string_view::npos) return bytes;  // tapes and tar pad with zeros
        inflateReset(&stream);
    }
} catch (const std::bad_alloc&) {
    throw outOfMemory(fileName);
}

std::filesystem::path withoutGzEnding(std::filesystem::path path) {
    if (toLower(path.extension().native()) == ".gz") path.replace_extension();
    return path;
}

}  // namespace levelscope
