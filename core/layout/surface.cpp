#include "layout/surface.h"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <optional>
#include <utility>

#include "layout/parallel.h"

namespace levelscope::layout {
namespace {

/// A set of one node's neighbours, by their places in its list.
using NeighbourSet = std::uint64_t;
constexpr NodeId kMostNeighbours = 64;

NeighbourSet only(NodeId place) {
    return NeighbourSet{1} << place;
}

NodeId firstOf(NeighbourSet set) {
    return static_cast<NodeId>(std::countr_zero(set));
}

/// The node's degree if `neighbour` is none.
NodeId placeOf(const SpringGraph& level, NodeId node, NodeId neighbour) {
    const auto neighbours = level.neighbours(node);
    return static_cast<NodeId>(std::find(neighbours.begin(), neighbours.end(), neighbour) - neighbours.begin());
}

bool couldBeSurface(const SpringGraph& level) {
    const std::size_t edges = level.targets.size() / 2;
    const std::size_t nodes = level.nodeCount();
    if (edges + 3 < 2 * nodes || edges + 6 > 3 * nodes) return false;
    for (NodeId node = 0; node < nodes; ++node) {
        if (level.degree(node) > kMostNeighbours) return false;
    }
    return true;
}

/// The triangles of a graph, and which of them are faces.
class Triangles {
public:
    Triangles(const SpringGraph& level, const TaskControl& control) : level_(level), apexes_(level.targets.size()) {
        forEachNode(level.nodeCount(), [&](NodeId node) {
            control.throwIfCancelled();
            const auto neighbours = level.neighbours(node);
            for (NodeId place = 0; place < neighbours.size(); ++place) {
                NeighbourSet common = 0;
                for (const NodeId candidate : level.neighbours(neighbours[place])) {
                    for (NodeId other = 0; other < neighbours.size(); ++other) {
                        common |= NeighbourSet{neighbours[other] == candidate} << other;
                    }
                }
                apexes_[level.firstArc[node] + place] = common;
            }
        });
    }

    /// The neighbours of `node` that make a face with one of its arcs.
    NeighbourSet faceApexes(NodeId node, ArcId arc) const {
        NeighbourSet faces = apexes_[arc];
        if (std::has_single_bit(faces)) return faces;
        for (NeighbourSet rest = faces; rest != 0; rest &= rest - 1) {
            const NodeId apex = level_.neighbours(node)[firstOf(rest)];
            const NodeId target = level_.targets[arc];
            const bool crowded = holdsThree(apexes_[arc]) ||
                                 holdsThree(apexes_[level_.firstArc[node] + firstOf(rest)]) ||
                                 holdsThree(apexes_[level_.firstArc[target] + placeOf(level_, target, apex)]);
            if (crowded && splits(node, target, apex) && splits(target, apex, node) && splits(apex, node, target)) {
                faces &= ~only(firstOf(rest));
            }
        }
        return faces;
    }

private:
    static bool holdsThree(NeighbourSet set) {
        set &= set - 1;
        return (set & (set - 1)) != 0;
    }

    /// Whether the corner's other neighbours fall apart without these two, as where a triangle has nodes inside it.
    bool splits(NodeId corner, NodeId first, NodeId second) const {
        NeighbourSet unreached = ~NeighbourSet{0} >> (kMostNeighbours - level_.degree(corner));
        unreached &= ~(only(placeOf(level_, corner, first)) | only(placeOf(level_, corner, second)));
        for (NeighbourSet open = unreached & (~unreached + 1); open != 0;) {
            const NodeId place = firstOf(open);
            unreached &= ~only(place);
            open = (open | apexes_[level_.firstArc[corner] + place]) & unreached;
        }
        return unreached != 0;
    }

    const SpringGraph& level_;
    /// For each arc, the neighbours that its ends share.
    std::vector<NeighbourSet> apexes_;
};

struct OrientedFaces {
    std::vector<Face> faces;
    /// For each arc.
    std::vector<bool> hasFaceOnLeft;
};

/// Spreads one sense of rotation from face to face. Fails where an edge has three faces or the sense comes back
/// reversed.
std::optional<OrientedFaces> orientFaces(const SpringGraph& level, const TaskControl& control) {
    const Triangles triangles(level, control);
    const auto arcBetween = [&](NodeId from, NodeId to) { return level.firstArc[from] + placeOf(level, from, to); };
    OrientedFaces result{{}, std::vector<bool>(level.targets.size(), false)};
    result.faces.reserve(2 * std::size_t{level.nodeCount()});
    const auto add = [&](const Face& face) {
        result.faces.push_back(face);
        for (int corner = 0; corner < 3; ++corner) {
            auto taken = result.hasFaceOnLeft[arcBetween(face[corner], face[(corner + 1) % 3])];
            if (taken) return false;
            taken = true;
        }
        return true;
    };

    const NeighbourSet firstApexes = triangles.faceApexes(0, 0);
    if (firstApexes == 0) return std::nullopt;
    add({0, level.targets[0], level.targets[firstOf(firstApexes)]});
    for (std::size_t next = 0; next < result.faces.size(); ++next) {
        control.throwIfCancelled();
        const Face face = result.faces[next];
        for (int corner = 0; corner < 3; ++corner) {
            const NodeId from = face[(corner + 1) % 3];
            const ArcId arc = arcBetween(from, face[corner]);
            if (result.hasFaceOnLeft[arc]) continue;
            const NeighbourSet beyond =
                triangles.faceApexes(from, arc) & ~only(placeOf(level, from, face[(corner + 2) % 3]));
            if (beyond == 0) continue;
            if (!std::has_single_bit(beyond) || !add({from, face[corner], level.neighbours(from)[firstOf(beyond)]})) {
                return std::nullopt;
            }
        }
    }
    return result;
}

/// The rim and the holes, each with the faces on its left. Empty where borders touch or an edge has no face.
std::vector<std::vector<NodeId>> traceBorders(const SpringGraph& level, const std::vector<bool>& hasFaceOnLeft) {
    std::vector<NodeId> successors(level.nodeCount(), kNoNode);
    for (NodeId node = 0; node < level.nodeCount(); ++node) {
        for (ArcId arc = level.firstArc[node]; arc < level.firstArc[node + 1]; ++arc) {
            if (hasFaceOnLeft[arc]) continue;
            const NodeId target = level.targets[arc];
            if (successors[target] != kNoNode || successors[node] == target) return {};
            successors[target] = node;
        }
    }
    std::vector<std::vector<NodeId>> borders;
    for (NodeId start = 0; start < level.nodeCount(); ++start) {
        if (successors[start] == kNoNode) continue;
        borders.emplace_back();
        for (NodeId node = start; successors[node] != kNoNode; node = std::exchange(successors[node], kNoNode)) {
            borders.back().push_back(node);
        }
    }
    return borders;
}

}  // namespace

void findSurface(SpringGraph& level, const TaskControl& control) {
    if (!couldBeSurface(level)) return;
    std::optional<OrientedFaces> oriented = orientFaces(level, control);
    if (!oriented) return;
    std::vector<std::vector<NodeId>> borders = traceBorders(level, oriented->hasFaceOnLeft);
    // Euler's formula tells a flat surface from one with handles.
    const bool planar = level.nodeCount() + oriented->faces.size() + borders.size() == level.targets.size() / 2 + 2;
    if (borders.empty() || !planar) return;
    level.faces = std::move(oriented->faces);
    level.rim = std::move(*std::max_element(borders.begin(), borders.end(),
                                            [](const auto& a, const auto& b) { return a.size() < b.size(); }));
}

}  // namespace levelscope::layout
