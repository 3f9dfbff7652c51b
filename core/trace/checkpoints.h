#pragma once

#include <memory>
#include <string>
#include <vector>

#include "trace/run_state.h"

namespace levelscope {

/// The state at a few dozen positions of a run, from which a far jump starts. They share their merges, and take
/// about a byte a node each. A copy is cheap.
class Checkpoints {
public:
    /// For the recorder: whenever nodes split, and now and then. `work` counts the events so far, and the nodes in
    /// their lists.
    void noteSplit(NodeId mergeCount) { sharedMerges_ = std::min(sharedMerges_, mergeCount); }
    void offer(const RunState& state, EventIndex position, std::int64_t work);

    /// If that shortens the way from `position` to `target`, puts the state at a checkpoint. Returns where the state
    /// is.
    EventIndex approach(RunState& state, EventIndex position, EventIndex target) const;

private:
    /// The merges from the number `base` up. Those under it are in `below`.
    struct MergeRun {
        std::shared_ptr<const MergeRun> below;
        NodeId base = 0;
        std::vector<Merge> merges;
    };
    struct Checkpoint {
        EventIndex position = 0;
        EdgeWeight cut = kNoCut;
        std::shared_ptr<const MergeRun> top;
        /// Of the existing nodes, as varints.
        std::string blocks;
    };

    /// What it costs to replay the run up to a position, in events of one node.
    std::int64_t workUpTo(EventIndex position) const;
    static void restoreMerges(RunState& state, const MergeRun& top);
    static void restorePartition(RunState& state, const Checkpoint& checkpoint);

    std::vector<std::shared_ptr<const Checkpoint>> all_;
    /// The work beyond one for each event, at the positions where it has grown.
    std::vector<std::pair<EventIndex, std::int64_t>> extraWork_;
    std::int64_t stride_ = 1 << 14;
    /// So many merges have stood ever since the latest checkpoint.
    NodeId sharedMerges_ = 0;
};

}  // namespace levelscope
