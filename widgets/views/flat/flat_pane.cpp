#include "widgets/views/flat/flat_pane.h"

#include <QLineF>
#include <cmath>

#include "base/threads.h"

namespace levelscope {
namespace {

/// More nodes than this in sight, or nodes closer than so many points, are no longer drawn one by one.
constexpr double kMostNodesDrawn = 70'000;
constexpr double kLeastSpacing = 1.6;
/// Closer than this, the dual graph would hide the elements of its mesh.
constexpr double kLeastSpacingOnElements = 15;
/// Finding the edges among so many input nodes takes half of a frame's time, which leaves less for drawing.
constexpr double kManyInputNodes = 400'000;
constexpr double kMostNodesDrawnOfMany = 25'000;

}  // namespace

FlatPane::FlatPane(const VisibleNodes& level, const FlatDrawing& drawing, std::shared_ptr<LevelPositions> positions)
    : GraphPane(level),
      drawing_(drawing),
      levelPositions_(std::move(positions)),
      faces_(drawing.mesh() != nullptr ? std::make_shared<const FaceSet>(*drawing.mesh()) : nullptr),
      nearestNodes_(drawing) {}

std::unique_ptr<GraphPane> FlatPane::makeMagnifier() const {
    return std::make_unique<FlatPane>(level(), drawing_, levelPositions_);
}

Extent FlatPane::arrange(const GraphFrame& /*frame*/, QSizeF /*room*/) {
    const Box& bounds = drawing_.bounds();
    return {{2 * std::max(bounds.high.x, -bounds.low.x), 2 * std::max(bounds.high.y, -bounds.low.y)},
            drawing_.mayTurn()};
}

std::vector<LegendItem> FlatPane::legend(const GraphFrame& frame) const {
    using Mark = LegendEntry::Mark;
    const Theme& theme = frame.theme;
    const QColor area = theme.tint(theme.neutral, 0.4);
    const char* const areaText = !isDualOfMesh()                     ? "nodes, too dense to draw"
                                 : level().state().mergeCount() == 0 ? "each element is a node"
                                                                     : "elements, merged into nodes";
    const char* const discText = drawing_.isGraded()                         ? "node (area: weight, less in fine parts)"
                                 : !level().input().severalWeights().empty() ? "node (area: sum of its weights)"
                                                                             : "node (area: weight)";
    std::vector<LegendItem> legend{showsTerritories_ && !showsNodes_ ? LegendItem{{areaText, area, Mark::Box}}
                                   : !showsNodes_ ? LegendItem{{"a sample of the nodes", theme.neutral, Mark::Dot}}
                                                  : LegendItem{{discText, theme.neutral, Mark::Dot}, !discs_.empty()},
                                   {{"edge (wider: heavier)", theme.tint(theme.neutral, 0.6)}, contents_.hasEdges},
                                   {{"cut edge", theme.cutEdge}, contents_.hasCutEdges}};
    if (faces_) legend.push_back({{"edge of an element", theme.tint(theme.text, 0.3)}, contents_.hasElements});
    if (drawing_.hasTerritories()) legend.push_back({{"block boundary", theme.text}, contents_.hasBoundary});
    const TraceIndex& index = frame.moment.trace().index;
    if (index.hasSpan<MatchingSpan>() || index.hasSpan<ClusteringSpan>()) {
        const bool clusters = frame.moment.isIn<ClusteringSpan>();
        legend.push_back({{clusters ? "in one cluster" : "matched pair", theme.accent}, contents_.hasBonds});
        legend.push_back({{"merge without an edge", theme.accent, Mark::Dots}, contents_.hasBondsWithoutEdge});
    }
    if (contractsBestEdges(frame.moment.trace().header))
        legend.push_back({{"best-rated edges", theme.candidate}, contents_.hasRatings});
    contents_.search.addTo(legend, frame);
    return legend;
}

std::vector<LegendItem> FlatPane::overlayLegend(const GraphFrame& frame) const {
    std::vector<LegendItem> items;
    for (const LegendEntry& entry : frame.overlay->legend) items.push_back({entry});
    return items;
}

void FlatPane::fill(const GraphFrame& frame, Scene& scene) {
    contents_ = {};
    discs_.clear();
    chooseDetail(frame);
    motion_.clear();
    if (showsNodes_) motion_.update(frame, level(), false, [&](NodeId node) { return (*positions_)[node]; });
    if (showsTerritories_) addTerritories(frame, scene);
    // The edges of the nodal graph take their place.
    if (showsTerritories_ && faces_ && (isDualOfMesh() || !showsNodes_)) addElementEdges(frame, scene);
    if (showsNodes_) {
        addEdges(frame, scene);
        addMatching(frame, scene);
        addNextContraction(frame, scene);
        addNodes(frame, scene);
    } else if (!showsTerritories_) {
        addSampledGraph(frame, scene);
    }
    if (frame.overlay) addOverlay(frame, scene);
}

void FlatPane::chooseDetail(const GraphFrame& frame) {
    const float shrinkage =
        static_cast<float>(level().input().nodeCount()) / static_cast<float>(level().state().nodeCount());
    coarseness_ = std::min(std::sqrt(shrinkage), 1 / drawing_.spacing());
    spacing_ = viewport().toPixels(drawing_.spacing() * coarseness_);
    spacingInPoints_ = spacing_ / viewport().pixelsPerPoint();
    scale_ = WeightScale(level().input(), drawing_, viewport(), lineUnit());
    showsTerritories_ = frame.options().territories && drawing_.hasTerritories();

    const Box area = viewport().visibleArea(3 * spacing_);
    const auto inputNodes = static_cast<double>(drawing_.countSites(area));
    const double leastSpacing = isDualOfMesh() ? kLeastSpacingOnElements : frame.overlay ? 9 : kLeastSpacing;
    showsNodes_ = inputNodes / shrinkage <= (inputNodes > kManyInputNodes ? kMostNodesDrawnOfMany : kMostNodesDrawn) &&
                  (!showsTerritories_ || spacingInPoints_ >= leastSpacing);
    positions_ = nullptr;
    if (!showsNodes_) return;
    forEachInParallel(2, [&](int part) {
        if (part == 0) return excerpt_.update(level(), drawing_, area);
        positions_ = &levelPositions_->of(level(), drawing_);
    });
}

float FlatPane::spacingAt(NodeId node) const {
    return drawing_.hasTerritories() ? drawing_.spacing() * coarseness_ * drawing_.fineness(node) : 0;
}

Pick FlatPane::ownerAt(QPointF place) const {
    const NodeId owner = showsTerritories_ ? territories().at(toPixels(place)) : kNoNode;
    if (owner != kNoNode) return {level().coarseNodes()[owner]};
    const Site* site = drawing_.tree().nearest(inSpace(toPlane(place)), static_cast<float>(5 / toPoints(1.0F)));
    return {site != nullptr ? level().coarseNodes()[site->node] : kNoNode};
}

Pick FlatPane::pickAt(QPointF place) const {
    if (!showsNodes_) return ownerAt(place);
    Pick pick;
    double nearest = 3;
    for (const NodeDisc& disc : discs_) {
        const double distance = (lengthOf(toPixels(place) - disc.centre) - disc.radius) / viewport().pixelsPerPoint();
        if (distance < nearest) {
            nearest = distance;
            pick = {disc.node};
        }
    }
    if (!pick.isEmpty()) return pick;
    nearest = spacingInPoints_ > 14 ? std::min(spacingInPoints_ / 6, 10.0) : 0;
    for (const Edge& edge : excerpt_.edges()) {
        if (nearest <= 0) break;
        const double distance = distanceToSegment(place, placeOf(edge.u), placeOf(edge.v));
        if (distance < nearest) {
            nearest = distance;
            pick = {edge.u, edge.v};
        }
    }
    return pick.isEmpty() && showsTerritories_ ? ownerAt(place) : pick;
}

}  // namespace levelscope
