#pragma once

#include <string>

namespace levelscope {

/// What Scotch's licence asks both programs to show, as lines of plain text.
std::string scotchNotice();

}  // namespace levelscope
