#pragma once

#include "explain/phrases.h"

namespace levelscope {

// Sentences on a pass that keeps its best prefix. Its steps, moves or swaps, are called `noun`.

/// After a step: whether the pass has a new best cut, or how long it has gone without one.
std::string tellProgress(const Phrases& say, const SearchWalk& pass, std::string_view noun);
std::string tellRollback(const Phrases& say, const SearchWalk& pass, std::string_view noun);
std::string tellPassEnd(const Phrases& say, const SearchWalk& pass, std::string_view noun,
                        const std::string& whyExhausted);

}  // namespace levelscope
