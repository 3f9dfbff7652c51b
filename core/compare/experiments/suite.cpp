#include "compare/experiments/suite.h"

#include <algorithm>

#include "base/errors.h"
#include "base/text.h"
#include "compare/experiments/run_experiment.h"
#include "io/formats/partitions/partition_file.h"
#include "options/run_parameters.h"

namespace levelscope {
namespace {

bool variesK(const Experiment& experiment) {
    return std::any_of(experiment.settings.begin(), experiment.settings.end(), [&](const Setting& setting) {
        return setting.options.k != experiment.settings.front().options.k;
    });
}

void giveReference(Suite& suite, const InputGraph& input, const std::string& name, const NodeBlocks& partition) {
    if (variesK(suite.instances.front().experiment))
        throw OptionError("a reference has one number of blocks, so it cannot be compared with several values of k");
    const bool isFirst = suite.settings().back().kind != Setting::Kind::Reference;
    const BlockId k = partition.blockCount();
    bool fits = false;
    for (Instance& instance : suite.instances) {
        std::vector<Setting>& settings = instance.experiment.settings;
        if (isFirst)
            settings.push_back(
                {suite.instances.size() == 1 ? name : "reference", settings.front().options, Setting::Kind::Reference});
        if (instance.input.get() != &input || instance.k() != k) continue;
        if (!settings.back().partition.empty())
            throw OptionError(concat(name, " is a second reference for ", instance.name()));
        settings.back().partition = partition;
        fits = true;
    }
    if (!fits) throw OptionError(concat(name, " has ", counted(k, "block"), ", but no run has that k"));
}

/// Those whose names the file's starts with come first, the longest of them at the front.
std::vector<std::pair<std::size_t, const InputGraph*>> rankGraphs(const Suite& suite, const std::string& fileName) {
    std::vector<std::pair<std::size_t, const InputGraph*>> graphs;
    for (const Instance& instance : suite.instances) {
        if (!graphs.empty() && graphs.back().second == instance.input.get()) continue;
        const std::string name = std::filesystem::path(instance.input->name).filename();
        const std::string stem = name.substr(0, name.find('.'));
        graphs.emplace_back(fileName.starts_with(stem) ? stem.size() : 0, instance.input.get());
    }
    std::stable_sort(graphs.begin(), graphs.end(), [](const auto& a, const auto& b) { return a.first > b.first; });
    return graphs;
}

std::pair<const InputGraph*, PartitionFile> readReference(const Suite& suite, const std::filesystem::path& file,
                                                          std::optional<BlockId> firstBlock) {
    const auto graphs = rankGraphs(suite, file.filename());
    std::optional<std::pair<const InputGraph*, PartitionFile>> found;
    std::size_t foundRank = 0;
    std::string firstFault;
    for (const auto& [rank, graph] : graphs) {
        if (found && rank < foundRank) break;
        try {
            PartitionFile partition = readPartition(file, *graph, firstBlock);
            if (found) {
                throw OptionError(concat(file.native(), " fits both ", found->first->name, " and ", graph->name,
                                         "; let its name start with that of its graph"));
            }
            found.emplace(graph, std::move(partition));
            foundRank = rank;
        } catch (const FileError& error) {
            if (graphs.size() == 1) throw;
            if (firstFault.empty()) firstFault = concat("Tried on ", graph->name, ": ", error.what());
        }
    }
    if (!found) throw FileError(file, "this partition fits none of the graphs. " + firstFault);
    return std::move(*found);
}

}  // namespace

std::string Instance::name() const {
    return variesK(experiment) ? input->name : concat(input->name, ", k = ", k());
}

Suite makeSuite(const Inputs& graphs, const std::vector<BlockId>& blockCounts, const Experiment& experiment) {
    if (!blockCounts.empty() && variesK(experiment))
        throw OptionError("the settings differ in k already, so they cannot also run with a list of values of k");
    Suite suite;
    for (const std::shared_ptr<const InputGraph>& graph : graphs) {
        if (blockCounts.empty()) suite.instances.push_back({graph, experiment});
        for (const BlockId k : blockCounts) {
            suite.instances.push_back({graph, experiment});
            for (Setting& setting : suite.instances.back().experiment.settings) setting.options.k = k;
        }
    }
    for (const Instance& instance : suite.instances) {
        for (const Setting& setting : instance.experiment.settings) {
            const Constraints& constraints = setting.options.constraints;
            if (graphs.size() > 1 && constraints != constraints.withoutNodes())
                throw OptionError("a given start and pinned nodes belong to one graph, but there are several");
            try {
                resolveOptions(instance.input->graph, setting.options);
            } catch (const OptionError& error) {
                if (suite.instances.size() == 1) throw;
                throw OptionError(concat(instance.name(), ": ", error.what()));
            }
        }
    }
    return suite;
}

std::vector<std::string> addReferences(Suite& suite, const std::vector<std::filesystem::path>& files,
                                       std::optional<BlockId> firstBlock) {
    std::vector<std::string> warnings;
    for (const std::filesystem::path& file : files) {
        auto [graph, partition] = readReference(suite, file, firstBlock);
        if (!partition.warning.empty()) warnings.push_back(partition.warning);
        giveReference(suite, *graph, file.filename(), NodeBlocks(std::move(partition.blocks)));
    }
    return warnings;
}

void addReference(Suite& suite, const std::string& name, const NodeBlocks& partition) {
    giveReference(suite, *suite.instances.front().input, name, partition);
}

std::vector<BlockId> parseBlockCounts(const std::string& list) {
    std::vector<BlockId> counts;
    for (const Setting& setting : sweep({}, "k", list)) {
        if (std::count(counts.begin(), counts.end(), setting.options.k) == 0) counts.push_back(setting.options.k);
    }
    return counts;
}

void runSuite(Suite& suite, const TaskControl& control,
              const std::function<void(std::size_t, const ExperimentRun&)>& onRun) {
    const auto count = static_cast<double>(suite.instances.size());
    for (std::size_t place = 0; place < suite.instances.size(); ++place) {
        Instance& instance = suite.instances[place];
        const auto report = [&](double part) { control.report((static_cast<double>(place) + part) / count); };
        instance.runs = runExperiment(instance.input->graph, instance.experiment, {control.stop, report},
                                      [&](const ExperimentRun& run) {
                                          if (onRun) onRun(place, run);
                                      });
    }
}

}  // namespace levelscope
