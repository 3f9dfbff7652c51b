#pragma once

#include <QImage>
#include <vector>

#include "trace/trace.h"
#include "widgets/common/theme.h"
#include "widgets/model/view_state.h"

namespace levelscope {

/// All that a set of small pictures depends on.
struct ThumbnailRequest {
    std::shared_ptr<const Trace> trace;
    std::shared_ptr<const Drawing> drawing;
    std::vector<EventIndex> positions;
    /// In points.
    QSize size;
    Orientation orientation;
    bool isDark = false;

    bool operator==(const ThumbnailRequest&) const = default;
};

/// One for each position, larger than asked for, so that they stay sharp in a figure. It may work on any thread.
std::vector<QImage> drawThumbnails(const ThumbnailRequest& request, const Theme& theme,
                                   const TaskControl& control = {});

}  // namespace levelscope
