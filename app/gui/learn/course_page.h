#pragma once

#include <QCommandLinkButton>
#include <QScrollArea>

#include "gui/learn/lesson_player.h"

namespace levelscope {

/// The list of the course's lessons, with how far the student has come in each.
class CoursePage : public QScrollArea {
public:
    explicit CoursePage(LessonPlayer& player);

    void showProgress();

private:
    QCommandLinkButton* latestFile_ = nullptr;
    std::vector<std::pair<Lesson, QCommandLinkButton*>> entries_;
};

// These open their dialogs over `parent`.
void askForLessonFile(LessonPlayer& player, QWidget* parent);
/// Asks for the student's name, and writes all of their answers to one file.
void askAndSaveAnswers(LessonPlayer& player, QWidget* parent);

}  // namespace levelscope
