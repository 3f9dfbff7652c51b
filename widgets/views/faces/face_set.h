#pragma once

#include <functional>

#include "drawing/mesh_drawing.h"

namespace levelscope {

/// An element of two dimensions, or one side of an element of three. It has all that a frame needs of it, since
/// looking that up in a large mesh would miss the cache each time.
struct Face {
    ElementId element;
    /// No corners, for a polygon of more than four.
    ElementSide side;
    /// Of length 1, out of the element; 0 for an element of two dimensions, which is seen from both sides.
    Point3 outward;

    /// The margin is for a quadrilateral that is warped.
    bool isTurnedAway(Point3 lineOfSight) const { return dot(outward, lineOfSight) > (side.size == 4 ? 0.3F : 0.01F); }
};

/// The faces of a mesh that may be seen: the surfaces of the pieces that are left when it has been cut and taken apart.
class FaceSet {
public:
    /// The whole mesh.
    explicit FaceSet(const MeshDrawing& drawing);
    /// The elements that have a node for which `keeps` holds, each moved by the offset of the block that most of those
    /// nodes are in. Without offsets none moves.
    FaceSet(const MeshDrawing& drawing, const std::function<bool(NodeId)>& keeps, std::span<const BlockId> blocks,
            std::vector<Point3> offsets);

    /// What is left of it without the elements for which `removes` holds. That is called from several threads.
    FaceSet opened(const std::function<bool(ElementId)>& removes) const;

    const MeshDrawing& drawing() const { return drawing_; }
    const std::vector<Face>& faces() const { return faces_; }

    Point3 offsetOfElement(ElementId element) const {
        const BlockId piece = pieceOfElement(element);
        return piece != kNoBlock ? pieces_->offsets[piece] : Point3();
    }
    /// Of any input node, whether it is drawn or not.
    Point3 offsetOfNode(NodeId node) const {
        return pieces_->offsets[pieces_->ofNode.empty() ? 0 : pieces_->ofNode[node]];
    }
    /// Whether a node of the nodal graph may give its colour to a part of this element.
    bool showsOn(NodeId node, ElementId element) const;

    /// Calls visit(vertex) for its corners, in turn around it.
    template <typename Visit>
    void forEachCorner(const Face& face, const Visit& visit) const {
        const std::span<const VertexId> own(face.side.corners.data(), face.side.size);
        for (const VertexId corner : own.empty() ? drawing_.mesh().cornersOf(face.element) : own) visit(corner);
    }

private:
    /// A piece is a block, or 0 for all that is kept of a mesh that stays together. The lists are empty for the whole.
    struct Pieces {
        std::vector<Point3> offsets{Point3()};
        std::vector<BlockId> ofNode;
        std::vector<bool> isNodeKept;
        /// kNoBlock for an element that is left out.
        std::vector<BlockId> ofElement;
    };

    FaceSet(const MeshDrawing& drawing, std::shared_ptr<const Pieces> pieces)
        : drawing_(drawing), pieces_(std::move(pieces)) {}

    BlockId pieceOfElement(ElementId element) const {
        return pieces_->ofElement.empty() ? 0 : pieces_->ofElement[element];
    }
    void add(ElementId element, std::size_t side);
    void findSurfaces();

    const MeshDrawing& drawing_;
    std::shared_ptr<const Pieces> pieces_;
    std::vector<Face> faces_;
};

}  // namespace levelscope
