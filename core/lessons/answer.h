#pragma once

#include <string>
#include <variant>
#include <vector>

#include "events/event_types.h"

namespace levelscope {

/// What was typed, or the text of a choice.
struct TextAnswer {
    std::string text;
};

/// A node that was clicked, or with `other` an edge.
struct PickAnswer {
    NodeId node = kNoNode;
    NodeId other = kNoNode;
};

/// Where the nodes are that were moved by hand.
struct MovesAnswer {
    std::vector<Assignment> blocks;
};

/// The student asked to be shown.
struct Revealed {};

/// What a student did about a question. It does not say whether that was right.
using Answer = std::variant<TextAnswer, PickAnswer, MovesAnswer, Revealed>;

}  // namespace levelscope
