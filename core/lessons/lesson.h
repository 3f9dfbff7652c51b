#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/names.h"
#include "io/text/text_file.h"
#include "options/run_options.h"

namespace levelscope {

/// What a step asks of the student. All but `Choice` are marked from the trace.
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
    /// Which of the presets has the lower cut?
    BetterPreset,
    /// Type the value that `answer` names.
    Number,
    /// Choose the option that `answer` spells.
    Choice,
    /// Play or step on, until the condition in `answer` is hit.
    Reach,
    /// Move a node to another block.
    MoveByHand,
    /// Make the search longer or shorter with a slider for α.
    Alpha,
};

inline constexpr Names<Task, 12> kTaskNames{{"none", "cut-edge", "next-edge", "next-move", "stops", "winner",
                                             "better-preset", "number", "choice", "reach", "move-by-hand", "alpha"}};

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
    /// The panel to bring to the front.
    std::string show;
    Task task = Task::None;
    std::string question;
    std::string answer;
    std::vector<std::string> choices;
    std::string explanation;
    /// Its place in Lesson::runs.
    std::size_t run = 0;
};

struct LessonRun {
    /// A sample's name, or a file's path from the lesson's folder.
    std::string graph;
    /// As applySettings takes them, over those of the sample.
    std::string settings;
};

struct Lesson {
    /// What messages call its file.
    std::string file;
    std::string title;
    std::string summary;
    std::vector<LessonRun> runs;
    std::vector<LessonStep> steps;
};

/// Throws FileError, which names the line of a syntax error, and the step and the key of any other.
Lesson parseLesson(const TextFile& file);

}  // namespace levelscope
