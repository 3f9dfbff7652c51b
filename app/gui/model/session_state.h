#pragma once

#include <array>

#include "gui/model/document.h"
#include "widgets/model/selection.h"
#include "widgets/model/view_state.h"

namespace levelscope {

/// One of the two runs, and the user's place in it.
struct SideState {
    /// Null for a side without a run.
    std::shared_ptr<const Trace> trace;
    EventIndex position = kBeforeStart;
    Annotations annotations;
};

/// All that the window shows, as a value that can be kept, saved or handed to another thread.
struct SessionState {
    Document document;
    RunOptions options;
    ViewRequest viewRequest;
    ViewSettings view;
    Pick selection;
    std::array<SideState, 2> sides;
};

}  // namespace levelscope
