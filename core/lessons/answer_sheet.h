#pragma once

#include <map>

#include "io/text/text_file.h"
#include "lessons/answer.h"
#include "lessons/lesson.h"

namespace levelscope {

/// All that a student has answered, and how far they have come. Grading trusts nothing in it but the tries.
struct AnswerSheet {
    struct Step {
        /// As it was then, by which a changed lesson is noticed.
        std::string title;
        /// In their order.
        std::vector<Answer> tries;
        /// For the student's own overview: a try was right before the answer was shown.
        bool isSolved = false;
    };
    struct Progress {
        /// Where the student left off, from 0.
        std::size_t step = 0;
        /// The title of that step; empty where an earlier release stored the number alone.
        std::string stepTitle;
        bool isFinished = false;
        /// By their numbers from 0.
        std::map<std::size_t, Step> answers;

        /// Moves by hand replace the moves before them, unless `keepsLast`. Of very many tries, the first ones and the
        /// last stay.
        Step& add(std::size_t number, const std::string& title, Answer answer, bool keepsLast);
        /// Of the questions that the lesson still has.
        std::size_t solvedCount(const Lesson& lesson) const;
        void goTo(const Lesson& lesson, std::size_t number);
        /// Where steps were added or removed since, the place and the answers follow their titles.
        void alignWith(const Lesson& lesson);
    };

    std::string name;
    /// By their titles.
    std::map<std::string, Progress> lessons;
};

std::string formatAnswerSheet(const AnswerSheet& sheet);
/// Throws FileError.
AnswerSheet parseAnswerSheet(const TextFile& file);

}  // namespace levelscope
