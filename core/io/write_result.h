#pragma once

#include <span>
#include <string>

#include "base/names.h"
#include "graph/input_graph.h"

namespace levelscope {

enum class ResultFormat : std::uint8_t { Plain, Csv, Scotch, Vtu };
inline constexpr Names<ResultFormat, 4> kResultFormatNames{{"plain", "csv", "scotch", "vtu"}};

/// A graph, with what its file says that a partition of it may be written with.
struct ResultSubject {
    const InputGraph& input;
    /// A .vtu file needs one that is not empty.
    const Geometry& geometry;
    /// What the file calls its first node, where it has no labels.
    NodeId firstNumber = 1;
};

std::string formatResult(ResultFormat format, const ResultSubject& subject, std::span<const BlockId> blocks);

}  // namespace levelscope
