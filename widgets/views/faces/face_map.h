#pragma once

#include "widgets/model/camera.h"
#include "widgets/render/owner_map.h"
#include "widgets/render/viewport.h"
#include "widgets/views/faces/face_set.h"
#include "widgets/views/faces/facet.h"

namespace levelscope {

/// The foremost face of a mesh at each pixel. In the dual graph its element owns the pixel, and in the nodal graph the
/// nearest of its nodes.
class FaceMap : public OwnerMap {
public:
    /// All that it depends on.
    struct Sight {
        std::shared_ptr<const FaceSet> faces;
        /// Nothing for a mesh in the plane, which gets no light either.
        std::optional<Projection> projection;
        Viewport viewport;

        bool operator==(const Sight&) const = default;
    };

    /// Returns whether anything has changed.
    bool update(const Sight& sight);

    float crossing(int x, int y, int nextX, int nextY) const override;
    /// By the slant of each face, and darker along its edges.
    const std::uint8_t* lightRow(int y) const override { return light_.empty() ? nullptr : &light_[indexOf(0, y)]; }
    /// As a DepthMap has them.
    const ShadeGrid& depths() const { return depths_; }

    /// Calls visit(corners in pixels, strength) for the faces in sight that are large enough to have their edges
    /// drawn. The strength grows with their size, up to 1.
    void forEachOutline(const std::function<void(std::span<const Point3>, float)>& visit) const;
    bool hasOutlines() const;

private:
    struct ShownFace {
        Facet facet;
        const Face* face;
        float brightness;
        /// Of its edges.
        float strength;
    };

    /// Some of the faces, which one thread has projected.
    struct Batch {
        std::vector<Point3> corners;
        std::vector<ShownFace> faces;
        /// For each band of rows, the faces that touch it.
        std::vector<std::vector<std::uint32_t>> ofBand;
        float strongest = 0;
    };

    /// A node of the nodal graph, in pixels.
    struct Claimant {
        Point3 place;
        NodeId node;
    };

    std::size_t indexOf(int x, int y) const { return static_cast<std::size_t>(y) * stride() + x; }
    int bandCount() const { return (size().height() + kBandRows - 1) / kBandRows; }
    Point3 pixelOf(VertexId vertex, ElementId element) const;
    float outlineStrength(float facetSize) const;
    void project(std::span<const Face> faces, Batch& batch) const;
    void findClaimants(const Face& face, std::vector<Claimant>& claimants) const;
    void fillBand(int band);
    void lightBand(int band);
    /// As crossing(), but of the faces and not of their owners.
    float edgeBetween(int x, int y, int nextX, int nextY) const;

    Sight sight_;
    std::vector<Batch> batches_;
    std::vector<const ShownFace*> faceAt_;
    std::vector<std::uint8_t> light_;
    ShadeGrid depths_;
};

}  // namespace levelscope
