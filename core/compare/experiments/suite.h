#pragma once

#include <filesystem>
#include <functional>
#include <memory>

#include "base/task_control.h"
#include "compare/experiments/experiment.h"
#include "graph/input_graph.h"

namespace levelscope {

/// One graph with one k, and the runs on it so far.
struct Instance {
    std::shared_ptr<const InputGraph> input;
    Experiment experiment;
    std::vector<ExperimentRun> runs;

    BlockId k() const { return experiment.settings.front().options.k; }
    /// "4elt, k = 8"
    std::string name() const;
};

/// One experiment on several instances. All have the same settings in the same order.
struct Suite {
    std::vector<Instance> instances;
    /// The setting that the others are measured against.
    std::size_t baseline = 0;

    const std::vector<Setting>& settings() const { return instances.front().experiment.settings; }
    bool hasRuns() const { return !instances.empty() && !instances.front().runs.empty(); }
};

using Inputs = std::vector<std::shared_ptr<const InputGraph>>;

/// The experiment on each graph with each k; without any k, the settings keep their own. Throws OptionError, which
/// names the instance if there are several.
Suite makeSuite(const Inputs& graphs, const std::vector<BlockId>& blockCounts, const Experiment& experiment);

/// Adds a setting whose only "run" is a given partition: each file goes to the instance that has its nodes and its
/// number of blocks. Of several such graphs, the one counts whose name the file's name starts with. Returns warnings.
/// Throws FileError, or OptionError where a file fits no instance or two files fit one.
std::vector<std::string> addReferences(Suite& suite, const std::vector<std::filesystem::path>& files,
                                       std::optional<BlockId> firstBlock = {});
/// The same for a partition of the first graph.
void addReference(Suite& suite, const std::string& name, const NodeBlocks& partition);

/// "2,8,32". Throws OptionError.
std::vector<BlockId> parseBlockCounts(const std::string& list);

/// Instance by instance, as runExperiment() does it. `onRun` also gets the place of the instance.
void runSuite(Suite& suite, const TaskControl& control = {},
              const std::function<void(std::size_t, const ExperimentRun&)>& onRun = {});

}  // namespace levelscope
