#include "drawing/view_choice.h"

#include <utility>

#include "drawing/graph_shape.h"
#include "drawing/radial_spread.h"
#include "drawing/territory.h"
#include "graph/components.h"
#include "graph/geometry.h"
#include "layout/layout.h"

namespace levelscope {
namespace {

/// Up to this many nodes, each edge can be followed however the drawing is tangled.
constexpr NodeId kAlwaysLegible = 100;
/// Up to this size, the edges of a network say more than its bands would.
constexpr NodeId kMostNodesOfSmallNetwork = 500;
constexpr std::size_t kMostEdgesOfSmallNetwork = 2500;
constexpr double kMostFlatOverlap = 0.05;
/// A solid is opaque, so parts of it may touch.
constexpr double kMostSolidOverlap = 0.4;
/// A graded volume has more inside than there is room for, where it does no harm.
constexpr double kMostVolumeOverlap = 0.7;
/// Coordinates whose depth is a smaller share of their size are taken to be flat.
constexpr float kLeastDepth = 0.02F;

Drawing drawingOf(const Graph& graph, const Coordinates& coordinates, Embedding embedding, PositionSource source) {
    return {.kind = ViewKind::Flat,
            .source = source,
            .nodeCount = graph.nodeCount(),
            .flat = std::make_shared<const FlatDrawing>(graph, coordinates, std::move(embedding),
                                                        source == PositionSource::Layout)};
}

Drawing drawingOf(const Graph& graph, const Coordinates3& coordinates, Embedding embedding, PositionSource source) {
    return {.kind = ViewKind::Solid,
            .source = source,
            .nodeCount = graph.nodeCount(),
            .solid = std::make_shared<const SolidDrawing>(graph, coordinates, std::move(embedding))};
}

class Chooser {
public:
    Chooser(const Graph& graph, const Geometry& file, const std::function<void(Drawing)>& onDraft,
            const TaskControl& control)
        : graph_(graph), file_(file), onDraft_(onDraft), control_(control) {}

    Drawing choose(const ViewRequest& request) {
        if (request.kind && !needsPositions(*request.kind))
            return {.kind = *request.kind, .nodeCount = graph_.nodeCount()};
        if (file_.mesh && request.source != PositionSource::Layout) {
            if (std::optional<Drawing> drawing = fromMesh(request.kind)) return *drawing;
        }
        const bool hasFile = !file_.plane.empty() || !file_.space.empty();
        const bool insistsOnFile = hasFile && request.source == PositionSource::File;
        if (!request.kind && !insistsOnFile && graph_.nodeCount() > kAlwaysLegible) {
            shape_.emplace(graph_);
            if (is(GraphShape::Kind::Network)) return asNetwork();
        }
        if (hasFile && request.source != PositionSource::Layout) {
            if (std::optional<Drawing> drawing = fromFile(request.kind, insistsOnFile)) return *drawing;
        }
        if (request.kind != ViewKind::Solid && !is(GraphShape::Kind::Volume)) {
            if (std::optional<Drawing> drawing = fromFlatLayout()) return *drawing;
        }
        // Strands that cannot be kept apart in the plane are a tangle in space too, and a solid would hide the edges of
        // a small graph.
        if (is(GraphShape::Kind::Strands) || (shape_ && isSmall())) return asNetwork();
        return fromLayout<Point3>(layOutInSpace, graph_,
                                  {shape_, is(GraphShape::Kind::Volume) ? kMostVolumeOverlap : kMostSolidOverlap})
            .value_or(blocks());
    }

private:
    /// On the overlap of a drawing. Without a shape to measure by, anything goes.
    struct Limit {
        const std::optional<GraphShape>& shape;
        double most;

        bool isExceededBy(const Embedding& embedding) const { return shape && shape->overlap(embedding) > most; }
    };

    /// Ends a layout whose first draft shows that it will not do.
    struct Rejection : std::exception {};

    bool is(GraphShape::Kind kind) const { return shape_ && shape_->kind() == kind; }
    Drawing blocks() const { return {.kind = ViewKind::Blocks, .nodeCount = graph_.nodeCount()}; }
    bool isSmall() const {
        return graph_.nodeCount() <= kMostNodesOfSmallNetwork && graph_.edgeCount() <= kMostEdgesOfSmallNetwork;
    }
    /// For a graph whose blocks cover each other in any drawing.
    Drawing asNetwork() const {
        const std::optional<GraphShape> noShape;
        return isSmall() ? fromLayout<Point>(layOut, graph_, {noShape, 1}).value_or(blocks()) : blocks();
    }

    /// Nothing where a flat picture is wanted of a mesh in space.
    std::optional<Drawing> fromMesh(std::optional<ViewKind> kind) const {
        const Geometry vertices = geometryOf(file_.mesh->positions);
        Box box;
        for (const Point3 vertex : vertices.space.empty() ? Coordinates3(1) : placed(vertices.space))
            box.extend(vertex);
        const bool liesFlat = !file_.mesh->isVolume() && box.size().z <= kLeastDepth;
        if (kind == ViewKind::Flat && !liesFlat) return std::nullopt;
        Drawing drawing{kind.value_or(liesFlat ? ViewKind::Flat : ViewKind::Solid), PositionSource::File,
                        graph_.nodeCount()};
        const auto mesh = std::make_shared<const MeshDrawing>(file_.mesh, drawing.kind == ViewKind::Flat);
        if (drawing.kind == ViewKind::Flat) {
            drawing.flat =
                std::make_shared<const FlatDrawing>(graph_, file_.plane, Embedding(graph_, *mesh), false, mesh);
        } else {
            drawing.solid = std::make_shared<const SolidDrawing>(graph_, file_.space, Embedding(graph_, *mesh), mesh);
        }
        return drawing;
    }

