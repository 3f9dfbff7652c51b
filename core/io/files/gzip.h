#pragma once

#include <filesystem>
#include <string>

namespace levelscope {

/// What to do with a gzip file that ends too soon.
enum class CutShort { Refuse, KeepTheStart };

/// Unpacks the bytes if they are gzipped. Throws FileError where it is damaged or unpacks past the limit.
std::string withoutGzip(const std::string& fileName, std::string stored, CutShort cutShort = CutShort::Refuse);

/// "a.graph" for "a.graph.gz".
std::filesystem::path withoutGzEnding(std::filesystem::path path);

}  // namespace levelscope
