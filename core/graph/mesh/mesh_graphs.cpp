#include "graph/mesh/mesh_graphs.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "base/text.h"
#include "graph/mesh/shared_sides.h"

namespace levelscope {
namespace {

/// The elements at each vertex, in ascending order.
class Incidence {
public:
    explicit Incidence(const Mesh& mesh) : start_(std::size_t{mesh.vertexCount} + 1, 0) {
        const auto forEachEntry = [&](const auto& visit) {
            std::vector<ElementId> latest(mesh.vertexCount, kNoElement);
            for (ElementId element = mesh.elementCount(); element-- > 0;) {
                for (const VertexId vertex : mesh.verticesOf(element)) {
                    if (std::exchange(latest[vertex], element) != element) visit(vertex, element);
                }
            }
        };
        forEachEntry([&](VertexId vertex, ElementId) { ++start_[vertex]; });
        std::partial_sum(start_.begin(), start_.end(), start_.begin());
        elements_.resize(start_.back());
        forEachEntry([&](VertexId vertex, ElementId element) { elements_[--start_[vertex]] = element; });
    }

    std::span<const ElementId> at(VertexId vertex) const {
        return {elements_.data() + start_[vertex], elements_.data() + start_[vertex + 1]};
    }

private:
    std::vector<std::uint32_t> start_;
    std::vector<ElementId> elements_;
};

class OverlapCounter {
public:
    explicit OverlapCounter(const Mesh& mesh) : mesh_(mesh), incidence_(mesh), overlaps_(mesh.elementCount(), 0) {}

    /// Calls visit(other, overlap) for each element that shares two or more vertices with this one.
    template <typename Visit>
    void forEachOverlap(ElementId element, const Visit& visit) {
        const std::span<const VertexId> listed = mesh_.verticesOf(element);
        own_.assign(listed.begin(), listed.end());
        const auto rank = [&](VertexId vertex) { return std::pair(incidence_.at(vertex).size(), vertex); };
        std::sort(own_.begin(), own_.end(), [&](VertexId a, VertexId b) { return rank(a) < rank(b); });
        own_.erase(std::unique(own_.begin(), own_.end()), own_.end());
        // The vertex with the most elements is not walked, since the centre of a fan would take quadratic time.
        const VertexId hub = own_.back();
        own_.pop_back();
        if (!own_.empty() && incidence_.at(own_.back()).size() > kMaxElementsAtVertexPair) {
            throw MeshLimitExceeded(concat("two nodes of element ", element + 1, " are each in more than the limit of ",
                                           kMaxElementsAtVertexPair, " elements"));
        }
        for (const VertexId vertex : own_) {
            for (const ElementId other : incidence_.at(vertex)) {
                if (overlaps_[other]++ == 0) touched_.push_back(other);
            }
        }
        const std::span<const ElementId> atHub = incidence_.at(hub);
        for (const ElementId other : touched_) {
            const std::size_t overlap =
                std::exchange(overlaps_[other], 0) + (std::binary_search(atHub.begin(), atHub.end(), other) ? 1 : 0);
            if (other != element && overlap >= 2) visit(other, overlap);
        }
        touched_.clear();
    }

private:
    const Mesh& mesh_;
    Incidence incidence_;
    std::vector<std::uint32_t> overlaps_;
    std::vector<ElementId> touched_;
    std::vector<VertexId> own_;
};

void requireRoomFor(std::size_t edges) {
    if (edges > kMaxEdges) throw MeshLimitExceeded(concat("its graph is over the size limit of ", kMaxEdges, " edges"));
}

/// addNeighbours(node, targets) appends each neighbour once, in any order.
template <typename AddNeighbours>
Graph graphOfRows(NodeId nodeCount, const TaskControl& control, const AddNeighbours& addNeighbours) {
    std::vector<ArcId> firstArc{0};
    std::vector<NodeId> targets;
    for (NodeId node = 0; node < nodeCount; ++node) {
        if (node % 16384 == 0) control.throwIfCancelled();
        addNeighbours(node, targets);
        requireRoomFor(targets.size() / 2);
        std::sort(targets.begin() + firstArc.back(), targets.end());
        firstArc.push_back(static_cast<ArcId>(targets.size()));
    }
    return {std::move(firstArc), std::move(targets), {}, {}};
}

}  // namespace

Graph dualGraph(const Mesh& mesh) {
    std::vector<Edge> edges;
    forEachSharedSide(mesh, [&](std::span<const SideOfElement> sides) {
        if (sides.size() > kMaxElementsAtSide) {
            throw MeshLimitExceeded(concat(sides.size(), " elements share one ", mesh.isVolume() ? "face" : "edge",
                                           ", which is over the limit of ", kMaxElementsAtSide));
        }
        for (std::size_t i = 1; i < sides.size(); ++i) {
            for (const SideOfElement& other : sides.first(i)) edges.push_back({sides[i].element, other.element});
        }
        requireRoomFor(edges.size());
    });
    return Graph::fromEdges(mesh.elementCount(), edges);
}

Graph nodalGraph(const Mesh& mesh, const TaskControl& control) {
    for (ElementId element = 0; element < mesh.elementCount(); ++element) {
        if (mesh.verticesOf(element).size() <= kMaxNodalVertices) continue;
        throw MeshLimitExceeded(concat("element ", element + 1, " has ", mesh.verticesOf(element).size(),
                                       " nodes, which is over the nodal graph's limit of ", kMaxNodalVertices));
    }
    const Incidence incidence(mesh);
    std::vector<VertexId> seenFrom(mesh.vertexCount, kNoVertex);
    return graphOfRows(mesh.vertexCount, control, [&](VertexId vertex, std::vector<NodeId>& targets) {
        seenFrom[vertex] = vertex;
        for (const ElementId element : incidence.at(vertex)) {
            for (const VertexId other : mesh.verticesOf(element)) {
                if (std::exchange(seenFrom[other], vertex) != vertex) targets.push_back(other);
            }
        }
    });
}

Graph dualGraphByOverlap(const Mesh& mesh, std::size_t commonVertices, const TaskControl& control) {
    OverlapCounter counter(mesh);
    return graphOfRows(mesh.elementCount(), control, [&](ElementId element, std::vector<NodeId>& targets) {
        const std::size_t needed = std::min(commonVertices, mesh.verticesOf(element).size() - 1);
        counter.forEachOverlap(element, [&](ElementId other, std::size_t overlap) {
            if (overlap >= needed || overlap + 1 >= mesh.verticesOf(other).size()) targets.push_back(other);
        });
    });
}

std::vector<std::size_t> sampleOverlaps(const Mesh& mesh) {
    constexpr ElementId kSamples = 5000;
    OverlapCounter counter(mesh);
    std::vector<std::size_t> pairs(kMaxElementVertices + 1, 0);
    for (ElementId element = 0; element < mesh.elementCount(); element += mesh.elementCount() / kSamples + 1)
        counter.forEachOverlap(element, [&](ElementId, std::size_t overlap) { ++pairs[overlap]; });
    return pairs;
}

}  // namespace levelscope
