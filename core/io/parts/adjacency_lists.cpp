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

struct DroppedArcs {
    std::size_t loops = 0;
    /// The copies after the first, of arcs to higher nodes and to lower ones.
    std::size_t upward = 0;
    std::size_t downward = 0;
};

DroppedArcs dropLoopsAndRepeats(AdjacencyLists& lists, bool sums) {
    if (sums) lists.arcWeights.resize(lists.targets.size(), 1);
    const bool weighted = !lists.arcWeights.empty();
    DroppedArcs dropped;
    ArcId size = 0;
    for (NodeId node = 0, arc = 0; node < nodeCount(lists); ++node) {
        const ArcId rowStart = size;
        for (; arc < lists.firstArc[node + 1]; ++arc) {
            const NodeId target = lists.targets[arc];
            if (target == node) {
                ++dropped.loops;
            } else if (size > rowStart && lists.targets[size - 1] == target) {
                ++(target > node ? dropped.upward : dropped.downward);
                if (!weighted) continue;
                EdgeWeight& kept = lists.arcWeights[size - 1];
                kept = sums ? kept + lists.arcWeights[arc] : std::max(kept, lists.arcWeights[arc]);
            } else {
                if (weighted) lists.arcWeights[size] = lists.arcWeights[arc];
                lists.targets[size++] = target;
            }
        }
        lists.firstArc[node + 1] = size;
    }
    lists.targets.resize(size);
    if (weighted) lists.arcWeights.resize(size);
    return dropped;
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

Advice adviceToSum() {
    return {"--repeated sum adds them up", {Remedy::SumRepeated}};
}

/// Of lists that are not symmetric.
Graph joinDirections(AdjacencyLists lists, Directions directions, const ReadOptions& options, Warnings& warnings) {
    const bool needsBoth = directions == Directions::Both;
    const bool sums = !needsBoth && options.repeated == RepeatedEdges::Sum;
    std::vector<Edge> edges;
    edges.reserve(lists.targets.size());
    std::size_t mended = 0;
    for (NodeId node = 0; node < nodeCount(lists); ++node) {
        for (ArcId arc = lists.firstArc[node]; arc < lists.firstArc[node + 1]; ++arc) {
            const Edge edge{node, lists.targets[arc], weightOf(lists, arc)};
            const std::optional<EdgeWeight> back = weightBetween(lists, edge.v, node);
            if (back != edge.weight && needsBoth && !options.symmetrize) {
                throw FileError(warnings.fileName, lists.lines[node], describeAsymmetry(edge, back, lists.units.edge),
                                {.remedies = {Remedy::Symmetrize}});
            }
            if (back && edge.v < node) continue;
            if (back ? *back != edge.weight : needsBoth) ++mended;
            edges.push_back(
                {node, edge.v, sums ? edge.weight + back.value_or(0) : std::max(edge.weight, back.value_or(0))});
        }
    }
    if (needsBoth) {
        warnings.add(counted(mended, "edge") + " made the same in both directions");
    } else if (mended > 0 && !options.repeated) {
        warnings.add(0,
                     concat("the two directions of ", counted(mended, "edge"), " differ in weight; the larger counts"),
                     adviceToSum());
    }
    return Graph::fromEdges(nodeCount(lists), edges, std::move(lists.nodeWeights), lists.units);
}

Graph withoutWeightlessEdges(const Graph& graph, Warnings& warnings) {
    std::vector<Edge> edges;
    graph.forEachEdge([&](const Edge& edge) {
        if (edge.weight > 0) edges.push_back(edge);
    });
    if (edges.size() < graph.edgeCount())
        warnings.add(counted(graph.edgeCount() - edges.size(), "edge") + " of weight 0 left out");
    std::vector<NodeWeight> nodeWeights(graph.nodeCount());
    for (NodeId node = 0; node < graph.nodeCount(); ++node) nodeWeights[node] = graph.nodeWeight(node);
    return Graph::fromEdges(graph.nodeCount(), edges, std::move(nodeWeights), graph.units());
}

}  // namespace

Graph buildGraph(AdjacencyLists lists, Directions directions, const ReadOptions& options, Warnings& warnings) {
    const std::size_t listed = lists.targets.size();
    sortNeighbours(lists);
    const DroppedArcs dropped = dropLoopsAndRepeats(lists, options.repeated == RepeatedEdges::Sum);
    const bool hasZeros = std::find(lists.arcWeights.begin(), lists.arcWeights.end(), 0) != lists.arcWeights.end();
    Graph graph = isSymmetric(lists) ? Graph(std::move(lists.firstArc), std::move(lists.targets),
                                             std::move(lists.arcWeights), std::move(lists.nodeWeights), lists.units)
                                     : joinDirections(std::move(lists), directions, options, warnings);

    const std::string loops = dropped.loops > 0 ? counted(dropped.loops, "self-loop") : "";
    if (dropped.upward + dropped.downward > 0 && !options.repeated) {
        const bool countsArcs = directions == Directions::OneOrBoth;
        const std::size_t repeats =
            countsArcs ? listed - dropped.loops - graph.edgeCount() : std::max(dropped.upward, dropped.downward);
        warnings.add(0,
                     concat(loops, loops.empty() ? "" : " and ", counted(repeats, "repeated edge"), " dropped",
                            countsArcs ? concat(", of ", listed, " listed") : "", "; the heaviest copy counts"),
                     adviceToSum());
    } else if (!loops.empty()) {
        warnings.add(loops + " dropped");
    }
    if (hasZeros) return withoutWeightlessEdges(graph, warnings);
    return graph;
}

}  // namespace levelscope
