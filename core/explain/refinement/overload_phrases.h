#pragma once

#include "explain/explainer.h"

// What is said of a search that may overload a block. A sentence comes with a space before it, and is empty where it
// does not apply.

namespace levelscope {

/// At its beginning: that it may, and why.
std::string tellLeaveToOverload(const Phrases& say);
/// At a move: that it had to leave an overloaded block, and what is overloaded after it.
std::string tellOverloadOfMove(const Phrases& say);
/// At its end: the lowest cut that it saw, if that did not count.
std::string tellUncountedCut(const Phrases& say);

/// Puts its line of pseudocode under the line that makes the move.
void addOverloadLine(const Phrases& say, CodeListing& code, std::ptrdiff_t moveLine);

}  // namespace levelscope
