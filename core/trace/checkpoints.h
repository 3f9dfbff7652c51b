#pragma once

#include <memory>
#include <string>
#include <vector>

#include "trace/run_state.h"

namespace levelscope {

/// The state at a few dozen positions of a run, from which a far jump starts. They share their contractions, and take
/// about a byte a node each. A copy is cheap.
class Checkpoints {
public:
    /// For the recorder: after each uncontraction, and now and then.
    void noteLevel(NodeId level) { sharedLevels_ = std::min(sharedLevels_, level); }
    void offer(const RunState& state, EventIndex position);

    /// If that shortens the way from `position` to `target`, puts the state at a checkpoint. Returns where the state
    /// is.
    EventIndex approach(RunState& state, EventIndex position, EventIndex target) const;

private:
    /// The contractions from the level `base` up. Those under it are in `below`.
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

    static void restoreMerges(RunState& state, const MergeRun& top);
    static void restorePartition(RunState& state, const Checkpoint& checkpoint);

    std::vector<std::shared_ptr<const Checkpoint>> all_;
    EventIndex stride_ = 1 << 14;
    /// So many contractions have stood ever since the latest checkpoint.
    NodeId sharedLevels_ = 0;
};

}  // namespace levelscope
