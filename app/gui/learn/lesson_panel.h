#pragma once

#include <QLabel>
#include <QPushButton>
#include <QStackedWidget>

#include "gui/learn/answer_controls.h"
#include "gui/learn/course_page.h"
#include "widgets/common/rich_text.h"

namespace levelscope {

/// The list of lessons, or the current step of one.
class LessonPanel : public QStackedWidget {
    Q_OBJECT

public:
    LessonPanel(LessonPlayer& player, HandsOn& handsOn, QWidget* parent = nullptr);

    void showProgress() { course_->showProgress(); }
    QSize sizeHint() const override { return {320, 400}; }

protected:
    void changeEvent(QEvent* event) override;
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    QWidget* makeStepPage();
    void showStep();
    void showText();
    QString stepAsHtml() const;
    void fitText();

    LessonPlayer& player_;
    HandsOn& handsOn_;
    CoursePage* course_;
    QLabel* heading_;
    RichText* text_;
    AnswerControls* answer_;
    QPushButton* back_ = nullptr;
    QPushButton* reveal_ = nullptr;
    QPushButton* next_ = nullptr;
};

}  // namespace levelscope
