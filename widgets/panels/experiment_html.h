#pragma once

#include <QString>

#include "compare/experiments/suite.h"

namespace levelscope {

/// The verdicts of an experiment, after a table of the ratios to the baseline if it has several instances.
QString experimentHtml(const Suite& suite);

}  // namespace levelscope
