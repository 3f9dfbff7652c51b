#pragma once

#include <string>

#include "compare/experiments/suite.h"

namespace levelscope::cli {

// What `compare` prints.
std::string formatSuiteAsJson(const Suite& suite);
std::string formatSuiteAsText(const Suite& suite);

}  // namespace levelscope::cli
