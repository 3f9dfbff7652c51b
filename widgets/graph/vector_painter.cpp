#include "widgets/graph/vector_painter.h"

#include <cmath>

#include "widgets/graph/outlines.h"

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

}  // namespace

void paintAsVectors(QPainter& painter, const Scene& scene) {
    const Scene::Land& land = scene.land;
    painter.fillRect(QRect(QPoint(), scene.size), QColor(scene.background));
    if (land.map != nullptr) {
        for (const auto& [colour, area] :
             traceAreas(*land.map, [&](NodeId node) { return land.colourOf(node) & 0xffffff; })) {
            painter.fillPath(area, QColor(colour));
        }
        if (land.cellBorder != 0) {
            painter.strokePath(traceBorders(*land.map, [&](NodeId node) { return (*land.coarseNodes)[node]; }),
                               roundPen(land.cellBorder, 0.6 * land.blockBorderWidth));
        }
    }
    paintLines(painter, scene.edges, scene.size);
    if (land.map != nullptr) {
        painter.strokePath(traceBorders(*land.map, [&](NodeId node) { return land.blocks[node]; }),
                           roundPen(land.blockBorder, land.blockBorderWidth));
    }
    paintLines(painter, scene.strongEdges, scene.size);
    for (const Scene::Disc& disc : scene.discs) {
        if (!QRectF(QPointF(), scene.size).contains(toPointF(disc.centre))) continue;
        const bool isRing = disc.holeRadius > 0;
        const double radius = isRing ? (disc.radius + disc.holeRadius) / 2 : disc.radius;
        painter.setPen(isRing ? roundPen(disc.colour, disc.radius - disc.holeRadius) : QPen(Qt::NoPen));
        painter.setBrush(isRing ? QBrush() : QBrush(QColor::fromRgba(disc.colour)));
        painter.drawEllipse(toPointF(disc.centre), radius, radius);
    }
}

}  // namespace levelscope
