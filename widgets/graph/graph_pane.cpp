#include "widgets/graph/graph_pane.h"

#include <cmath>

#include "widgets/graph/rasterizer.h"
#include "widgets/graph/vector_painter.h"

namespace levelscope {
namespace {

/// More nodes than this in sight, or nodes closer than so many points, are no longer drawn one by one.
constexpr double kMostNodesDrawn = 70'000;
constexpr double kLeastSpacing = 1.6;
constexpr float kLargestMeanRadius = 17;

double distanceToSegment(QPointF point, QPointF from, QPointF to) {
    const QPointF along = to - from;
    const double share = std::clamp(
        QPointF::dotProduct(point - from, along) / std::max(QPointF::dotProduct(along, along), 1e-9), 0.0, 1.0);
    return QLineF(point, from + share * along).length();
}

}  // namespace

double GraphPane::levelSpacing(const GraphFrame& frame) {
    const RunState& state = frame.moment.state();
    const double shrinkage = static_cast<double>(state.input().nodeCount()) / state.nodeCount();
    return std::min(frame.drawing.spacing() * std::sqrt(shrinkage), 1.0);
}

void GraphPane::compose(const GraphFrame& frame, LevelGeometry& geometry, const Viewport& viewport) {
    viewport_ = viewport;
    drawing_ = &frame.drawing;
    geometry_ = &geometry;
    scene_.size = viewport.size();
    scene_.background = frame.theme.background.rgb();
    scene_.edges.clear();
    scene_.strongEdges.clear();
    scene_.discs.clear();
    scene_.labels.clear();
    colours_.clear();
    for (BlockId block = 0; block < frame.moment.state().k(); ++block) colours_.push_back(frame.blockColour(block));
    colours_.push_back(frame.theme.neutral);

    chooseDetail(frame);
    animate(frame);
    addLand(frame);
    if (showsNodes_) {
        addEdges(frame);
        addNodes(frame);
    } else if (!showsLand_) {
        addSampledGraph(frame);
    }
    if (frame.overlay != nullptr) addOverlay(frame);
    if (showsNodes_ && frame.overlay == nullptr) {
        addSearchMarks(frame);
        if (frame.options.numbers) addNumbers(frame);
        if (frame.options.gains) addGains(frame);
    }
}

void GraphPane::chooseDetail(const GraphFrame& frame) {
    const RunState& state = frame.moment.state();
    const Graph& input = state.input();
    lineUnit_ = static_cast<float>(viewport_.pixelsPerPoint() * frame.theme.scale);
    spacing_ = static_cast<float>(levelSpacing(frame) * viewport_.scale());
    meanRadius_ = std::min(0.22F * spacing_, kLargestMeanRadius * lineUnit_);
    meanWeight_ =
        static_cast<float>(std::max<NodeWeight>(input.totalNodeWeight(), 1)) / static_cast<float>(state.nodeCount());
    showsLand_ = frame.options.territories && frame.drawing.isFlat();

    const QRectF area = viewport_.visibleArea(3 * spacing_);
    const double inSight = static_cast<double>(frame.drawing.countSites(area)) * state.nodeCount() / input.nodeCount();
    showsNodes_ =
        inSight <= kMostNodesDrawn && (!showsLand_ || spacing() >= (frame.overlay != nullptr ? 9 : kLeastSpacing));
    positions_ = showsNodes_ ? &geometry_->positions() : nullptr;
    if (showsNodes_) excerpt_.update(input, frame.drawing, *geometry_, area);
}

void GraphPane::animate(const GraphFrame& frame) {
    travellers_.fill({kNoNode, {}});
    const Event& event = frame.moment.event();
    if (!showsNodes_ || frame.transition >= 1 || !event.changesLevel()) return;
    const Point u = (*positions_)[event.u];
    const Point v = (*positions_)[event.v];
    const auto weightOfV = static_cast<double>(geometry_->weight(event.v)) + 1e-3;
    const double shareOfV = weightOfV / (static_cast<double>(geometry_->weight(event.u)) + 1e-3 + weightOfV);
    const double eased = frame.transition * frame.transition * (3 - 2 * frame.transition);
    const double together = event.type == EventType::Contract ? eased : 1 - eased;
    const auto between = [&](double share) {
        return Point{static_cast<float>(u.x + share * (v.x - u.x)), static_cast<float>(u.y + share * (v.y - u.y))};
    };
    travellers_ = {{{event.u, between(together * shareOfV)}, {event.v, between(1 - together * (1 - shareOfV))}}};
}

float GraphPane::radiusInPixels(NodeWeight weight) const {
    return std::clamp(meanRadius_ * std::sqrt(static_cast<float>(weight) / meanWeight_),
                      std::max(0.25F * meanRadius_, 0.6F), 60 * lineUnit_);
}

bool GraphPane::isInSight(Point pixel, float margin) const {
    return pixel.x > -margin && pixel.y > -margin && pixel.x < static_cast<float>(scene_.size.width()) + margin &&
           pixel.y < static_cast<float>(scene_.size.height()) + margin;
}

bool GraphPane::isInSight(Point from, Point to) const {
    return std::max(from.x, to.x) > 0 && std::max(from.y, to.y) > 0 &&
           std::min(from.x, to.x) < static_cast<float>(scene_.size.width()) &&
           std::min(from.y, to.y) < static_cast<float>(scene_.size.height());
}

void GraphPane::paint(QPainter& painter, const Theme& theme, bool asVectors) {
    const double toPoints = 1 / viewport_.pixelsPerPoint();
    if (asVectors) {
        painter.save();
        painter.scale(toPoints, toPoints);
        paintAsVectors(painter, scene_);
        painter.restore();
    } else {
        rasterize(scene_, image_);
        image_.setDevicePixelRatio(viewport_.pixelsPerPoint());
        painter.drawImage(QPointF(), image_);
    }
    const std::array fonts{theme.smallFont(), theme.boldFont()};
    const std::array metrics{QFontMetricsF(fonts[0]), QFontMetricsF(fonts[1])};
    for (const Scene::Label& label : scene_.labels) {
        const QFontMetricsF& measure = metrics[label.bold ? 1 : 0];
        QRectF box(0, 0, measure.horizontalAdvance(label.text), measure.height());
        box.moveCenter(toPointF(label.centre) * toPoints);
        if (qAlpha(label.backing) > 0) {
            painter.setPen(Qt::NoPen);
            painter.setBrush(QColor::fromRgba(label.backing));
            painter.drawRoundedRect(box.adjusted(-3, 0, 3, 0), 4, 4);
        }
        painter.setFont(fonts[label.bold ? 1 : 0]);
        painter.setPen(QColor(label.colour));
        painter.drawText(QPointF(box.left(), box.top() + measure.ascent()), label.text);
    }
}

Pick GraphPane::pickAt(QPointF place) const {
    const auto landOwner = [&]() -> Pick {
        const QPointF point = viewport_.toDrawing(place * viewport_.pixelsPerPoint());
        const Drawing::Site* site = drawing_->nearestSite(
            point, std::max<double>(showsLand_ ? drawing_->longestReach() : 0, 5 / viewport_.scale()));
        const bool reaches =
            site != nullptr && QLineF(placeOf(site->point), place).length() <=
                                   std::max(5.0, site->reach * viewport_.scale() / viewport_.pixelsPerPoint());
        return reaches && (showsLand_ || !showsNodes_) ? Pick{geometry_->coarseNodes()[site->node]} : Pick{};
    };
    if (!showsNodes_) return landOwner();

    Pick pick;
    double nearest = 3;
    for (const NodeId node : excerpt_.nodes()) {
        const double distance = QLineF(place, placeOf(node)).length() - radiusOf(geometry_->weight(node));
        if (distance < nearest) {
            nearest = distance;
            pick = {node};
        }
    }
    if (!pick.isEmpty()) return pick;
    nearest = spacing() > 14 ? std::min(spacing() / 6, 10.0) : 0;
    for (const Edge& edge : excerpt_.edges()) {
        if (nearest <= 0) break;
        const double distance = distanceToSegment(place, placeOf(edge.u), placeOf(edge.v));
        if (distance < nearest) {
            nearest = distance;
            pick = {edge.u, edge.v};
        }
    }
    return pick.isEmpty() ? landOwner() : pick;
}

}  // namespace levelscope
