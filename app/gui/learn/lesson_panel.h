#pragma once

#include <QLabel>
#include <QPushButton>
#include <QStackedWidget>

#include "gui/learn/course_page.h"
#include "gui/learn/step_page.h"

namespace levelscope {

/// The list of lessons, or the current step of one.
class LessonPanel : public QStackedWidget {
    Q_OBJECT

public:
    LessonPanel(LessonPlayer& player, HandsOn& handsOn);

    void showProgress() { course_->showProgress(); }
    QSize sizeHint() const override { return {320, 400}; }

protected:
    void changeEvent(QEvent* event) override;

private:
    QWidget* makeLessonPage();
    void showStep();
    void showRun();
    void showButtons();

    LessonPlayer& player_;
    CoursePage* course_;
    QWidget* head_;
    QLabel* heading_;
    QLabel* run_;
    StepPage* step_;
    QPushButton* back_ = nullptr;
    QPushButton* reveal_ = nullptr;
    QPushButton* next_ = nullptr;
};

}  // namespace levelscope
