#pragma once

#include <vector>

#include "options/run_options.h"

namespace levelscope {

/// How the value of one option is read and written.
struct OptionText {
    /// Throws OptionError, without the option's name.
    void (*parse)(RunOptions&, std::string_view);
    /// Empty where the preset decides.
    std::string (*format)(const RunOptions&);
    /// Its values, if they are a fixed list of names.
    std::span<const std::string_view> choices;
};

/// One run option. The command lines, the window, trace files and lessons all go through this table.
struct OptionField {
    std::string_view name;
    /// Beside its control in a dialog.
    std::string_view label;
    std::string_view valueName;
    std::string_view help;
    /// In an empty control, where the preset or the graph decides.
    std::string_view placeholder;
    OptionText text;

    /// The runs in which it has an effect.
    enum class Scope {
        All,
        Engine,
        Coarsening,
        BestEdge,
        Matching,
        Scotch,
        ScotchAtAll,
        Fm,
        LocalizedFm,
        Cycles,
        Constraints
    } scope = Scope::All;

    std::string format(const RunOptions& options) const { return text.format(options); }
    /// It is "yes" or "no", and takes no value on a command line.
    bool isFlag() const { return valueName.empty(); }
    /// Its text is only a name, which does not bring back a preset that is no longer offered.
    bool isPreset() const { return name == "preset"; }
    bool appliesTo(const RunOptions& options) const;
    /// "-k" or "--epsilon".
    std::string flag() const;
};

std::span<const OptionField> optionFields();

/// Throws OptionError for an unknown name or a value out of range.
void setOption(RunOptions& options, std::string_view name, std::string_view value,
               std::span<const Preset> among = offeredPresets());

/// Throws OptionError, with the reason, if the option has no effect in such a run.
void requireApplicable(const RunOptions& options, std::string_view name);

/// As the option takes them.
std::string formatTargets(const std::vector<double>& targets);

/// Applies settings as in "strong alpha=2 k=8", where a bare word is a preset. A colon separates them as a space does.
/// Throws OptionError, also for one that has no effect with the others.
void applySettings(RunOptions& options, std::string_view settings, std::span<const Preset> among = offeredPresets());

/// What differs from `base` apart from the preset, each as in "alpha=2".
std::vector<std::string> changedSettings(const RunOptions& options, const RunOptions& base);
/// The preset and those, in the form that applySettings takes.
std::string describeSettings(const RunOptions& options, const RunOptions& base);

}  // namespace levelscope
