#pragma once

#include <vector>

#include "widgets/graph/viewport.h"

namespace levelscope {

/// Pictures are made in horizontal bands of this many rows, which threads share out and which fit the cache.
inline constexpr int kBandRows = 48;

/// The nearest input node of each pixel. It depends on the viewport alone, so a frame at any level costs only pixels.
class TerritoryMap {
public:
    void reset() { viewport_ = {}; }
    void update(const Drawing& drawing, const Viewport& viewport);

    QSize size() const { return viewport_.size(); }
    /// kNoNode where no node is within reach.
    const NodeId* row(int y) const { return owners_.data() + static_cast<std::size_t>(y) * size().width(); }

    /// Where between two neighbouring pixels of different owners the border runs: 0 at the centre of the first, 1 at
    /// that of the second.
    float crossing(int x, int y, int nextX, int nextY) const;

private:
    void fillBand(int firstRow, int endRow);
    float reachInPixels(float reach) const;

    const Drawing* drawing_ = nullptr;
    Viewport viewport_;
    std::vector<NodeId> owners_;
};

}  // namespace levelscope
