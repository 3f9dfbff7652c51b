#include "layout/coarsening.h"

#include <algorithm>
#include <utility>

namespace levelscope::layout {
namespace {

/// Pairs nodes along edges. Light partners with a long common border make round clusters of even size.
std::vector<NodeId> matchNeighbours(const SpringGraph& level, const TaskControl& control) {
    std::vector<NodeId> partners(level.nodeCount(), kNoNode);
    for (NodeId node = 0; node < level.nodeCount(); ++node) {
        if (partners[node] != kNoNode) continue;
        control.throwIfCancelled();
        float bestRating = 0;
        for (ArcId arc = level.firstArc[node]; arc < level.firstArc[node + 1]; ++arc) {
            const NodeId other = level.targets[arc];
            const float rating = level.multiplicity(arc) / level.masses[other];
            if (partners[other] != kNoNode || rating <= bestRating) continue;
            bestRating = rating;
            partners[node] = other;
        }
        if (partners[node] != kNoNode) partners[partners[node]] = node;
    }
    return partners;
}

/// Pairs left-over nodes that share a neighbour; without this, the leaves of a hub would go one a level.
void matchSiblings(const SpringGraph& level, std::vector<NodeId>& partners, const TaskControl& control) {
    for (NodeId hub = 0; hub < level.nodeCount(); ++hub) {
        control.throwIfCancelled();
        NodeId waiting = kNoNode;
        for (const NodeId node : level.neighbours(hub)) {
            if (partners[node] != kNoNode) continue;
            if (waiting == kNoNode) {
                waiting = node;
            } else {
                partners[waiting] = node;
                partners[node] = std::exchange(waiting, kNoNode);
            }
        }
    }
}

SpringGraph contract(SpringGraph& fine, const std::vector<NodeId>& partners, const TaskControl& control) {
    std::vector<NodeId> leaders;
    fine.parents.resize(fine.nodeCount());
    for (NodeId node = 0; node < fine.nodeCount(); ++node) {
        if (partners[node] < node) {
            fine.parents[node] = fine.parents[partners[node]];
        } else {
            fine.parents[node] = static_cast<NodeId>(leaders.size());
            leaders.push_back(node);
        }
    }

    SpringGraph coarse;
    coarse.masses.assign(leaders.size(), 0.0F);
    coarse.targets.reserve(fine.targets.size());
    coarse.multiplicities.reserve(fine.targets.size());
    // One past the latest arc to each node, which tells whether the current row has such an arc already.
    std::vector<ArcId> latestArcEnd(leaders.size(), 0);
    for (NodeId parent = 0; parent < leaders.size(); ++parent) {
        control.throwIfCancelled();
        for (const NodeId member : {leaders[parent], partners[leaders[parent]]}) {
            if (member == kNoNode) continue;
            coarse.masses[parent] += fine.masses[member];
            for (ArcId arc = fine.firstArc[member]; arc < fine.firstArc[member + 1]; ++arc) {
                const NodeId target = fine.parents[fine.targets[arc]];
                if (target == parent) continue;
                if (latestArcEnd[target] <= coarse.firstArc.back()) {
                    coarse.targets.push_back(target);
                    coarse.multiplicities.push_back(0);
                    latestArcEnd[target] = static_cast<ArcId>(coarse.targets.size());
                }
                coarse.multiplicities[latestArcEnd[target] - 1] += fine.multiplicity(arc);
            }
        }
        coarse.firstArc.push_back(static_cast<ArcId>(coarse.targets.size()));
    }
    return coarse;
}

/// A face lives on for as long as its corners are in three different clusters.
void inheritSurface(const SpringGraph& fine, SpringGraph& coarse) {
    coarse.faces.reserve(fine.faces.size() / 2);
    for (const Face& face : fine.faces) {
        const Face corners{fine.parents[face[0]], fine.parents[face[1]], fine.parents[face[2]]};
        if (corners[0] == corners[1] || corners[1] == corners[2] || corners[2] == corners[0]) continue;
        // A cluster that two others enclose has two faces with them, and one of those is always turned over.
        if (std::any_of(corners.begin(), corners.end(), [&](NodeId node) { return coarse.degree(node) < 3; })) continue;
        coarse.faces.push_back(corners);
    }
    for (const NodeId node : fine.rim) coarse.rim.push_back(fine.parents[node]);
}

}  // namespace

SpringGraph coarsen(SpringGraph& fine, const TaskControl& control) {
    std::vector<NodeId> partners = matchNeighbours(fine, control);
    // Siblings make clusters that are not connected, so meshes, which match well, do without them.
    const auto unmatched = static_cast<NodeId>(std::count(partners.begin(), partners.end(), kNoNode));
    if (unmatched > fine.nodeCount() / 4) matchSiblings(fine, partners, control);
    SpringGraph coarse = contract(fine, partners, control);
    inheritSurface(fine, coarse);
    return coarse;
}

}  // namespace levelscope::layout
