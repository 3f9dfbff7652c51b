#include "lessons/lesson.h"

#include <algorithm>

#include "base/errors.h"
#include "base/json.h"
#include "base/text.h"
#include "io/formats/graph_formats.h"
#include "io/text/encoding.h"
#include "lessons/lesson_upgrade.h"
#include "lessons/values.h"
#include "trace/query/condition.h"

namespace levelscope {
namespace {

bool goesWithPlaying(Task task) {
    return task == Task::None || task == Task::Number || task == Task::Text || task == Task::Choice ||
           task == Task::Alpha;
}

/// It keeps track of where it reads, so that each mistake can be given its place.
class LessonReader {
public:
    explicit LessonReader(const TextFile& file) : file_(file), lesson_{.file = file.name} {}

    Lesson read() {
        if (const std::optional<Warning> warning = file_.encodingWarning())
            lesson_.warnings.push_back(warning->message);
        try {
            Json json = parseJson(file_.text);
            at("version");
            upgradeLesson(file_, json, lesson_);
            readLesson(json);
        } catch (const JsonError& error) {
            fail(error.what(), lineOfError(file_.text, error));
        } catch (const std::invalid_argument& error) {
            fail(concat('"', key_, "\": ", error.what()));
        }
        return std::move(lesson_);
    }

private:
    std::size_t line() const {
        std::vector<std::string> path;
        if (isInStep_) path = {"steps", concat(lesson_.steps.size())};
        path.push_back(key_);
        return lineOfValue(file_.text, path);
    }

    std::string inStep(const std::string& cause) const {
        return isInStep_ ? concat("step ", lesson_.steps.size() + 1, ": ", cause) : cause;
    }

    [[noreturn]] void fail(const std::string& cause, std::size_t knownLine = 0) const {
        throw FileError(file_.name, knownLine > 0 ? knownLine : line(), inStep(cause));
    }

    /// Whatever is thrown after it, is about this key.
    const std::string& at(std::string_view key) { return key_ = key; }

    void refuseUnknownKeys(const Json& object, std::initializer_list<std::string_view> known) {
        at("");
        if (!object.is_object()) throw JsonError("must be an object in braces");
        for (const auto& entry : object.items()) {
            if (std::find(known.begin(), known.end(), entry.key()) == known.end())
                throw JsonError(concat(quote(at(entry.key())), " is no known key"));
        }
    }

    std::string text(const Json& object, std::string_view key, const std::string& otherwise = {}) {
        return has(object, at(key)) ? textMember(object, key) : otherwise;
    }

    bool flag(const Json& object, std::string_view key, bool otherwise) {
        if (!has(object, at(key))) return otherwise;
        if (!member(object, key).is_boolean()) throw JsonError(concat('"', key, "\" must be true or false"));
        return member(object, key).get<bool>();
    }

    /// One text or a list of them. A number counts as its text.
    std::vector<std::string> texts(const Json& object, std::string_view key) {
        const Json& value = member(object, at(key));
        std::vector<std::string> all;
        for (const Json& entry : value.is_array() ? value : Json::array({value})) {
            if (!entry.is_string() && !entry.is_number()) throw std::invalid_argument("must be a text or a number");
            all.push_back(entry.is_string() ? entry.get<std::string>() : formatJson(entry));
        }
        return all;
    }

    /// Returns it with 0 for each value.
    static std::string checkValues(const std::string& text) {
        return fillIn(text, [](std::string_view name) { return requireValueName(name), std::string("0"); });
    }

    std::string textWithValues(const Json& object, std::string_view key) {
        std::string read = text(object, key);
        checkValues(read);
        return read;
    }

    static void checkCondition(const std::string& condition) {
        try {
            [[maybe_unused]] const Condition readable(condition);
        } catch (const ConditionError& error) {
            throw std::invalid_argument(error.pointInto(condition));
        }
    }

    void readLesson(const Json& json) {
        refuseUnknownKeys(json, {"version", "title", "summary", "graph", "reading", "settings", "compare", "show_me",
                                 "workspace", "steps"});
        lesson_.title = textMember(json, at("title"));
        lesson_.summary = text(json, "summary");
        mayReveal_ = flag(json, "show_me", true);
        lesson_.keepsWorkspace = flag(json, "workspace", false);
        readRun(json, {});
        const Json& steps = listMember(json, at("steps"));
        if (steps.empty()) throw JsonError("a lesson needs at least one step");
        isInStep_ = true;
        for (const Json& step : steps) lesson_.steps.push_back(readStep(step));
    }

