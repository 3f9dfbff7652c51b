#pragma once

#include <QLineEdit>
#include <QPushButton>

#include "gui/learn/lesson_player.h"

namespace levelscope {

/// The buttons, the line or the slider with which one step is answered.
class AnswerControls : public QWidget {
public:
    AnswerControls(LessonPlayer& player, HandsOn& handsOn);

    /// Hides what is no longer needed.
    void refresh();
    /// Where an answer is typed, its digits must not reach the window, whose keys they are too.
    void takeKeys();

private:
    void addSlider();

    LessonPlayer& player_;
    Task task_;
    QLineEdit* line_ = nullptr;
    QPushButton* check_ = nullptr;
    QPushButton* return_ = nullptr;
    std::vector<QPushButton*> choices_;
};

}  // namespace levelscope
