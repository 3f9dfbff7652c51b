#include "widgets/views/faces/face_set.h"

#include <utility>

#include "base/threads.h"
#include "widgets/views/faces/facet.h"

namespace levelscope {

FaceSet::FaceSet(const MeshDrawing& drawing) : FaceSet(drawing, std::make_shared<const Pieces>()) {
    findSurfaces();
}

FaceSet::FaceSet(const MeshDrawing& drawing, const std::function<bool(NodeId)>& keeps, std::span<const BlockId> blocks,
                 std::vector<Point3> offsets)
    : drawing_(drawing) {
    const Mesh& mesh = drawing.mesh();
    Pieces pieces;
    if (!offsets.empty()) pieces = {std::move(offsets), {blocks.begin(), blocks.end()}};
    pieces.isNodeKept.resize(mesh.nodeCount());
    for (NodeId node = 0; node < mesh.nodeCount(); ++node) pieces.isNodeKept[node] = keeps(node);
    pieces.ofElement.resize(mesh.elementCount());
    forEachInParallel(mesh.elementCount(), [&](ElementId element) {
        // Boyer and Moore's vote finds the majority if there is one, and otherwise one of the blocks.
        BlockId leader = kNoBlock;
        int lead = 0;
        drawing.hasNode(element, [&](NodeId node) {
            if (!pieces.isNodeKept[node]) return false;
            const BlockId piece = pieces.ofNode.empty() ? 0 : pieces.ofNode[node];
            if (lead == 0) leader = piece;
            lead += piece == leader ? 1 : -1;
            return false;
        });
        pieces.ofElement[element] = leader;
    });
    pieces_ = std::make_shared<const Pieces>(std::move(pieces));
    findSurfaces();
}

void FaceSet::add(ElementId element, std::size_t side) {
    const Mesh& mesh = drawing_.mesh();
    Face& face = faces_.emplace_back(Face{element});
    if (!mesh.isVolume()) {
        const std::span<const VertexId> corners = mesh.cornersOf(element);
        if (corners.size() > face.side.corners.size()) return;
        std::copy(corners.begin(), corners.end(), face.side.corners.begin());
        face.side.size = corners.size();
        return;
    }
    face.side = mesh.sideOf(element, side);
    std::array<Point3, 4> corners;
    for (std::size_t i = 0; i < face.side.size; ++i) corners[i] = drawing_.vertices()[face.side.corners[i]];
    const Facet facet({corners.data(), face.side.size});
    const float height = facet.size() > 0 ? dot(facet.normal(), corners[0] - drawing_.centreOf(element)) : 0;
    // The inside of an element that is nearly flat cannot be told.
    if (std::abs(height) > 0.02F * facet.size()) face.outward = (height > 0 ? 1.0F : -1.0F) * facet.normal();
}

void FaceSet::findSurfaces() {
    const Mesh& mesh = drawing_.mesh();
    const bool isVolume = mesh.isVolume();
    for (ElementId element = 0; element < mesh.elementCount(); ++element) {
        const BlockId piece = pieceOfElement(element);
        if (piece == kNoBlock) continue;
        for (std::size_t side = 0, sides = isVolume ? mesh.sideCount(element) : 1; side < sides; ++side) {
            const ElementId other = isVolume ? drawing_.across(element, side) : kNoElement;
            if (other == kNoElement || pieceOfElement(other) != piece) add(element, side);
        }
    }
}

FaceSet FaceSet::opened(const std::function<bool(ElementId)>& removes) const {
    const Mesh& mesh = drawing_.mesh();
    std::vector<std::uint8_t> isRemoved(mesh.elementCount());
    forEachInParallel(mesh.elementCount(), [&](ElementId element) { isRemoved[element] = removes(element) ? 1 : 0; });
    FaceSet rest(drawing_, pieces_);
    rest.faces_.reserve(2 * faces_.size());
    std::copy_if(faces_.begin(), faces_.end(), std::back_inserter(rest.faces_),
                 [&](const Face& face) { return isRemoved[face.element] == 0; });
    if (!mesh.isVolume()) return rest;
    for (ElementId element = 0; element < mesh.elementCount(); ++element) {
        if (isRemoved[element] == 0 || pieceOfElement(element) == kNoBlock) continue;
        for (std::size_t side = 0, sides = mesh.sideCount(element); side < sides; ++side) {
            const ElementId other = drawing_.across(element, side);
            if (other == kNoElement || isRemoved[other] != 0 || pieceOfElement(other) != pieceOfElement(element))
                continue;
            for (std::size_t back = 0; back < mesh.sideCount(other); ++back) {
                if (drawing_.across(other, back) == element) rest.add(other, back);
            }
        }
    }
    return rest;
}

bool FaceSet::showsOn(NodeId node, ElementId element) const {
    return pieces_->isNodeKept.empty() ||
           (pieces_->isNodeKept[node] &&
            (pieces_->ofNode.empty() || pieces_->ofNode[node] == pieces_->ofElement[element]));
}

}  // namespace levelscope
