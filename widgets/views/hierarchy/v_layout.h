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
    /// In a narrow area, each label stands under its thumbnail instead of beside it.
    bool hasLabelsBelow = false;
};

/// One row for each level, with room for labels of this width whose lines have this height.
VLayout layOutV(const VCycle& cycle, const QRectF& area, double labelWidth, double lineHeight);

}  // namespace levelscope
