#pragma once

#include <QScrollArea>

#include "gui/learn/answer_controls.h"
#include "widgets/common/rich_text.h"

namespace levelscope {

/// A step's text, its question, the means to answer it and the feedback, each right under the other. Where they do
/// not fit, the end stays in sight, since that is where the student acts.
class StepPage : public QScrollArea {
public:
    StepPage(LessonPlayer& player, HandsOn& handsOn);

    void showStep();
    void showMark();

protected:
    void changeEvent(QEvent* event) override;

private:
    void scrollToQuestion();

    LessonPlayer& player_;
    HandsOn& handsOn_;
    RichText* text_;
    RichText* question_;
    AnswerControls* answer_;
    RichText* feedback_;
};

}  // namespace levelscope
