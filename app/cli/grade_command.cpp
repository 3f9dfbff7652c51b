#include <algorithm>
#include <filesystem>
#include <set>

#include "base/errors.h"
#include "base/installed_files.h"
#include "base/json.h"
#include "base/text.h"
#include "cli/command.h"
#include "cli/console.h"
#include "cli/report.h"
#include "explain/words.h"
#include "io/files/destination.h"
#include "io/files/files.h"
#include "io/text/csv.h"
#include "lessons/grading.h"
#include "lessons/samples.h"

namespace levelscope::cli {
namespace {

namespace fs = std::filesystem;

struct GradeArguments {
    std::string lesson;
    std::string encoding;
    std::vector<std::string> answers;
    std::string csv;
    bool json = false;
};

struct Student {
    std::string name;
    std::string file;
    Grade grade;
};

std::vector<PreparedRun> prepareRuns(const Lesson& lesson, const fs::path& folder) {
    const SampleShelf samples([](const std::string& name) {
        const std::optional<fs::path> path = findInstalled(fs::path(LEVELSCOPE_SAMPLES) / name);
        return path ? std::optional(TextFile::read(*path)) : std::nullopt;
    });
    std::vector<PreparedRun> runs(lesson.runs.size());
    for (std::size_t run = 0; run < runs.size(); ++run) {
        const auto isHere = [&](const LessonStep& step) { return step.run == run; };
        if (std::none_of(lesson.steps.begin(), lesson.steps.end(), isHere)) continue;
        const std::optional<Sample> sample = samples.find(lesson.runs[run].graph);
        const fs::path path = sample ? fs::path() : findGraphFile(lesson, run, folder);
        const ReadOptions& reading = lesson.runs[run].reading;
        const auto input =
            !sample && isTraceFile(path)
                ? loadGraphOfTrace(path, reading.encoding)
                : std::make_shared<const InputGraph>((sample ? samples.read(*sample) : loadGraph(path, reading)).input);
        runs[run] = prepareRun(lesson, run, input, sample ? sample->settings : "");
    }
    return runs;
}

struct HandIn {
    fs::path file;
    /// It lies in a folder under a name that promises no answers, so it is no error if it has none.
    bool mayBeOther = false;
};

/// Of a folder, all files in it and below it, apart from the lesson and hidden ones. Mail programs and course platforms
/// rename what is handed in, so the name cannot tell.
std::vector<HandIn> listHandIns(const GradeArguments& arguments) {
    std::vector<HandIn> handIns;
    for (const std::string& given : arguments.answers) {
        if (std::error_code ignored; !fs::is_directory(given, ignored)) {
            handIns.push_back({given});
            continue;
        }
        std::set<fs::path> found;
        fs::recursive_directory_iterator entries(given, fs::directory_options::skip_permission_denied);
        for (const fs::directory_entry& entry : entries) {
            if (entry.path().filename().string().starts_with('.')) {
                entries.disable_recursion_pending();
            } else if (entry.is_regular_file() && !isSameFile(entry, arguments.lesson)) {
                found.insert(entry);
            }
        }
        if (found.empty()) throw FileError(given, "this folder has no file of answers");
        for (const fs::path& file : found)
            handIns.push_back({file, toLower(file.filename().string()).find(".json") == std::string::npos});
    }
    return handIns;
}

std::string formatAsCsv(const std::vector<Student>& students) {
    std::string text;
    for (const auto& [name, file, grade] : students) {
        std::vector<std::string> headings{"name", "score", "of", "first_try", "file"};
        std::vector<std::string> cells{name, concat(grade.score()), concat(grade.steps.size()),
                                       concat(grade.count(StepResult::RightAtOnce)), file};
        for (const auto& [step, result] : grade.steps) {
            headings.push_back(concat("step ", step + 1));
            cells.emplace_back(kStepResultNames[result]);
        }
        append(text, text.empty() ? csvRow(headings) : "", csvRow(cells));
    }
    return text;
}

std::string formatAsJson(const Lesson& lesson, const std::vector<Student>& students) {
    Json list = Json::array();
    for (const auto& [name, file, grade] : students) {
        Json steps = Json::object();
        for (const auto& [step, result] : grade.steps) steps[concat(step + 1)] = kStepResultNames[result];
        list.push_back({{"name", name},
                        {"score", grade.score()},
                        {"of", grade.steps.size()},
                        {"first_try", grade.count(StepResult::RightAtOnce)},
                        {"file", file},
                        {"steps", steps}});
    }
    return formatJson({{"lesson", lesson.title}, {"students", list}}) + '\n';
}

std::string formatAsText(const std::vector<Student>& students) {
    std::string text;
    for (const auto& [name, file, grade] : students) {
        append(text, words::excerpt(name, 80), ": ", grade.score(), " of ", grade.steps.size(), ", ",
               grade.count(StepResult::RightAtOnce), " at the first try (", file, ")\n");
    }
    return text;
}

ExitStatus grade(const GradeArguments& arguments) {
    const Lesson lesson = parseLesson(TextFile::read(arguments.lesson, arguments.encoding));
    for (const std::string& warning : lesson.warnings) warn(warning);
    std::multiset<std::string> titles;
    for (const LessonStep& step : lesson.steps) {
        if (isGraded(step.task) && titles.count(*titles.insert(step.title)) == 2)
            warn(locatedMessage(arguments.lesson, step.line,
                                concat("another question has the title ", quote(step.title),
                                       " too, so their answers are lost if steps are added or removed")));
    }
    const std::vector<PreparedRun> runs = prepareRuns(lesson, fs::path(arguments.lesson).parent_path());

    if (arguments.answers.empty() && !arguments.json) {
        print(concat("The lesson has no mistake. It has ", counted(lesson.questionCount(), "question"), " to mark.\n"));
        return ExitStatus::Done;
    }

    requireSeparateFiles({arguments.lesson}, {{"--csv", arguments.csv}});
    // One damaged file must not keep the others from being marked.
    ExitStatus status = ExitStatus::Done;
    std::vector<Student> students;
    for (const HandIn& handIn : listHandIns(arguments)) {
        const fs::path& file = handIn.file;
        if (!handIn.mayBeOther) requireSeparateFiles({file}, {{"--csv", arguments.csv}});
        try {
            const AnswerSheet sheet = parseAnswerSheet(TextFile::read(file));
            requireSeparateFiles({file}, {{"--csv", arguments.csv}});
            const auto namesake = std::find_if(students.begin(), students.end(),
                                               [&](const Student& other) { return other.name == sheet.name; });
            if (namesake != students.end())
                warn(locatedMessage(file, 0, concat(namesake->file, " has the name ", quote(sheet.name), " too")));
            students.push_back(
                {sheet.name.empty() ? file.stem().string() : sheet.name, file, gradeAnswers(lesson, runs, sheet)});
            for (const std::string& warning : students.back().grade.warnings) warn(locatedMessage(file, 0, warning));
        } catch (const FileError& error) {
            if (!handIn.mayBeOther) {
                complain("error", error.what());
                status = ExitStatus::BadInput;
            } else if (!isSameFile(file, arguments.csv)) {
                warn(locatedMessage(file, 0, "is not marked, since it is no file of answers"));
            }
        }
    }
    if (students.empty() && !arguments.answers.empty() && status == ExitStatus::Done)
        throw FileError(arguments.answers.front(), "this folder has no file of answers");
    if (!arguments.csv.empty() && !students.empty()) writeFile(arguments.csv, formatAsCsv(students));
    printResult(arguments.json ? formatAsJson(lesson, students) : formatAsText(students), {arguments.csv});
    return status;
}

}  // namespace

Action gradeCommand(CommandLine& line) {
    const auto arguments = std::make_shared<GradeArguments>();
    line.addOption("LESSON", "", "The lesson file that the students were given", arguments->lesson,
                   CommandLine::Need::Required);
    line.addArguments("ANSWERS", "Files of answers, or folders of them; without any, the lesson is only checked",
                      arguments->answers);
    line.addOption("--csv", "FILE", "Write the marks as CSV, with a column for each question", arguments->csv);
    addEncodingOption(line, arguments->encoding);
    Report::addJsonFlag(line, arguments->json);
    return [arguments] { return grade(*arguments); };
}

}  // namespace levelscope::cli
