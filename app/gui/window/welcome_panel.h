#pragma once

#include <QWidget>
#include <functional>

namespace levelscope {

/// What a newcomer sees beside the sample: what the program is about, and four ways to begin.
QWidget* makeWelcomePanel(const std::function<void()>& startTour, const std::function<void()>& showSearch,
                          const std::function<void()>& startCourse, const std::function<void()>& compare);

}  // namespace levelscope
