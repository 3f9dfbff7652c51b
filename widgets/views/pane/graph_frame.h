#pragma once

#include "explain/moment.h"
#include "widgets/common/theme.h"
#include "widgets/model/overlay.h"
#include "widgets/model/selection.h"
#include "widgets/model/small_level.h"
#include "widgets/model/view_state.h"

namespace levelscope {

/// All that a picture of the graph depends on, apart from its drawing and its size.
struct GraphFrame {
    const Moment& moment;
    const Theme& theme;
    const ViewSettings& settings;
    /// Of the current event's animation, from 0 to 1.
    double transition = 1;
    /// Events go by too fast to be pointed out.
    bool isFastForwarding = false;
    std::shared_ptr<const Overlay> overlay;
    /// In a comparison, the run whose blocks' colours and places these take; null for its own.
    std::shared_ptr<const Trace> leadingRun;
    bool marksEvent = true;
    /// The contraction that comes next is pointed out, however large the level.
    bool looksAhead = false;
    /// A lesson's question is open, whose answer the picture must not work out.
    bool hasOpenQuestion = false;
    Pick hover;
    Pick selection;

    const DisplayOptions& options() const { return settings.options; }
    QColor blockColour(BlockId block) const { return theme.block(moment.shownBlock(block)); }
    /// The transition, slow at both ends.
    float eased() const { return static_cast<float>(transition * transition * (3 - 2 * transition)); }

    bool isChangingBlocks() const {
        return transition < 1 && (moment.event().blockChange() != nullptr || moment.event().is<Moves>());
    }

    bool hasSelection() const { return selection.node < moment.state().input().nodeCount(); }
    /// On a small level, the pairs of a matching appear one by one in the course of the transition.
    std::span<const Merge> markedGrouping() const {
        const std::span<const Merge> pairs = marksEvent ? moment.grouping() : std::span<const Merge>();
        if (!isPairing()) return pairs;
        return pairs.first(
            std::min(pairs.size(), static_cast<std::size_t>(transition * static_cast<double>(pairs.size())) + 1));
    }
    std::span<const Bond> markedBonds() const {
        return markedGrouping().empty() ? std::span<const Bond>() : moment.bonds().first(markedGrouping().size());
    }
    bool isPairing() const {
        return transition < 1 && !isFastForwarding && isSmallLevel(moment) && !moment.matching().empty();
    }
    /// The current event's node if that is pointed out, and otherwise kNoNode.
    NodeId markedNode() const { return marksEvent && !isFastForwarding ? moment.focusNode() : kNoNode; }
};

}  // namespace levelscope
