#include "support/caption_claims.h"

#include <algorithm>
#include <numeric>

#include "graph/metrics.h"
#include "support/naive_spectrum.h"

namespace levelscope::test {
namespace {

/// Each node takes the lowest number among its neighbours in its block, until nothing changes.
std::size_t blocksInPieces(const NaiveNarrative& run) {
    const std::vector<BlockId>& blocks = run.after.blocks();
    std::vector<NodeId> lowest(blocks.size());
    std::iota(lowest.begin(), lowest.end(), 0);
    for (std::size_t round = 0; round < blocks.size(); ++round) {
        run.trace.graph().forEachEdge([&](const Edge& edge) {
            if (blocks[edge.u] == blocks[edge.v])
                lowest[edge.u] = lowest[edge.v] = std::min(lowest[edge.u], lowest[edge.v]);
        });
    }
    std::map<BlockId, std::set<NodeId>> pieces;
    for (NodeId node = 0; node < blocks.size(); ++node) pieces[blocks[node]].insert(lowest[node]);
    return std::ranges::count_if(pieces, [](const auto& block) { return block.second.size() > 1; });
}

double naiveRating(const NaiveNarrative& run, NodeId u, NodeId v) {
    const WeightUnits& units = run.trace.graph().units();
    const auto weightOf = [&](NodeId node) {
        return units.node.toReal(std::max<NodeWeight>(run.levelBefore.weights.at(node), 1));
    };
    const double edge = units.edge.toReal(run.levelBefore.edges.at(u).at(v));
    const Rating rating = run.trace.parameters().options.rating;
    return rating == Rating::Weight
               ? edge
               : edge / (rating == Rating::Expansion ? weightOf(u) + weightOf(v) : weightOf(u) * weightOf(v));
}

/// Over the edges of the level whose ends are both within the maximum node weight, and that no constraint bars.
template <typename Test>
bool holdsForEligible(const NaiveNarrative& run, const NaiveLevel& level, const Test& test) {
    const auto fits = [&](NodeId node) {
        const bool isBefore = &level == &run.levelBefore;
        const std::vector<NodeWeight> weights = run.weightsOf((isBefore ? run.before : run.after).coarseNodes(), node);
        const Load total = run.trace.graph().totalLoad();
        for (std::size_t i = 0; i < weights.size(); ++i) {
            const double share =
                static_cast<double>(total[i]) / static_cast<double>(std::max<NodeWeight>(total.weight, 1));
            if (static_cast<double>(weights[i]) > run.trace.parameters().maxNodeWeight * share) return false;
        }
        return true;
    };
    std::set<NodeId> light;
    for (const auto& [node, weight] : level.weights) {
        if (fits(node)) light.insert(node);
    }
    const NodeBlocks& start = run.trace.parameters().constraints().start;
    const NodeBlocks& pins = run.trace.parameters().constraints().fixed;
    const auto arePinnedAlike = [&](NodeId u, NodeId v) { return pins[u] == pins[v]; };
    for (const auto& [u, neighbours] : level.edges) {
        for (const auto& [v, weight] : neighbours) {
            if (light.contains(u) && light.contains(v) && arePinnedAlike(u, v) && start[u] == start[v] && !test(u, v))
                return false;
        }
    }
    return true;
}

std::size_t componentCount(const NaiveLevel& level) {
    std::set<NodeId> seen;
    const std::function<void(NodeId)> visit = [&](NodeId node) {
        if (!seen.insert(node).second) return;
        for (const auto& [neighbour, weight] : level.edges.at(node)) visit(neighbour);
    };
    std::size_t count = 0;
    for (const auto& [node, weight] : level.weights) {
        count += seen.contains(node) ? 0 : 1;
        visit(node);
    }
    return count;
}

/// Of L·x = λ·C·x, or of the Laplacian alone, in the units of the graph's file.
double secondEigenvalue(const NaiveNarrative& run, bool usesNodeWeights) {
    const WeightUnits& units = run.trace.graph().units();
    NaiveLevel level = run.level;
    for (auto& [node, weight] : level.weights) weight = usesNodeWeights ? weight : 1;
    return naiveEigenvalues(level)[1] * (usesNodeWeights ? units.node.stepsPerUnit() : 1) / units.edge.stepsPerUnit();
}

bool winsAgainst(const Said& s, std::optional<int> own, int other, bool hasLessOverload) {
    auto [winner, loser] = std::pair(s.run.trials.back().end()[-2], s.run.trials.back().back());
    if (s.run.event.as<TrialChoose>()->winner == 1) std::swap(winner, loser);
    return s.isCut(own.value_or(other)) && winner.cut == s.run.after.cut() && s.edge(other) == loser.cut &&
           (hasLessOverload ? winner.overload < loser.overload : winner.overload <= loser.overload);
}

bool areAttemptsTrue(const Said& s) {
    std::multiset<EdgeWeight> cuts;
    for (const Attempts::Result result : s.run.event.as<Attempts>()->results) cuts.insert(result.cut);
    return s.count(1) == cuts.size() && s.edge(s.text(2).isEmpty() ? 3 : 2) == *cuts.begin() &&
           s.edge(3) == *cuts.rbegin();
}

std::vector<Claim> claimsOnCoarsening() {
    return {
        {"split these # nodes and # edges into # blocks of weight at most @,",
         [](const Said& s) {
             return s.isNodeCount(1) && s.count(2) == s.run.level.edgeCount() &&
                    s.count(3) == s.run.trace.parameters().k() && s.weights(4) == s.run.limitsOf(0);
         }},
        {"Each node has # weights", [](const Said& s) { return s.count(1) == s.run.limitsOf(0).size(); }},
        {"Node # merges into node #:",
         [](const Said& s) {
             return s.run.before.coarseNodes()[s.node(1)] == s.node(1) &&
                    s.run.after.coarseNodes()[s.node(1)] == s.node(2);
         }},
        {R"(no eligible edge has a higher rating than theirs, (?:the weight |[^=≈]* [=≈] )#(?: \(a weight of 0 counts as [.\d]+\))?)",
         [](const Said& s) {
             const double own = naiveRating(s.run, s.run.event.pair()->u, s.run.event.pair()->v);
             return s.rounds(1, own) && holdsForEligible(s.run, s.run.levelBefore, [&](NodeId u, NodeId v) {
                        return naiveRating(s.run, u, v) <= own * (1 + 1e-12);
                    });
         }},
        {"drawn at random from the eligible ones",
         [](const Said& s) { return s.run.trace.parameters().options.rating == Rating::Random; }},
        {R"(Together they weigh @ \+ @ = @, which leaves # nodes?)",
         [](const Said& s) {
             const Merge pair = *s.run.event.pair();
             return s.weights(1) == s.run.weightsOf(s.run.before.coarseNodes(), pair.u) &&
                    s.weights(2) == s.run.weightsOf(s.run.before.coarseNodes(), pair.v) &&
                    s.weights(3) == s.run.weightsOf(s.run.after.coarseNodes(), pair.u) && s.isNodeCount(4);
         }},
        {"Coarsening ends at # nodes? and # edges?:",
         [](const Said& s) { return s.isNodeCount(1) && s.count(2) == s.run.level.edgeCount(); }},
        {"small enough, with at most #·# = # nodes( besides)?",
         [](const Said& s) {
             return s.count(1) * s.count(2) == s.count(3) &&
                    s.run.level.weights.size() <=
                        s.count(3) + (s.text(4).isEmpty() ? 0 : s.run.trace.parameters().setAside.count);
         }},
        {"there are fewer edges than nodes",
         [](const Said& s) { return s.run.level.edgeCount() < s.run.level.weights.size(); }},
        {R"(every edge touches a node over the maximum node weight of #)",
         [](const Said& s) {
             return s.rounds(
                        1, s.run.trace.parameters().maxNodeWeight / s.run.trace.graph().units().node.stepsPerUnit()) &&
                    holdsForEligible(s.run, s.run.level, [](NodeId, NodeId) { return false; });
         }},
        {"# pairs? among the # nodes, and leaves # nodes? single",
         [](const Said& s) { return s.isNodeCount(2) && 2 * s.count(1) + s.count(3) == s.count(2); }},
        {"# pairs? among the # nodes, and stops there",
         [](const Said& s) { return s.isNodeCount(2) && 2 * s.count(1) <= s.count(2); }},
        {"Each (?:pair|cluster) is contracted into one node, which gives level # with # nodes",
         [](const Said& s) { return s.count(1) == s.run.after.depth() && s.isNodeCount(2); }},
        {R"(Level # has # nodes(?:, which is small enough|\. Coarsening aims at # nodes))",
         [](const Said& s) {
             return s.count(1) == s.run.after.depth() && s.isNodeCount(2) &&
                    (s.text(3).isEmpty() || s.count(3) < s.count(2));
         }},
        {"is projected to level #, from # to # nodes",
         [](const Said& s) {
             return s.count(1) == s.run.after.depth() && s.count(2) == s.run.levelBefore.weights.size() &&
                    s.isNodeCount(3);
         }},
        {"The edge between the nodes # and # is uncontracted; both are in block #", [](const Said& s) {
             return s.run.level.edges.at(s.node(1)).contains(s.node(2)) &&
                    s.run.after.blocks()[s.node(1)] == s.block(3) && s.run.after.blocks()[s.node(2)] == s.block(3);
         }}};
}

std::vector<Claim> claimsOnInitialPartition() {
    const auto weighs = [](const Said& s, BlockId block, int i) {
        return s.run.weightsOf(s.run.after.blocks(), block) == s.weights(i);
    };
    return {
        {"(?:[Tt]hese|the|from) # nodes(?: are| by| that it|[.:] | into|$| (?=\\d))",
         [](const Said& s) { return s.isNodeCount(1); }},
        {"# times?, and finds (?:cuts from # to|a cut of) #", areAttemptsTrue},
        {"partitioned # times?(?: with the pins in place|, component by component| with a goal for each weight), which "
         "gives (?:cuts from # to|a "
         "cut of) #",
         areAttemptsTrue},
        {"into (?:# of the )?# blocks, with",
         [](const Said& s) {
             return s.count(s.text(1).isEmpty() ? 2 : 1) ==
                        std::set(s.run.after.blocks().begin(), s.run.after.blocks().end()).size() &&
                    s.count(2) == s.run.trace.parameters().k();
         }},
        {"the (?:heaviest block weighs|blocks weigh up to) @, (within|over) the maximum of @",
         [](const Said& s) {
             std::vector<NodeWeight> heaviest = s.run.weightsOf(s.run.after.blocks(), 0);
             for (BlockId block = 1; block < s.run.trace.parameters().k(); ++block)
                 std::ranges::transform(heaviest, s.run.weightsOf(s.run.after.blocks(), block), heaviest.begin(),
                                        std::ranges::max);
             return s.weights(1) == heaviest && s.weights(3) == s.run.limitsOf(0) &&
                    (s.text(2) == "over") == (s.run.overload() > 0);
         }},
        {"each block is within its maximum weight", [](const Said& s) { return s.run.overload() == 0; }},
        {"the blocks exceed their maximum weights by # in all",
         [](const Said& s) { return s.weight(1) == s.run.overload(); }},
        {"until there are # blocks", [](const Said& s) { return s.count(1) == s.run.trace.parameters().k(); }},
        {"all nodes are in block #, so no edge is cut",
         [](const Said& s) {
             return std::ranges::count(s.run.after.blocks(), s.block(1)) == std::ssize(s.run.after.blocks());
         }},
        {R"(Block # is bisected: block # grows out of it to a weight of about #(?:, enough for \d+ of its \d+ final blocks)?\.(?: Of \d+ tries)?)",
         [](const Said& s) {
             return std::ranges::count(s.run.after.blocks(), s.block(1)) > 1 &&
                    std::ranges::count(s.run.after.blocks(), s.block(2)) == 0 &&
                    s.weight(3) <= s.run.after.blockWeights()[s.block(1)];
         }},
        {"Block # starts from node #",
         [](const Said& s) {
             return std::ranges::count(s.run.before.blocks(), s.block(1)) == 0 &&
                    s.run.after.blocks()[s.node(2)] == s.block(1);
         }},
        {"Block # has no neighbour left in block #, so it starts again from node #",
         [](const Said& s) {
             return s.run.after.blocks()[s.node(3)] == s.block(1) &&
                    std::ranges::none_of(s.run.level.weights, [&](const auto& entry) {
                        return s.run.before.blocks()[entry.first] == s.block(2) &&
                               weightInto(s.run.level, s.run.before.blocks(), entry.first, s.block(1)) > 0;
                    });
         }},
        {"Node # joins block #: no other neighbour of that block in block # has a higher gain than its # − # = #",
         [](const Said& s) {
             const auto into = [&](NodeId node, int block) {
                 return weightInto(s.run.level, s.run.before.blocks(), node, s.block(block));
             };
             return s.edge(4) == into(s.node(1), 2) && s.edge(5) == into(s.node(1), 3) &&
                    s.edge(6) == s.run.before.cut() - s.run.after.cut() &&
                    std::ranges::none_of(s.run.level.weights, [&](const auto& entry) {
                        return s.run.before.blocks()[entry.first] == s.block(3) && into(entry.first, 2) > 0 &&
                               into(entry.first, 2) - into(entry.first, 3) > s.edge(6);
                    });
         }},
        {R"(The block now weighs # of about [\d.,e+]+)",
         [=](const Said& s) { return weighs(s, s.run.event.blockChange()->to, 1); }},
        {"complete: block # weighs #, and block # weighs #",
         [=](const Said& s) { return weighs(s, s.block(1), 2) && weighs(s, s.block(3), 4); }},
        {"The graph has # components, so the second smallest eigenvalue of its Laplacian is 0",
         [](const Said& s) { return s.count(1) == componentCount(s.run.level) && s.count(1) > 1; }},
        {"eigenvalue of the Laplacian, λ₂ = #",
         [](const Said& s) { return s.rounds(1, secondEigenvalue(s.run, false)); }},
        {"for the second smallest eigenvalue, λ₂ = #",
         [](const Said& s) { return s.rounds(1, secondEigenvalue(s.run, true)); }},
        {R"(The threshold rises to [−\d.e]+, the value of node #\. That node joins block #)",
         [](const Said& s) { return s.run.after.blocks()[s.node(1)] == s.block(2); }},
        {R"(The threshold stays at [−\d.e]+, after # nodes?\. Of all thresholds it has the least overload, and then the lowest cut: #)",
         [](const Said& s) {
             return s.isCut(2) &&
                    std::cmp_equal(s.count(1), std::ranges::count_if(s.run.level.weights, [&](const auto& entry) {
                                       return s.run.after.blocks()[entry.first] == 1;
                                   }));
         }}};
}

std::vector<Claim> claimsOnTrials() {
    return {{R"(Trial [\da-z]+ (?:starts|is back|wins))",
             [](const Said& s) { return s.run.event.is<TrialBegin, TrialEnd, TrialChoose>(); }},
            {"has shrunk from # by the factor #",
             [](const Said& s) {
                 return std::abs(s.real(1) / static_cast<double>(s.run.level.weights.size()) / s.real(2) - 1) < 0.051;
             }},
            {"the same graph as its rival had", [](const Said& s) { return !s.run.trials.end()[-2].empty(); }},
            {"wins: (it has less overload, though )?its cut is # against #",
             [](const Said& s) { return winsAgainst(s, 2, 3, !s.text(1).isEmpty()); }},
            {"wins: both have a cut of #", [](const Said& s) { return winsAgainst(s, {}, 1, false); }},
            {"wins, with (less overload and )?a cut of # against #",
             [](const Said& s) { return winsAgainst(s, 2, 3, !s.text(1).isEmpty()); }},
            {"Cycle # of # ",
             [](const Said& s) { return s.count(1) <= s.count(2) && s.count(2) == s.run.trace.parameters().cycles; }},
            {R"(from nothing, on levels of its own\. Its coarsening aims at \d+ nodes)",
             [](const Said& s) { return s.run.after.cut() == kNoCut; }},
            {"refines the partition with the cut #", [](const Said& s) { return s.isCut(1); }},
            {"combines two partitions, with the cuts # and #",
             [](const Said& s) {
                 return s.isCut(1) &&
                        s.edge(1) + s.edge(2) == s.run.trials.back().back().cut + s.run.trials.back().end()[-2].cut;
             }},
            {R"(Cycle \d+ is over(?:\. It won nothing)?)",
             [](const Said& s) {
                 return !s.text(0).endsWith("nothing") || s.run.cutsAtSpanBegin.back() == s.run.after.cut();
             }},
            {"It won #: the cut fell from # to #", [](const Said& s) {
                 return s.edge(2) == s.run.cutsAtSpanBegin.back() && s.isCut(3) && s.edge(1) == s.edge(2) - s.edge(3);
             }}};
}

}  // namespace

double Said::real(int i) const {
    return text(i).remove(',').replace(QChar(0x2212), '-').toDouble();
}

std::vector<NodeWeight> Said::weights(int i) const {
    std::vector<NodeWeight> all;
    for (QString part : text(i).remove('(').remove(')').split("; "))
        all.push_back(run.trace.graph().units().node.fromReal(part.remove(',').toDouble()));
    return all;
}

Claim::Claim(const QString& phrase, std::function<bool(const Said&)> test)
    : pattern(QString(phrase)
                  .replace('@', R"((\([\d.,; ]+\)|\d+(?:,\d{3})*(?:\.\d+)?))")
                  .replace('#', R"(([+−]?\d+(?:,\d{3})*(?:\.\d+)?(?:e[+−]\d+)?))")),
      holds(std::move(test)) {}

std::vector<Claim> claimsOnSpecialRuns() {
    return {{"# nodes? (?:is|are) pinned",
             [](const Said& s) { return s.count(1) == s.run.trace.parameters().constraints().fixed.count(); }},
            {"Repairs have led to a cut of #", [](const Said& s) { return s.isCut(1); }},
            {"should be connected, but # (?:is|are) not",
             [](const Said& s) { return s.count(1) == blocksInPieces(s.run); }},
            {"The given start had a cut of #",
             [](const Said& s) {
                 return s.edge(1) == cutWeight(s.run.trace.graph(), s.run.trace.parameters().constraints().start.all());
             }},
            {"Level #: METIS matches # pairs? among # nodes and merges each pair, which leaves # nodes",
             [](const Said& s) {
                 return s.count(1) == s.run.after.depth() && s.count(3) == s.run.levelBefore.weights.size() &&
                        s.isNodeCount(4) && s.count(3) - s.count(2) == s.count(4);
             }},
            {"METIS splits the # nodes of the coarsest graph into # blocks",
             [](const Said& s) { return s.isNodeCount(1) && s.count(2) == s.run.trace.parameters().k(); }},
            {"METIS refines level # greedily, from a cut of #",
             [](const Said& s) { return s.count(1) == s.run.after.depth() && s.isCut(2); }},
            {"METIS keeps every move that it makes",
             [](const Said& s) { return s.run.search.rollbacks == 0 && s.run.after.cut() < s.run.before.cut(); }},
            {R"(The span “[^”]*” ends after [\d,]+ events?\.(?: It took the cut from # to #)?)", [](const Said& s) {
                 return s.text(1).isEmpty() || (s.edge(1) == s.run.cutsAtSpanBegin.back() && s.isCut(2));
             }}};
}

std::vector<Claim> claimsOnLevels() {
    std::vector<Claim> claims = claimsOnCoarsening();
    std::ranges::copy(claimsOnInitialPartition(), std::back_inserter(claims));
    std::ranges::copy(claimsOnTrials(), std::back_inserter(claims));
    return claims;
}

}  // namespace levelscope::test
