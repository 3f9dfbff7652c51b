#pragma once

#include <vector>

#include "base/task_control.h"
#include "layout/geometry.h"

namespace levelscope::layout {

/// Turns a drawing so that its bounding box is small and wider than high.
void turnToFit(Positions& drawing);
/// Turns a solid so that its longest axis is x and its shortest z.
void turnToFit(std::vector<Vector3>& drawing);

/// Shifts drawings so that they lie side by side, the tallest first, in a whole of about 16:10 around the origin.
template <typename V>
void pack(std::vector<std::vector<V>>& drawings, const TaskControl& control);

}  // namespace levelscope::layout
