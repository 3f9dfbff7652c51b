#pragma once

#include "analysis/analysis.h"

namespace levelscope {

/// A moment that a report shows.
struct ReportFrame {
    /// The second means nothing unless the report is of a comparison.
    std::array<EventIndex, 2> positions{};
    /// It is there for its event, and not only as a stage of the run.
    bool showsDetail = false;
    /// The note of each side's bookmark there, if it has one.
    std::array<std::optional<std::string>, 2> notes;
};

/// In the order of side A: its key frames, the best move and the end of the searches that gain most, and the bookmarks
/// of both sides.
std::vector<ReportFrame> chooseReportFrames(const Analysis& analysis, bool compares);

}  // namespace levelscope
