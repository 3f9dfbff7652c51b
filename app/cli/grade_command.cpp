#include <algorithm>
#include <filesystem>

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
        const auto input =
            !sample && isTraceFile(path)
                ? loadTrace(path, kDefaultMemoryBudget).trace->input
                : std::make_shared<const InputGraph>((sample ? samples.read(*sample) : loadGraph(path, {})).input);
        runs[run] = prepareRun(lesson, run, input, sample ? sample->options : RunOptions());
    }
    return runs;
}

/// Of a folder, the JSON files in it and below it, apart from the lesson and hidden ones.
std::vector<fs::path> listAnswerFiles(const GradeArguments& arguments) {
    std::vector<fs::path> files;
    for (const std::string& given : arguments.answers) {
        if (std::error_code ignored; !fs::is_directory(given, ignored)) {
            files.emplace_back(given);
            continue;
        }
        std::vector<fs::path> found;
        for (const auto& entry :
             fs::recursive_directory_iterator(given, fs::directory_options::skip_permission_denied)) {
            const fs::path& path = entry.path();
            if (toLower(path.extension().string()) == ".json" && !path.filename().string().starts_with('.') &&
                !isSameFile(path, arguments.lesson))
                found.push_back(path);
        }
        if (found.empty()) throw FileError(given, "this folder has no .json file of answers");
        std::sort(found.begin(), found.end());
        files.insert(files.end(), found.begin(), found.end());
    }
    return files;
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
    const Lesson lesson = parseLesson(TextFile::read(arguments.lesson));
    for (const std::string& warning : lesson.warnings) warn(warning);
    const std::vector<PreparedRun> runs = prepareRuns(lesson, fs::path(arguments.lesson).parent_path());

    if (arguments.answers.empty() && !arguments.json) {
        print(concat("The lesson has no mistake. It has ", counted(lesson.questionCount(), "question"), " to mark.\n"));
        return ExitStatus::Done;
    }

    // One damaged file must not keep the others from being marked.
    ExitStatus status = ExitStatus::Done;
    std::vector<Student> students;
    for (const fs::path& file : listAnswerFiles(arguments)) {
        requireSeparateFiles({arguments.lesson, file}, {{"--csv", arguments.csv}});
        try {
            const AnswerSheet sheet = parseAnswerSheet(TextFile::read(file));
            const auto namesake = std::find_if(students.begin(), students.end(),
                                               [&](const Student& other) { return other.name == sheet.name; });
            if (namesake != students.end())
                warn(locatedMessage(file, 0, concat(namesake->file, " has the name ", quote(sheet.name), " too")));
            students.push_back(
                {sheet.name.empty() ? file.stem().string() : sheet.name, file, gradeAnswers(lesson, runs, sheet)});
            for (const std::string& warning : students.back().grade.warnings) warn(locatedMessage(file, 0, warning));
        } catch (const FileError& error) {
            complain("error", error.what());
            status = ExitStatus::BadInput;
        }
    }
    if (!arguments.csv.empty() && !students.empty()) writeFile(arguments.csv, formatAsCsv(students));
    print(arguments.json ? formatAsJson(lesson, students) : formatAsText(students));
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
    Report::addJsonFlag(line, arguments->json);
    return [arguments] { return grade(*arguments); };
}

}  // namespace levelscope::cli