    std::optional<Drawing> fromFile(std::optional<ViewKind> kind, bool insists) const {
        const auto judged = [&](const auto& coordinates, Embedding embedding,
                                double mostOverlap) -> std::optional<Drawing> {
            if (!insists && (hidesBlocks(embedding) || Limit{shape_, mostOverlap}.isExceededBy(embedding)))
                return std::nullopt;
            return drawingOf(graph_, coordinates, std::move(embedding), PositionSource::File);
        };
        if (!file_.space.empty() && kind != ViewKind::Flat) {
            Embedding embedding(graph_, file_.space);
            if (kind || file_.plane.empty() || embedding.tree.root().box.size().z > kLeastDepth)
                return judged(file_.space, std::move(embedding), kMostSolidOverlap);
        }
        if (kind == ViewKind::Solid) {
            if (!insists) return std::nullopt;
            Coordinates3 sheet(file_.plane.size());
            std::transform(file_.plane.begin(), file_.plane.end(), sheet.begin(), inSpace);
            return judged(sheet, Embedding(graph_, sheet), kMostSolidOverlap);
        }
        const Coordinates plane = file_.plane.empty() ? geometryOf(file_.space).plane : file_.plane;
        // People know their own coordinates, so those may overlap a little more.
        return judged(plane, Embedding(graph_, plane), 2 * kMostFlatOverlap);
    }

    std::optional<Drawing> fromFlatLayout() const {
        if (!file_.plane.empty() && file_.space.empty()) {
            const Embedding embedding(graph_, file_.plane);
            if (hidesBlocks(embedding) && graph_.nodeCount() > kAlwaysLegible) {
                const std::optional<GraphShape> shape = shape_ ? shape_ : GraphShape(graph_);
                if (std::optional<Drawing> drawing = fromGradedMesh(embedding, shape)) return drawing;
            }
        }
        return fromLayout<Point>(layOut, graph_, {shape_, kMostFlatOverlap});
    }

    /// The layout keeps only triangle meshes from folding, and the file's coordinates tell the faces of any other. A
    /// mesh that folds all the same is graded so strongly that it is a tube.
    std::optional<Drawing> fromGradedMesh(const Embedding& embedding, const std::optional<GraphShape>& shape) const {
        const Limit limit{shape, kMostFlatOverlap};
        if (limit.isExceededBy(embedding)) return std::nullopt;
        const Graph mesh = triangulatedMesh(graph_, embedding);
        const bool hasAllNodes = findComponents(mesh).count <= findComponents(graph_).count;
        if (std::optional<Drawing> drawing = fromLayout<Point>(layOut, hasAllNodes ? mesh : graph_, limit))
            return drawing;
        const Coordinates spread = spreadRadially(embedding);
        Embedding even(graph_, spread);
        if (hidesBlocks(even)) return std::nullopt;
        return drawingOf(graph_, spread, std::move(even), PositionSource::Layout);
    }

    /// Draws the graph with the layout of `model`, which has the same nodes.
    template <typename Place, typename LayOut>
    std::optional<Drawing> fromLayout(const LayOut& compute, const Graph& model, const Limit& limit) const {
        bool isAccepted = false;
        const auto judged = [&](const std::vector<Place>& coordinates) {
            Embedding embedding(graph_, coordinates);
            if (!std::exchange(isAccepted, true) && limit.isExceededBy(embedding)) throw Rejection();
            return drawingOf(graph_, coordinates, std::move(embedding), PositionSource::Layout);
        };
        const auto showDraft = [&](const std::vector<Place>& draft) {
            Drawing drawing = judged(draft);
            if (onDraft_) onDraft_(std::move(drawing));
        };
        try {
            return judged(compute(model, {.onDraft = showDraft, .control = control_}));
        } catch (const Rejection&) {
            return std::nullopt;
        }
    }

    const Graph& graph_;
    const Geometry& file_;
    const std::function<void(Drawing)>& onDraft_;
    const TaskControl& control_;
    /// Only where the view is to be chosen by it.
    std::optional<GraphShape> shape_;
};

}  // namespace

Drawing chooseDrawing(const Graph& graph, const Geometry& file, const ViewRequest& request,
                      const std::function<void(Drawing)>& onDraft, const TaskControl& control) {
    return Chooser(graph, file, onDraft, control).choose(request);
}

Drawing drawingOfLayout(const Graph& graph, const Geometry& layout) {
    const auto draw = [&](const auto& coordinates) {
        return drawingOf(graph, coordinates, Embedding(graph, coordinates), PositionSource::Layout);
    };
    return layout.space.empty() ? draw(layout.plane) : draw(layout.space);
}

}  // namespace levelscope
