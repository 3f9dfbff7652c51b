#include <algorithm>

#include "support/caption_claims.h"

namespace levelscope::test {
namespace {

/// The nodes that the next event merges, by the name of each group.
std::map<NodeId, std::set<NodeId>> comingGroups(const NaiveNarrative& run) {
    EventReader reader(run.trace.events);
    std::map<NodeId, std::set<NodeId>> groups;
    for (const auto [u, v] : reader[run.position + 1].as<Coarsen>()->merges) groups[u].insert({u, v});
    return groups;
}

/// Each pair without an edge must be among so many that have a neighbour in common.
bool areTwoHopPairsTrue(const Said& s) {
    std::size_t withoutEdge = 0;
    std::size_t withCommonNeighbour = 0;
    for (const auto& [name, pair] : comingGroups(s.run)) {
        const auto& ofFirst = s.run.level.edges.at(*pair.begin());
        const bool shares = std::ranges::any_of(s.run.level.edges.at(*pair.rbegin()),
                                                [&](const auto& edge) { return ofFirst.contains(edge.first); });
        if (!shares && !ofFirst.contains(*pair.rbegin())) return false;
        withoutEdge += ofFirst.contains(*pair.rbegin()) ? 0 : 1;
        withCommonNeighbour += shares ? 1 : 0;
    }
    return withoutEdge <= s.count(1) && s.count(1) <= withCommonNeighbour;
}

/// The order of the matching is not recorded, so this only bounds their number.
bool areSparedNodesPossible(const Said& s) {
    const auto heaviestAt = [&](NodeId node) {
        EdgeWeight heaviest = 0;
        for (const auto& [neighbour, weight] : s.run.level.edges.at(node)) heaviest = std::max(heaviest, weight);
        return heaviest;
    };
    const auto hasLightEdge = [&](const auto& entry) {
        return std::ranges::any_of(entry.second, [&](const auto& edge) {
            return edge.second < std::max(heaviestAt(entry.first), heaviestAt(edge.first));
        });
    };
    return std::cmp_less_equal(s.count(1), std::ranges::count_if(s.run.level.edges, hasLightEdge));
}

/// The numbers of nodes of the components, the lightest first.
std::vector<std::size_t> componentSizes(const NaiveLevel& level) {
    std::multimap<NodeWeight, std::size_t> components;
    std::set<NodeId> seen;
    for (const auto& [first, weightOfFirst] : level.weights) {
        if (!seen.insert(first).second) continue;
        std::vector members{first};
        NodeWeight weight = 0;
        for (std::size_t i = 0; i < members.size(); ++i) {
            weight += level.weights.at(members[i]);
            for (const auto& [neighbour, edge] : level.edges.at(members[i])) {
                if (seen.insert(neighbour).second) members.push_back(neighbour);
            }
        }
        components.emplace(weight, members.size());
    }
    std::vector<std::size_t> sizes;
    for (const auto& [weight, size] : components) sizes.push_back(size);
    return sizes;
}

std::vector<Claim> claimsOnWalks() {
    const auto overloads = [](const Said& s, std::size_t stepsAgo) {
        return s.run.search.overloading.contains(s.run.search.steps() - stepsAgo);
    };
    const auto lowest = [](const Said& s) { return std::ranges::min(s.run.search.cuts); };
    return {{"reached the maximum walk(?: of # moves? without an improvement)?",
             [](const Said& s) {
                 const std::size_t bound = s.run.trace.parameters().stopping.maxWalk;
                 return s.run.search.fruitless() == bound && (s.text(1).isEmpty() || s.count(1) == bound);
             }},
            {"search overload lets a move", [](const Said& s) { return s.run.trace.parameters().mayOverload; }},
            {"the best way out of an overloaded block", [=](const Said& s) { return overloads(s, 1); }},
            {"it ends the overload", [=](const Said& s) { return !overloads(s, 0); }},
            {"a node must leave that block", [=](const Said& s) { return overloads(s, 0) && !overloads(s, 1); }},
            {"block # is overloaded by #(?: in weight #)?",
             [](const Said& s) {
                 const BlockId block = s.block(1);
                 return s.run.hasOverloaded(block) &&
                        s.weight(2) == s.run.weightsOf(s.run.after.blocks(), block).at(s.which(3)) -
                                           s.run.limitsOf(block)[s.which(3)];
             }},
            {"The lower cut of # did not count",
             [=](const Said& s) {
                 return s.edge(1) == lowest(s) && lowest(s) < std::min(s.run.search.bestCut(), s.run.after.cut());
             }},
            {"Lower cuts overloaded a block", [=](const Said& s) { return lowest(s) < s.run.search.bestCut(); }}};
}

std::vector<Claim> claimsOnGroupsAndComponents() {
    return {{"two-hop matching made # of them", areTwoHopPairsTrue},
            {"To spare light edges, # nodes? took none", areSparedNodesPossible},
            {"finds # clusters? of up to # nodes?",
             [](const Said& s) {
                 std::size_t largest = 0;
                 for (const auto& [name, members] : comingGroups(s.run)) largest = std::max(largest, members.size());
                 return s.count(1) == comingGroups(s.run).size() && s.count(2) == largest;
             }},
            {"The graph has # small components? with # nodes?",
             [](const Said& s) {
                 const std::vector<std::size_t> sizes = componentSizes(s.run.level);
                 std::size_t nodes = 0;
                 for (std::size_t i = 0; i < s.count(1); ++i) nodes += sizes.at(i);
                 return s.count(1) < sizes.size() && s.count(2) == nodes;
             }},
            {"allowance of #",
             [](const Said& s) {
                 const bool hasAside = s.run.trace.parameters().setAside.count > 0;
                 const NodeWeight ofInput =
                     hasAside ? s.run.raisedLimits.front().at(0) : s.run.trace.parameters().limits.maxBlockWeight(0);
                 return s.weight(1) == s.limit(0) - ofInput;
             }},
            {"Its repairs raised the cut from # to #",
             [](const Said& s) {
                 return s.edge(1) == s.run.cutsAtSpanBegin.back() && s.isCut(2) && s.edge(2) > s.edge(1);
             }},
            {"with these # nodes the maximum", [](const Said& s) { return s.isNodeCount(1); }},
            {"a block may weigh at most #", [](const Said& s) { return s.weight(1) == s.limit(0); }}};
}

std::vector<Claim> claimsOnRounds() {
    const auto bestRound = [](const Said& s) {
        return static_cast<std::size_t>(std::ranges::min_element(s.run.rounds) - s.run.rounds.begin());
    };
    return {{"Unconstrained rounds begin at a cut of #", [](const Said& s) { return s.isCut(1); }},
            {"(?:Unconstrained round|refinement ends after) #",
             [](const Said& s) { return s.count(1) + 1 == s.run.rounds.size(); }},
            {R"(rounds?\. It took the cut from # to #)",
             [](const Said& s) { return s.edge(1) == s.run.rounds.front().second && s.isCut(2); }},
            {"Rebalancing begins", [](const Said& s) { return s.run.overload() > 0; }},
            {"No round was better than the start", [=](const Said& s) { return bestRound(s) == 0; }},
            {"The best round was round #", [=](const Said& s) { return s.count(1) == bestRound(s); }},
            {"the best one of these rounds again", [=](const Said& s) {
                 return s.run.rounds[bestRound(s)] == std::pair(s.run.overload(), s.run.after.cut());
             }}};
}

}  // namespace

std::vector<Claim> claimsOnDepartures() {
    std::vector<Claim> claims;
    for (const auto part : {claimsOnWalks, claimsOnGroupsAndComponents, claimsOnRounds})
        std::ranges::copy(part(), std::back_inserter(claims));
    return claims;
}

}  // namespace levelscope::test
