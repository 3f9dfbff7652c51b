#pragma once

#include <span>
#include <string>

#include "events/event.h"
#include "graph/input_graph.h"

// Numbers and names as people are shown them, in UTF-8. All that explain/ writes is plain text.

namespace levelscope {

namespace words {

/// "15,606"
std::string whole(std::int64_t number);
/// To so many significant digits, with a true minus sign, and ∞.
std::string real(double number, int digits = 3);
/// Two numbers with as many digits as it takes to tell them apart.
std::pair<std::string, std::string> distinct(double first, double second);
std::string weight(std::int64_t weight, WeightUnit unit);
/// One weight as it is, and several as in "(3; 1,200)".
std::string load(Load load, WeightUnit unit);
/// With its sign.
std::string gain(Gain gain, WeightUnit unit);
/// "1 move", "2 moves".
std::string count(std::uint64_t count, std::string_view noun);
/// "a, b and c"
std::string list(std::span<const std::string> parts);
/// A text of the user's on one line, cut to so many characters, and without those that no font draws.
std::string excerpt(std::string_view text, std::size_t mostCharacters = 40);
/// "17", or "17 (Bern)" where the file has labels.
std::string node(const InputGraph& input, NodeId node);
std::string reason(Reason reason);

}  // namespace words

}  // namespace levelscope
