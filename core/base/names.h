#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

namespace levelscope {

/// The public names of an enumeration's values, in their order.
template <typename Enum, std::size_t Count>
struct Names {
    std::array<std::string_view, Count> all;

    constexpr std::string_view operator[](Enum value) const { return all[static_cast<std::size_t>(value)]; }

    constexpr std::optional<Enum> find(std::string_view name) const {
        for (std::size_t i = 0; i < Count; ++i) {
            if (all[i] == name) return static_cast<Enum>(i);
        }
        return std::nullopt;
    }

    std::string joined(std::string_view separator = ", ") const {
        std::string text;
        for (const std::string_view name : all) text.append(text.empty() ? "" : separator).append(name);
        return text;
    }

    static constexpr std::size_t size() { return Count; }
};

}  // namespace levelscope
