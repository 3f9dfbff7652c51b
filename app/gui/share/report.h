#pragma once

#include "analysis/analysis.h"
#include "widgets/figures/run_painter.h"

namespace levelscope {

/// All that a report needs, so that it can be made on another thread.
struct ReportSource {
    Analysis analysis;
    /// With two runs, the report is of the comparison.
    Showing showing;
    /// The name of the analysis's file, or empty.
    std::string savedAs;

    bool compares() const { return showing.runs.size() > 1; }
};

/// Unless the texts alone come near it.
inline constexpr qsizetype kMostReportBytes = 5'000'000;

/// One HTML file that needs no other, and plays pictures that are drawn here. Throws FileError or Cancelled.
void exportReport(const ReportSource& source, const QString& path, const TaskControl& control = {});

}  // namespace levelscope
