#pragma once

#include <memory>
#include <tuple>

#include "widgets/views/pane/graph_frame.h"

namespace levelscope {

/// The overlays that follow from the moment itself: a Fiedler vector or a flow step at the events that bring them, and
/// the stray pieces of the blocks where the user asks for those.
class MomentOverlay {
public:
    explicit MomentOverlay(ViewKind view) : view_(view) {}

    /// The frame itself where there is nothing to show, and where it has an overlay already.
    GraphFrame applyTo(GraphFrame frame);

private:
    ViewKind view_;
    /// It may be null.
    std::shared_ptr<const Overlay> overlay_;
    /// What it was made for: the event, whether that is pointed out, whether pieces are shown, and whether it is dark.
    std::tuple<EventIndex, bool, bool, bool, std::vector<BlockId>> subject_{kNoEvent, false, false, false, {}};
};

}  // namespace levelscope
