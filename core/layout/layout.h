#pragma once

#include <cstdint>
#include <functional>

#include "base/task_control.h"
#include "graph/graph.h"

namespace levelscope {

struct LayoutOptions {
    std::uint64_t seed = 1;
    /// Receives early, rougher layouts of a large graph, each complete and placed like the final one.
    std::function<void(const Coordinates&)> onDraft;
    TaskControl control;
};

/// A force-directed layout, the same for any thread count. An edge is about 1 long, components are packed side by
/// side, and the long axis is horizontal. Throws Cancelled.
Coordinates layOut(const Graph& graph, const LayoutOptions& options = {});

}  // namespace levelscope
