#include "graph/contractible_graph.h"

#include <algorithm>
#include <utility>

#include "base/large_memory.h"

namespace levelscope {

ContractibleGraph::ContractibleGraph(const Graph& graph, std::span<const NodeId> names)
    : arcMemory_((5 * graph.edgeCount() + 8) * sizeof(Arc), largeMemory()),
      nodes_(largeMemory()),
      severalWeights_(graph.severalWeights()),
      edgeCount_(graph.edgeCount()),
      history_(largeMemory()),
      destinations_(largeMemory()),
      positionInU_(graph.nodeCount(), 0) {
    nodes_.reserve(graph.nodeCount());
    history_.reserve(graph.nodeCount());
    destinations_.reserve(3 * graph.edgeCount());
    // Neighbours are sorted, so the arcs that lead to a node come up in the order of its own.
    std::vector<std::uint32_t>& arcsSeenTo = positionInU_;
    Arc* arc = allocateArcs(2 * graph.edgeCount() + 1);
    for (NodeId node = 0; node < graph.nodeCount(); ++node) {
        const NodeId degree = graph.degree(node);
        nodes_.push_back({arc, graph.nodeWeight(node), degree, degree, names.empty() ? node : names[node], 0});
        graph.forEachNeighbour(node, [&](NodeId target, EdgeWeight weight) {
            *arc++ = {target, arcsSeenTo[target]++, weight};
        });
    }
}

NodeId ContractibleGraph::idOf(NodeId name) const {
    if (ids_.empty()) {
        for (NodeId node = 0; node < idCount(); ++node) {
            ids_.resize(std::max<std::size_t>(ids_.size(), nodes_[node].name + 1), kNoNode);
            ids_[nodes_[node].name] = node;
        }
    }
    return ids_[name];
}

std::vector<NodeId> ContractibleGraph::nodes() const {
    std::vector<NodeId> existing;
    existing.reserve(nodeCount());
    for (NodeId node = 0; node < idCount(); ++node) {
        if (exists(node)) existing.push_back(node);
    }
    return existing;
}

CoarseGraph ContractibleGraph::currentLevel() const {
    const std::vector<NodeId> existing = nodes();
    std::vector<NodeId> newId(idCount());
    std::vector<NodeId> names;
    std::vector<NodeWeight> nodeWeights;
    std::vector<ArcId> firstArc{0};
    for (const NodeId node : existing) {
        newId[node] = static_cast<NodeId>(names.size());
        names.push_back(name(node));
        nodeWeights.push_back(weight(node));
        firstArc.push_back(firstArc.back() + degree(node));
    }
    // Writing each arc at its target leaves all lists sorted.
    std::vector<ArcId> nextArc(firstArc);
    std::vector<NodeId> targets(firstArc.back());
    std::vector<EdgeWeight> arcWeights(firstArc.back());
    for (const NodeId node : existing) {
        for (const Arc& arc : arcs(node)) {
            const ArcId slot = nextArc[newId[arc.target]]++;
            targets[slot] = newId[node];
            arcWeights[slot] = arc.weight;
        }
    }
    return {Graph(std::move(firstArc), std::move(targets), std::move(arcWeights), std::move(nodeWeights))
                .withSeveralWeights(severalWeights_.select(existing)),
            std::move(names)};
}

void ContractibleGraph::contract(NodeId u, NodeId v) {
    Node& keeper = nodes_[u];
    Node& merged = nodes_[v];
    // The edge between the two goes first, so that nothing else moves within the arcs of u afterwards.
    for (const Arc& arc : arcs(v)) {
        if (arc.target != u) continue;
        removeArc(keeper, arc.twin);
        --edgeCount_;
    }
    reserveArcs(keeper, keeper.degree + merged.degree);

    // An index of the neighbours of u pays off unless u is a hub that swallows a small node.
    const bool indexed = keeper.degree <= 16 * merged.degree;
    if (indexed) {
        for (std::uint32_t position = 0; position < keeper.degree; ++position) {
            positionInU_[keeper.arcs[position].target] = position;
        }
    }
    for (const Arc& arc : arcs(v)) {
        if (arc.target == u) continue;
        Node& neighbour = nodes_[arc.target];
        std::uint32_t position = findArc(u, arc.target, indexed);
        if (position == kNowhere) {
            position = keeper.degree++;
            keeper.arcs[position] = arc;
            neighbour.arcs[arc.twin] = {u, position, arc.weight};
        } else {
            Arc& parallel = keeper.arcs[position];
            parallel.weight += arc.weight;
            neighbour.arcs[parallel.twin].weight = parallel.weight;
            removeArc(neighbour, arc.twin);
            --edgeCount_;
        }
        destinations_.push_back(position);
    }
    keeper.weight += merged.weight;
    if (!severalWeights_.empty()) severalWeights_.add(u, severalWeights_[v]);
    ++keeper.version;
    history_.push_back({{u, v}, std::exchange(merged.version, kMergedAway)});
}

ContractibleGraph::Contraction ContractibleGraph::uncontract() {
    prefetchUncontractions();
    const Record record = history_.back();
    history_.pop_back();
    const auto [u, v] = record.pair;
    Node& keeper = nodes_[u];
    Node& merged = nodes_[v];
    std::uint32_t arcToU = kNowhere;
    for (std::uint32_t i = merged.degree; i-- > 0;) {
        const Arc& arc = merged.arcs[i];
        if (arc.target == u) {
            arcToU = i;
            continue;
        }
        Node& neighbour = nodes_[arc.target];
        Arc& taker = keeper.arcs[destinations_.back()];
        destinations_.pop_back();
        if (taker.weight == arc.weight) {  // edge weights are positive, so this arc was moved and not added
            --keeper.degree;
            neighbour.arcs[arc.twin] = {v, i, arc.weight};
        } else {
            restoreArc(neighbour, arc.twin, {v, i, arc.weight});
            taker.weight -= arc.weight;
            neighbour.arcs[taker.twin].weight = taker.weight;
            ++edgeCount_;
        }
    }
    if (arcToU != kNowhere) {
        restoreArc(keeper, merged.arcs[arcToU].twin, {v, arcToU, merged.arcs[arcToU].weight});
        ++edgeCount_;
    }
    keeper.weight -= merged.weight;
    if (!severalWeights_.empty()) severalWeights_.subtract(u, severalWeights_[v]);
    --keeper.version;
    merged.version = record.versionOfV;
    return record.pair;
}

ContractibleGraph::Arc* ContractibleGraph::allocateArcs(std::size_t count) {
    return static_cast<Arc*>(arcMemory_.allocate(count * sizeof(Arc), sizeof(Arc)));
}

void ContractibleGraph::reserveArcs(Node& node, std::uint32_t count) {
    if (count <= node.capacity) return;
    node.capacity = count + count / 4;
    Arc* const arcs = allocateArcs(node.capacity);
    std::copy_n(node.arcs, node.degree, arcs);
    node.arcs = arcs;
}

void ContractibleGraph::removeArc(Node& node, std::uint32_t position) {
    if (position == --node.degree) return;
    const Arc& last = node.arcs[position] = node.arcs[node.degree];
    nodes_[last.target].arcs[last.twin].twin = position;
}

void ContractibleGraph::restoreArc(Node& node, std::uint32_t position, const Arc& arc) {
    if (position != node.degree) {
        const Arc& last = node.arcs[node.degree] = node.arcs[position];
        nodes_[last.target].arcs[last.twin].twin = node.degree;
    }
    node.arcs[position] = arc;
    ++node.degree;
}

std::uint32_t ContractibleGraph::findArc(NodeId from, NodeId to, bool indexed) const {
    const Node& source = nodes_[from];
    if (indexed) {
        const std::uint32_t position = positionInU_[to];
        return position < source.degree && source.arcs[position].target == to ? position : kNowhere;
    }
    if (degree(to) < source.degree) {
        for (const Arc& arc : arcs(to)) {
            if (arc.target == from) return arc.twin;
        }
        return kNowhere;
    }
    for (std::uint32_t position = 0; position < source.degree; ++position) {
        if (source.arcs[position].target == to) return position;
    }
    return kNowhere;
}

void ContractibleGraph::prefetchUncontractions() const {
    if (history_.size() < 16) return;
    const auto ahead = [&](std::size_t steps) { return history_[history_.size() - 1 - steps].pair; };
    prefetchNode(ahead(12).u);
    prefetchNode(ahead(12).v);
    prefetchArcs(ahead(8).u);
    prefetchArcs(ahead(8).v);
    prefetchNeighbours(ahead(5).v);
    prefetchTwins(ahead(2).v);
}

}  // namespace levelscope
