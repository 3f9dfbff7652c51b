#pragma once

#include <functional>

#include "lessons/answer_sheet.h"

namespace levelscope {

// The student's answers and places in the lessons. They live in the settings, so that all windows share them.

AnswerSheet loadProgress();
/// Progress that this version cannot read is left as it is.
void changeProgress(const std::function<void(AnswerSheet&)>& change);
void forgetProgress();

}  // namespace levelscope
