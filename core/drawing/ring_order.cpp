#include "drawing/ring_order.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace levelscope {
namespace {

/// Counting crossings takes the square of this many steps.
constexpr std::size_t kMostChordsCounted = 400;
constexpr int kMostSiftingRounds = 6;

std::vector<NodeId> placesOnRing(const std::vector<NodeId>& order, NodeId count) {
    std::vector<NodeId> places(count);
    for (NodeId place = 0; place < order.size(); ++place) places[order[place]] = place;
    return places;
}

/// A crossing costs the product of the two weights.
double crossingCost(const std::vector<NodeId>& order, std::span<const Edge> chords) {
    const std::vector<NodeId> places = placesOnRing(order, static_cast<NodeId>(order.size()));
    double cost = 0;
    for (const Edge& a : chords) {
        const auto [low, high] = std::minmax(places[a.u], places[a.v]);
        for (const Edge& b : chords) {
            const auto [from, to] = std::minmax(places[b.u], places[b.v]);
            if (low < from && from < high && high < to)
                cost += static_cast<double>(a.weight) * static_cast<double>(b.weight);
        }
    }
    return cost;
}

/// Each chord in turn joins two chains if it runs between their ends. That finds a ring where there is one.
std::vector<NodeId> chainedOrder(NodeId count, std::span<const Edge> chords) {
    std::vector<std::vector<NodeId>> links(count);
    std::vector<NodeId> otherEnd(count);
    std::iota(otherEnd.begin(), otherEnd.end(), 0);
    for (const Edge& chord : chords) {
        if (links[chord.u].size() == 2 || links[chord.v].size() == 2 || otherEnd[chord.u] == chord.v) continue;
        links[chord.u].push_back(chord.v);
        links[chord.v].push_back(chord.u);
        const NodeId first = otherEnd[chord.u];
        const NodeId last = otherEnd[chord.v];
        otherEnd[first] = last;
        otherEnd[last] = first;
    }
    std::vector<NodeId> order;
    for (NodeId start = 0; start < count; ++start) {
        if (links[start].size() == 2 || otherEnd[start] < start) continue;
        order.push_back(start);
        for (NodeId before = kNoNode, at = start; at != otherEnd[start]; order.push_back(at))
            before = std::exchange(at, links[at][links[at].front() == before ? 1 : 0]);
    }
    return order;
}

/// Takes an item past all others in turn, and leaves it where the crossings cost least. Returns whether it has moved.
bool sift(NodeId item, std::vector<NodeId>& order, const std::vector<std::vector<Edge>>& chordsAt) {
    std::rotate(order.begin(), std::find(order.begin(), order.end(), item), order.end());
    order.erase(order.begin());
    const std::vector<NodeId> places = placesOnRing(order, static_cast<NodeId>(chordsAt.size()));
    double change = 0;
    double leastChange = 0;
    std::size_t best = 0;
    for (std::size_t passed = 0; passed + 1 < order.size(); ++passed) {
        // The items that have been passed wrap around to the largest numbers.
        const auto ahead = [&](NodeId end) { return std::size_t{places[end]} - passed; };
        // Only the chords at these two items can begin or cease to cross.
        for (const Edge& other : chordsAt[order[passed]]) {
            for (const Edge& own : chordsAt[item]) {
                if (own.v == other.u || other.v == item || own.v == other.v) continue;
                change += static_cast<double>(own.weight) * static_cast<double>(other.weight) *
                          (ahead(other.v) < ahead(own.v) ? 1 : -1);
            }
        }
        if (change >= leastChange) continue;
        leastChange = change;
        best = passed + 1;
    }
    order.insert(order.begin() + static_cast<std::ptrdiff_t>(best), item);
    return best > 0;
}

}  // namespace

std::vector<NodeId> orderOnRing(NodeId count, std::span<const Edge> chords) {
    std::vector<NodeId> order = chainedOrder(count, chords);
    chords = chords.first(std::min(chords.size(), kMostChordsCounted));
    std::vector<std::vector<Edge>> chordsAt(count);
    for (const Edge& chord : chords) {
        chordsAt[chord.u].push_back(chord);
        chordsAt[chord.v].push_back({chord.v, chord.u, chord.weight});
    }
    bool hasMoved = count <= kMostChordsCounted;
    for (int round = 0; round < kMostSiftingRounds && std::exchange(hasMoved, false); ++round) {
        for (NodeId item = 0; item < count; ++item) hasMoved |= sift(item, order, chordsAt);
    }
    std::rotate(order.begin(), std::find(order.begin(), order.end(), 0), order.end());

    std::vector<NodeId> numbered(count);
    std::iota(numbered.begin(), numbered.end(), 0);
    return crossingCost(order, chords) < crossingCost(numbered, chords) ? order : numbered;
}

}  // namespace levelscope
