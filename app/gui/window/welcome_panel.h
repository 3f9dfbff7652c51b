#pragma once

#include <QWidget>
#include <functional>

#include "widgets/model/playback.h"

namespace levelscope {

/// What a newcomer sees beside the sample: what the program is about, and two ways to begin.
QWidget* makeWelcomePanel(Playback& playback, const std::function<void()>& startCourse,
                          const std::function<void()>& compare);

}  // namespace levelscope
