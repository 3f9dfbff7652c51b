#pragma once

#include <vector>

#include "drawing/flat_drawing.h"
#include "widgets/render/owner_map.h"
#include "widgets/render/viewport.h"

namespace levelscope {

/// The nearest input node of each pixel within a flat drawing's outlines.
class TerritoryMap : public OwnerMap {
public:
    explicit TerritoryMap(const FlatDrawing& drawing) : drawing_(drawing) {}

    void update(const Viewport& viewport);
    float crossing(int x, int y, int nextX, int nextY) const override;

private:
    /// For each row, or each column: where along it the territory begins and ends, in turn.
    using Spans = std::vector<std::vector<float>>;

    Spans scanOutlines(bool byColumns) const;
    void fillBand(int firstRow, int endRow);

    const FlatDrawing& drawing_;
    Viewport viewport_;
    /// Both are empty where the margin is too thin to be seen.
    Spans rowSpans_;
    Spans columnSpans_;
};

}  // namespace levelscope
