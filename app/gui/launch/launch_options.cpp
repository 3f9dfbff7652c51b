#include "gui/launch/launch_options.h"

#include <algorithm>

#include "base/errors.h"
#include "base/text.h"
#include "widgets/model/view_state.h"

namespace levelscope {
namespace {

QSize parseSize(const std::string& text) {
    const std::size_t cross = toLower(text).find('x');
    if (cross == std::string::npos) throw OptionError(concat("--size: ", quote(text), " is not as in 1280x720"));
    const auto side = [](const std::string& digits) {
        return static_cast<int>(wholeArgument("--size", digits, 64, 10'000));
    };
    return {side(text.substr(0, cross)), side(text.substr(cross + 1))};
}

void requireEnding(const std::string& option, const std::string& path,
                   std::initializer_list<std::string_view> endings) {
    if (path.empty() || std::any_of(endings.begin(), endings.end(),
                                    [&](std::string_view ending) { return toLower(path).ends_with(ending); }))
        return;
    std::string message = concat(option, ": ", quote(path), " must end in");
    for (const std::string_view ending : endings) append(message, ending == *endings.begin() ? " " : " or ", ending);
    throw OptionError(message);
}

/// Nothing for "auto".
template <typename Enum, std::size_t Count>
std::optional<Enum> parseChoice(const std::string& option, const Names<Enum, Count>& names, const std::string& text) {
    const std::optional<Enum> choice = names.find(toLower(text));
    if (!choice && toLower(text) != "auto")
        throw OptionError(concat(option, ": ", quote(text), " is none of auto, ", names.joined()));
    return choice;
}

double parseExplode(const std::string& text) {
    const std::optional<double> share = parseNumber<double>(text);
    if (share && *share >= 0 && *share <= Dissection::kMostExplode) return *share;
    throw OptionError(concat("--explode: ", quote(text), " is no number from 0 to ", Dissection::kMostExplode));
}

}  // namespace

std::optional<LaunchOptions> parseLaunchOptions(int argc, const char* const* argv) {
    LaunchOptions options;
    CommandLine line("levelscope", "Shows a multilevel graph partitioning event by event.");
    line.addOption("FILE", "", "A graph, a mesh, a trace or an analysis (default: a sample)", options.file);
    line.addOption("--compare", "A,B",
                   "Two settings side by side, as in fast,strong or fast,strong:alpha=2 or fast,scotch",
                   options.compare);
    line.addOption("--partition", "FILE", "Show this partition of the graph; with --compare SETTING, beside that run",
                   options.partition);
    line.addOption("--at", "EVENT|end", "Go to this event", [&](const std::string& text) {
        options.at = text == "end" ? kAtEnd : wholeArgument("--at", text, 0, kAtEnd - 1);
    });
    line.addOption("--view", "auto|flat|solid|blocks|matrix", "The graph view (default: chosen by measuring the graph)",
                   [&](const std::string& text) { options.view.kind = parseChoice("--view", kViewKindNames, text); });
    line.addOption(
        "--positions", "auto|file|layout",
        "The file's coordinates, or the computed layout (default: the one on which all blocks can be seen)",
        [&](const std::string& text) { options.view.source = parseChoice("--positions", kPositionSourceNames, text); });
    line.addOption("--explode", "F",
                   "Move the blocks apart in the Solid view; 0 is none, and 1 doubles their distances",
                   [&](const std::string& text) { options.explode = parseExplode(text); });
    line.addFlag("--present", "Start in presentation mode", options.presents);
    line.addFlag("--tour", "Start with the narrated tour of the run", options.tours);
    line.addFlag("--hierarchy", "Show the levels as a V beside the graph; --export then writes that figure",
                 options.showsHierarchy);
    line.addFlag("--pieces", "Show the disconnected pieces of the blocks", options.showsPieces);
    line.addOption("--select", "NODE", "Select this node, by its number or label, and show its neighbourhood",
                   options.select);
    line.addOption("--export", "FILE",
                   "Write the graph view as .png, .svg or .pdf, the run as .gif, or a report as .html, and exit",
                   options.exportPath);
    line.addOption("--save", "FILE.lvs", "Write the whole analysis, and exit", options.savePath);
    line.addOption("--screenshot", "FILE.png", "Write the whole window, and exit", options.screenshotPath);
    line.addOption("--size", "WxH", "Of the window, and of what --export writes",
                   [&](const std::string& text) { options.size = parseSize(text); });
    addRunOptions(line, options.run);
    addMemoryBudgetOption(line, options.resources.memoryBudget);
    addReadOptions(line, options.read);
    if (!line.parse(argc, argv)) return std::nullopt;

    options.resources.threads = options.run.threads;
    options.resources.lessonEncoding = options.read.encoding;
    requireEnding("--export", options.exportPath, {".png", ".svg", ".pdf", ".gif", ".html"});
    requireEnding("--save", options.savePath, {".lvs"});
    if (options.showsHierarchy)
        requireEnding("--export with --hierarchy", options.exportPath, {".png", ".svg", ".pdf"});
    requireEnding("--screenshot", options.screenshotPath, {".png"});
    requireSeparateFiles(
        {options.file, options.partition, options.read.coordinatesPath, options.run.startPath, options.run.fixedPath},
        {{"--export", options.exportPath}, {"--save", options.savePath}, {"--screenshot", options.screenshotPath}});
    if (options.tours && (options.isBatch() || options.at || !options.compare.empty()))
        throw OptionError("--tour goes with none of --at, --compare, --export, --save and --screenshot");
    if (!options.partition.empty() && options.file.empty())
        throw OptionError("--partition needs the graph that it belongs to");
    if ((!options.run.startPath.empty() || !options.run.fixedPath.empty()) && options.file.empty())
        throw OptionError("--start and --fixed need the graph that they belong to");
    std::vector<RunOptions> runs;
    if (!options.compare.empty()) runs = optionsOf(parseSettings(options.compare, options.run.options));
    const std::size_t sides = runs.size();
    if (sides < 2) runs.insert(runs.begin(), options.run.options);
    options.run.requireApplicableToAny(runs);
    if (sides > 2 || (sides == 1 && options.partition.empty() && options.file.empty()))
        throw OptionError("--compare takes two settings, as in fast,strong");
    return options;
}

}  // namespace levelscope
