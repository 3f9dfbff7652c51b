#include "widgets/views/solid/solid_arrangement.h"

#include <utility>

#include "widgets/views/faces/facet.h"
#include "widgets/views/solid/search_cells.h"

namespace levelscope {
namespace {

/// Between that of a surface, a half, and that of a volume, a third.
constexpr float kWidthExponent = 0.38F;
constexpr float kWidthPerRadius = 1.3F;
/// A single layer of balls has gaps that the next would fill.
constexpr float kLayerSwelling = 1.45F;
/// Room for the outline, and an extent for a flat mesh that is seen from its edge.
constexpr float kMarginOfMesh = 0.01F;

Box boundsOfFaces(const MeshDrawing& mesh, const Rotation& rotation) {
    Box box;
    for (const Point3 vertex : mesh.vertices()) box.extend(rotation.toView(vertex));
    return box.grown(kMarginOfMesh);
}

Box boundsOfBalls(const SolidDrawing& drawing, const Rotation& rotation) {
    Box box;
    drawing.tree().descend([&](const SiteTree::Cell& cell) {
        const Point3 middle = rotation.toView(cell.box.centre());
        const Box around = Box{middle, middle}.grown(lengthOf(cell.box.size()) / 2 + cell.largestRadius);
        if (box.contains(around) && box.low.z <= around.low.z && around.high.z <= box.high.z) return false;
        for (const Site& site : cell.isLeaf() ? cell.sites : cell.sites.first(1)) {
            const Point3 reach{site.radius, site.radius, site.radius};
            box.extend(rotation.toView(site.point) - reach);
            box.extend(rotation.toView(site.point) + reach);
        }
        return true;
    });
    return box;
}

}  // namespace

SolidArrangement::SolidArrangement(const VisibleNodes& level, const SolidDrawing& drawing)
    : level_(level),
      drawing_(drawing),
      whole_(drawing.mesh() != nullptr ? Body{.faces = std::make_shared<const FaceSet>(*drawing.mesh())}
                                       : Body{.balls = std::make_shared<const BallSet>(drawing)}),
      dissected_(whole_) {}

void SolidArrangement::update(const GraphFrame& frame) {
    const Camera& camera = frame.settings.camera;
    if (std::exchange(fitted_, camera.fitted) != camera.fitted) fit(camera.fitted);
    projection_ = {Rotation(camera.orientation), fittedCentre_};
    dissect(frame);
    isolateSearch(frame);
    openings_.clear();
    if (frame.options().opensSolid && !frame.overlay && !frame.isFastForwarding) {
        const Event& event = frame.moment.event();
        if (const NodeId node = frame.markedNode(); node != kNoNode)
            openTo(node, event.pair() != nullptr ? event.pair()->v : kNoNode);
        if (frame.hasSelection()) openTo(level_.coarseNodes()[frame.selection.node], kNoNode);
    }
    if (dissected_.faces && !openings_.empty()) return digFaces();
    digging_ = {};
    opened_ = closed();
}

/// A solid that the user has taken apart stays as it is.
void SolidArrangement::isolateSearch(const GraphFrame& frame) {
    const Dissection& dissection = frame.settings.dissection;
    if (!drawing_.isVolume() || !frame.options().opensSolid || frame.options().gains || frame.overlay ||
        frame.markedNode() == kNoNode || dissection.dependsOnPartition() || dissection.cut > 0) {
        search_ = {};
        return;
    }
    const NodeId selected = frame.hasSelection() ? level_.coarseNodes()[frame.selection.node] : kNoNode;
    const auto before = std::exchange(search_.cause, {frame.moment.position(), level_.edition(), selected});
    if (before == search_.cause) return;
    std::vector<NodeId> cells = searchCells(frame.moment, level_);
    if (!cells.empty() && selected != kNoNode && !std::binary_search(cells.begin(), cells.end(), selected))
        cells.push_back(selected);
    if (cells == search_.cells && std::get<1>(before) == level_.edition()) return;
    search_.cells = std::move(cells);
    search_.body = {};
    if (!showsSearch()) return;

    std::vector<NodeId> members;
    for (const NodeId cell : search_.cells)
        level_.forEachMember(cell, [&](NodeId member) { members.push_back(member); });
    if (drawing_.mesh() == nullptr) {
        search_.body.balls = std::make_shared<const BallSet>(drawing_, members);
        return;
    }
    std::vector<bool> isKept(level_.input().nodeCount());
    for (const NodeId member : members) isKept[member] = true;
    search_.body.faces = std::make_shared<const FaceSet>(
        *drawing_.mesh(), [&](NodeId node) -> bool { return isKept[node]; }, level_.inputBlocks(),
        std::vector<Point3>());
}

void SolidArrangement::digFaces() {
    const Digging digging{closed().faces, projection_, openings_, level_.edition()};
    if (std::exchange(digging_, digging) == digging) return;
    const FaceSet& faces = *closed().faces;
    opened_.faces = std::make_shared<const FaceSet>(faces.opened([&](ElementId element) {
        const Point3 centre = projection_(faces.drawing().centreOf(element) + faces.offsetOfElement(element));
        return std::any_of(openings_.begin(), openings_.end(), [&](const Opening& opening) {
            if (!opening.holds(centre)) return false;
            // An element of the nodal graph's mesh that stayed for one of its nodes would hide that node.
            return faces.drawing().mesh().graph == MeshGraph::Nodal || !opening.spares(level_.coarseNodes()[element]);
        });
    }));
}

void SolidArrangement::fit(Orientation orientation) {
    const Rotation rotation(orientation);
    const Box box =
        drawing_.mesh() != nullptr ? boundsOfFaces(*drawing_.mesh(), rotation) : boundsOfBalls(drawing_, rotation);
    fittedCentre_ = rotation.fromView(box.centre());
    fittedSize_ = {box.size().x, box.size().y};
}

void SolidArrangement::dissect(const GraphFrame& frame) {
    Choice choice{frame.settings.dissection, frame.settings.camera.fitted, 0, frame.overlay};
    Dissection& dissection = choice.dissection;
    if (!level_.state().hasPartition()) dissection = {.cut = dissection.cut, .cutDirection = dissection.cutDirection};
    if (dissection.dependsOnPartition()) {
        choice.revision = level_.revision();
        choice.blockNumbers = frame.moment.blockNumbers();
    }
    if (std::exchange(choice_, choice) == choice) return;
    growth_ = 1;
    showsSurroundings_ = dissection.explode == 0 && (dissection.dependsOnPartition() || frame.overlay);
    if (!dissection.dependsOnPartition() && dissection.cut == 0 && !frame.overlay) {
        dissected_ = whole_;
        return;
    }

    const std::vector<BlockId>& blocks = level_.inputBlocks();
    std::vector<bool> isBlockHidden(level_.state().k());
    for (BlockId block = 0; block < isBlockHidden.size(); ++block)
        isBlockHidden[block] = dissection.hiddenBlocks.contains(frame.moment.shownBlock(block));
    const CutTally* tally = dissection.onlyCutSurface ? &level_.tally() : nullptr;
    // What an overlay colours is mostly inside, so the plain nodes around it are left out.
    const std::vector<QRgb> colours = frame.overlay ? frame.overlay->coloursWithEdges() : std::vector<QRgb>();
    const float plane = dissection.cut > 0 ? cutPlace(dissection.cutDirection, dissection.cut) : -Box::kFar;
    const auto keeps = [&](const Site& site) {
        return dot(site.point, dissection.cutDirection) >= plane && !isBlockHidden[blocks[site.node]] &&
               (tally == nullptr || tally->isOnBoundary(site.node)) &&
               (colours.empty() || colours[site.node] != frame.overlay->plain);
    };
    std::vector<Point3> offsets = explodedOffsets(dissection.explode);
    if (!offsets.empty()) growth_ = growthWith(offsets);
    if (drawing_.mesh() != nullptr) {
        const auto keepsNode = [&](NodeId node) { return keeps({drawing_.points()[node], 0, node}); };
        dissected_.faces = std::make_shared<const FaceSet>(*drawing_.mesh(), keepsNode, blocks, std::move(offsets));
    } else {
        dissected_.balls = std::make_shared<const BallSet>(drawing_, keeps, blocks, std::move(offsets),
                                                           tally != nullptr ? kLayerSwelling : 1);
    }
}

std::vector<Point3> SolidArrangement::explodedOffsets(double explode) const {
    if (explode == 0) return {};
    std::vector<std::array<double, 4>> sums(level_.state().k());
    const std::vector<BlockId>& blocks = level_.inputBlocks();
    for (NodeId node = 0; node < blocks.size(); ++node) {
        const Point3 point = drawing_.points()[node] - fittedCentre_;
        auto& [x, y, z, count] = sums[blocks[node]];
        x += point.x;
        y += point.y;
        z += point.z;
        ++count;
    }
    std::vector<Point3> offsets;
    offsets.reserve(sums.size());
    for (const auto& [x, y, z, count] : sums)
        offsets.push_back(static_cast<float>(explode / std::max(count, 1.0)) *
                          Point3{static_cast<float>(x), static_cast<float>(y), static_cast<float>(z)});
    return offsets;
}

/// In steps, so that the picture does not breathe with every move.
double SolidArrangement::growthWith(const std::vector<Point3>& offsets) const {
    constexpr double kSteps = 16;
    const Projection fitted{Rotation(*fitted_), fittedCentre_};
    const std::vector<BlockId>& blocks = level_.inputBlocks();
    Point reach;
    for (NodeId node = 0; node < blocks.size(); ++node) {
        const Point3 point = fitted(drawing_.points()[node] + offsets[blocks[node]]);
        reach = {std::max(reach.x, std::abs(point.x) + drawing_.radiusOf(node)),
                 std::max(reach.y, std::abs(point.y) + drawing_.radiusOf(node))};
    }
    return std::ceil(kSteps * 2 * std::max(reach.x / fittedSize_.width(), reach.y / fittedSize_.height())) / kSteps;
}

float SolidArrangement::cutPlace(Point3 direction, double share) const {
    float first = Box::kFar;
    float last = -Box::kFar;
    for (const Point3 point : drawing_.points()) {
        first = std::min(first, dot(point, direction));
        last = std::max(last, dot(point, direction));
    }
    return first + static_cast<float>(share) * (last - first);
}

Point3 SolidArrangement::centreOf(NodeId node) const {
    return projection_(level_.centroid(node, drawing_.points()) + offsetOf(node));
}

float SolidArrangement::widthOf(NodeId node) const {
    float members = 0;
    level_.forEachMember(node, [&](NodeId) { ++members; });
    return kWidthPerRadius * drawing_.radiusOf(node) * std::pow(members, kWidthExponent);
}

float SolidArrangement::usualWidth() const {
    // Of the node that a typical input node is part of, since many small components would pull a mean down.
    const Graph& input = level_.input();
    std::vector<float> weights;
    for (NodeId node = 0; node < input.nodeCount(); node += sampleStride(input.nodeCount()))
        weights.push_back(static_cast<float>(level_.weight(level_.coarseNodes()[node])));
    const float perWeight =
        static_cast<float>(input.nodeCount()) / static_cast<float>(std::max<NodeWeight>(input.totalNodeWeight(), 1));
    const float members = std::max(quantile(std::move(weights), 0.5) * perWeight, 1.0F);
    return kWidthPerRadius * drawing_.radius() * std::pow(members, kWidthExponent);
}

bool SolidArrangement::isBehindBall(NodeId node) const {
    const Point3 centre = centreOf(node);
    Site front{{0, 0, centre.z - drawing_.radiusOf(node)}};
    for (const BallSet::Cluster& cluster : closed().balls->clusters()) {
        if (lengthOf(inPlane(projection_(cluster.centre) - centre)) > cluster.radius) continue;
        for (const Site& ball : cluster.balls) {
            const Point3 point = projection_(ball.point);
            if (point.z < front.point.z && lengthOf(inPlane(point - centre)) < 0.8F * ball.radius)
                front = {point, ball.radius, ball.node};
        }
    }
    return front.node != kNoNode && level_.coarseNodes()[front.node] != node;
}

bool SolidArrangement::isBehindFace(NodeId node) const {
    const FaceSet& faces = *closed().faces;
    const Point3 centre = centreOf(node);
    float front = centre.z - drawing_.radiusOf(node);
    ElementId foremost = kNoElement;
    std::vector<Point3> corners;
    for (const Face& face : faces.faces()) {
        if (face.isTurnedAway(projection_.rotation.away)) continue;
        corners.clear();
        Box box;
        faces.forEachCorner(face, [&](VertexId corner) {
            box.extend(corners.emplace_back(
                projection_(faces.drawing().vertices()[corner] + faces.offsetOfElement(face.element))));
        });
        if (!box.overlaps({centre, centre})) continue;
        const Facet facet(corners);
        if (!facet.contains(inPlane(centre)) || facet.depthAt(inPlane(centre)) >= front) continue;
        front = facet.depthAt(inPlane(centre));
        foremost = face.element;
    }
    return foremost != kNoElement &&
           !faces.drawing().hasNode(foremost, [&](NodeId member) { return level_.coarseNodes()[member] == node; });
}

void SolidArrangement::openTo(NodeId node, NodeId partner) {
    constexpr float kWidestFloor = 0.14F;
    if (!(dissected_.faces ? isBehindFace(node) : isBehindBall(node))) return;
    openings_.push_back({centreOf(node), std::min(4 * widthOf(node), kWidestFloor), {node, partner}});
}

}  // namespace levelscope
