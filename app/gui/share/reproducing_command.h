#pragma once

#include <string>

#include "analysis/analysis.h"

namespace levelscope {

/// What someone else types to get the same runs.
struct ReproducingCommand {
    /// One command a line. It is empty where no command line can make these runs.
    std::string lines;
    /// What else it takes, in whole sentences.
    std::string remark;
};

/// For side A, or for both sides. `savedAs` is the name of the analysis's file, or empty.
ReproducingCommand reproducingCommand(const Analysis& analysis, bool compares, const std::string& savedAs);

}  // namespace levelscope
