#pragma once

#include <utility>

#include "engine/phase_context.h"
#include "engine/refinement/split_test.h"
#include "events/event_details.h"

namespace levelscope {

/// In a run with connected blocks, holds back the nodes of a search whose moves would split their blocks.
class ConnectionGuard {
public:
    explicit ConnectionGuard(const PhaseContext& context)
        : isOn_(context.parameters.constraints().connected), isRecorded_(context.events.isOn()) {}

    /// The search must mark a node that is held.
    template <typename AnyGraph>
    bool holds(const AnyGraph& graph, std::span<const BlockId> blocks, NodeId node, NodeId name) {
        if (!isOn_ || !test_.wouldSplit(graph, blocks, node)) [[likely]]
            return false;
        if (isRecorded_) held_.push_back(name);
        return true;
    }

    /// For the next `move` or the `search_end`: the data that names the nodes held since the event before.
    std::string takeData(bool overloads = false) {
        if (held_.empty() && !(overloads && isRecorded_)) return {};
        return dataOfSearchStep(std::exchange(held_, {}), overloads);
    }

private:
    bool isOn_;
    bool isRecorded_;
    SplitTest test_;
    std::vector<NodeId> held_;
};

}  // namespace levelscope