    /// What only changes the second run keeps the settings of the first.
    void readRun(const Json& json, const LessonRun& before) {
        LessonRun run{.graph = text(json, "graph", before.graph)};
        run.line = line();
        if (run.graph.empty()) throw JsonError("a \"graph\" is needed");
        run.reading = has(json, "graph") ? readReading(json) : before.reading;
        RunOptions options = lesson_.defaults;
        applySettings(options, run.settings = text(json, "settings", has(json, "graph") ? "" : before.settings),
                      lesson_.presets);
        applySettings(options, run.compare = text(json, "compare"), lesson_.presets);
        lesson_.runs.push_back(std::move(run));
    }

    ReadOptions readReading(const Json& json) {
        ReadOptions options = lesson_.defaultReading;
        if (!has(json, at("reading"))) return options;
        const Json& stated = member(json, "reading");
        refuseUnknownKeys(stated, {"format", "encoding", "headings", "row_names", "node_weight"});
        options.format = text(stated, "format");
        if (!options.format.empty()) graphFormatNamed(options.format);
        checkEncodingName(options.encoding = text(stated, "encoding"));
        if (has(stated, "headings")) options.hasHeadings = flag(stated, "headings", false);
        if (has(stated, "row_names")) options.hasRowNames = flag(stated, "row_names", false);
        if (has(stated, at("node_weight")))
            options.nodeWeight = static_cast<std::size_t>(integerMember(stated, "node_weight", 1, INT32_MAX));
        return options;
    }

    LessonStep readStep(const Json& json) {
        refuseUnknownKeys(json,
                          {"title",  "text",      "graph",         "reading", "settings", "compare", "at",
                           "hit",    "before",    "play",          "needs",   "show",     "task",    "question",
                           "answer", "tolerance", "clicker_alpha", "choices", "hint",     "show_me", "explanation"});
        LessonStep step;
        step.line = line();
        if (has(json, "graph") || has(json, "settings") || has(json, "compare"))
            readRun(json, LessonRun(lesson_.runs.back()));
        step.run = lesson_.runs.size() - 1;
        step.title = textMember(json, at("title"));
        step.text = textWithValues(json, "text");
        step.at = text(json, "at", "start");
        if (step.at != "start" && step.at != "end") checkCondition(step.at);
        if (has(json, at("hit"))) step.hit = integerMember(json, "hit", -1'000'000, 1'000'000);
        if (step.hit == 0) throw JsonError("\"hit\" counts from 1, or from -1 at the end");
        step.needs = text(json, "needs");
        if (!step.needs.empty()) checkCondition(checkValues(step.needs));
        if (has(json, "show")) step.show = readExhibits(json);
        readTask(json, step);
        step.before = flag(json, "before", false) || step.task == Task::NextEdge || step.task == Task::NextMove ||
                      step.task == Task::Winner;
        step.plays = flag(json, "play", false);
        if (step.plays && (step.before || !goesWithPlaying(step.task)))
            throw JsonError(
                R"("play" leaves the step's moment, so it goes with no "before", and with no task but number, )"
                "text, choice and alpha");
        step.compares = !lesson_.runs.back().compare.empty() || step.task == Task::BetterPreset ||
                        std::count(step.show.panels.begin(), step.show.panels.end(), Exhibit::Summary) > 0;
        return step;
    }

    Exhibits readExhibits(const Json& json) {
        Exhibits show;
        for (const std::string& name : texts(json, "show")) {
            if (const std::optional<Exhibit> panel = kExhibitKeys.find(name)) {
                if (std::count(show.panels.begin(), show.panels.end(), *panel) == 0) show.panels.push_back(*panel);
            } else if (name == "Hierarchy" || name == "Gains") {
                (name == "Gains" ? show.gains : show.hierarchy) = true;
            } else if (!name.empty()) {
                throw JsonError(complainOfPanel(name));
            }
        }
        return show;
    }

