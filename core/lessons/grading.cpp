#include "lessons/grading.h"

#include <algorithm>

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
    for (const auto& [number, answers] : progress->second.answers) {
        const std::size_t step = lesson.findQuestion(answers.title, number).value_or(number);
        if (step != number || !grade.steps.contains(step) || lesson.steps[step].title != answers.title)
            grade.warnings.push_back(concat("step ", number + 1, " was answered as ", quote(answers.title),
                                            ", so the lesson has changed since"));
        if (grade.steps.contains(step))
            grade.steps[step] = resultOf(lesson, runs[lesson.steps[step].run], step, answers.tries);
    }
    return grade;
}

}  // namespace levelscope
