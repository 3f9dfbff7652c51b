#include "analysis/analysis.h"

#include <algorithm>

#include "explain/words.h"

namespace levelscope {

std::string workOnlyIn(const Analysis& older, const Analysis& newer) {
    const auto countLost = [&](auto list) {
        std::size_t lost = 0;
        for (std::size_t side = 0; side < 2; ++side) {
            const auto& kept = newer.state.sides[side].annotations.*list;
            for (const auto& item : older.state.sides[side].annotations.*list)
                lost += std::find(kept.begin(), kept.end(), item) == kept.end() ? 1 : 0;
        }
        return lost;
    };
    const auto pinsOf = [](const Analysis& analysis) { return analysis.state.options.constraints.fixed.count(); };
    const auto fewer = [](std::size_t before, std::size_t after) { return before - std::min(before, after); };
    std::vector<std::string> parts;
    for (const auto& [count, noun] : {std::pair(countLost(&Annotations::bookmarks), "bookmark"),
                                      {countLost(&Annotations::breakpoints), "breakpoint"},
                                      {fewer(older.forks.size(), newer.forks.size()), "fork"},
                                      {fewer(older.experiments.size(), newer.experiments.size()), "experiment"},
                                      {pinsOf(newer) == 0 ? pinsOf(older) : 0, "pinned node"}}) {
        if (count > 0) parts.push_back(words::count(count, noun));
    }
    for (std::size_t side = 0; side < 2; ++side) {
        // A newer state of the same file is what a script means to save.
        const std::string& file = older.state.sides[side].facts.file;
        const bool isStillThere = file == newer.state.sides[0].facts.file || file == newer.state.sides[1].facts.file;
        if (!file.empty() && !isStillThere) parts.push_back("the run that was read from " + file);
    }
    return words::list(parts);
}

}  // namespace levelscope