    void readTask(const Json& json, LessonStep& step) {
        const std::string name = text(json, "task", "none");
        const std::optional<Task> task = kTaskNames.find(name);
        if (!task) throw std::invalid_argument(concat(quote(name), " is none of ", kTaskNames.joined()));
        step.task = *task;
        step.explanation = textWithValues(json, "explanation");
        step.hint = textWithValues(json, "hint");
        step.mayReveal = flag(json, "show_me", mayReveal_);
        step.question = textWithValues(json, "question");
        if (step.task != Task::None && step.question.empty()) throw JsonError("a task needs a \"question\"");
        if (has(json, at("tolerance"))) step.tolerance = numberMember(json, "tolerance");
        if (step.tolerance.value_or(0) < 0) throw std::invalid_argument("must not be negative");
        if (step.task == Task::Choice) readChoices(json, step);
        if (step.task == Task::Alpha && has(json, at("clicker_alpha")))
            step.clickerAlpha = numberMember(json, "clicker_alpha");
        if (step.clickerAlpha < 0) throw std::invalid_argument("must not be negative");

        const bool isNumeric = step.task == Task::Number || step.task == Task::CutBelow;
        if (!isNumeric && step.task != Task::Choice && step.task != Task::Reach && step.task != Task::Text) return;
        step.answers = texts(json, "answer");
        if (step.answers.empty() || (step.answers.size() > 1 && step.task != Task::Text))
            throw std::invalid_argument("this task takes one answer");
        const std::string& answer = step.answers.front();
        if (isNumeric && !literalNumber(answer)) requireValueName(answer);
        if (step.task == Task::Reach) checkCondition(answer);
        const auto isAnswer = [&](const Choice& choice) { return choice.text == answer; };
        if (step.task == Task::Choice && std::none_of(step.choices.begin(), step.choices.end(), isAnswer))
            throw JsonError("the \"answer\" is none of the \"choices\"");
    }

    void readChoices(const Json& json, LessonStep& step) {
        constexpr std::size_t kMostChoices = 8;
        for (const Json& choice : listMember(json, at("choices"))) {
            if (step.choices.size() == kMostChoices || (!choice.is_string() && !choice.is_object()))
                throw JsonError(R"("choices" must be up to 8 texts, or objects with a "text" and a "hint")");
            step.choices.push_back(choice.is_string() ? Choice{choice.get<std::string>(), {}}
                                                      : Choice{textMember(choice, "text"), textMember(choice, "hint")});
        }
    }

    const TextFile& file_;
    Lesson lesson_;
    bool mayReveal_ = true;
    bool isInStep_ = false;
    std::string key_;
};

template <typename Matches>
std::optional<std::size_t> findOnly(const std::vector<LessonStep>& steps, std::size_t expected,
                                    const Matches& matches) {
    if (expected < steps.size() && matches(steps[expected])) return expected;
    if (std::count_if(steps.begin(), steps.end(), matches) != 1) return std::nullopt;
    return static_cast<std::size_t>(std::find_if(steps.begin(), steps.end(), matches) - steps.begin());
}

}  // namespace

std::string complainOfPanel(const std::string& name) {
    if (name.empty() || name == "Hierarchy" || name == "Gains" || kExhibitKeys.find(name)) return {};
    return concat("\"show\": ", quote(name), " is no panel; there are Hierarchy, Gains, ", kExhibitKeys.joined());
}

std::optional<std::size_t> Lesson::findStep(const std::string& stepTitle, std::size_t number) const {
    return findOnly(steps, number, [&](const LessonStep& step) { return step.title == stepTitle; });
}

std::optional<std::size_t> Lesson::findQuestion(const std::string& stepTitle, std::size_t number) const {
    return findOnly(steps, number,
                    [&](const LessonStep& step) { return isGraded(step.task) && step.title == stepTitle; });
}

std::filesystem::path findGraphFile(const Lesson& lesson, std::size_t run, const std::filesystem::path& folder) {
    const LessonRun& entry = lesson.runs[run];
    if (std::error_code ignored; std::filesystem::exists(folder / entry.graph, ignored)) return folder / entry.graph;
    throw FileError(lesson.file, entry.line,
                    concat("\"graph\": ", quote(entry.graph), " is neither a sample nor a file"));
}

Lesson parseLesson(const TextFile& file) {
    return LessonReader(file).read();
}

}  // namespace levelscope
