#pragma once

#include <QPushButton>

#include "gui/learn/lesson_player.h"

namespace levelscope {

/// The buttons, the line or the slider with which one step is answered.
class AnswerControls : public QWidget {
public:
    AnswerControls(LessonPlayer& player, HandsOn& handsOn);

    /// Hides what is no longer needed, and disables the choices that were wrong.
    void refresh();

private:
    void addSlider();

    LessonPlayer& player_;
    Task task_;
    std::vector<QPushButton*> choices_;
};

}  // namespace levelscope
