#pragma once

#include <utility>

#include "engine/phase_context.h"
#include "engine/refinement/cut_nodes.h"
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
        if (!isOn_) [[likely]]
            return false;
        // On a long path, node after node is held, and each test would go over the whole path.
        const bool testsAll = turnsSinceMove_ > blocks.size();
        if (!(testsAll ? cutNodes_.wouldSplit(graph, blocks, node) : test_.wouldSplit(graph, blocks, node))) {
            noteChange();
            return false;
        }
        if (!testsAll) turnsSinceMove_ += test_.turnCount();
        if (isRecorded_) held_.push_back(name);
        return true;
    }

    /// For the next `move` or the `search_end`: the data that names the nodes held since the event before. It must
    /// be called at the end of each search, recorded or not.
    std::string takeData(bool overloads = false) {
        noteChange();
        if (held_.empty() && !(overloads && isRecorded_)) return {};
        return dataOfSearchStep(std::exchange(held_, {}), overloads);
    }

private:
    void noteChange() {
        turnsSinceMove_ = 0;
        cutNodes_.forget();
    }

    bool isOn_;
    bool isRecorded_;
    SplitTest test_;
    CutNodes cutNodes_;
    std::size_t turnsSinceMove_ = 0;
    std::vector<NodeId> held_;
};

}  // namespace levelscope
