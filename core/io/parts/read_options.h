#pragma once

#include <optional>
#include <string>

#include "base/errors.h"
#include "base/task_control.h"
#include "graph/mesh/mesh.h"

namespace levelscope {

/// Where the weights of the edges come from.
struct EdgeWeightChoice {
    enum class Kind {
        /// As the format has it.
        Usual,
        None,
        /// The magnitudes of a matrix's entries, or of the usual weights.
        Values,
        Column,
    };

    Kind kind = Kind::Usual;
    /// A table's heading or column number, or the name of an attribute.
    std::string column;

    bool operator==(const EdgeWeightChoice&) const = default;
};

/// What an edge weighs that is given more than once.
enum class RepeatedEdges : std::uint8_t { Max, Sum };
inline constexpr Names<RepeatedEdges, 2> kRepeatedEdgesNames{{"max", "sum"}};

/// What is left empty is detected, or has its default.
struct ReadOptions {
    std::string format;
    /// By default, a file of the graph's name with the ending .xyz, .co or .coords is used if there is one.
    std::string coordinatesPath;
    /// For work that draws nothing: do not look for such a file.
    bool findCoordinates = true;
    /// Add the missing direction of one-way edges instead of refusing them.
    bool symmetrize = false;
    TaskControl control;
    /// '.' or ',' settles whether a weight such as 1,234 is a fraction.
    char decimalMark = 0;
    /// Whether an edge list's first row is no edge, and whether its first column is no node.
    std::optional<bool> hasHeadings;
    std::optional<bool> hasRowNames;
    /// Headings or numbers of the columns that hold an edge's nodes. Either both are given, or neither.
    std::string sourceColumn;
    std::string targetColumn;
    EdgeWeightChoice edgeWeights;
    /// Of several weights for each node, the only one to keep, from 1.
    std::optional<std::size_t> nodeWeight;
    std::optional<RepeatedEdges> repeated;
    std::optional<MeshGraph> mesh;
    /// How many nodes two elements of a METIS mesh must share to be neighbours.
    std::optional<std::size_t> commonNodes;
    /// One of ICU's names, for the graph's file and those that go with it. A byte-order mark overrides it.
    std::string encoding;

    bool namesColumns() const { return !sourceColumn.empty() || edgeWeights.kind == EdgeWeightChoice::Kind::Column; }
    /// Whether any of them says how the graph is to be read.
    bool settlesAnything() const {
        return !format.empty() || symmetrize || decimalMark != 0 || hasHeadings || hasRowNames ||
               !sourceColumn.empty() || edgeWeights != EdgeWeightChoice() || nodeWeight || repeated || mesh ||
               commonNodes || !encoding.empty();
    }

    void apply(Remedy remedy) {
        switch (remedy) {
            case Remedy::Symmetrize: symmetrize = true; break;
            case Remedy::SkipHeadings: hasHeadings = true; break;
            case Remedy::ReadEveryRow: hasHeadings = false; break;
            case Remedy::SkipRowNames: hasRowNames = true; break;
            case Remedy::ReadEveryColumn: hasRowNames = false; break;
            case Remedy::DecimalPoint: decimalMark = '.'; break;
            case Remedy::DecimalComma: decimalMark = ','; break;
            case Remedy::IgnoreWeights: edgeWeights = {EdgeWeightChoice::Kind::None}; break;
            case Remedy::SumRepeated: repeated = RepeatedEdges::Sum; break;
            case Remedy::ReadAsEdgeList: format = "edgelist"; break;
            case Remedy::ReadAsAdjacencyList: format = "adjacency"; break;
            case Remedy::ReadAsMatrix: format = "matrix"; break;
        }
    }
};

}  // namespace levelscope
