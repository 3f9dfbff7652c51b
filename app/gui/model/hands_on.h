#pragma once

#include "gui/model/run_slot.h"
#include "widgets/model/view_state.h"

namespace levelscope {

/// Lets the user move nodes by hand. The moves are `reassign` events on a branch of the run, so every view shows them,
/// and the run itself stays as it was.
class HandsOn : public QObject {
    Q_OBJECT

public:
    HandsOn(Playback& playback, ViewState& view, QObject* parent);

    /// From the current position, or where that has no partition, from before the first search that gains.
    void start();
    /// Back to the run.
    void stop();
    bool isActive() const { return recorder_ != nullptr; }

    void move(NodeId node, BlockId to);
    /// To the neighbouring block of the highest gain.
    void moveToBestBlock(NodeId node);
    void undo();
    /// Shows what the engine's search makes of the same start. The next move by hand returns to the user's own.
    void showEngine();

    std::size_t moveCount() const { return moves_.size(); }
    /// Where the nodes that were moved are now. Only while showsOwnMoves().
    std::vector<Assignment> movedNodes() const;
    /// The playback stands after the latest move by hand.
    bool showsOwnMoves() const;
    EdgeWeight startCut() const { return startCut_; }
    EdgeWeight ownCut() const { return recorder_->trace()->index.last.cut; }
    std::optional<EdgeWeight> engineCut() const { return engineCut_; }

Q_SIGNALS:
    void changed();

private:
    void show(std::shared_ptr<const Trace> trace, EventIndex position);
    void returnToOwn();
    void write(NodeId node, BlockId to);
    void forget();

    Playback& playback_;
    ViewState& view_;
    std::shared_ptr<const Trace> original_;
    EventIndex start_ = kBeforeStart;
    EdgeWeight startCut_ = 0;
    std::optional<EdgeWeight> engineCut_;
    std::unique_ptr<Recorder> recorder_;
    /// The node, and the block that it came from.
    std::vector<std::pair<NodeId, BlockId>> moves_;
    bool isSwitching_ = false;
    Job job_{this, "Branching off the run"};
};

}  // namespace levelscope
