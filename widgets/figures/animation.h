#pragma once

#include <filesystem>

#include "base/task_control.h"
#include "widgets/figures/run_painter.h"

namespace levelscope {

/// The range and the frames are those of the first run. A second run keeps to the same phase and node count.
struct Animation : Showing {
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
