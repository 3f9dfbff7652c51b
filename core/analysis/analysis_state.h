#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "drawing/view_choice.h"
#include "drawing/view_settings.h"
#include "trace/files/trace_file.h"

namespace levelscope {

/// How a command line gets the graph again. No argument names a folder of the user's.
struct GraphOrigin {
    enum class Kind { Unknown, File, Trace, Sample, Generator };

    Kind kind = Kind::Unknown;
    /// The file and the options to read it with, or the arguments of `generate`.
    std::vector<std::string> arguments;

    bool operator==(const GraphOrigin&) const = default;
};

/// What is known of a run beside its trace.
struct RunFacts {
    /// The name of the trace or the partition file that it was read from, or empty.
    std::string file;
    /// Of the engine alone, once that has been measured.
    std::optional<double> seconds;

    bool operator==(const RunFacts&) const = default;
};

/// The small parts of an analysis, which change all the time: where the user is, and what they have noted and chosen.
struct AnalysisState {
    struct Side {
        EventIndex position = kBeforeStart;
        Annotations annotations;
        RunFacts facts;

        bool operator==(const Side&) const = default;
    };

    struct Camera {
        double x = 0;
        double y = 0;
        double zoom = 1;
        double depth = 0;
        Orientation orientation;
        Orientation fitted;

        bool operator==(const Camera&) const = default;
    };

    struct Window {
        /// The keys of the workspace, and of the panels that are in front. Unknown ones are ignored.
        std::string workspace;
        std::vector<std::string> panels;
        bool showsHierarchy = false;

        bool operator==(const Window&) const = default;
    };

    GraphOrigin origin;
    /// For the status line.
    std::string remark;
    /// What the graph's file calls its first node.
    NodeId firstNumber = 1;
    RunOptions options;
    std::array<Side, 2> sides;
    bool skipsLosingTrials = false;
    bool isLinked = true;
    ComparisonMarks marks = ComparisonMarks::None;
    std::size_t shownExperiment = 0;

    ViewRequest view;
    Camera camera;
    DisplayOptions display;
    Dissection dissection;
    /// A node, or both ends of an edge.
    std::array<NodeId, 2> selection{kNoNode, kNoNode};
    Window window;

    bool operator==(const AnalysisState&) const = default;
};

}  // namespace levelscope
