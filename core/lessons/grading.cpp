#include "lessons/grading.h"

#include <algorithm>
#include <set>

#include "base/text.h"
#include "lessons/marking.h"

namespace levelscope {
namespace {

StepResult resultOf(const Lesson& lesson, const PreparedRun& run, std::size_t step, std::span<const Answer> tries) {
    for (std::size_t i = 0; i < tries.size(); ++i) {
        if (std::holds_alternative<Revealed>(tries[i])) return StepResult::Shown;
        if (markAnswer(lesson, run, step, tries[i]).isRight())
            return i == 0 ? StepResult::RightAtOnce : StepResult::Right;
    }
    return tries.empty() ? StepResult::Unanswered : StepResult::Wrong;
}

}  // namespace

std::size_t Grade::count(StepResult result) const {
    return static_cast<std::size_t>(
        std::count_if(steps.begin(), steps.end(), [&](const auto& entry) { return entry.second == result; }));
}

Grade gradeAnswers(const Lesson& lesson, std::span<const PreparedRun> runs, const AnswerSheet& sheet) {
    Grade grade;
    for (std::size_t step = 0; step < lesson.steps.size(); ++step) {
        if (isGraded(lesson.steps[step].task)) grade.steps[step] = StepResult::Unanswered;
    }
    const auto progress = sheet.lessons.find(lesson.title);
    if (progress == sheet.lessons.end()) {
        grade.warnings.push_back(concat("there are no answers to a lesson called ", quote(lesson.title)));
        return grade;
    }
    std::set<std::size_t> foundByTitle;
    for (const auto& [number, answers] : progress->second.answers) {
        const std::optional<std::size_t> found = lesson.findQuestion(answers.title, number);
        // A title that is gone was perhaps reworded, unless the question in its place has answers of its own.
        const std::size_t step = found.value_or(number);
        if (found) foundByTitle.insert(step);
        const bool isMarked = found || (grade.steps.contains(step) && !foundByTitle.contains(step));
        if (isMarked) grade.steps[step] = resultOf(lesson, runs[lesson.steps[step].run], step, answers.tries);
        if (found != number)
            grade.warnings.push_back(
                concat("step ", number + 1, " was answered as ", quote(answers.title),
                       ", so the lesson has changed since; the answer is ",
                       isMarked ? concat("marked as one to ", quote(lesson.steps[step].title)) : "not marked"));
    }
    return grade;
}

}  // namespace levelscope
