#include "lessons/lesson.h"

#include <algorithm>

#include "base/errors.h"
#include "base/json.h"
#include "base/text.h"
#include "lessons/values.h"
#include "trace/query/condition.h"

namespace levelscope {
namespace {

void refuseUnknownKeys(const Json& object, std::initializer_list<std::string_view> known) {
    if (!object.is_object()) throw JsonError("must be an object in braces");
    for (const auto& entry : object.items()) {
        if (std::find(known.begin(), known.end(), entry.key()) == known.end())
            throw JsonError(concat(quote(entry.key()), " is no known key"));
    }
}

std::string optionalText(const Json& object, std::string_view key, const std::string& otherwise = {}) {
    return has(object, key) ? textMember(object, key) : otherwise;
}

/// Calls check(), and puts the key before what it throws.
template <typename Check>
void checkKey(std::string_view key, const Check& check) {
    try {
        check();
    } catch (const std::invalid_argument& error) {
        throw JsonError(concat('"', key, "\": ", error.what()));
    }
}

void checkCondition(std::string_view key, const std::string& text) {
    try {
        [[maybe_unused]] const Condition readable(text);
    } catch (const ConditionError& error) {
        throw JsonError(concat('"', key, "\": ", error.pointInto(text)));
    }
}

std::string checkedText(const Json& object, std::string_view key) {
    std::string text = optionalText(object, key);
    checkKey(key, [&] { fillIn(text, [](std::string_view name) { return requireValueName(name), std::string(); }); });
    return text;
}

void readTask(const Json& json, LessonStep& step) {
    const std::string name = optionalText(json, "task", "none");
    const std::optional<Task> task = kTaskNames.find(name);
    if (!task) throw JsonError(concat("\"task\": ", quote(name), " is none of ", kTaskNames.joined()));
    step.task = *task;
    step.question = checkedText(json, "question");
    step.explanation = checkedText(json, "explanation");
    if (step.task != Task::None && step.question.empty()) throw JsonError("a task needs a \"question\"");
    if (step.task == Task::Number || step.task == Task::Choice || step.task == Task::Reach)
        step.answer = textMember(json, "answer");
    if (step.task == Task::Number) checkKey("answer", [&] { requireValueName(step.answer); });
    if (step.task == Task::Reach) checkCondition("answer", step.answer);
    if (step.task != Task::Choice) return;
    for (const Json& choice : listMember(json, "choices")) {
        if (!choice.is_string() || step.choices.size() == 8) throw JsonError("\"choices\" must be up to 8 texts");
        step.choices.push_back(choice.get<std::string>());
    }
    if (std::find(step.choices.begin(), step.choices.end(), step.answer) == step.choices.end())
        throw JsonError("the \"answer\" is none of the \"choices\"");
}

LessonRun readRun(const Json& json, const std::string& graph) {
    LessonRun run{optionalText(json, "graph", graph), optionalText(json, "settings")};
    if (run.graph.empty()) throw JsonError("a \"graph\" is needed");
    RunOptions options;
    checkKey("settings", [&] { applySettings(options, run.settings); });
    return run;
}

LessonStep readStep(const Json& json, std::vector<LessonRun>& runs) {
    refuseUnknownKeys(json, {"title", "text", "graph", "settings", "at", "hit", "before", "show", "task", "question",
                             "answer", "choices", "explanation"});
    if (has(json, "graph") || has(json, "settings")) runs.push_back(readRun(json, runs.back().graph));
    LessonStep step{.title = textMember(json, "title"),
                    .text = checkedText(json, "text"),
                    .at = optionalText(json, "at", "start"),
                    .show = optionalText(json, "show"),
                    .run = runs.size() - 1};
    if (step.at != "start" && step.at != "end") checkCondition("at", step.at);
    if (has(json, "hit")) step.hit = integerMember(json, "hit", -1'000'000, 1'000'000);
    if (step.hit == 0) throw JsonError("\"hit\" counts from 1, or from -1 at the end");
    if (has(json, "before") && !member(json, "before").is_boolean())
        throw JsonError("\"before\" must be true or false");
    step.before = has(json, "before") && member(json, "before").get<bool>();
    readTask(json, step);
    step.before |= step.task == Task::NextEdge || step.task == Task::NextMove || step.task == Task::Winner;
    return step;
}

}  // namespace

Lesson parseLesson(const TextFile& file) {
    Lesson lesson{.file = file.name};
    std::string place;
    try {
        const Json json = parseJson(file.text);
        refuseUnknownKeys(json, {"version", "title", "summary", "graph", "settings", "steps"});
        if (has(json, "version") && integerMember(json, "version", 1, INT32_MAX) > 1)
            throw JsonError("this lesson needs a newer Levelscope");
        lesson.title = textMember(json, "title");
        lesson.summary = optionalText(json, "summary");
        lesson.runs.push_back(readRun(json, {}));
        for (const Json& step : listMember(json, "steps")) {
            place = concat("step ", lesson.steps.size() + 1, ": ");
            lesson.steps.push_back(readStep(step, lesson.runs));
        }
        if (lesson.steps.empty()) throw JsonError("a lesson needs at least one step");
    } catch (const JsonError& error) {
        const std::string_view before = std::string_view(file.text).substr(0, error.offset - 1);
        throw FileError(file.name, error.offset > 0 ? 1 + std::count(before.begin(), before.end(), '\n') : 0,
                        place + error.what());
    }
    return lesson;
}

}  // namespace levelscope
