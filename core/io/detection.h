#pragma once

#include <string_view>

#include "io/text/text_file.h"

namespace levelscope {

/// The name of the format that the file's first lines announce; empty for METIS, Chaco and edge lists, which have no
/// such mark. Throws FileError for formats that are known but not read.
std::string_view announcedFormat(const TextFile& file);

}  // namespace levelscope
