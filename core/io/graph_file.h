#pragma once

#include <string>
#include <vector>

#include "base/task_control.h"
#include "graph/input_graph.h"

namespace levelscope {

struct ReadOptions {
    /// Overrides detection where it is not empty.
    std::string format;
    /// Where empty, a file of the graph's name with the ending .xyz is used if there is one.
    std::string coordinatesPath;
    /// For work that draws nothing: do not look for an .xyz file beside the graph.
    bool findCoordinates = true;
    /// Add the missing direction of one-way edges instead of refusing them.
    bool symmetrize = false;
    TaskControl control;
};

/// What a graph file held.
struct GraphFile {
    InputGraph input;
    Coordinates coordinates;
    std::string format;
    /// One for each repair or guess.
    std::vector<std::string> warnings;
};

}  // namespace levelscope
