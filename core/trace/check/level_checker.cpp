#include "trace/check/level_checker.h"

#include <algorithm>
#include <unordered_set>

#include "base/text.h"

namespace levelscope {
namespace {

double plainRating(Rating rating, double edge, double u, double v) {
    if (rating == Rating::ExpansionStar) return edge / u / v;
    if (rating == Rating::Expansion) return edge / (u + v);
    return rating == Rating::Weight ? edge : 1;
}

}  // namespace

void LevelChecker::contract(Contract& contraction) {
    const NodeId u = contraction.pair.u;
    const NodeId v = contraction.pair.v;
    model_.requireNode(u);
    model_.requireNode(v);
    const auto pair = [&] { return concat("nodes ", u + 1, " and ", v + 1); };
    if (u == v) throw ImpossibleEvent{concat("node ", u + 1, " cannot merge into itself")};
    if (model_.hasPartition() && model_.block(u) != model_.block(v))
        throw ImpossibleEvent{pair() + " cannot merge, since they are in different blocks"};
    const EdgeWeight between = model_.edgeWeight(u, v);
    // A fork repeats the merges of another run, which may have had rules of its own.
    if (between == 0 && !header_.fork)
        findings_.report(Fault::ContractionWithoutEdge, pair() + " merge, but no edge joins them");

    const WeightUnits& units = graph_.units();
    const auto weightOf = [&](NodeId node) { return units.node.toReal(std::max<NodeWeight>(model_.weight(node), 1)); };
    contraction.rating =
        plainRating(header_.parameters.options.rating, units.edge.toReal(between), weightOf(u), weightOf(v));
    // A header without the paper's weight cap is from a program that may rate edges in its own way.
    if (header_.knowsWeightCap) {
        findings_.tests(Check::WeightCap);
        findings_.compare(Fault::WrongRating, Key::Rating, contraction.rating, 1e-5);
        for (const NodeId node : {u, v}) {
            if (!header_.fork) checkWeightCap(node);
        }
    }
    contraction.rating = findings_.claim(Key::Rating).value_or(contraction.rating);
    noteChanges({&contraction.pair, 1});
    model_.contract(u, v);
}

void LevelChecker::checkWeightCap(NodeId node) {
    const Load load = model_.load(node);
    for (std::size_t which = 0; which < load.count(); ++which) {
        const double share = load.several.empty() ? 1 : header_.parameters.weightShares[which];
        if (static_cast<double>(load[which]) <= header_.parameters.maxNodeWeight * share * (1 + 1e-12)) continue;
        return findings_.report(
            Fault::OverWeightCap,
            concat("node ", node + 1, " is contracted, but its weight of ", graph_.units().node.format(load[which]),
                   " is over the maximum node weight", load.several.empty() ? "" : concat(" in weight ", which + 1)));
    }
}

void LevelChecker::uncontract(Merge pair, std::size_t floor) {
    if (model_.level() == floor) throw ImpossibleEvent{"there is no contraction to undo"};
    if (model_.isAtClusterLevel())
        throw ImpossibleEvent{"the latest level was made by 'coarsen', so it takes 'project' to undo it"};
    if (const Merge latest = model_.latestMerges().front(); latest != pair) {
        throw ImpossibleEvent{concat("the uncontraction names u = ", pair.u + 1, " and v = ", pair.v + 1,
                                     ", but the latest contraction had u = ", latest.u + 1, " and v = ", latest.v + 1)};
    }
    model_.uncontract();
    noteChanges({&pair, 1});
}

void LevelChecker::coarsen(Coarsen& level, const SpanDetails& around) {
    merges_.clear();
    for (const auto [u, v] : level.merges) {
        model_.requireNode(u);
        model_.requireNode(v);
        if (model_.hasPartition() && model_.block(u) != model_.block(v)) {
            throw ImpossibleEvent{concat("a cluster lies across two blocks: node ", u + 1, " is in block ",
                                         model_.block(u), ", and node ", v + 1, " in block ", model_.block(v))};
        }
        if (u != v) merges_.push_back({u, v});
    }
    level.merges = merges_;
    // Label propagation may leave a cluster in pieces. Other programs may mean anything by that span's name.
    const bool mayBeInPieces = header_.knowsOptions && std::holds_alternative<ClusteringSpan>(around);
    if (!mayBeInPieces && findings_.tests(Check::ConnectedClusters)) {
        const auto* matching = std::get_if<MatchingSpan>(&around);
        checkClusters(matching != nullptr ? matching->twoHopPairs : 0);
    }
    noteChanges(merges_);
    model_.coarsen(merges_);
}

void LevelChecker::checkClusters(NodeId statedTwoHopPairs) {
    NodeId twoHopPairs = 0;
    for (auto first = merges_.begin(), end = first; first != merges_.end(); first = end) {
        end = std::find_if(first, merges_.end(), [&](Merge merge) { return merge.u != first->u; });
        if (statedTwoHopPairs > 0 && end - first == 1 && model_.edgeWeight(first->u, first->v) == 0) {
            ++twoHopPairs;
            checkCommonNeighbour(*first);
        } else {
            checkConnection({first, end});
        }
    }
    if (twoHopPairs <= statedTwoHopPairs) return;
    findings_.report(Fault::WrongValue, concat("two_hop_pairs is given as ", statedTwoHopPairs, ", but ", twoHopPairs,
                                               " pairs have no edge"));
}

void LevelChecker::checkCommonNeighbour(Merge pair) {
    const auto joinsBoth = [&](const auto& arc) { return model_.edgeWeight(pair.v, arc.first) > 0; };
    if (std::ranges::any_of(model_.neighbours(pair.u), joinsBoth)) return;
    findings_.report(Fault::DisconnectedCluster, concat("the nodes ", pair.u + 1, " and ", pair.v + 1,
                                                        " are paired, but share neither an edge nor a neighbour"));
}

void LevelChecker::checkConnection(std::span<const Merge> cluster) {
    const NodeId head = cluster.front().u;
    std::unordered_set<NodeId> unreached;
    for (const Merge merge : cluster) unreached.insert(merge.v);
    for (std::vector open{head}; !open.empty() && !unreached.empty();) {
        const NodeId node = open.back();
        open.pop_back();
        for (const auto& arc : model_.neighbours(node)) {
            if (unreached.erase(arc.first) > 0) open.push_back(arc.first);
        }
    }
    if (unreached.empty()) return;
    findings_.report(Fault::DisconnectedCluster,
                     concat("the cluster of node ", head + 1, " is not connected: no path within it leads to node ",
                            *std::min_element(unreached.begin(), unreached.end()) + 1));
}

void LevelChecker::project(Project& projection, std::size_t floor) {
    if (model_.level() == floor)
        throw ImpossibleEvent{"there is no level to project from: each 'coarsen' has been undone"};
    if (!model_.isAtClusterLevel())
        throw ImpossibleEvent{"the latest level was made by 'contract', so it takes 'uncontract' to undo it"};
    merges_.assign(model_.latestMerges().begin(), model_.latestMerges().end());
    projection.mergeCount = static_cast<NodeId>(merges_.size());
    model_.project();
    noteChanges(merges_);

    std::vector<Assignment> wrong;
    for (const Assignment claim : projection.claimedBlocks) {
        model_.requirePartition();
        model_.requireNode(claim.node);
        if (claim.block != model_.block(claim.node)) wrong.push_back(claim);
    }
    if (wrong.empty()) return;
    findings_.report(Fault::WrongProjection,
                     concat("the projection puts node ", wrong.front().node + 1, " into block ", wrong.front().block,
                            ", but its cluster was in block ", model_.block(wrong.front().node),
                            wrong.size() > 1 ? concat("; in all it misplaces ", counted(wrong.size(), "node")) : ""));
}

/// The nodes must be apart.
void LevelChecker::noteChanges(std::span<const Merge> merges) {
    if (finder_ == nullptr) return;
    for (const auto [u, v] : merges) {
        finder_->noteChangeAround(u);
        finder_->noteChangeAround(v);
    }
}

}  // namespace levelscope
