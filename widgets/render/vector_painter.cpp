#include "widgets/render/vector_painter.h"

#include <cmath>
#include <utility>

#include "widgets/render/outlines.h"
#include "widgets/render/rasterizer.h"
#include "widgets/render/viewport.h"

namespace levelscope {
namespace {

QPen roundPen(QRgb colour, double width) {
    return {QColor::fromRgba(colour), width, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin};
}

/// SVG as Qt writes it has no clipping, so lines are cut to the picture here.
std::optional<QLineF> clipped(const Scene::Line& line, QSize size) {
    const QLineF whole(toPointF(line.from), toPointF(line.to));
    double enter = 0;
    double leave = 1;
    for (const auto& [start, change, extent] :
         {std::tuple(whole.x1(), whole.dx(), size.width()), std::tuple(whole.y1(), whole.dy(), size.height())}) {
        if (change == 0) continue;
        enter = std::max(enter, std::min(-start / change, (extent - start) / change));
        leave = std::min(leave, std::max(-start / change, (extent - start) / change));
    }
    return enter < leave ? std::optional(QLineF(whole.pointAt(enter), whole.pointAt(leave))) : std::nullopt;
}

/// One path for each look keeps the file small.
void paintLines(QPainter& painter, const std::vector<Scene::Line>& lines, QSize size) {
    std::map<std::pair<QRgb, float>, QPainterPath> paths;
    for (const Scene::Line& line : lines) {
        const std::optional<QLineF> visible = clipped(line, size);
        if (!visible) continue;
        QPainterPath& path = paths[{line.colour, std::round(line.width * 10) / 10}];
        path.moveTo(visible->p1());
        path.lineTo(visible->p2());
    }
    for (const auto& [look, path] : paths) painter.strokePath(path, roundPen(look.first, look.second));
}

void paintStrokes(QPainter& painter, const Scene& scene) {
    QPainterPath path;
    for (std::size_t i = 0; i < scene.strokes.size(); ++i) {
        const Scene::Stroke& stroke = scene.strokes[i];
        if (const std::optional<QLineF> visible = clipped(stroke, scene.size)) {
            if (path.isEmpty() || QLineF(path.currentPosition(), visible->p1()).length() > 0.01)
                path.moveTo(visible->p1());
            path.lineTo(visible->p2());
        }
        const bool goesOn = i + 1 < scene.strokes.size() && scene.strokes[i + 1].from == stroke.to &&
                            scene.strokes[i + 1].colour == stroke.colour;
        if (!goesOn && !path.isEmpty())
            painter.strokePath(std::exchange(path, {}), roundPen(stroke.colour, stroke.width));
    }
}

void paintTiles(QPainter& painter, const Scene& scene) {
    for (const Scene::Tile& tile : scene.tiles) {
        const QRectF visible = QRectF(toPointF(tile.low).toPoint(), QPointF(toPointF(tile.high).toPoint())) &
                               QRectF(QPointF(), scene.size);
        if (visible.isEmpty()) continue;
        if (const QColor colour = QColor::fromRgba(tile.colour); painter.brush() != QBrush(colour))
            painter.setBrush(colour);
        painter.drawRect(visible);
    }
}

void paintDiscs(QPainter& painter, const Scene& scene) {
    constexpr float kLargestUnclipped = 24;
    const QRectF frame(QPointF(), scene.size);
    for (const Scene::Disc& disc : scene.discs) {
        const QPointF centre = toPointF(disc.centre);
        const QPointF reach(disc.radius, disc.radius);
        if (disc.radius > kLargestUnclipped && !frame.contains(QRectF(centre - reach, centre + reach))) {
            QPainterPath shape;
            QPainterPath window;
            shape.addEllipse(centre, disc.radius, disc.radius);
            if (disc.holeRadius > 0) shape.addEllipse(centre, disc.holeRadius, disc.holeRadius);
            window.addRect(frame);
            painter.fillPath(shape & window, QColor::fromRgba(disc.colour));
        } else if (frame.contains(centre)) {
            const bool isRing = disc.holeRadius > 0;
            const double radius = isRing ? (disc.radius + disc.holeRadius) / 2 : disc.radius;
            painter.setPen(isRing ? roundPen(disc.colour, disc.radius - disc.holeRadius) : QPen(Qt::NoPen));
            painter.setBrush(isRing ? QBrush() : QBrush(QColor::fromRgba(disc.colour)));
            painter.drawEllipse(centre, radius, radius);
        }
    }
}

void paintAreas(QPainter& painter, const Scene& scene) {
    const Scene::Surface& surface = scene.surface;
    if (surface.shade != nullptr) {
        // Shading has no form as paths, so it is a bitmap, and only the lines on it are drawn sharp.
        Scene bare{scene.size, scene.background, surface};
        bare.surface.cellLine = bare.surface.boundary = 0;
        QImage image;
        rasterize(bare, image);
        return painter.drawImage(QPointF(), image);
    }
    for (const auto& [colour, area] :
         traceAreas(*surface.map, [&](NodeId node) { return surface.colourOf(node) & 0xffffff; }))
        painter.fillPath(area, QColor(colour));
}

}  // namespace

void paintAsVectors(QPainter& painter, const Scene& scene) {
    const Scene::Surface& surface = scene.surface;
    painter.fillRect(QRect(QPoint(), scene.size), QColor(scene.background));
    if (surface.map != nullptr) paintAreas(painter, scene);
    if (surface.map != nullptr && surface.cellLine != 0) {
        // A path has one opacity, so the cells whose lines would be faint are taken together.
        const auto cellOf = [&](NodeId node) {
            const NodeId cell = surface.coarseNodes[node];
            return surface.cellLineStrength(cell) < 0.3F ? kNoNode - 1 : cell;
        };
        painter.strokePath(traceBoundaries(*surface.map, cellOf, false),
                           roundPen(surface.cellLine, 0.6 * surface.boundaryWidth));
    }
    painter.setPen(Qt::NoPen);
    paintTiles(painter, scene);
    paintStrokes(painter, scene);
    paintLines(painter, scene.edges, scene.size);
    if (surface.map != nullptr) {
        painter.strokePath(
            traceBoundaries(
                *surface.map, [&](NodeId node) { return surface.blocks[node]; }, surface.shade != nullptr),
            roundPen(surface.boundary, surface.boundaryWidth));
    }
    paintLines(painter, scene.strongEdges, scene.size);
    paintDiscs(painter, scene);
}

}  // namespace levelscope
