#pragma once

#include <algorithm>

#include "base/names.h"
#include "graph/types.h"
#include "graph/weight_unit.h"

namespace levelscope {

/// How much an edge wants to be contracted. A rating may depend on the edge's weight and on those of its two ends only.
enum class Rating {
    /// ω / (c(u)·c(v)), the paper's.
    ExpansionStar,
    /// ω / (c(u) + c(v)).
    Expansion,
    /// ω.
    Weight,
    /// The same for all edges, so that the random tie-break alone decides.
    Random,
};

inline constexpr Names<Rating, 4> kRatingNames{{"expansion-star", "expansion", "weight", "random"}};

/// A node of weight 0 counts as the smallest weight there is, which keeps the rating finite.
inline double rate(Rating rating, EdgeWeight edge, NodeWeight u, NodeWeight v) {
    const auto omega = static_cast<double>(edge);
    const auto cu = static_cast<double>(std::max<NodeWeight>(u, 1));
    const auto cv = static_cast<double>(std::max<NodeWeight>(v, 1));
    switch (rating) {
        case Rating::ExpansionStar: return omega / (cu * cv);
        case Rating::Expansion: return omega / (cu + cv);
        case Rating::Weight: return omega;
        case Rating::Random: break;
    }
    return 1;
}

/// Turns a result of rate() into the units of the graph's file.
inline double ratingScale(Rating rating, const WeightUnits& units) {
    const auto nodeSteps = units.node.stepsPerUnit();
    switch (rating) {
        case Rating::ExpansionStar: return nodeSteps * nodeSteps / units.edge.stepsPerUnit();
        case Rating::Expansion: return nodeSteps / units.edge.stepsPerUnit();
        case Rating::Weight: return 1 / units.edge.stepsPerUnit();
        case Rating::Random: break;
    }
    return 1;
}

}  // namespace levelscope
