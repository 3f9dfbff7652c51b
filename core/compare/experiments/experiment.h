#pragma once

#include <string>
#include <vector>

#include "options/option_fields.h"

namespace levelscope {

/// One way to partition, to be run with many seeds.
struct Setting {
    enum class Kind {
        Engine,
        ScotchAlone,
        /// The engine again and again, for as long as the first setting took with the same seed. The best run counts.
        RepeatedInEqualTime,
        /// A given partition, which counts as one run without a seed or a time.
        Reference,
    };

    std::string name;
    RunOptions options;
    Kind kind = Kind::Engine;
    /// Of a reference. Without one, it has no run.
    NodeBlocks partition;
};

/// "fast", "strong:alpha=2" or "scotch", over `base`. Throws OptionError.
Setting parseSetting(const std::string& text, const RunOptions& base);
/// The same for a list with commas.
std::vector<Setting> parseSettings(const std::string& list, const RunOptions& base);
std::vector<RunOptions> optionsOf(const std::vector<Setting>& settings);

/// `base` with each of the values, which commas or spaces separate, for one option. Throws OptionError.
std::vector<Setting> sweep(const RunOptions& base, const std::string& option, const std::string& values);
/// The paper's two ablations, from its section 5.
std::vector<Setting> stoppingRuleAblation(RunOptions base);
std::vector<Setting> trialTreeAblation(RunOptions base);

struct Experiment {
    std::vector<Setting> settings;
    /// Each setting runs with its own seed and those that follow it.
    std::uint32_t seeds = 1;
    unsigned threads = 0;
};

struct ExperimentRun {
    std::size_t setting = 0;
    /// With the setting's options, it repeats the run.
    std::uint64_t seed = 0;
    EdgeWeight cut = 0;
    double seconds = 0;
    bool feasible = true;
    std::uint32_t repetitions = 1;
};

}  // namespace levelscope
