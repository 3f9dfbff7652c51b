#pragma once

#include <functional>

#include "arguments/common_options.h"

namespace levelscope::cli {

/// Runs a command, once its arguments are parsed.
using Action = std::function<ExitStatus()>;

// Each adds its command's arguments to the line.
Action partitionCommand(CommandLine& line);
Action evaluateCommand(CommandLine& line);
Action infoCommand(CommandLine& line);
Action generateCommand(CommandLine& line);
Action layoutCommand(CommandLine& line);
Action eventsCommand(CommandLine& line);
Action verifyCommand(CommandLine& line);
Action compareCommand(CommandLine& line);
Action explainCommand(CommandLine& line);
Action gradeCommand(CommandLine& line);

}  // namespace levelscope::cli
