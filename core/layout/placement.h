#pragma once

#include <vector>

#include "base/task_control.h"
#include "layout/geometry.h"

namespace levelscope::layout {

/// Turns a drawing so that its bounding box is small and wider than high.
void turnToFit(Positions& drawing);

/// Shifts drawings so that they lie side by side, the tallest first, in a whole of about 16:10 around the origin.
void pack(std::vector<Positions>& drawings, const TaskControl& control);

}  // namespace levelscope::layout
