#pragma once

#include <memory>
#include <vector>

#include "widgets/views/pane/graph_frame.h"

namespace levelscope {

/// Where on the ring each block stands, and the scale of the bands. Both follow from the partition with which the run
/// ends, so they hold throughout the run. Until it has ended, the blocks stand in the order of their numbers.
class RingPlan {
public:
    void update(const GraphFrame& frame);

    /// Blocks of the same colour have the same place on both sides of a comparison.
    std::vector<std::size_t> slotOfBlock(const GraphFrame& frame) const;
    /// About the weight of the heaviest band at the end; 0 while that is not known.
    EdgeWeight heaviestCut() const { return heaviestCut_; }

private:
    std::weak_ptr<const Trace> plannedFor_;
    std::vector<std::size_t> placeOfColour_;
    EdgeWeight heaviestCut_ = 0;
};

}  // namespace levelscope
