#pragma once

#include <QString>
#include <functional>

#include "lessons/answer_sheet.h"

namespace levelscope {

// The student's answers and places in the lessons. They live in the settings, so that all windows share them.

AnswerSheet loadProgress();
/// Progress that this version cannot read is left as it is.
void changeProgress(const std::function<void(AnswerSheet&)>& change);
/// These two have the place and the answers at the lesson's steps as they are now.
AnswerSheet::Progress loadProgress(const Lesson& lesson);
void changeProgress(const Lesson& lesson, const std::function<void(AnswerSheet::Progress&)>& change);
void forgetProgress();

struct LessonFile {
    QString path;
    QString title;
};

/// The one that was opened last; its path is empty if there is none.
LessonFile latestLessonFile();
void rememberLessonFile(const LessonFile& file);

}  // namespace levelscope
