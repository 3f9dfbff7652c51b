#include "lessons/answer_sheet.h"

#include <algorithm>
#include <utility>

#include "base/errors.h"
#include "base/json.h"
#include "base/overloaded.h"
#include "base/text.h"

namespace levelscope {
namespace {

constexpr std::string_view kSheetType = "levelscope answers";
constexpr int kSheetVersion = 1;
constexpr std::size_t kMostTries = 100;

Json toJson(const Answer& answer) {
    return std::visit(Overloaded{[](const TextAnswer& typed) {
                                     return Json{{"text", typed.text}};
                                 },
                                 [](const PickAnswer& pick) {
                                     return pick.other == kNoNode ? Json{{"node", pick.node + 1}}
                                                                  : Json{{"edge", {pick.node + 1, pick.other + 1}}};
                                 },
                                 [](const MovesAnswer& moves) {
                                     Json blocks = Json::array();
                                     for (const auto [node, block] : moves.blocks) blocks.push_back({node + 1, block});
                                     return Json{{"moves", blocks}};
                                 },
                                 [](const Revealed&) {
                                     return Json{{"shown", true}};
                                 }},
                      answer);
}

NodeId nodeFrom(const Json& number) {
    return static_cast<NodeId>(integerValue(number, "a node", 1, kMaxNodes) - 1);
}

const Json& twoNumbers(const Json& list) {
    if (!list.is_array() || list.size() != 2) throw JsonError("an edge or a move must be a list of two numbers");
    return list;
}

Answer answerFrom(const Json& json) {
    if (has(json, "text")) return TextAnswer{textMember(json, "text")};
    if (has(json, "node")) return PickAnswer{nodeFrom(member(json, "node"))};
    if (has(json, "edge"))
        return PickAnswer{nodeFrom(twoNumbers(member(json, "edge"))[0]), nodeFrom(member(json, "edge")[1])};
    if (has(json, "shown")) return Revealed();
    if (!has(json, "moves")) throw JsonError("a try needs one of the keys text, node, edge, moves and shown");
    MovesAnswer moves;
    for (const Json& move : listMember(json, "moves"))
        moves.blocks.push_back(
            {nodeFrom(twoNumbers(move)[0]), static_cast<BlockId>(integerValue(move[1], "a block", 0, kMaxNodes))});
    return moves;
}

std::size_t stepFrom(const Json& object) {
    return static_cast<std::size_t>(integerMember(object, "step", 1, INT32_MAX) - 1);
}

}  // namespace

AnswerSheet::Step& AnswerSheet::Progress::add(std::size_t number, const std::string& title, Answer answer,
                                              bool keepsLast) {
    Step& entry = answers[number];
    if (entry.title != title) entry = {title, {}};
    const bool goesOn = !keepsLast && !entry.tries.empty() && std::holds_alternative<MovesAnswer>(entry.tries.back()) &&
                        std::holds_alternative<MovesAnswer>(answer);
    if (goesOn || entry.tries.size() == kMostTries) entry.tries.pop_back();
    entry.tries.push_back(std::move(answer));
    return entry;
}

std::size_t AnswerSheet::Progress::solvedCount(const Lesson& lesson) const {
    return static_cast<std::size_t>(std::count_if(answers.begin(), answers.end(), [&](const auto& entry) {
        return entry.second.isSolved && lesson.findQuestion(entry.second.title, entry.first);
    }));
}

void AnswerSheet::Progress::goTo(const Lesson& lesson, std::size_t number) {
    step = number;
    stepTitle = lesson.steps[number].title;
}

void AnswerSheet::Progress::alignWith(const Lesson& lesson) {
    const std::size_t place = step > 0 ? lesson.findStep(stepTitle, step).value_or(step) : 0;
    goTo(lesson, place < lesson.steps.size() ? place : 0);

    std::map<std::size_t, Step> unplaced;
    for (auto& [number, entry] : std::exchange(answers, {})) {
        const std::optional<std::size_t> found = lesson.findQuestion(entry.title, number);
        (found && !answers.contains(*found) ? answers[*found] : unplaced[number]) = std::move(entry);
    }
    // Nothing is dropped: the student may still hand in answers to the lesson as it was.
    for (auto& [number, entry] : unplaced) {
        std::size_t free = answers.contains(number) ? lesson.steps.size() : number;
        while (answers.contains(free)) ++free;
        answers[free] = std::move(entry);
    }
}

std::string formatAnswerSheet(const AnswerSheet& sheet) {
    Json lessons = Json::array();
    for (const auto& [title, progress] : sheet.lessons) {
        Json answers = Json::array();
        for (const auto& [number, step] : progress.answers) {
            Json tries = Json::array();
            for (const Answer& answer : step.tries) tries.push_back(toJson(answer));
            answers.push_back(
                {{"step", number + 1}, {"title", step.title}, {"solved", step.isSolved}, {"tries", tries}});
        }
        lessons.push_back({{"title", title},
                           {"step", progress.step + 1},
                           {"step_title", progress.stepTitle},
                           {"finished", progress.isFinished},
                           {"answers", answers}});
    }
    const Json json{{"type", kSheetType}, {"version", kSheetVersion}, {"name", sheet.name}, {"lessons", lessons}};
    return json.dump(1, ' ', false, Json::error_handler_t::replace) + '\n';
}

AnswerSheet parseAnswerSheet(const TextFile& file) {
    // Where it reads, for the line of a mistake.
    std::vector<std::string> path;
    const auto forEach = [&](const Json& object, const char* key, const auto& read) {
        const Json& list = listMember(object, key);
        path.insert(path.end(), {key, ""});
        for (std::size_t i = 0; i < list.size(); ++i) {
            path.back() = concat(i);
            read(list[i]);
        }
        path.resize(path.size() - 2);
    };
    try {
        const Json json = parseJson(file.text);
        if (!has(json, "type") || member(json, "type") != kSheetType)
            throw JsonError("this is no file of answers that Levelscope has saved");
        if (integerMember(json, "version", 1, INT32_MAX) > kSheetVersion)
            throw JsonError("these answers need a newer Levelscope");
        AnswerSheet sheet{textMember(json, "name"), {}};
        forEach(json, "lessons", [&](const Json& lesson) {
            AnswerSheet::Progress& progress = sheet.lessons[textMember(lesson, "title")];
            progress = {stepFrom(lesson),
                        has(lesson, "step_title") ? textMember(lesson, "step_title") : "",
                        member(lesson, "finished") == true,
                        {}};
            forEach(lesson, "answers", [&](const Json& entry) {
                AnswerSheet::Step& step = progress.answers[stepFrom(entry)];
                step = {textMember(entry, "title"), {}, has(entry, "solved") && member(entry, "solved") == true};
                forEach(entry, "tries", [&](const Json& answer) {
                    if (step.tries.size() == kMostTries)
                        throw JsonError(concat("a step has more than ", kMostTries, " tries"));
                    step.tries.push_back(answerFrom(answer));
                });
            });
        });
        return sheet;
    } catch (const JsonError& error) {
        throw FileError(file.name, error.offset > 0 ? lineOfError(file.text, error) : lineOfValue(file.text, path),
                        error.what());
    }
}

}  // namespace levelscope
