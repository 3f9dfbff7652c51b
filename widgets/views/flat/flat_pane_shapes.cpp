// How the parts of a graph look: the half of FlatPane that fills the scene.

#include <QFontMetricsF>
#include <QLineF>
#include <cmath>
#include <numbers>
#include <utility>

#include "base/random.h"
#include "widgets/common/words.h"
#include "widgets/views/flat/flat_pane.h"
#include "widgets/views/flat/next_contraction.h"

namespace levelscope {
namespace {

/// Of edges that are longer than this in all, in pixels, a sample is drawn: the rest would only add to a solid mass.
constexpr double kEdgeLengthBudget = 2.5e6;
constexpr std::size_t kMostSampledNodes = 120'000;
constexpr std::size_t kMostNumberedEdges = 150;
/// In distances between the nodes at its ends. A longer edge fades, so that it has no more ink than one of this length.
constexpr float kLongEdge = 3.5F;
constexpr float kFaintestLongEdge = 0.16F;

float roughLength(Point from, Point to) {
    return std::abs(to.x - from.x) + std::abs(to.y - from.y);
}

/// The same edges are picked in every frame, so that the sample does not flicker.
bool isSampled(NodeId u, NodeId v, double share) {
    return share >= 1 || static_cast<double>(scramble(std::uint64_t{u} << 32 | v) >> 11) * 0x1p-53 < share;
}

/// Or at least the rectangle around the line does.
bool crosses(const Box& area, Point from, Point to) {
    return std::max(from.x, to.x) > area.low.x && std::min(from.x, to.x) < area.high.x &&
           std::max(from.y, to.y) > area.low.y && std::min(from.y, to.y) < area.high.y;
}

bool showsTwoBlocks(const OwnerMap& map, std::span<const BlockId> blocks) {
    constexpr int kStep = 6;
    BlockId first = kNoBlock;
    for (int y = 0; y < map.size().height(); y += kStep) {
        for (int x = 0; x < map.size().width(); x += kStep) {
            const NodeId owner = map.row(y)[x];
            if (owner == kNoNode) continue;
            if (first != kNoBlock && blocks[owner] != first) return true;
            first = blocks[owner];
        }
    }
    return false;
}

QRgb faded(QRgb colour, float share) {
    return (colour & 0xffffff) | static_cast<QRgb>(static_cast<float>(qAlpha(colour)) * share) << 24;
}

}  // namespace

void FlatPane::addTerritories(const GraphFrame& frame, Scene& scene) {
    faces_ ? void(faceMap_.update({faces_, std::nullopt, viewport()})) : nearestNodes_.update(viewport());
    const Theme& theme = frame.theme;
    const RunState& state = level().state();
    Scene::Surface& surface = scene.surface;
    surface = {.map = &territories(), .coarseNodes = level().coarseNodes(), .blocks = level().inputBlocks()};
    contents_.hasBoundary = state.cut() > 0 && showsTwoBlocks(territories(), surface.blocks);
    if (frame.overlay) surface.nodeColours = frame.overlay->nodeColours;

    // Without nodes on it, a territory itself must carry the colour.
    const double strength = !showsNodes_ ? 0.55 : theme.dark ? 0.24 : 0.2;
    for (BlockId block = 0; block < state.k(); ++block)
        surface.blockColours.push_back(theme.tint(colourOf(block), strength).rgb());
    // Without discs, only these lines show the nodes that a mesh's elements have been merged into.
    const bool hasOnlyCells = isDualOfMesh() && !showsNodes_;
    const double cellOpacity = std::min((spacingInPoints_ - (hasOnlyCells ? 3 : 13)) / 8, 0.8);
    // Where most nodes are still single, their cells say nothing, unless each can be made out.
    const bool hasCells = state.mergeCount() > (spacingInPoints_ > 40 || hasOnlyCells ? 0 : state.nodeCount());
    surface.hasWideCells =
        viewport().toPixels(drawing_.finestSpacing()) * coarseness_ >= 2 && spacing_ >= 4 && !frame.overlay;
    surface.cellLine = cellOpacity > 0.05 && hasCells ? translucent(theme.background, cellOpacity) : 0;
    if (drawing_.isGraded()) surface.sizes = drawing_.spacings();
    surface.cellWidthPerSize = static_cast<float>(toPoints(coarseness_));
    surface.boundary = translucent(theme.text, frame.overlay ? 0.35 : 0.8);
    surface.boundaryWidth =
        lineUnit() * (frame.overlay ? 0.8F : std::clamp(static_cast<float>(spacingInPoints_) / 14, 1.0F, 1.6F));
}

void FlatPane::addElementEdges(const GraphFrame& frame, Scene& scene) {
    // Most edges are drawn twice, once for each of their elements.
    const QRgb colour =
        translucent(frame.theme.text, level().state().mergeCount() > level().state().nodeCount() ? 0.06 : 0.14);
    faceMap_.forEachOutline([&](std::span<const Point3> corners, float strength) {
        Point3 from = corners.back();
        for (const Point3 to : corners)
            scene.edges.push_back(
                {inPlane(std::exchange(from, to)), inPlane(to), 0.7F * lineUnit(), faded(colour, strength)});
    });
    contents_.hasElements = faceMap_.hasOutlines();
}

void FlatPane::addEdges(const GraphFrame& frame, Scene& scene) {
    const bool isPlain = frame.overlay != nullptr;
    const std::size_t otherLines = scene.edges.size();
    const Box sight = viewport().visibleArea();
    double totalLength = 0;
    for (const Edge& edge : excerpt_.edges()) {
        if (drawing_.hasTerritories() && excerpt_.edges().size() < 200'000) break;
        if (crosses(sight, centreOf(edge.u), centreOf(edge.v)))
            totalLength +=
                std::min(roughLength(pixelOf(edge.u), pixelOf(edge.v)), static_cast<float>(scene.size.width())) + 4;
    }
    const double share = kEdgeLengthBudget / std::max(totalLength, 1.0);
    // Where edges pile up they fade, so that the nodes stay visible.
    const double inkPerPixel = std::min(totalLength, kEdgeLengthBudget) *
                               scale_.widthOf(std::llround(excerpt_.meanEdgeWeight())) /
                               (scene.size.width() * scene.size.height());
    const double fade = std::clamp(0.25 / std::max(inkPerPixel, 1e-9), 0.15, 1.0);
    std::vector<QRgb> inner;
    for (BlockId block = 0; block < level().state().k(); ++block)
        inner.push_back(translucent(colourOf(isPlain ? kNoBlock : block), (isPlain ? 0.25 : 0.5) * fade));
    const QRgb cut = translucent(frame.theme.cutEdge, fade * fade);

    const std::vector<BlockId>& blocks = level().inputBlocks();

    const float longEdge = kLongEdge * viewport().toPixels(coarseness_);
    for (const Edge& edge : excerpt_.edges()) {
        if (!crosses(sight, centreOf(edge.u), centreOf(edge.v))) continue;
        const bool isCut = blocks[edge.u] != blocks[edge.v] && !isPlain;
        if ((!isCut && !frame.options().edges) || !isSampled(edge.u, edge.v, share)) continue;
        const Point from = pixelOf(edge.u);
        const Point to = pixelOf(edge.v);
        Scene::Line line{from, to, scale_.widthOf(edge.weight), isCut ? cut : inner[blocks[edge.u]]};
        // The edges of a fine part are as wide as any others, and would fill it.
        if (drawing_.isGraded() && !isCut)
            line.colour = faded(line.colour, std::clamp(roughLength(from, to) / (14 * line.width), 0.3F, 1.0F));
        const float usual =
            longEdge * std::max({drawing_.spacingAt(edge.u), drawing_.spacingAt(edge.v), drawing_.spacing()});
        if (drawing_.hasTerritories() && roughLength(from, to) > usual) {
            const float ink = usual / roughLength(from, to);
            line.colour = faded(line.colour, std::max(ink * ink, kFaintestLongEdge));
        }
        if (isCut && fade == 1) line.width = std::max(line.width, 1.25F * lineUnit());
        (isCut ? scene.strongEdges : scene.edges).push_back(line);
    }
    contents_.hasEdges = scene.edges.size() > otherLines;
    contents_.hasCutEdges = !scene.strongEdges.empty();
}

void FlatPane::addMatching(const GraphFrame& frame, Scene& scene) {
    if (frame.overlay) return;
    const Box sight = viewport().visibleArea();
    for (const auto [u, v, isEdge] : frame.markedBonds()) {
        if (!crosses(sight, centreOf(u), centreOf(v))) continue;
        const float width = std::clamp(0.2F * spacing_ * drawing_.fineness(u), 0.9F * lineUnit(), 9 * lineUnit());
        (isEdge ? contents_.hasBonds : contents_.hasBondsWithoutEdge) = true;
        if (isEdge) {
            scene.strongEdges.push_back({pixelOf(u), pixelOf(v), width, frame.theme.accent.rgb()});
            continue;
        }
        // Thin and dotted, so that it is not taken for an edge.
        constexpr float kMostDots = 60;
        const float dots =
            std::clamp(std::round(lengthOf(pixelOf(u) - pixelOf(v)) / (5 * lineUnit())), 3.0F, kMostDots);
        for (int dot = 0; dot < static_cast<int>(dots); ++dot) {
            const auto placeAt = [&, u = u, v = v](float part) {
                return between(pixelOf(u), pixelOf(v), (static_cast<float>(dot) + part) / dots);
            };
            scene.strongEdges.push_back(
                {placeAt(0.3F), placeAt(0.7F), std::min(width, 2 * lineUnit()), frame.theme.accent.rgb()});
        }
    }
}

/// The edge that the next event contracts, and the best rated of the others.
void FlatPane::addNextContraction(const GraphFrame& frame, Scene& scene) {
    const bool isOffered = frame.marksEvent && frame.moment.position() != kBeforeStart && isSmallLevel(frame.moment);
    if (!(isOffered || frame.looksAhead) || frame.hasOpenQuestion || frame.isFastForwarding || frame.overlay ||
        frame.transition < 1)
        return;
    const Theme& theme = frame.theme;
    const std::vector<ShownRating> edges = nextContraction(frame.moment, excerpt_.edges());
    for (const auto& [edge, rating] : edges) {
        const bool isNext = &edge == &edges.front().edge;
        const Point from = pixelOf(edge.u);
        const Point to = pixelOf(edge.v);
        // A glow around the edge, whose own width still gives its weight.
        const float width = scale_.widthOf(edge.weight);
        scene.strokes.push_back({{from, to, width + (isNext ? 11.0F : 6.0F) * lineUnit(),
                                  theme.tint(theme.candidate, isNext ? 0.55 : 0.25).rgb()}});
        scene.strongEdges.push_back({from, to, width, theme.candidate.rgb()});
        contents_.hasRatings |= rating.has_value();
        if (!frame.options().numbers) continue;

        QStringList words;
        if (isNext) words << "next";
        if (rating) words << "rated " + realText(*rating);
        const QColor backing = isNext ? theme.candidate : theme.tint(theme.candidate, 0.16);
        Scene::Label label{{}, words.join(", "), (isNext ? inkOn(backing) : theme.text).rgb(), backing.rgb(), isNext};
        // Beside the edge, so that its weight can stay on it.
        const QSizeF size = QFontMetricsF(theme.boldFont()).size(0, label.text) * viewport().pixelsPerPoint();
        const Point along = directionOf(to - from);
        const Point across{along.y, -along.x};
        const float least =
            static_cast<float>(std::abs(across.x) * size.width() + std::abs(across.y) * size.height()) / 2 +
            11 * lineUnit();
        for (const float farther : {0.0F, 8.0F, 16.0F}) {
            for (const float side : {1.0F, -1.0F})
                label.places.push_back(between(from, to, 0.5F) + side * (least + farther * lineUnit()) * across);
        }
        label.places.push_back(between(from, to, 0.5F));
        label.isInsistent = isNext;
        scene.labels.push_back(std::move(label));
    }
}

void FlatPane::addNodes(const GraphFrame& frame, Scene& scene) {
    const Box sight = viewport().visibleArea(std::max(60 * lineUnit(), spacing_));
    const bool isChanging = frame.isChangingBlocks();
    std::vector<QRgb> colours;
    for (BlockId block = 0; block < level().state().k(); ++block) colours.push_back(colourOf(block).rgb());
    const std::vector<BlockId>& blocks = level().inputBlocks();
    for (const NodeId node : excerpt_.nodes()) {
        if (!crosses(sight, centreOf(node), centreOf(node))) continue;
        const Point centre = pixelOf(node);
        const float radius = std::max(radiusInPixels(node), showsTerritories_ ? 0 : 1.1F * lineUnit());
        if (!viewport().isInSight(centre, radius)) continue;
        QRgb colour = isChanging ? nodeColour(frame, node).rgb() : colours[blocks[node]];
        if (frame.overlay) {
            const bool isPlain = showsTerritories_ || frame.overlay->nodeColours[node] == frame.overlay->plain;
            colour = isPlain ? translucent(frame.theme.neutral, 0.5) : frame.overlay->nodeColours[node];
        }
        discs_.push_back({node, centre, radius, colour});
    }
    const bool areFew = discs_.size() <= 2 * NodeMarker::kMostNumbered;
    // A large disc must not hide a small one.
    if (areFew)
        std::stable_sort(discs_.begin(), discs_.end(),
                         [](const NodeDisc& a, const NodeDisc& b) { return a.radius > b.radius; });

    const NodeMarker marker(frame, *this, scene, discs_);
    marker.addDiscs();
    contents_.search = marker.addSearchRings();
    addMergedParts(frame, scene);
    marker.addWeights();
    if (spacingInPoints_ >= 20) marker.addGains();
    if (discs_.size() <= NodeMarker::kMostNumbered) {
        for (const NodeDisc& disc : discs_) scene.obstacles.push_back({disc.centre, disc.radius, 0, 0});
    }
    // A few nodes keep their names in a smaller picture, since lessons speak of them.
    const float leastSpacing = (discs_.size() <= 20 ? 2.0F : discs_.size() <= 40 ? 3.0F : 4.2F) * marker.lineHeight();
    if (discs_.size() > NodeMarker::kMostNumbered || spacing_ <= leastSpacing || !frame.options().numbers ||
        frame.overlay)
        return;
    if (frame.options().edges && (discs_.size() <= 20 || spacing_ > 4.2F * marker.lineHeight()))
        addEdgeWeights(frame, scene);
    if (excerpt_.edges().size() <= 4 * excerpt_.nodes().size() || discs_.size() <= 40) marker.addNames();
}

/// Where there are too many to be read, only those at the current or the selected node.
void FlatPane::addEdgeWeights(const GraphFrame& frame, Scene& scene) const {
    const WeightUnit unit = frame.moment.units().edge;
    const bool skipsOnes = discs_.size() > 40 || excerpt_.meanEdgeWeight() == 1;
    std::vector<Edge> edges;
    std::copy_if(excerpt_.edges().begin(), excerpt_.edges().end(), std::back_inserter(edges), [&](const Edge& edge) {
        return !(skipsOnes && unit.toReal(edge.weight) == 1) &&
               viewport().isInSight(between(pixelOf(edge.u), pixelOf(edge.v), 0.5F));
    });
    const NodeId selected = frame.hasSelection() ? level().coarseNodes()[frame.selection.node] : kNoNode;
    const auto others = std::stable_partition(edges.begin(), edges.end(), [&](const Edge& edge) {
        return edge.u == frame.markedNode() || edge.v == frame.markedNode() || edge.u == selected || edge.v == selected;
    });
    if (edges.size() > kMostNumberedEdges) edges.erase(others, edges.end());

    const Theme& theme = frame.theme;
    for (const Edge& edge : edges) {
        // On a short edge among many, it could be any neighbour's number.
        if (QLineF(placeOf(edge.u), placeOf(edge.v)).length() - radiusOf(edge.u) - radiusOf(edge.v) <
            (discs_.size() <= 20 ? 11 : 34) * theme.scale)
            continue;
        const bool isCut = level().block(edge.u) != level().block(edge.v);
        Scene::Label label{{},
                           weightText(edge.weight, unit),
                           (isCut ? theme.cutEdge : theme.text).rgb(),
                           translucent(theme.background, 0.9),
                           isCut};
        for (const float share : {0.5F, 0.4F, 0.6F, 0.3F, 0.7F})
            label.places.push_back(between(pixelOf(edge.u), pixelOf(edge.v), share));
        scene.labels.push_back(std::move(label));
    }
}

/// Dashed circles where the two parts of a node that has just merged were.
void FlatPane::addMergedParts(const GraphFrame& frame, Scene& scene) const {
    constexpr int kDashes = 12;
    const Event& event = frame.moment.event();
    if (!event.is<Contract>() || frame.transition < 1 || !frame.marksEvent || frame.hasOpenQuestion ||
        spacingInPoints_ <= 14)
        return;
    const EventArithmetic& sums = frame.moment.arithmetic();
    const Point merged = pixelOf(event.node());
    const Point v = viewport().toPixels(level().centroid(event.pair()->v, drawing_.points()));
    const Point u = between(
        merged, v, sums.weightOfU > 0 ? -static_cast<float>(sums.weightOfV) / static_cast<float>(sums.weightOfU) : 0);
    const float areaPerWeight = levelPositions_->areaOf(level(), drawing_, event.node()) /
                                static_cast<float>(std::max<NodeWeight>(level().weight(event.node()), 1));
    for (const auto& [centre, weight] : {std::pair(u, sums.weightOfU), std::pair(v, sums.weightOfV)}) {
        const auto onCircle = [centre = centre, radius = scale_.radiusOf(
                                                    weight, areaPerWeight * static_cast<float>(weight))](float dash) {
            const float angle = 2 * std::numbers::pi_v<float> * dash / kDashes;
            return centre + radius * Point{std::cos(angle), std::sin(angle)};
        };
        for (int dash = 0; dash < kDashes; ++dash) {
            const auto start = static_cast<float>(dash);
            scene.strongEdges.push_back(
                {onCircle(start), onCircle(start + 0.65F), 1.4F * lineUnit(), frame.theme.accent.rgb()});
        }
    }
}

/// For a tangle of more nodes than can be drawn: some of the input nodes, in their blocks' colours.
void FlatPane::addSampledGraph(const GraphFrame& frame, Scene& scene) {
    const Box area = viewport().visibleArea();
    const double share = kMostSampledNodes / static_cast<double>(std::max<std::size_t>(drawing_.countSites(area), 1));
    drawing_.tree().forEachRun(area, [&](std::span<const Site> sites) {
        for (const Site& site : sites) {
            if (!isSampled(site.node, 0, share)) continue;
            scene.discs.push_back({viewport().toPixels(inPlane(site.point)), 0.8F * lineUnit(), 0,
                                   frame.overlay ? frame.overlay->nodeColours[site.node]
                                                 : faded(colourOf(level().block(site.node)).rgb(), 0.8F)});
        }
    });
}

void FlatPane::addOverlay(const GraphFrame& frame, Scene& scene) {
    const bool isOfLevel = frame.overlay->hasEdgesOfLevel;
    const float spacing = isOfLevel ? spacing_ : viewport().toPixels(drawing_.spacing());
    const float width = std::clamp(spacing / 12, 1.3F * lineUnit(), 3 * lineUnit());
    const auto pointOf = [&](NodeId node) { return isOfLevel ? centreOf(node) : drawing_.points()[node]; };
    const Box sight = viewport().visibleArea();
    double length = 0;
    for (const Overlay::MarkedEdge& edge : frame.overlay->edges) {
        const Point from = pointOf(edge.u);
        const Point to = pointOf(edge.v);
        const Scene::Line line{viewport().toPixels(from), viewport().toPixels(to), width * edge.width, edge.colour};
        if (!crosses(sight, from, to)) continue;
        if ((length += roughLength(line.from, line.to)) > kEdgeLengthBudget) return;
        scene.strongEdges.push_back(line);
    }
}

}  // namespace levelscope
