#pragma once

#include <array>
#include <string_view>
#include <vector>

#include "io/parts/graph_file.h"
#include "io/text/text_file.h"

namespace levelscope {

struct GraphFormat {
    std::string_view name;
    /// What people call it.
    std::string_view title;
    GraphFile (*parse)(const TextFile&, const ReadOptions&);
    /// Endings and other names that people know it by.
    std::array<std::string_view, 5> aliases;
};

/// The values that ReadOptions::format takes.
std::vector<std::string_view> graphFormatNames();

/// By its name or an alias. Throws OptionError.
const GraphFormat& graphFormatNamed(std::string_view name);

}  // namespace levelscope
