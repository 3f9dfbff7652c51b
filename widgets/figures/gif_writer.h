#pragma once

#include <QImage>
#include <string>
#include <vector>

#include "base/task_control.h"

namespace levelscope {

struct GifFrame {
    /// In Format_RGB32, and of the same size as all others.
    QImage image;
    int centiseconds = 10;
};

/// The bytes of a GIF that loops. All frames share one palette, so that colours do not flicker.
std::string encodeGif(const std::vector<GifFrame>& frames, const TaskControl& control = {});

}  // namespace levelscope
