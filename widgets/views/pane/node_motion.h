#pragma once

#include <vector>

#include "widgets/views/pane/graph_frame.h"
#include "widgets/views/pane/visible_nodes.h"

namespace levelscope {

/// Where the members of clusters are on their way together or apart, for one contraction or a whole level.
class NodeMotion {
public:
    /// placeOf(node) is where a shown node rests. Members meet at their weighted centroid, or with `meetsAtFirst` at
    /// the first of them.
    template <typename PlaceOf>
    void update(const GraphFrame& frame, const VisibleNodes& level, bool meetsAtFirst, PlaceOf placeOf) {
        clear();
        const std::span<const Merge> merges = frame.moment.merges();
        if (frame.transition >= 1 || merges.empty() || !level.isShown(merges.front().v)) return;
        const float together = frame.moment.event().is<Contract, Coarsen>() ? frame.eased() : 1 - frame.eased();
        const auto massOf = [&](NodeId node) { return static_cast<float>(level.weight(node)) + 1e-3F; };
        for (auto first = merges.begin(), end = first; first != merges.end(); first = end) {
            const Point home = placeOf(first->u);
            Point pull;
            float mass = massOf(first->u);
            for (; end != merges.end() && end->u == first->u; ++end) {
                pull = pull + massOf(end->v) * (placeOf(end->v) - home);
                mass += massOf(end->v);
            }
            const Point meeting = meetsAtFirst ? home : home + 1 / mass * pull;
            put(level, first->u, between(home, meeting, together));
            for (auto merge = first; merge != end; ++merge)
                put(level, merge->v, between(placeOf(merge->v), meeting, together));
        }
    }

    void clear() {
        for (const NodeId node : travellers_) isUnderWay_[node] = false;
        travellers_.clear();
    }

    void put(const VisibleNodes& level, NodeId node, Point place) {
        isUnderWay_.resize(level.input().nodeCount());
        places_.resize(level.input().nodeCount());
        isUnderWay_[node] = true;
        places_[node] = place;
        travellers_.push_back(node);
    }

    /// Null for a node at rest.
    const Point* placeOf(NodeId node) const {
        return !travellers_.empty() && isUnderWay_[node] ? &places_[node] : nullptr;
    }

private:
    std::vector<NodeId> travellers_;
    std::vector<bool> isUnderWay_;
    std::vector<Point> places_;
};

}  // namespace levelscope
