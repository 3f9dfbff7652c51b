#pragma once

#include <algorithm>

#include "explain/moment.h"

namespace levelscope {

/// Its nodes are so few that each choice of the coarsening can be followed.
inline bool isSmallLevel(const Moment& moment) {
    return moment.state().nodeCount() <= 120;
}

/// How long it takes to show the current event's matching pair by pair; 0 where that is not done.
inline double secondsForPairs(const Moment& moment) {
    return isSmallLevel(moment) ? std::min(0.4 * static_cast<double>(moment.matching().size()), 5.0) : 0;
}

}  // namespace levelscope
