#include <new>
#include <vector>

#include "arguments/process.h"
#include "base/errors.h"
#include "cli/command.h"
#include "cli/console.h"

namespace {

using namespace levelscope;

ExitStatus run(int argc, char** argv) {
    CommandLine line("levelscope-cli", "Partitions graphs, and records, prints and checks the events of a run.");
    std::vector<std::pair<CommandLine, cli::Action>> commands;
    const auto add = [&](const char* name, const char* description, cli::Action (*define)(CommandLine&)) {
        CommandLine command = line.addCommand(name, description);
        commands.emplace_back(command, define(command));
    };
    add("partition", "Partition a graph, and record the run if asked", cli::partitionCommand);
    add("evaluate", "Measure the cut and the balance of a partition file", cli::evaluateCommand);
    add("info", "Read a graph, and tell its size and what is wrong with its file", cli::infoCommand);
    add("generate", "Make a graph in METIS format", cli::generateCommand);
    add("layout", "Compute a force-directed layout", cli::layoutCommand);
    add("events", "Print a trace as JSON lines", cli::eventsCommand);
    add("verify", "Check all that a trace claims against a recomputation", cli::verifyCommand);
    add("compare", "Run settings with many seeds on one graph or several, and say whether they differ",
        cli::compareCommand);
    add("explain", "Say which phase of a run lost against a better partition", cli::explainCommand);
    add("grade", "Mark the answers that students have saved from a lesson", cli::gradeCommand);

    if (!line.parse(argc, argv)) return ExitStatus::Done;
    for (const auto& [command, action] : commands) {
        if (command.isChosen()) return action();
    }
    throw OptionError("a command is needed, such as 'partition GRAPH -k 8'; --help lists them");
}

}  // namespace

int main(int argc, char** argv) {
    setUpProcess();
    try {
        return static_cast<int>(run(argc, argv));
    } catch (const OptionError& error) {
        cli::complain("error", error.what());
        return static_cast<int>(ExitStatus::WrongUsage);
    } catch (const std::bad_alloc&) {
        cli::complain("error", "there is not enough memory for this input");
    } catch (const std::exception& error) {
        cli::complain("error", error.what());
    }
    return static_cast<int>(ExitStatus::BadInput);
}
