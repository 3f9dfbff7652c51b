#include <algorithm>
#include <vector>

#include "base/json.h"
#include "base/text.h"

namespace levelscope {

std::size_t lineOfValue(std::string_view text, std::span<const std::string> path) {
    struct Container {
        bool isList;
        std::size_t commas = 0;
        /// The key or the place of its current entry; empty until that has begun.
        std::string entry;
    };
    std::vector<Container> open;
    std::size_t line = 1;
    std::size_t bestLine = 1;
    std::size_t bestDepth = 0;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const char letter = text[i];
        line += letter == '\n' ? 1 : 0;
        if (letter == ' ' || letter == '\n' || letter == '\t' || letter == '\r') continue;
        const std::size_t start = i;
        if (letter == '"') {
            for (++i; i < text.size() && text[i] != '"';) i += text[i] == '\\' ? 2 : 1;
        }
        if (!open.empty() && (letter == '}' || letter == ']')) {
            open.pop_back();
        } else if (!open.empty() && letter == ',') {
            open.back() = {open.back().isList, open.back().commas + 1, {}};
        } else if (!open.empty() && open.back().entry.empty()) {
            open.back().entry =
                open.back().isList ? concat(open.back().commas) : concat(text.substr(start + 1, i - start - 1));
            if (open.size() > bestDepth && open.size() <= path.size() &&
                std::equal(open.begin(), open.end(), path.begin(),
                           [](const Container& c, const std::string& step) { return c.entry == step; })) {
                bestDepth = open.size();
                bestLine = line;
            }
        }
        if (letter == '{' || letter == '[') open.push_back({letter == '[', 0, {}});
    }
    return bestLine;
}

std::size_t lineOfError(std::string_view text, const JsonError& error) {
    const std::string_view before = text.substr(0, error.offset - 1);
    return error.offset > 0 ? 1 + std::count(before.begin(), before.end(), '\n') : 0;
}

}  // namespace levelscope
