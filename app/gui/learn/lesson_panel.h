#pragma once

#include <QLabel>
#include <QPushButton>
#include <QStackedWidget>

#include "gui/learn/lesson_player.h"
#include "widgets/common/rich_text.h"

namespace levelscope {

/// The list of lessons, or the current step of one.
class LessonPanel : public QStackedWidget {
    Q_OBJECT

public:
    explicit LessonPanel(LessonPlayer& player, QWidget* parent = nullptr);

    void askForLessonFile();
    QSize sizeHint() const override { return {320, 400}; }

protected:
    void changeEvent(QEvent* event) override;

private:
    QWidget* makeContents();
    QWidget* makeStepPage();
    QWidget* makeAnswerControls();
    void showStep();
    void showText();

    LessonPlayer& player_;
    QLabel* heading_;
    RichText* text_;
    QWidget* answer_;
    QPushButton* back_ = nullptr;
    QPushButton* giveUp_ = nullptr;
    QPushButton* next_ = nullptr;
};

}  // namespace levelscope
