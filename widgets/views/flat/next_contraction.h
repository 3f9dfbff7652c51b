#pragma once

#include <optional>
#include <span>
#include <vector>

#include "explain/moment.h"

namespace levelscope {

struct ShownRating {
    Edge edge;
    /// In the units of the graph's file; nothing where the trace does not tell how its edges were rated.
    std::optional<double> rating;
};

/// The edge that the next event contracts, followed by the few best rated of the others that could be. It is empty
/// where the next event is no contraction. `edges` are the current level's, each with its lower end first.
std::vector<ShownRating> nextContraction(const Moment& moment, std::span<const Edge> edges);

}  // namespace levelscope
