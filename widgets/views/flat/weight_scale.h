#pragma once

#include <algorithm>
#include <cmath>

#include "drawing/flat_drawing.h"
#include "widgets/render/viewport.h"

namespace levelscope {

/// The sizes of discs and edges, in pixels. They follow from the input graph and the camera, and not from the level, so
/// the same weight looks the same throughout a run.
class WeightScale {
public:
    WeightScale() = default;
    /// `lineUnit` is the pixels of a line that is one point wide.
    WeightScale(const Graph& input, const FlatDrawing& drawing, const Viewport& viewport, float lineUnit);

    /// `area` is what LevelPositions::areaOf() gives. From close by, where all discs have room, only the weight counts.
    float radiusOf(NodeWeight weight, float area) const {
        return std::max(std::sqrt(std::min(perArea_ * area, perWeight_ * static_cast<float>(weight))), leastRadius_);
    }
    /// In proportion to the weight at first, and then ever more slowly, since a coarse edge may be thousands of times
    /// as heavy as the input's.
    float widthOf(EdgeWeight weight) const {
        const float width = perEdgeWeight_ * static_cast<float>(weight);
        return std::max(width * widest_ / (width + widest_), hairline_);
    }

private:
    /// Of the squared radius.
    float perArea_ = 0;
    float perWeight_ = 0;
    float leastRadius_ = 0;
    float perEdgeWeight_ = 0;
    float hairline_ = 0;
    float widest_ = 1;
};

}  // namespace levelscope
