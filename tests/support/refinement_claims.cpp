#include <algorithm>
#include <numeric>

#include "support/caption_claims.h"

namespace levelscope::test {
namespace {

struct NaiveCandidate {
    NodeId node;
    Gain gain;
    bool fits;
};

/// For a block, when the search had made its last step. Full FM offers an inner node to the block after its own.
std::vector<NaiveCandidate> candidatesAtEnd(const Said& s, BlockId to) {
    const NaiveNarrative::Search& search = s.run.search;
    const std::vector<BlockId>& blocks = search.blocksAfterLastStep;
    std::vector<NaiveCandidate> candidates;
    for (const NodeId node : search.active) {
        const EdgeWeight external = weightInto(search.level, blocks, node, to);
        const bool isInnerOffered = uses(s.run.trace.parameters().options, RefinerKind::FullFm) &&
                                    !isOnBoundary(search.level, blocks, node) &&
                                    (blocks[node] + 1) % s.run.trace.parameters().k() == to;
        if (s.run.trace.parameters().constraints().fixed.has(node)) continue;
        if (search.marked.contains(node) || blocks[node] == to || (external == 0 && !isInnerOffered)) continue;
        const std::vector<NodeWeight> held = s.run.weightsOf(blocks, to);
        const std::vector<NodeWeight> added = s.run.weightsOf(s.run.after.coarseNodes(), node);
        bool fits = true;
        for (std::size_t i = 0; i < held.size(); ++i)
            fits &= (added[i] == 0 && held.size() > 1) || held[i] + added[i] <= s.run.limitsOf(to)[i];
        if (s.run.trace.parameters().mayOverload)
            fits = !search.overloading.contains(search.steps()) ||
                   (s.run.hasOverloaded(blocks[node]) && !s.run.hasOverloaded(to));
        candidates.push_back({node, external - weightInto(search.level, blocks, node, blocks[node]), fits});
    }
    return candidates;
}

template <typename Test>
bool holdsForAllBlocks(const Said& s, const Test& test) {
    for (BlockId block = 0; block < s.run.trace.parameters().k(); ++block) {
        if (!test(candidatesAtEnd(s, block))) return false;
    }
    return true;
}

/// Of equal gains, any may be the first.
bool isNoQueueEligible(const Said& s) {
    return holdsForAllBlocks(s, [&](const std::vector<NaiveCandidate>& queue) {
        if (s.run.trace.parameters().mayOverload) return std::ranges::none_of(queue, &NaiveCandidate::fits);
        return queue.empty() ||
               !std::ranges::max(queue, {}, [](NaiveCandidate one) { return std::pair(one.gain, !one.fits); }).fits;
    });
}

bool fitsNoSwap(const Said& s) {
    const NaiveNarrative::Search& search = s.run.search;
    const std::vector<BlockId>& blocks = search.blocksAfterLastStep;
    for (const auto& [a, weightOfA] : search.level.weights) {
        for (const auto& [b, weightOfB] : search.level.weights) {
            if (search.marked.contains(a) || search.marked.contains(b) || blocks[a] == blocks[b] ||
                weightOfA < weightOfB)
                continue;
            if (weightOfA == weightOfB ||
                weightOfBlock(search.level, blocks, blocks[b]) + weightOfA - weightOfB <= s.limit(blocks[b]))
                return false;
        }
    }
    return true;
}

/// p·μ² against α·σ² + β, with the sign between them.
bool isRuleTrue(const Said& s) {
    const std::vector<EdgeWeight>& cuts = s.run.search.cuts;
    const StoppingParameters& rule = s.run.trace.parameters().stopping;
    const auto momentsOf = [&](std::size_t steps) {
        std::vector<double> gains;
        for (std::size_t i = cuts.size() - steps; i < cuts.size(); ++i)
            gains.push_back(s.run.trace.graph().units().edge.toReal(cuts[i - 1] - cuts[i]));
        const double mean = s.run.trace.graph().units().edge.toReal(cuts[cuts.size() - steps - 1] - cuts.back()) /
                            static_cast<double>(steps);
        const auto addSquare = [&](double sum, double gain) { return sum + (gain - mean) * (gain - mean); };
        const double variance =
            std::accumulate(gains.begin(), gains.end(), 0.0, addSquare) / static_cast<double>(steps);
        return std::pair(mean, variance < 1e-20 * mean * mean ? 0 : variance);
    };
    const std::size_t p = s.run.search.fruitless();
    const double mean = momentsOf(p).first;
    const double variance = momentsOf(rule.variance == VarianceScope::Streak ? p : s.run.search.steps()).second;
    const double lhs = static_cast<double>(p) * mean * mean;
    const double rhs = rule.alpha * variance + rule.beta;
    return s.count(1) == p && s.rounds(2, mean) && s.rounds(3, lhs) && s.rounds(5, rule.alpha) &&
           s.rounds(6, variance) && s.rounds(7, rule.beta) && s.rounds(8, rhs) &&
           ((s.text(4) == ">") == (lhs > rhs) || std::abs(lhs - rhs) < 1e-9 * rhs);
}

std::size_t changedNodes(const NaiveNarrative& run) {
    return static_cast<std::size_t>(std::ranges::count_if(run.level.weights, [&](const auto& entry) {
        return run.before.blocks()[entry.first] != run.after.blocks()[entry.first];
    }));
}

EdgeWeight boundaryBetween(const NaiveNarrative& run, BlockId first, BlockId second) {
    EdgeWeight sum = 0;
    for (const auto& [node, weight] : run.level.weights)
        sum += run.after.blocks()[node] == first ? weightInto(run.level, run.after.blocks(), node, second) : 0;
    return sum;
}

std::vector<Claim> claimsOnSteps() {
    const auto into = [](const Said& s, NodeId node, BlockId block) {
        return weightInto(s.run.level, s.run.before.blocks(), node, block);
    };
    const auto gainOf = [](const Said& s) { return s.run.before.cut() - s.run.after.cut(); };
    return {
        {"Node # (?:moves|goes) from block # to #",
         [](const Said& s) {
             return s.run.before.blocks()[s.node(1)] == s.block(2) && s.run.after.blocks()[s.node(1)] == s.block(3);
         }},
        {"(?:with gain|Its gain is) # − # = #",
         [=](const Said& s) {
             const NodeId node = s.run.event.node();
             return s.edge(1) == into(s, node, s.run.after.blocks()[node]) &&
                    s.edge(2) == into(s, node, s.run.before.blocks()[node]) && s.edge(3) == gainOf(s);
         }},
        {"(?:so|and) the cut (falls to|rises to|stays) #",
         [=](const Said& s) {
             return s.isCut(2) && s.text(1) == (gainOf(s) > 0 ? "falls to" : gainOf(s) < 0 ? "rises to" : "stays");
         }},
        {"(?:(?:starts|begins)[^.]* at a cut of|(?<!prefix: \\d)(?<!moves)(?<!move)(?<!swaps)(?<!swap), with a cut "
         "of|has a cut of|[Tt]he cut is|The cut stays) #",
         [](const Said& s) { return s.isCut(1); }},
        {"to repair the balance", [](const Said& s) { return s.run.event.is<Reassign>(); }},
        {"to fill an empty block",
         [](const Said& s) { return std::ranges::count(s.run.before.blocks(), s.run.event.blockChange()->to) == 0; }},
        {"(?:by moving|the boundary:|moves) # nodes?", [](const Said& s) { return s.count(1) == changedNodes(s.run); }},
        {"Rollback: node # returns to block #",
         [](const Said& s) {
             return s.run.after.blocks()[s.node(1)] == s.block(2) &&
                    s.run.search.blocksAtStart[s.node(1)] == s.block(2);
         }},
        {R"(The nodes # and # are swapped\. The gain is their D values minus twice their edge: # \+ \(?#\)? − 2·# = #)",
         [=](const Said& s) {
             const auto valueOf = [&](NodeId node) {
                 return into(s, node, 1 - s.run.before.blocks()[node]) - into(s, node, s.run.before.blocks()[node]);
             };
             return s.edge(3) == valueOf(s.node(1)) && s.edge(4) == valueOf(s.node(2)) && s.edge(6) == gainOf(s) &&
                    s.edge(3) + s.edge(4) - 2 * s.edge(5) == s.edge(6);
         }},
        {"No block with room for it has more of its edge weight",
         [=](const Said& s) {
             const NodeId node = s.run.event.node();
             for (BlockId block = 0; block < s.run.trace.parameters().k(); ++block) {
                 if (s.run.before.blockWeights()[block] + s.run.level.weights.at(node) <= s.limit(block) &&
                     into(s, node, block) > into(s, node, s.run.after.blocks()[node]))
                     return false;
             }
             return true;
         }},
        {"it prefers the one that is lighter without it", [](const Said& s) {
             return s.run.before.blockWeights()[s.run.event.blockChange()->to] <
                    s.run.after.blockWeights()[s.run.event.blockChange()->from];
         }}};
}

std::vector<Claim> claimsOnSearchStarts() {
    const auto boundaryEnds = [](const Said& s) {
        std::set<NodeId> ends{s.run.event.pair()->u, s.run.event.pair()->v};
        std::erase_if(ends, [&](NodeId node) { return !isOnBoundary(s.run.level, s.run.after.blocks(), node); });
        return ends;
    };
    const auto boundarySize = [](const Said& s) {
        return static_cast<std::size_t>(std::ranges::count_if(s.run.level.weights, [&](const auto& entry) {
            return isOnBoundary(s.run.level, s.run.after.blocks(), entry.first);
        }));
    };
    return {
        {"Neither touches another block", [=](const Said& s) { return boundaryEnds(s).empty(); }},
        {"Both lie on a boundary", [=](const Said& s) { return boundaryEnds(s).size() == 2; }},
        {"Node # lies on a boundary", [=](const Said& s) { return boundaryEnds(s) == std::set{s.node(1)}; }},
        {"from the boundary nodes? #(?: and #)?",
         [](const Said& s) {
             return isOnBoundary(s.run.level, s.run.after.blocks(), s.node(1)) &&
                    (s.text(2).isEmpty() || isOnBoundary(s.run.level, s.run.after.blocks(), s.node(2)));
         }},
        {"from # boundary nodes",
         [=](const Said& s) { return s.count(1) == s.run.search.active.size() && s.count(1) <= boundarySize(s); }},
        {"The # boundary nodes(?:, unless pinned,)? go", [=](const Said& s) { return s.count(1) == boundarySize(s); }},
        {"All # nodes go", [](const Said& s) { return s.isNodeCount(1); }},
        {"No move may take a block over the weight #", [](const Said& s) { return s.weight(1) == s.limit(0); }},
        {R"((?:Pass|Round) \d+ (?:of|is|begins|ends))",
         [](const Said& s) { return s.run.event.is<SearchBegin, SearchEnd>(); }}};
}

std::vector<Claim> claimsOnSearches() {
    const auto lowest = [](const Said& s) { return s.run.search.bestCut(); };
    const auto candidate = [](const Said& s, int node, BlockId to) {
        const std::vector<NaiveCandidate> queue = candidatesAtEnd(s, to);
        const auto found = std::ranges::find(queue, s.node(node), &NaiveCandidate::node);
        return found != queue.end() ? std::optional(*found) : std::nullopt;
    };
    const auto isExcess = [](const Said& s, int node, BlockId block, int first) {
        const std::size_t i = s.which(first + 3);
        return s.weight(first) == s.run.weightsOf(s.run.after.blocks(), block).at(i) &&
               s.weight(first + 1) == s.run.weightsOf(s.run.after.coarseNodes(), s.node(node))[i] &&
               s.weight(first + 2) == s.run.limitsOf(block)[i];
    };
    return {
        {"the best (?:cut )?of this (?:search|pass) so far",
         [](const Said& s) { return s.run.search.fruitless() == 0; }},
        {"The best cut of this pass is still #, from # (?:move|swap)s? ago",
         [=](const Said& s) { return s.edge(1) == lowest(s) && s.count(2) == s.run.search.fruitless(); }},
        {R"(#·\(?#\)?² [=≈] # ([>≤]) #·# \+ # [=≈] #)", isRuleTrue},
        {"while μ is 0 the rule cannot fire", [=](const Said& s) { return lowest(s) == s.run.after.cut(); }},
        {"fruitless move # of #(?:, so (stop|go on))?",
         [](const Said& s) {
             return s.count(1) == s.run.search.fruitless() &&
                    s.count(2) == s.run.trace.parameters().stopping.fruitlessMoves &&
                    (s.text(3) == "stop") == (s.count(1) >= s.count(2));
         }},
        {"undoes all moves after its best cut of #", [=](const Said& s) { return s.edge(1) == lowest(s); }},
        {"its best prefix: # (?:move|swap)s?, with a cut of #",
         [](const Said& s) { return s.edge(2) == s.run.search.cuts.at(s.count(1)); }},
        {"There was no improvement", [=](const Said& s) { return lowest(s) == s.run.search.cuts.front(); }},
        {"is over after # (?:move|swap)s?", [](const Said& s) { return s.count(1) == s.run.search.steps(); }},
        {"It keeps # (?:move|swap)s?", [](const Said& s) { return s.count(1) == s.run.search.kept(); }},
        {R"((?:lowered|moves?\. It took) the cut from # to #)",
         [](const Said& s) { return s.edge(1) == s.run.search.cuts.front() && s.isCut(2) && s.edge(2) < s.edge(1); }},
        {"the last # brought no improvement", [](const Said& s) { return s.count(1) == s.run.search.rollbacks; }},
        // A run with pins is always shown with its own block numbers.
        {"Node # would have the gain #, but it is pinned to block #",
         [](const Said& s) {
             const NodeId node = s.node(1);
             const BlockId own = s.run.trace.parameters().constraints().fixed[node];
             return own == s.count(3) && std::ranges::any_of(s.run.level.edges.at(node), [&](const auto& edge) {
                        const BlockId to = s.run.after.blocks()[edge.first];
                        return to != own && s.run.after.gainOf({{node, to}}) == s.edge(2);
                    });
         }},
        {"ends without a move", [](const Said& s) { return s.run.search.steps() == 0 && isNoQueueEligible(s); }},
        {"no eligible move was left", isNoQueueEligible},
        {"each block has no candidate left, or no room for its best one", isNoQueueEligible},
        {"no swap of two unmarked nodes fits", fitsNoSwap},
        {R"(No (?:active node|node that may move) fits into a block that it touches: node # is too heavy for block # \(# \+ # > #(?: in weight #)?\))",
         [=](const Said& s) {
             return isExcess(s, 1, s.block(2), 3) && holdsForAllBlocks(s, [](const auto& queue) {
                        return std::ranges::none_of(queue, &NaiveCandidate::fits);
                    });
         }},
        {R"(Node # \(gain #\) would fit into block #, but only the first node of a queue may move, and that is node # \(gain #\), which does not fit \(# \+ # > #(?: in weight #)?\))",
         [=](const Said& s) {
             const std::optional<NaiveCandidate> waiting = candidate(s, 1, s.block(3));
             const std::optional<NaiveCandidate> first = candidate(s, 4, s.block(3));
             return waiting && first && waiting->fits && !first->fits && waiting->gain == s.edge(2) &&
                    first->gain == s.edge(5) && first->gain >= waiting->gain && isExcess(s, 4, s.block(3), 6);
         }}};
}

/// The checker's own test recomputes each corridor and its minimum cut.
std::vector<Claim> claimsOnFlows() {
    return {
        {R"((?:which weighs #:|narrows to) \d+ nodes? of block # and \d+ of block #\. The rest of block \2 is the source, and the rest of block \3 is the sink)",
         [](const Said& s) {
             return s.text(1).isEmpty() || s.edge(1) == boundaryBetween(s.run, s.block(2), s.block(3));
         }},
        {R"(The maximum flow is #, so the minimum cut weighs \1, against # for the old boundary\. It is (?:accepted: it is smaller by #|(accepted: it is no smaller|rejected: the old))?)",
         [](const Said& s) {
             return s.text(3).isEmpty() ? s.edge(1) <= s.edge(2) && (s.text(4).isEmpty() || s.edge(1) == s.edge(2))
                                        : s.edge(3) == s.edge(2) - s.edge(1);
         }},
        {"block # would weigh #, over its maximum of #(?: in weight #)?",
         [](const Said& s) {
             return s.weight(3) == s.run.limitsOf(s.block(1)).at(s.which(4)) && s.weight(2) > s.weight(3);
         }},
        {"The boundary between the blocks # and # now weighs #",
         [](const Said& s) { return s.edge(3) == boundaryBetween(s.run, s.block(1), s.block(2)); }},
        {"between the blocks # and # (stays as it was|is over)", [](const Said& s) {
             return std::max(s.block(1), s.block(2)) < s.run.trace.parameters().k() &&
                    (s.text(3) == "is over" || s.run.cutsAtSpanBegin.back() == s.run.after.cut());
         }}};
}

}  // namespace

std::vector<Claim> claimsOnRefinement() {
    std::vector<Claim> claims;
    for (const auto part : {claimsOnSteps, claimsOnSearchStarts, claimsOnSearches, claimsOnFlows})
        std::ranges::copy(part(), std::back_inserter(claims));
    return claims;
}

}  // namespace levelscope::test
