#pragma once

#include <filesystem>

#include "base/task_control.h"
#include "trace/trace.h"
#include "widgets/common/theme.h"
#include "widgets/model/selection.h"
#include "widgets/model/view_state.h"

namespace levelscope {

/// All that an animation needs, so that it can be made on another thread.
struct Animation {
    std::shared_ptr<const Trace> trace;
    std::shared_ptr<const Drawing> drawing;
    Theme theme;
    ViewSettings settings;
    Pick selection;
    QSize size;
    EventRange range;
    std::size_t frames = 100;
};

/// Writes a GIF, or for a name that ends in .png the frames NAME-001.png, NAME-002.png, … Returns how many frames it
/// has. Throws FileError or Cancelled.
std::size_t exportAnimation(const Animation& animation, const QString& path, const TaskControl& control = {});

/// The numbered files that it writes for this path; none for a GIF.
std::vector<std::filesystem::path> framePaths(const Animation& animation, const QString& path);

}  // namespace levelscope
