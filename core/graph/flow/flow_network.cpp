#include "graph/flow/flow_network.h"

#include <algorithm>
#include <array>
#include <utility>

namespace levelscope {

void FlowNetwork::build(std::span<const NodeId> corridor, std::span<const BlockId> blocks, BlockId source,
                        BlockId sink) {
    const auto size = static_cast<NodeId>(corridor.size());
    for (NodeId place = 0; place < size; ++place) placeOf_[corridor[place]] = place;
    nodes_.assign(size, {});
    firstArc_.assign(size + 1, 0);
    for (NodeId place = 0; place < size; ++place) {
        ArcId end = firstArc_[place];
        for (const NodeId neighbour : graph_.neighbours(corridor[place])) end += placeOf_[neighbour] != kNoNode ? 1 : 0;
        firstArc_[place + 1] = end;
    }
    arcs_.resize(firstArc_.back());
    std::vector<ArcId> nextArc(firstArc_);
    flow_ = 0;
    for (NodeId place = 0; place < size; ++place) {
        EdgeWeight fromSource = 0;
        EdgeWeight toSink = 0;
        graph_.forEachNeighbour(corridor[place], [&](NodeId neighbour, EdgeWeight weight) {
            const NodeId other = placeOf_[neighbour];
            if (other == kNoNode) {
                fromSource += blocks[neighbour] == source ? weight : 0;
                toSink += blocks[neighbour] == sink ? weight : 0;
            } else if (other > place) {
                const ArcId forward = nextArc[place]++;
                const ArcId backward = nextArc[other]++;
                arcs_[forward] = {other, backward, weight};
                arcs_[backward] = {place, forward, weight};
            }
        });
        flow_ += std::min(fromSource, toSink);
        nodes_[place].supply = fromSource - toSink;
    }
    for (const NodeId node : corridor) placeOf_[node] = kNoNode;
}

void FlowNetwork::activate(NodeId place) {
    if (!std::exchange(nodes_[place].isActive, true)) active_.push_back(place);
}

EdgeWeight FlowNetwork::maximize() {
    active_.clear();
    augmentations_ = 0;
    for (NodeId place = 0; place < nodes_.size(); ++place) {
        const EdgeWeight supply = nodes_[place].supply;
        nodes_[place] = {supply};
        if (supply == 0) continue;
        nodes_[place] = {supply, kRoot, 0, 1, supply > 0 ? Side::Source : Side::Sink};
        activate(place);
    }
    for (std::size_t next = 0; next < active_.size(); ++next) {  // NOLINT(modernize-loop-convert): it grows
        const NodeId place = active_[next];
        for (ArcId bridge = 0; nodes_[place].tree != Side::Between && (bridge = growFrom(place)) != kNoParent;) {
            augment(bridge);
            for (std::size_t i = 0; i < orphans_.size(); ++i) adopt(orphans_[i]);  // NOLINT(modernize-loop-convert)
            orphans_.clear();
        }
        nodes_[place].isActive = false;
    }
    return flow_;
}

/// Takes free neighbours into the node's tree. Returns an arc from the source's tree to the sink's, if it meets one.
ArcId FlowNetwork::growFrom(NodeId place) {
    const Node& node = nodes_[place];
    for (ArcId arc = firstArc_[place]; arc < firstArc_[place + 1]; ++arc) {
        Node& other = nodes_[arcs_[arc].target];
        const bool isShortcut = other.checkedAt <= node.checkedAt && other.depth > node.depth + 1;
        if ((other.tree == node.tree && !isShortcut) || roomFor(node.tree, arc) == 0) continue;
        if (other.tree == Side::Between) {
            other.tree = node.tree;
            activate(arcs_[arc].target);
        } else if (other.tree != node.tree) {
            return node.tree == Side::Source ? arc : arcs_[arc].reverse;
        }
        other.parent = arcs_[arc].reverse;
        other.checkedAt = node.checkedAt;
        other.depth = node.depth + 1;
    }
    return kNoParent;
}

void FlowNetwork::augment(ArcId bridge) {
    // Calls visit(place, arc) up to the root, which it returns. The arcs point from the source to the sink.
    const auto climb = [&](NodeId place, auto visit) {
        const bool isSources = nodes_[place].tree == Side::Source;
        for (ArcId up = 0; (up = nodes_[place].parent) != kRoot; place = arcs_[up].target)
            visit(place, isSources ? arcs_[up].reverse : up);
        return place;
    };
    const std::array ends{arcs_[arcs_[bridge].reverse].target, arcs_[bridge].target};
    EdgeWeight amount = arcs_[bridge].room;
    for (const NodeId end : ends) {
        const NodeId root = climb(end, [&](NodeId, ArcId arc) { amount = std::min(amount, arcs_[arc].room); });
        amount = std::min(amount, std::abs(nodes_[root].supply));
    }

    const auto send = [&](ArcId arc) {
        arcs_[arcs_[arc].reverse].room += amount;
        return (arcs_[arc].room -= amount) == 0;
    };
    const auto cutOff = [&](NodeId place) {
        nodes_[place].parent = kNoParent;
        orphans_.push_back(place);
    };
    send(bridge);
    for (const NodeId end : ends) {
        const NodeId root = climb(end, [&](NodeId place, ArcId arc) {
            if (send(arc)) cutOff(place);
        });
        if ((nodes_[root].supply += nodes_[root].supply > 0 ? -amount : amount) == 0) cutOff(root);
    }
    std::reverse(orphans_.begin(), orphans_.end());  // those near a root first
    flow_ += amount;
    ++augmentations_;
}

/// UINT32_MAX for a node below an orphan.
std::uint32_t FlowNetwork::depthOf(NodeId place) {
    std::uint32_t depth = 0;
    NodeId above = place;
    for (; nodes_[above].checkedAt != augmentations_; above = arcs_[nodes_[above].parent].target, ++depth) {
        if (nodes_[above].parent == kNoParent) return UINT32_MAX;
        if (nodes_[above].parent != kRoot) continue;
        nodes_[above].checkedAt = augmentations_;
        nodes_[above].depth = 1;
        break;
    }
    depth += nodes_[above].depth;
    for (std::uint32_t rest = depth; place != above; place = arcs_[nodes_[place].parent].target) {
        nodes_[place].checkedAt = augmentations_;
        nodes_[place].depth = rest--;
    }
    return depth;
}

/// Finds the orphan another parent in its tree, or else sets it free, which orphans its children.
void FlowNetwork::adopt(NodeId orphan) {
    Node& node = nodes_[orphan];
    std::uint32_t least = UINT32_MAX;
    ArcId parent = kNoParent;
    for (ArcId arc = firstArc_[orphan]; arc < firstArc_[orphan + 1]; ++arc) {
        if (nodes_[arcs_[arc].target].tree != node.tree || roomFor(node.tree, arcs_[arc].reverse) == 0) continue;
        if (const std::uint32_t depth = depthOf(arcs_[arc].target); depth < least) {
            least = depth;
            parent = arc;
        }
    }
    if (parent != kNoParent) {
        node.parent = parent;
        node.checkedAt = augmentations_;
        node.depth = least + 1;
        return;
    }
    for (ArcId arc = firstArc_[orphan]; arc < firstArc_[orphan + 1]; ++arc) {
        Node& other = nodes_[arcs_[arc].target];
        if (other.tree != node.tree) continue;
        if (roomFor(node.tree, arcs_[arc].reverse) > 0) activate(arcs_[arc].target);
        if (other.parent != arcs_[arc].reverse) continue;
        other.parent = kNoParent;
        orphans_.push_back(arcs_[arc].target);
    }
    node.tree = Side::Between;
}

/// Tarjan's strongly connected components over the arcs with room. Each comes after all that it leads to.
void FlowNetwork::findGroups() {
    constexpr std::uint32_t kGrouped = UINT32_MAX;
    struct Call {
        NodeId place;
        ArcId arc;
        std::uint32_t number;
    };
    grouped_.clear();
    groupStarts_.assign(1, 0);
    std::vector<std::uint32_t> lowest(nodes_.size(), 0);
    std::vector<NodeId> open;
    std::vector<Call> calls;
    const auto enter = [&](NodeId place) {
        open.push_back(place);
        calls.push_back({place, firstArc_[place], lowest[place] = static_cast<std::uint32_t>(open.size())});
    };
    for (NodeId root = 0; root < nodes_.size(); ++root) {
        if (nodes_[root].tree == Side::Between && lowest[root] == 0) enter(root);
        while (!calls.empty()) {
            auto& [place, arc, number] = calls.back();
            if (arc < firstArc_[place + 1]) {
                const NodeId target = arcs_[arc].target;
                if (arcs_[arc].room == 0 || nodes_[target].tree != Side::Between) {
                    ++arc;
                } else if (lowest[target] == 0) {
                    enter(target);
                } else {
                    lowest[place] = std::min(lowest[place], lowest[target]);
                    ++arc;
                }
                continue;
            }
            if (lowest[place] == number) {
                for (; open.size() >= number; open.pop_back()) lowest[grouped_.emplace_back(open.back())] = kGrouped;
                groupStarts_.push_back(grouped_.size());
            }
            calls.pop_back();
        }
    }
}

}  // namespace levelscope
