#pragma once

#include "trace/query/condition.h"

namespace levelscope {

struct ParsedCondition {
    std::vector<Condition::Term> terms;
    std::vector<NodeId> followedNodes;
};

/// Throws ConditionError.
ParsedCondition parseCondition(std::string_view text, std::span<const std::string> ownReasons);

}  // namespace levelscope
