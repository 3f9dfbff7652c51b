#pragma once

#include "lessons/answer.h"
#include "lessons/preparation.h"

namespace levelscope {

struct Mark {
    /// `Neutral` is for what is neither a success nor a mistake.
    enum class Verdict { Right, Wrong, Neutral } verdict = Verdict::Neutral;
    /// What is wrong with the answer, or what is worth adding to a right one. It is plain text.
    std::string remark;

    bool isRight() const { return verdict == Verdict::Right; }
};

/// Marks any answer to the lesson's step of this number, which must belong to the run. One that does not suit the task
/// is wrong.
Mark markAnswer(const Lesson& lesson, const PreparedRun& run, std::size_t stepNumber, const Answer& answer);

}  // namespace levelscope
