#include "io/parts/adjacency_lists.h"

#include <algorithm>
#include <optional>
#include <tuple>
#include <utility>

#include "base/errors.h"
#include "base/text.h"

namespace levelscope {
namespace {

NodeId nodeCount(const AdjacencyLists& lists) {
    return static_cast<NodeId>(lists.firstArc.size() - 1);
}

EdgeWeight weightOf(const AdjacencyLists& lists, ArcId arc) {
    return lists.arcWeights.empty() ? 1 : lists.arcWeights[arc];
}

void sortNeighbours(AdjacencyLists& lists) {
    std::vector<std::pair<NodeId, EdgeWeight>> row;
    for (NodeId node = 0; node < nodeCount(lists); ++node) {
        const ArcId first = lists.firstArc[node];
        const ArcId end = lists.firstArc[node + 1];
        if (std::is_sorted(lists.targets.begin() + first, lists.targets.begin() + end)) continue;
        if (lists.arcWeights.empty()) {
            std::sort(lists.targets.begin() + first, lists.targets.begin() + end);
            continue;
        }
        row.clear();
        for (ArcId arc = first; arc < end; ++arc) row.emplace_back(lists.targets[arc], lists.arcWeights[arc]);
        std::sort(row.begin(), row.end());
        for (ArcId arc = first; arc < end; ++arc)
            std::tie(lists.targets[arc], lists.arcWeights[arc]) = row[arc - first];
    }
}

/// Returns what was dropped, in words, or nothing. Of repeats the heaviest stays.
std::string dropLoopsAndRepeats(AdjacencyLists& lists) {
    const bool weighted = !lists.arcWeights.empty();
    std::size_t loops = 0;
    std::vector<std::pair<NodeId, NodeId>> repeated;
    ArcId size = 0;
    for (NodeId node = 0, arc = 0; node < nodeCount(lists); ++node) {
        const ArcId rowStart = size;
        for (; arc < lists.firstArc[node + 1]; ++arc) {
            const NodeId target = lists.targets[arc];
            if (target == node) {
                ++loops;
            } else if (size > rowStart && lists.targets[size - 1] == target) {
                repeated.emplace_back(std::min(node, target), std::max(node, target));
                if (weighted) lists.arcWeights[size - 1] = std::max(lists.arcWeights[size - 1], lists.arcWeights[arc]);
            } else {
                if (weighted) lists.arcWeights[size] = lists.arcWeights[arc];
                lists.targets[size++] = target;
            }
        }
        lists.firstArc[node + 1] = size;
    }
    lists.targets.resize(size);
    if (weighted) lists.arcWeights.resize(size);

    std::sort(repeated.begin(), repeated.end());
    repeated.erase(std::unique(repeated.begin(), repeated.end()), repeated.end());
    if (loops == 0 && repeated.empty()) return {};
    return concat(loops > 0 ? counted(loops, "self-loop") : "", loops > 0 && !repeated.empty() ? " and " : "",
                  repeated.empty() ? "" : counted(repeated.size(), "repeated edge"), " dropped");
}

/// In sorted, symmetric lists, the arcs that lead to a node come up in the order in which that node lists them.
bool isSymmetric(const AdjacencyLists& lists) {
    std::vector<ArcId> nextBack(lists.firstArc);
    for (NodeId node = 0; node < nodeCount(lists); ++node) {
        for (ArcId arc = nextBack[node]; arc < lists.firstArc[node + 1]; ++arc) {
            const NodeId target = lists.targets[arc];
            const ArcId back = nextBack[target]++;
            if (target < node || back == lists.firstArc[target + 1] || lists.targets[back] != node) return false;
            if (weightOf(lists, back) != weightOf(lists, arc)) return false;
        }
    }
    return true;
}

std::optional<EdgeWeight> weightBetween(const AdjacencyLists& lists, NodeId from, NodeId to) {
    const auto end = lists.targets.begin() + lists.firstArc[from + 1];
    const auto found = std::lower_bound(lists.targets.begin() + lists.firstArc[from], end, to);
    if (found == end || *found != to) return std::nullopt;
    return weightOf(lists, static_cast<ArcId>(found - lists.targets.begin()));
}

std::string describeAsymmetry(const Edge& arc, std::optional<EdgeWeight> backWeight, WeightUnit unit) {
    const NodeId u = arc.u + 1;
    const NodeId v = arc.v + 1;
    if (!backWeight) {
        return concat("node ", u, " lists ", v, ", but ", v, " does not list ", u, "; --symmetrize adds it");
    }
    return concat("node ", u, " gives its edge to ", v, " the weight ", unit.format(arc.weight), ", but ", v,
                  " gives it ", unit.format(*backWeight), "; --symmetrize takes the larger");
}

}  // namespace

void setWeights(AdjacencyLists& lists, DecimalWeights::Scaled ofNodes, DecimalWeights::Scaled ofArcs) {
    lists.nodeWeights = std::move(ofNodes.weights);
    lists.arcWeights = std::move(ofArcs.weights);
    lists.units = {ofNodes.unit, ofArcs.unit};
}

Graph buildGraph(AdjacencyLists lists, OneWayEdges oneWay, Warnings& warnings) {
    sortNeighbours(lists);
    if (const std::string dropped = dropLoopsAndRepeats(lists); !dropped.empty()) warnings.add(dropped);
    if (isSymmetric(lists)) {
        return {std::move(lists.firstArc), std::move(lists.targets), std::move(lists.arcWeights),
                std::move(lists.nodeWeights), lists.units};
    }

    std::vector<Edge> edges;
    edges.reserve(lists.targets.size());
    std::size_t mended = 0;
    for (NodeId node = 0; node < nodeCount(lists); ++node) {
        for (ArcId arc = lists.firstArc[node]; arc < lists.firstArc[node + 1]; ++arc) {
            const Edge edge{node, lists.targets[arc], weightOf(lists, arc)};
            const std::optional<EdgeWeight> backWeight = weightBetween(lists, edge.v, node);
            if (backWeight != edge.weight || node < edge.v) edges.push_back(edge);
            if (backWeight == edge.weight) continue;
            if (oneWay == OneWayEdges::Refused) {
                throw FileError(warnings.fileName, lists.lines[node],
                                describeAsymmetry(edge, backWeight, lists.units.edge), {Remedy::Symmetrize});
            }
            if (backWeight ? *backWeight < edge.weight : oneWay == OneWayEdges::Mended) ++mended;
        }
    }
    if (oneWay == OneWayEdges::Mended) {
        warnings.add(counted(mended, "edge") + " made the same in both directions");
    } else if (mended > 0) {
        warnings.add(concat("the two directions of ", counted(mended, "edge"), " differ in weight; the larger counts"));
    }
    return Graph::fromEdges(nodeCount(lists), edges, std::move(lists.nodeWeights), lists.units);
}

}  // namespace levelscope
