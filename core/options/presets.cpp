#include "options/presets.h"

#include <algorithm>

#include "base/errors.h"
#include "base/text.h"

namespace levelscope {

std::span<const Preset> offeredPresets() {
    static const auto kAll = [] {
        std::array<Preset, kOfferedPresets.size()> all;
        for (std::size_t i = 0; i < all.size(); ++i) all[i] = kOfferedPresets[i].preset;
        return all;
    }();
    return kAll;
}

bool isOffered(const Preset& preset) {
    return std::ranges::count(offeredPresets(), preset) > 0;
}

const Preset& presetNamed(std::string_view name, std::span<const Preset> among) {
    std::string names;
    for (const Preset& preset : among) {
        if (preset.name == toLower(name)) return preset;
        append(names, names.empty() ? "" : ", ", preset.name);
    }
    throw OptionError(concat(quote(name), " is none of ", names));
}

}  // namespace levelscope
