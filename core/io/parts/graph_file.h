#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/errors.h"
#include "base/task_control.h"
#include "graph/input_graph.h"

namespace levelscope {

struct ReadOptions {
    /// Overrides detection where it is not empty.
    std::string format;
    /// Where empty, a file of the graph's name with the ending .xyz or .co is used if there is one.
    std::string coordinatesPath;
    /// For work that draws nothing: do not look for an .xyz file beside the graph.
    bool findCoordinates = true;
    /// Add the missing direction of one-way edges instead of refusing them.
    bool symmetrize = false;
    TaskControl control;
    /// '.' or ',' settles whether a weight such as 1,234 is a fraction.
    char decimalMark = 0;
    /// Settles whether an edge list's first row is its headings.
    std::optional<bool> hasHeadings;

    void apply(Remedy remedy) {
        switch (remedy) {
            case Remedy::Symmetrize: symmetrize = true; break;
            case Remedy::SkipHeadings: hasHeadings = true; break;
            case Remedy::ReadEveryRow: hasHeadings = false; break;
            case Remedy::DecimalPoint: decimalMark = '.'; break;
            case Remedy::DecimalComma: decimalMark = ','; break;
            case Remedy::ReadAsEdgeList: format = "edgelist"; break;
        }
    }
};

/// What a graph file held.
struct GraphFile {
    InputGraph input;
    Geometry geometry;
    std::string format;
    /// One for each repair or guess.
    std::vector<Warning> warnings;
    /// The other file from which the geometry was read, if it was.
    std::string coordinatesPath;
};

}  // namespace levelscope
