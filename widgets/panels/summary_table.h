#pragma once

#include "widgets/common/table.h"
#include "widgets/model/comparison.h"

namespace levelscope {

/// The figures of one run.
Table summaryTable(const RunSummary& run);
/// Those of two, with their ratios and the settings in which they differ. `seconds` are as Comparison has them.
Table summaryTable(const RunSummary& first, const RunSummary& second,
                   const std::array<std::optional<double>, 2>& seconds);

/// A sentence on why the cuts cannot simply be compared, or nothing.
QString caveatOf(const Trace& a, const Trace& b);

}  // namespace levelscope
