#pragma once

#include <string>
#include <vector>

namespace levelscope {

/// One line of CSV. Text that a spreadsheet would take for a formula gets an apostrophe before it.
std::string csvRow(const std::vector<std::string>& cells);

}  // namespace levelscope
