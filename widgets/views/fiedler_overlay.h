#pragma once

#include <memory>

#include "widgets/views/pane/graph_frame.h"

namespace levelscope {

/// Colours the graph by the Fiedler vector, at the event that brings it.
class FiedlerOverlay {
public:
    /// The frame itself at other events, and where it has an overlay already.
    GraphFrame applyTo(GraphFrame frame);

private:
    std::shared_ptr<const Overlay> overlay_;
    /// The event and the theme that it was made for.
    std::pair<EventIndex, bool> subject_{kNoEvent, false};
};

}  // namespace levelscope
