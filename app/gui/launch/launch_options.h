#pragma once

#include <QSize>
#include <optional>

#include "arguments/common_options.h"
#include "compare/experiments/experiment.h"
#include "drawing/view_choice.h"
#include "events/event.h"
#include "gui/model/live_run.h"

namespace levelscope {

/// The window's command line.
struct LaunchOptions {
    std::string file;
    RunArguments run;
    ReadOptions read;
    Resources resources;
    std::string compare;
    std::string partition;

    ViewRequest view;
    bool presents = false;
    bool tours = false;
    bool showsHierarchy = false;
    bool showsPieces = false;
    std::optional<double> explode;
    /// A node's number or label, or an edge as in "3-7".
    std::string select;

    std::optional<EventIndex> at;
    std::string exportPath;
    std::string savePath;
    std::string screenshotPath;
    std::optional<QSize> size;

    /// It writes files and exits.
    bool isBatch() const { return !exportPath.empty() || !savePath.empty() || !screenshotPath.empty(); }
};

inline constexpr EventIndex kAtEnd = INT64_MAX;

/// Nothing if help or the version was asked for. Throws OptionError.
std::optional<LaunchOptions> parseLaunchOptions(int argc, const char* const* argv);

}  // namespace levelscope
