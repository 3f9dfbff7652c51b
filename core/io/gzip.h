#pragma once

#include <string>
#include <string_view>

namespace levelscope {

bool isGzip(std::string_view bytes);

/// Unpacks all members of a gzip file. Throws FileError where it is damaged or unpacks past the limit.
std::string gunzip(const std::string& fileName, std::string_view packed);

}  // namespace levelscope
