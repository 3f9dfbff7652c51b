#pragma once

#include <string_view>

#include "io/text/text_file.h"

namespace levelscope {

/// The name of the format that the file's first lines announce; empty for those that have no such
/// mark, as METIS and tables. Throws FileError.
std::string_view announcedFormat(const TextFile& file);

}  // namespace levelscope
