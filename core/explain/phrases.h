#pragma once

#include <string>

#include "explain/moment.h"
#include "explain/words.h"

namespace levelscope {

/// A moment, with the phrases that explanations of it are made of.
struct Phrases {
    const Moment& moment;

    const Trace& trace() const { return moment.trace(); }
    const Event& event() const { return moment.event(); }

    std::string node(NodeId id) const { return words::node(*trace().input, id); }
    BlockId block(BlockId id) const { return moment.shownBlock(id); }
    std::string nodeWeight(NodeWeight weight) const { return words::weight(weight, moment.units().node); }
    std::string load(Load load) const { return words::load(load, moment.units().node); }
    std::string edgeWeight(EdgeWeight weight) const { return words::weight(weight, moment.units().edge); }
    std::string cut() const { return edgeWeight(event().cut); }
    /// "480 nodes"
    std::string nodes() const { return words::count(event().nodeCount, "node"); }
    std::string trial() const;
    /// "5 − 2 = +3", for a change of one node's block.
    std::string gain() const;
    /// "Node 17 moves from block 0 to 2 with gain 5 − 2 = +3, so the cut falls to 57"
    std::string move() const;
    /// "17 → block 2, gain 5 − 2 = +3"
    std::string briefMove() const;
    /// "the cut falls to 57"
    std::string cutChange() const;
    /// "the heaviest block weighs 50, within the maximum of 52."
    std::string balance() const;
    /// " (its target is 25 %)" in a run with targets, and otherwise nothing.
    std::string target(BlockId id) const;
    /// What blocks may weigh: "at most 50", or "at most 30; 30 and 60".
    std::string limitsOf(const BlockLimits& limits) const;
    /// The sentence on what a search that is over has kept, of steps that are called `noun`.
    std::string outcome(const SearchRecord& search, std::string_view noun) const;
    /// "cuts from 50 to 57"
    std::string cutRange(const Attempts& attempts) const;
    /// " Turn it off with --two-hop off." It is empty for another program's trace.
    std::string offSwitch(std::string_view option, std::string_view what = "it") const;
    /// "2 + 3 = 5", for the weights of the two nodes that have just been contracted.
    std::string sumOfPair() const;
    /// The sentence on a contraction, around the reason for it.
    std::string contraction(const std::string& why) const;
};

}  // namespace levelscope
