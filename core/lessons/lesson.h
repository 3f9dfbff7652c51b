#pragma once

#include <algorithm>
#include <limits>
#include <optional>
#include <string>
#include <vector>

#include "base/names.h"
#include "io/parts/read_options.h"
#include "io/text/text_file.h"
#include "lessons/panel_id.h"
#include "options/option_fields.h"

namespace levelscope {

/// What a step asks of the student.
enum class Task {
    None,
    /// Click an edge that the partition cuts.
    CutEdge,
    /// Click the edge that is contracted next.
    NextEdge,
    /// Click the node that moves next.
    NextMove,
    /// Does the search stop after this move?
    Stops,
    /// Which of two trials wins?
    Winner,
    /// Which side of the comparison has the lower cut?
    BetterPreset,
    /// Type the number that `answer` is or names.
    Number,
    /// Choose the option that `answer` spells.
    Choice,
    /// Play or step on, until the condition in `answer` is hit.
    Reach,
    /// Move a node to another block.
    MoveByHand,
    /// Make the search longer or shorter with a slider for α.
    Alpha,
    /// Type one of the words that `answer` lists.
    Text,
    /// Move nodes until the cut is below the number that `answer` is or names, with no block overloaded.
    CutBelow,
};

inline constexpr Names<Task, 14> kTaskNames{{"none", "cut-edge", "next-edge", "next-move", "stops", "winner",
                                             "better-preset", "number", "choice", "reach", "move-by-hand", "alpha",
                                             "text", "cut-below"}};

/// Whether it has a right answer, which earns a point. The others are things to try.
constexpr bool isGraded(Task task) {
    return task != Task::None && task != Task::Reach && task != Task::MoveByHand && task != Task::Alpha;
}

constexpr bool movesNodes(Task task) {
    return task == Task::MoveByHand || task == Task::CutBelow;
}

struct Choice {
    std::string text;
    /// What a student is told who picks it wrongly.
    std::string hint;
};

/// What a step has on the screen beside the graph.
struct Exhibits {
    std::vector<Exhibit> panels;
    bool hierarchy = false;
    /// The gains, written at the boundary nodes.
    bool gains = false;
};

struct LessonStep {
    std::string title;
    /// Texts may name values in braces, as in "{cut}", and stress words as in "*gain*".
    std::string text;
    /// A condition on events, "start" or "end".
    std::string at = "start";
    /// Which hit of the condition, from 1, or from the end if negative.
    std::int64_t hit = 1;
    /// The step stands just before that event, so that it can ask about it.
    bool before = false;
    /// The search that the event belongs to is played when the step is entered.
    bool plays = false;
    /// A condition on values in braces, which must hold for the step's texts to be true.
    std::string needs;
    Exhibits show;
    /// The second run stands beside the first.
    bool compares = false;
    Task task = Task::None;
    std::string question;
    /// One entry, or for Task::Text all that are accepted.
    std::vector<std::string> answers;
    /// For Task::Alpha, the α that a clicker shows.
    double clickerAlpha = std::numeric_limits<double>::infinity();
    /// See isCloseEnough().
    std::optional<double> tolerance;
    std::vector<Choice> choices;
    /// Added to what a student is told after a wrong answer.
    std::string hint;
    /// Whether "Show me" is offered.
    bool mayReveal = true;
    std::string explanation;
    /// Its place in Lesson::runs.
    std::size_t run = 0;
    /// Where it begins in the file.
    std::size_t line = 0;
};

struct LessonRun {
    /// A sample's name, or a file's path from the lesson's folder.
    std::string graph;
    /// As applySettings takes them, over those of the sample.
    std::string settings;
    /// Those of the second run, over the first one's. Without them it is strong for fast, and fast for any other.
    std::string compare;
    /// Where the file names the graph.
    std::size_t line = 0;
    /// For a file that can be read in several ways.
    ReadOptions reading;
};

struct Lesson {
    /// What messages call its file.
    std::string file;
    std::string title;
    std::string summary;
    /// The workspace's panels and the timeline stay on the screen, beside those of a step.
    bool keepsWorkspace = false;
    /// What the names of presets mean in its settings, and the options that those leave open.
    std::span<const Preset> presets = offeredPresets();
    RunOptions defaults;
    /// How its graphs are read, where it does not say.
    ReadOptions defaultReading;
    std::vector<LessonRun> runs;
    std::vector<LessonStep> steps;
    /// Each with its place.
    std::vector<std::string> warnings;

    /// The step of this number if it has the title, or else the only one that has it.
    std::optional<std::size_t> findStep(const std::string& stepTitle, std::size_t number) const;
    /// The same among the steps that earn a point.
    std::optional<std::size_t> findQuestion(const std::string& stepTitle, std::size_t number) const;

    std::size_t questionCount() const {
        return static_cast<std::size_t>(
            std::count_if(steps.begin(), steps.end(), [](const LessonStep& step) { return isGraded(step.task); }));
    }
};

/// What is wrong with a name under `show`; empty for one that is known.
std::string complainOfPanel(const std::string& name);

/// The file of a run's graph that is no sample. Throws FileError if there is none.
std::filesystem::path findGraphFile(const Lesson& lesson, std::size_t run, const std::filesystem::path& folder);

/// Throws FileError, which names the line, and where there are any, the step and the key.
Lesson parseLesson(const TextFile& file);

}  // namespace levelscope
