#pragma once

#include <QRectF>
#include <vector>

#include "trace/query/v_cycles.h"

namespace levelscope {

/// A level of a V with its place in the picture.
struct PlacedVisit {
    enum class Arm { Down, Bottom, Up };

    LevelVisit visit;
    Arm arm;
    QRectF box;

    /// What its thumbnail shows: the level as the run leaves it.
    EventIndex position() const { return visit.positions.last; }
};

struct VLayout {
    /// In the order of the run.
    std::vector<PlacedVisit> visits;
    /// Above 1 where there is room only for every so many levels.
    std::size_t levelStride = 1;
};

/// One row for each level, with `labelWidth` kept free to the left and to the right.
VLayout layOutV(const VCycle& cycle, const QRectF& area, double labelWidth, double leastRowHeight);

}  // namespace levelscope
