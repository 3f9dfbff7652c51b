#pragma once

#include <string>
#include <vector>

namespace levelscope::cli {

/// Rows in columns: the first at the left, and the others at the right.
std::string formatTable(const std::vector<std::vector<std::string>>& rows);

}  // namespace levelscope::cli
