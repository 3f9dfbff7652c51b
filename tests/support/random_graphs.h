#pragma once

#include <cstdint>
#include <memory>

#include "graph/input_graph.h"

namespace levelscope::test {

std::shared_ptr<const InputGraph> asInput(Graph graph);

enum class Weights {
    Unit,
    Small,
    /// A third of the nodes weigh nothing.
    SomeZero,
    /// Tenths for nodes, hundredths for edges.
    Fractional,
    /// Each one is over 2³¹.
    Huge,
};

/// A ring with mostly short chords. With a hub, the first node is joined to about half of all.
Graph randomGraph(std::uint64_t seed, NodeId nodes, Weights weights = Weights::Unit, bool withHub = false);

}  // namespace levelscope::test
