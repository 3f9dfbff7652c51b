#include "widgets/graph/graph_renderer.h"

#include <cmath>

#include "widgets/graph/event_marker.h"

namespace levelscope {
namespace {

/// In points between nodes: below the first, the magnifier appears, and shows them at the second.
constexpr double kSpacingToMagnify = 13;
constexpr double kMagnifiedSpacing = 25;

std::vector<LegendEntry> legendOf(const GraphFrame& frame) {
    using Mark = LegendEntry::Mark;
    if (!frame.options.legend) return {};
    if (frame.overlay != nullptr) return frame.overlay->legend;
    const Theme& theme = frame.theme;
    // It is the same at all events, so that the picture above it keeps its size.
    std::vector<LegendEntry> legend{{"node (area: weight)", theme.neutral, Mark::Dot},
                                    {"edge (width: weight)", theme.tint(theme.neutral, 0.6)},
                                    {"cut edge", theme.cutEdge}};
    if (frame.options.territories && frame.drawing.isFlat()) legend.push_back({"block border", theme.text});
    if (frame.moment.trace().header.isOwnEngine || !frame.moment.trace().index.searches.empty()) {
        legend.insert(legend.end(), {{"active", theme.accent, Mark::Ring}, {"marked", theme.text, Mark::Ring}});
    }
    return legend;
}

}  // namespace

void GraphRenderer::reset() {
    geometry_.reset();
    main_.reset();
    magnifier_.reset();
}

void GraphRenderer::paint(QPainter& painter, const Target& target, const GraphFrame& frame, const Camera& camera,
                          const Pick& hover, const Pick& selection) {
    const Event& event = frame.moment.event();
    geometry_.update(frame.moment.state(), frame.drawing,
                     event.type == EventType::Contract && frame.transition < 1 ? event.v : kNoNode);
    const std::vector<LegendEntry> legend = legendOf(frame);
    const QSizeF room(
        target.area.width(),
        std::max(1.0, std::floor(target.area.height() - legendHeight(frame.theme, target.area.width(), legend))));

    painter.save();
    painter.translate(target.area.topLeft());
    painter.setClipRect(QRectF(QPointF(), room));
    main_.compose(frame, geometry_,
                  Viewport(frame.drawing, camera, (room * target.pixelsPerPoint).toSize(), target.pixelsPerPoint));
    main_.paint(painter, frame.theme, target.asVectors);
    markPick(painter, frame, main_, geometry_, hover, false);
    markPick(painter, frame, main_, geometry_, selection, true);
    if (frame.marksEvent) markEvent(painter, frame, main_, geometry_);
    paintMagnifier(painter, target, frame, room);
    painter.restore();

    const QRectF strip = target.area.adjusted(0, room.height(), 0, 0);
    painter.fillRect(strip, frame.theme.background);
    drawLegend(painter, frame.theme, strip, legend);
}

void GraphRenderer::paintMagnifier(QPainter& painter, const Target& target, const GraphFrame& frame, QSizeF room) {
    const Theme& theme = frame.theme;
    const NodeId focus = focusNode(frame.moment);
    const double side = std::floor(std::min({room.width() * 0.3, room.height() * 0.44, 300 * theme.scale}));
    const bool isWanted = frame.options.magnifier && frame.marksEvent && !frame.rushing && frame.overlay == nullptr &&
                          frame.drawing.isFlat();
    if (!isWanted || focus == kNoNode || side < 120 || main_.spacing() >= kSpacingToMagnify * theme.scale) {
        magnifierArea_ = {};
        return;
    }
    const Point centre = geometry_.centroid(focus);
    const QPointF inMain = main_.placeOf(centre);
    magnifierArea_ = emptiestCorner(frame.drawing, room, side, inMain);
    const double scale = kMagnifiedSpacing * theme.scale * target.pixelsPerPoint / GraphPane::levelSpacing(frame);
    magnifier_.compose(
        frame, geometry_,
        main_.viewport().closeUp(toPointF(centre), scale, (magnifierArea_.size() * target.pixelsPerPoint).toSize()));

    const double half = side / 2 * main_.viewport().scale() / scale;
    const QRectF source(inMain - QPointF(half, half), inMain + QPointF(half, half));
    const auto nearestOf = [](const QRectF& box, QPointF to) {
        return QPointF(std::clamp(to.x(), box.left(), box.right()), std::clamp(to.y(), box.top(), box.bottom()));
    };
    const QPen thin(theme.mutedText, theme.scale);
    painter.setPen(thin);
    painter.setBrush(Qt::NoBrush);
    painter.drawRect(source);
    painter.drawLine(nearestOf(source, magnifierArea_.center()), nearestOf(magnifierArea_, inMain));

    painter.translate(magnifierArea_.topLeft());
    const QRectF box(QPointF(), magnifierArea_.size());
    painter.setClipRect(box);
    magnifier_.paint(painter, theme, target.asVectors);
    markEvent(painter, frame, magnifier_, geometry_);
    painter.setPen(thin);
    painter.setBrush(Qt::NoBrush);
    painter.drawRect(box.adjusted(0.5, 0.5, -0.5, -0.5));
}

QRectF GraphRenderer::emptiestCorner(const Drawing& drawing, QSizeF room, double side, QPointF avoid) const {
    constexpr double kMargin = 6;
    QRectF best;
    std::size_t fewest = SIZE_MAX;
    for (const double y : {room.height() - side - kMargin, kMargin}) {
        for (const double x : {kMargin, room.width() - side - kMargin}) {
            const QRectF corner(x, y, side, side);
            const double toPixels = main_.viewport().pixelsPerPoint();
            std::size_t covered = drawing.countSites(
                main_.viewport().toDrawing(QRectF(corner.topLeft() * toPixels, corner.size() * toPixels)));
            if (corner.adjusted(-40, -40, 40, 50).contains(avoid)) covered += drawing.points().size();
            if (covered >= fewest) continue;
            fewest = covered;
            best = corner;
        }
    }
    return best;
}

Pick GraphRenderer::pickAt(QPointF place) const {
    return magnifierArea_.contains(place) ? magnifier_.pickAt(place - magnifierArea_.topLeft()) : main_.pickAt(place);
}

}  // namespace levelscope
