#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "drawing/embedding.h"

namespace levelscope {

/// Coordinates in the plane, made ready for the Flat view. It is built on a worker thread and never changes.
class FlatDrawing {
public:
    /// `mayTurn` is for a computed layout, which has no up and down. With a mesh, the embedding must be that of the
    /// mesh.
    FlatDrawing(const Graph& graph, Coordinates coordinates, Embedding embedding, bool mayTurn,
                std::shared_ptr<const MeshDrawing> mesh = nullptr);

    /// As they were given.
    const Coordinates& coordinates() const { return coordinates_; }
    const std::vector<Point>& points() const { return points_; }
    /// A site's radius is how far its territory reaches where no other node is nearer.
    const SiteTree& tree() const { return tree_; }
    /// With the territories.
    const Box& bounds() const { return bounds_; }
    bool mayTurn() const { return mayTurn_; }

    /// The usual distance between input nodes.
    float spacing() const { return spacing_; }
    float spacingAt(NodeId node) const { return spacings_[node]; }
    float finestSpacing() const { return finestSpacing_; }
    std::span<const float> spacings() const { return spacings_; }
    /// Its fine part has no room for discs of the size that suits the rest.
    bool isGraded() const { return isGraded_; }
    /// Below 1 in the fine part of a graded drawing, but not for the chance gaps of an even one.
    float fineness(NodeId node) const { return isGraded_ ? std::min(1.5F * spacings_[node] / spacing_, 1.0F) : 1; }

    /// Only where nodes that are drawn close are close in the graph do territories mean anything.
    bool hasTerritories() const { return mesh_ || !outlines_.empty(); }
    /// Null, or the mesh whose faces are the territories.
    const MeshDrawing* mesh() const { return mesh_.get(); }
    /// See Territory.
    const std::vector<std::vector<Point>>& outlines() const { return outlines_; }

    /// Counts whole leaves of the tree, and so a few too many.
    std::size_t countSites(const Box& area) const;

private:
    void measureSpacing(const Graph& graph, const Embedding& embedding);

    Coordinates coordinates_;
    bool mayTurn_;
    std::shared_ptr<const MeshDrawing> mesh_;
    std::vector<Point> points_;
    std::vector<float> spacings_;
    float spacing_ = 1;
    float finestSpacing_ = 1;

    bool isGraded_ = false;
    std::vector<std::vector<Point>> outlines_;
    Box bounds_;
    SiteTree tree_;
};

}  // namespace levelscope
