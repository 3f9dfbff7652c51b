#pragma once

#include <cstdint>
#include <functional>

#include "base/task_control.h"
#include "graph/graph.h"

namespace levelscope {

template <typename Place>
struct BasicLayoutOptions {
    std::uint64_t seed = 1;
    /// Receives early, rougher layouts of a large graph, each complete and placed like the final one.
    std::function<void(const std::vector<Place>&)> onDraft;
    TaskControl control;
};

using LayoutOptions = BasicLayoutOptions<Point>;
using SpaceLayoutOptions = BasicLayoutOptions<Point3>;

/// A force-directed layout, the same for any thread count. An edge is about 1 long, components are packed side by
/// side, and the long axis is horizontal. Throws Cancelled.
Coordinates layOut(const Graph& graph, const LayoutOptions& options = {});

/// The same in three dimensions. The short axis is z.
Coordinates3 layOutInSpace(const Graph& graph, const SpaceLayoutOptions& options = {});

}  // namespace levelscope
