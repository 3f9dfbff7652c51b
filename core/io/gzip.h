#pragma once

#include <filesystem>
#include <string>

namespace levelscope {

/// Takes off all layers of gzip, if there are any. Throws FileError where it is damaged or unpacks past the limit.
std::string withoutGzip(const std::string& fileName, std::string bytes);

/// The first bytes within, as far as the first bytes of the file give them. It never fails.
std::string startWithoutGzip(std::string start);

/// "a.graph" for "a.graph.gz".
std::filesystem::path withoutGzEnding(std::filesystem::path path);

}  // namespace levelscope
