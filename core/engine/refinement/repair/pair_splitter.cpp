#include "engine/refinement/repair/pair_splitter.h"

#include <algorithm>
#include <limits>
#include <queue>
#include <tuple>

namespace levelscope {

PairSplitter::Split PairSplitter::split(std::span<const NodeId> first, std::span<const NodeId> second, Random& random,
                                        const Cost& cost) {
    const EdgeWeight boundary = grow(first, second, random);
    buildTree(partition_.blocks[second.front()]);
    const auto pins = std::ranges::count_if(second, [&](NodeId node) { return fixed_.has(level_.name(node)); });

    Split best{.cost = std::numeric_limits<double>::infinity()};
    NodeId top = 0;
    std::vector<NodeWeight> rest(severalWeights_.width());
    for (NodeId place = 1; place < order_.size(); ++place) {
        const Branch& branch = branches_[place];
        if (branch.pins != pins) continue;
        std::ranges::transform(severalWeights_[0], severalWeights_[place], rest.begin(), std::minus());
        const Gain gain = boundary - branch.boundary;
        const double price =
            cost({branches_[0].weight - branch.weight, rest}, {branch.weight, severalWeights_[place]}, gain);
        if (price >= best.cost) continue;
        best = {.gain = gain, .cost = price};
        top = place;
    }

    std::vector<bool> isBelowTop(order_.size(), false);
    for (NodeId place = 0; place < order_.size() && top > 0; ++place) {
        isBelowTop[place] = place == top || isBelowTop[branches_[place].parent];
        (isBelowTop[place] ? best.second : best.first).push_back(order_[place]);
    }
    for (const NodeId node : order_) places_[node] = kOutside;
    return best;
}

/// Fills `order_` and `places_`, and returns the weight of the edges between the two blocks.
EdgeWeight PairSplitter::grow(std::span<const NodeId> first, std::span<const NodeId> second, Random& random) {
    const Graph& graph = level_.graph;
    std::vector<NodeId> nodes(first.begin(), first.end());
    nodes.insert(nodes.end(), second.begin(), second.end());
    for (NodeId place = 0; place < nodes.size(); ++place) places_[nodes[place]] = place;

    // Mostly the first block is covered first, so that the splits on offer are close to the present one.
    const bool keepsToFirst = random.below(4) > 0;
    const double noise = random.unit();
    std::vector<double> gains(nodes.size(), 0);
    EdgeWeight boundary = 0;
    for (NodeId place = 0; place < nodes.size(); ++place) {
        graph.forEachNeighbour(nodes[place], [&](NodeId neighbour, EdgeWeight weight) {
            if (places_[neighbour] == kOutside) return;
            gains[place] -= static_cast<double>(weight);
            if (place < first.size() && places_[neighbour] >= first.size()) boundary += weight;
        });
        gains[place] *= 1 - noise * noise * random.unit();
        work_ += 1 + graph.degree(nodes[place]);
    }

    order_.clear();
    std::vector<bool> isTaken(nodes.size(), false);
    std::priority_queue<std::tuple<bool, double, NodeId>> frontier;
    frontier.emplace(true, 0, random.below(static_cast<NodeId>(first.size())));
    while (order_.size() < nodes.size()) {
        const NodeId place = std::get<NodeId>(frontier.top());
        frontier.pop();
        if (isTaken[place]) continue;
        isTaken[place] = true;
        order_.push_back(nodes[place]);
        graph.forEachNeighbour(nodes[place], [&](NodeId neighbour, EdgeWeight weight) {
            const NodeId next = places_[neighbour];
            if (next == kOutside || isTaken[next]) return;
            frontier.emplace(keepsToFirst && next < first.size(), gains[next] += 2 * static_cast<double>(weight), next);
        });
    }
    for (NodeId place = 0; place < order_.size(); ++place) places_[order_[place]] = place;
    return boundary;
}

/// Goes backwards through the growth, so that components only merge.
void PairSplitter::buildTree(BlockId second) {
    branches_.resize(order_.size());
    severalWeights_ = level_.graph.severalWeights().select(order_);
    const auto rootOf = [&](NodeId place) {
        while (branches_[place].ancestor != place)
            place = branches_[place].ancestor = branches_[branches_[place].ancestor].ancestor;
        return place;
    };
    for (auto place = static_cast<NodeId>(order_.size()); place-- > 0;) {
        const NodeId node = order_[place];
        const BlockId pin = fixed_[level_.name(node)];
        Branch& branch = branches_[place] = {place, place, level_.graph.nodeWeight(node)};
        if (pin != kNoBlock) branch.pins = pin == second ? 1 : -1;
        level_.graph.forEachNeighbour(node, [&](NodeId neighbour, EdgeWeight weight) {
            const NodeId other = places_[neighbour];
            if (other == kOutside) return;
            branch.boundary += other < place ? weight : -weight;
            const NodeId root = other < place ? place : rootOf(other);
            if (root == place) return;
            Branch& child = branches_[root];
            child.parent = child.ancestor = place;
            branch.weight += child.weight;
            branch.boundary += child.boundary;
            branch.pins += child.pins;
            severalWeights_.add(place, severalWeights_[root]);
        });
    }
}

}  // namespace levelscope
