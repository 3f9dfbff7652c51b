#include "widgets/views/faces/face_set.h"

#include <utility>

#include "base/threads.h"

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

void FaceSet::findSurfaces() {
    const Mesh& mesh = drawing_.mesh();
    const bool isVolume = mesh.isVolume();
    for (ElementId element = 0; element < mesh.elementCount(); ++element) {
        const BlockId piece = pieceOfElement(element);
        if (piece == kNoBlock) continue;
        for (std::size_t side = 0, sides = isVolume ? mesh.sideCount(element) : 1; side < sides; ++side) {
            const ElementId other = isVolume ? drawing_.across(element, side) : kNoElement;
            if (other == kNoElement || pieceOfElement(other) != piece)
                faces_.push_back({element, static_cast<std::uint32_t>(side)});
        }
    }
}

FaceSet FaceSet::opened(const std::function<bool(ElementId)>& removes) const {
    const Mesh& mesh = drawing_.mesh();
    FaceSet rest(drawing_, pieces_);
    std::vector<bool> isRemoved(mesh.elementCount());
    std::vector<ElementId> toDig;
    const auto goes = [&](ElementId element) {
        if (!isRemoved[element] && removes(element)) {
            isRemoved[element] = true;
            toDig.push_back(element);
        }
        return static_cast<bool>(isRemoved[element]);
    };
    for (const Face face : faces_) {
        if (!goes(face.element)) rest.faces_.push_back(face);
    }
    while (mesh.isVolume() && !toDig.empty()) {
        const ElementId element = toDig.back();
        toDig.pop_back();
        for (std::uint32_t side = 0; side < mesh.sideCount(element); ++side) {
            const ElementId other = drawing_.across(element, side);
            if (other == kNoElement || pieceOfElement(other) != pieceOfElement(element) || goes(other)) continue;
            for (std::uint32_t back = 0; back < mesh.sideCount(other); ++back) {
                if (drawing_.across(other, back) == element) rest.faces_.push_back({other, back});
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
