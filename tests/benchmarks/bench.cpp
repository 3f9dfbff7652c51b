#include "benchmarks/bench.h"

#include <algorithm>
#include <cstdio>

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/stopwatch.h"
#include "base/text.h"
#include "io/files/files.h"

namespace levelscope::test {

double ProcessCost::numberAfter(const std::string& label) const {
    const std::size_t place = output.find(label);
    if (place == std::string::npos) throw std::runtime_error(concat("no ", label, " in: ", output));
    const std::size_t first = output.find_first_of("0123456789", place + label.size());
    return parseNumber<double>(output.substr(first, output.find_first_not_of("0123456789.e-", first) - first)).value();
}

ProcessCost runProcess(const std::vector<std::string>& command) {
    const QTemporaryDir folder;
    const std::string log = folder.filePath("log").toStdString();
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, log.c_str(), O_WRONLY | O_CREAT, 0600);
    posix_spawn_file_actions_adddup2(&actions, STDOUT_FILENO, STDERR_FILENO);
    std::vector<char*> arguments(command.size() + 1);
    std::transform(command.begin(), command.end(), arguments.begin(),
                   [](const std::string& word) { return const_cast<char*>(word.c_str()); });

    const Stopwatch stopwatch;
    pid_t process = 0;
    const int failure = posix_spawnp(&process, arguments[0], &actions, nullptr, arguments.data(), environ);
    posix_spawn_file_actions_destroy(&actions);
    if (failure != 0) throw std::runtime_error(command[0] + " cannot be started");
    int status = 0;
    waitpid(process, &status, 0);
    ProcessCost cost{stopwatch.seconds(), readFile(log)};
    if (status != 0) throw std::runtime_error(concat(command[0], " failed: ", cost.output));
    return cost;
}

double peakMegabytes(std::vector<std::string> command) {
    command.insert(command.begin(), {"time", "-f", "peak memory %M"});
    return runProcess(command).numberAfter("peak memory") / 1024;
}

ProcessCost bestOf(int runs, const std::vector<std::string>& command) {
    ProcessCost best = runProcess(command);
    while (--runs > 0)
        best = std::min(best, runProcess(command), [](const auto& a, const auto& b) { return a.seconds < b.seconds; });
    return best;
}

std::vector<std::string> Bench::graphNames() const {
    std::vector<std::string> names;
    for (const auto& entry : std::filesystem::directory_iterator(folder_)) {
        if (entry.path().extension() == ".graph") names.push_back(entry.path().stem());
    }
    std::sort(names.begin(), names.end());
    return names;
}

std::string Bench::graph(const std::string& name) const {
    std::string copy = scratch(name + ".graph");
    if (std::filesystem::exists(copy)) return copy;
    for (const std::filesystem::path& folder :
         {folder_, folder_ / "networks", std::filesystem::path("/usr/share/doc/libmetis-dev/examples/graphs")}) {
        std::error_code missing;
        for (const char* ending : {".graph", ".mgraph"}) {
            if (std::filesystem::copy_file(folder / (name + ending), copy, missing)) return copy;
        }
    }
    const std::size_t dash = name.find('-');
    if (dash == std::string::npos) throw std::runtime_error("there is no graph " + name);
    runProcess({program("levelscope-cli"), "generate", name.substr(0, dash), name.substr(dash + 1), "-o", copy});
    std::filesystem::remove(scratch(name + ".xyz"));  // so that the window has to lay it out
    return copy;
}

std::string Bench::scratch(const std::string& file) const {
    return scratch_.path().toStdString() + '/' + file;
}

std::vector<std::string> Bench::partition(const std::string& graph, int k, const std::string& preset,
                                          std::vector<std::string> more) {
    more.insert(more.begin(), {program("levelscope-cli"), "partition", graph, "-k", concat(k), "--preset", preset,
                               "--json", "-o", graph + ".part"});
    return more;
}

std::vector<std::string> Bench::gpmetis(const std::string& graph, int k) {
    return {"gpmetis", "-ufactor=30", graph, concat(k)};
}

std::string Bench::program(const std::string& name) {
    return LEVELSCOPE_PROGRAM_DIR "/" + name;
}

void printRow(const std::vector<std::string>& cells) {
    for (const std::string& cell : cells) std::printf("| %s ", cell.c_str());
    std::printf("|\n");
    std::fflush(stdout);
}

void printHead(const std::string& title, const std::vector<std::string>& columns) {
    std::printf("\n## %s\n\n", title.c_str());
    printRow(columns);
    printRow(std::vector<std::string>(columns.size(), "---"));
}

std::string figure(double value) {
    return significant(value, 3);
}

}  // namespace levelscope::test
