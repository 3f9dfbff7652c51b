#pragma once

#include <span>

#include "lessons/answer_sheet.h"
#include "lessons/preparation.h"

namespace levelscope {

enum class StepResult { Unanswered, Wrong, Shown, Right, RightAtOnce };
inline constexpr Names<StepResult, 5> kStepResultNames{{"unanswered", "wrong", "shown", "right", "right at once"}};

/// A student's marks in one lesson.
struct Grade {
    /// For each step that is graded, by its number from 0.
    std::map<std::size_t, StepResult> steps;
    /// Where the answers do not fit the lesson.
    std::vector<std::string> warnings;

    /// A question earns a point if it was answered rightly before the answer was shown, in however many tries.
    std::size_t score() const { return count(StepResult::Right) + count(StepResult::RightAtOnce); }
    std::size_t count(StepResult result) const;
};

/// `runs` has all of the lesson's, in their order.
Grade gradeAnswers(const Lesson& lesson, std::span<const PreparedRun> runs, const AnswerSheet& sheet);

}  // namespace levelscope
