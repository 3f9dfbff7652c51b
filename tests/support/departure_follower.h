#pragma once

#include <set>

#include "support/trace_follower.h"

namespace levelscope::test {

/// The part of the naive models that concerns the limits: loose ones, searches that may overload, and components that
/// are set aside. It works them out from the options and the graph by the rules of the manual.
class DepartureFollower : protected TraceFollower {
protected:
    using Score = std::pair<NodeWeight, EdgeWeight>;
    /// Gains by node and target.
    using Offers = std::map<std::pair<NodeId, BlockId>, Gain>;

    explicit DepartureFollower(const Trace& trace);

    /// Those in force.
    std::vector<NodeWeight> limits() const;
    Score score() const;
    bool fits(NodeWeight weight, BlockId block) const {
        return state().blockWeights()[block] + weight <= limits()[block];
    }

    bool mayOverload() const;
    /// The blocks that are over their limits and heavier than at the start of the search.
    std::set<BlockId> overloadedSince(const std::vector<NodeWeight>& start) const;
    /// Those among which a search that may overload takes one by chance.
    Offers bestWithOverload(const Offers& offers, const std::vector<NodeWeight>& start) const;
    /// Takes a move, and compares what it says of an overload.
    Move takeMove(const std::vector<NodeWeight>& start);

    /// Takes the spans that put the limits of the present level into force. Returns whether they have changed.
    bool enterLevel();
    void leaveLooseLimits();
    /// That of the present trial's open span, or 0.
    NodeWeight allowance_ = 0;

    bool packsComponents() const { return packsComponents_; }
    std::size_t componentsAside() const { return aside_.size(); }
    std::set<NodeId> nodesAside() const;
    /// They take nothing in a run that sets no component aside.
    void setAside();
    void pack();

private:
    using Component = std::vector<NodeId>;

    NodeWeight weightOf(const Component& component) const;
    void findSmallComponents();

    const Graph& input_;
    RunOptions settings_;
    NodeWeight limit_;
    bool packsComponents_ = false;
    /// The heaviest first.
    std::vector<Component> aside_;
    /// For each block, the weight that waits in it.
    std::vector<NodeWeight> waiting_;
};

}  // namespace levelscope::test
