#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "io/parts/graph_file.h"
#include "io/text/text_file.h"
#include "options/option_fields.h"

namespace levelscope {

/// A graph that comes with the program.
struct Sample {
    std::string name;
    std::string title;
    /// What it shows, and the settings that show it.
    std::string description;
    /// As applySettings takes them, and what they mean today.
    std::string settings;
    RunOptions options;
};

/// The samples, wherever their files are kept.
class SampleShelf {
public:
    /// Gives the file of this name, or nothing if there is none.
    using Open = std::function<std::optional<TextFile>(const std::string& name)>;

    /// Throws FileError.
    explicit SampleShelf(Open open);

    /// The first is the one that the window opens with.
    const std::vector<Sample>& all() const { return samples_; }
    std::optional<Sample> find(std::string_view name) const;
    GraphFile read(const Sample& sample) const;

private:
    TextFile require(const std::string& name) const;

    Open open_;
    std::vector<Sample> samples_;
};

}  // namespace levelscope
