#include "gui/share/reproducing_command.h"

#include <algorithm>

#include "arguments/reproduction.h"
#include "base/errors.h"
#include "base/text.h"
#include "compare/sides.h"

namespace levelscope {
namespace {

Arguments operator+(Arguments first, const Arguments& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

class SideArguments {
public:
    explicit SideArguments(const Analysis& analysis) : analysis_(analysis), origin_(analysis.state.origin) {}

    std::optional<Arguments> ofRun() const {
        if (isOpenedTrace(0)) return Arguments();
        if (!fileOf(0).empty()) return argumentsOf(task()) + Arguments{"--partition", fileOf(0)};
        const bool isPlain = isRepeatable(0) && run(0).header.knowsOptions && origin_.kind != GraphOrigin::Kind::Trace;
        return isPlain ? std::optional(argumentsOf(optionsOf(0))) : std::nullopt;
    }

    std::optional<Arguments> ofComparison() const {
        if (origin_.kind == GraphOrigin::Kind::Trace) {
            // The options of the trace hold then, and none from the command line.
            const std::string b = isOpenedTrace(0) && run(0).header.knowsOptions ? settingOf(1, optionsOf(0)) : "";
            return b.empty() ? std::nullopt : std::optional(Arguments{"--compare", b});
        }
        RunOptions shared = task();
        if (fileOf(1).empty() && optionsOf(1).constraints != shared.constraints) shared.constraints = {};
        const std::string a = settingOf(0, shared);
        const std::string b = settingOf(1, shared);
        if (a.empty() || (b.empty() && fileOf(1).empty())) return std::nullopt;
        return argumentsOf(shared) +
               (b.empty() ? Arguments{"--compare", a, "--partition", fileOf(1)} : Arguments{"--compare", a + ',' + b});
    }

private:
    const Trace& run(std::size_t side) const { return *analysis_.runs[side]; }
    const RunOptions& optionsOf(std::size_t side) const { return run(side).parameters().options; }
    std::string fileOf(std::size_t side) const { return analysis_.state.sides[side].facts.file; }

    bool isOpenedTrace(std::size_t side) const {
        return origin_.kind == GraphOrigin::Kind::Trace && fileOf(side) == origin_.arguments.front();
    }

    bool isRepeatable(std::size_t side) const {
        const Constraints& constraints = optionsOf(side).constraints;
        return settingThatMade(run(side)) && isOffered(optionsOf(side).preset) && run(side).index.hasEnd &&
               constraints == constraints.withoutNodes();
    }

    RunOptions task() const {
        const RunOptions& own = analysis_.state.options;
        return {.k = own.k,
                .epsilon = own.epsilon,
                .seed = own.seed,
                .balance = own.balance,
                .constraints = own.constraints.withoutNodes()};
    }

    /// As --compare takes it; empty where no setting over `base` gives the side's options.
    std::string settingOf(std::size_t side, const RunOptions& base) const {
        if (!isRepeatable(side)) return {};
        std::string text = settingThatMade(run(side)).value().name;
        for (const std::string& setting : changedSettings(optionsOf(side), base)) text += ':' + setting;
        try {
            const std::vector<Setting> read = parseSettings(text, base);
            return read.size() == 1 && argumentsOf(read.front().options) == argumentsOf(optionsOf(side)) ? text : "";
        } catch (const OptionError&) {
            return {};
        }
    }

    const Analysis& analysis_;
    const GraphOrigin& origin_;
};

}  // namespace

ReproducingCommand reproducingCommand(const Analysis& analysis, bool compares, const std::string& savedAs) {
    const GraphOrigin& origin = analysis.state.origin;
    const bool knowsGraph = origin.kind != GraphOrigin::Kind::Unknown && !origin.arguments.empty();
    const SideArguments sides(analysis);
    const std::optional<Arguments> runs = !knowsGraph ? std::nullopt : compares ? sides.ofComparison() : sides.ofRun();
    if (!runs) {
        const std::string why = knowsGraph ? "No command line makes exactly these runs again."
                                           : "The graph comes from no file, so no command line makes it again.";
        if (savedAs.empty()) return {{}, why + " Ask the author for the analysis, which File ▸ Save writes."};
        return {formatCommand({"levelscope", savedAs}), why + " This opens the analysis as its author last saved it."};
    }
    ReproducingCommand command{{}, "Run it in a folder that has the files which it names."};
    Arguments graph = origin.arguments;
    if (origin.kind == GraphOrigin::Kind::Sample) command.remark = "The graph is in Levelscope's folder sample_graphs.";
    if (origin.kind == GraphOrigin::Kind::Generator) {
        graph = {origin.arguments.front() + ".graph"};
        command = {
            formatCommand(Arguments{"levelscope-cli", "generate"} + origin.arguments + Arguments{"-o", graph.front()}) +
                '\n',
            "The first line makes the graph."};
    }
    Arguments view;
    if (analysis.state.view.kind) view = {"--view", concat(kViewKindNames[*analysis.state.view.kind])};
    if (graph.front().starts_with('-')) graph.front().insert(0, "./");
    command.lines += formatCommand(Arguments{"levelscope"} + graph + *runs + view);
    return command;
}

}  // namespace levelscope
