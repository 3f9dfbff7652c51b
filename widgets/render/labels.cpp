#include "widgets/render/labels.h"

#include <array>

#include "widgets/render/viewport.h"

namespace levelscope {
namespace {

double distanceToBox(QPointF point, const QRectF& box) {
    return QLineF(point, nearestIn(box, point)).length();
}

bool touches(const Clearance::Halo& halo, const QRectF& box) {
    double nearest = std::min(distanceToBox(halo.core.p1(), box), distanceToBox(halo.core.p2(), box));
    double farthest = 0;
    for (const QPointF point : {box.topLeft(), box.topRight(), box.bottomLeft(), box.bottomRight(), box.center()}) {
        const double distance = distanceToSegment(point, halo.core.p1(), halo.core.p2());
        nearest = std::min(nearest, distance);
        farthest = std::max(farthest, distance);
    }
    return nearest < halo.outer && farthest > halo.inner;
}

}  // namespace

std::vector<PlacedLabel> placeLabels(const Scene& scene, const Clearance& clearance, const Theme& theme,
                                     double pixelsPerPoint) {
    std::vector<PlacedLabel> placed;
    if (scene.labels.empty()) return placed;
    const std::array metrics{QFontMetricsF(theme.smallFont()), QFontMetricsF(theme.boldFont())};
    const QRectF frame(QPointF(), QSizeF(scene.size) / pixelsPerPoint);
    std::vector<QRectF> taken = clearance.boxes;
    for (const Scene::Label& label : scene.labels) {
        const QFontMetricsF& measure = metrics[label.bold ? 1 : 0];
        QRectF box(0, 0, measure.horizontalAdvance(label.text), measure.height());
        bool coversShapes = label.isOnNode;
        const auto isFree = [&](Point place) {
            box.moveCenter(toPointF(place) / pixelsPerPoint);
            const QRectF ink = box.adjusted(0, 0.2 * box.height(), 0, -0.2 * box.height());
            const auto isUnder = [&](const Scene::Disc& disc) {
                return distanceToBox(toPointF(disc.centre) / pixelsPerPoint, ink) < disc.radius / pixelsPerPoint;
            };
            if (!frame.contains(ink) || std::any_of(taken.begin(), taken.end(), [&](const QRectF& other) {
                    return other.intersects(box.adjusted(0, 0.25, 0, -0.25));
                }))
                return false;
            return coversShapes || (std::none_of(scene.obstacles.begin(), scene.obstacles.end(), isUnder) &&
                                    std::none_of(clearance.halos.begin(), clearance.halos.end(),
                                                 [&](const auto& halo) { return touches(halo, ink); }));
        };
        if (std::none_of(label.places.begin(), label.places.end(), isFree)) {
            coversShapes = true;
            if (!label.isInsistent || std::none_of(label.places.begin(), label.places.end(), isFree)) continue;
        }
        placed.push_back({&label, box});
        // Numbers that stand close together read as one.
        taken.push_back(label.isOnNode && qAlpha(label.backing) == 0 ? box.adjusted(-2, 0, 2, 0)
                                                                     : box.adjusted(-7, 0, 7, 0));
    }
    return placed;
}

void paintLabels(QPainter& painter, const std::vector<PlacedLabel>& labels, const Theme& theme) {
    const std::array fonts{theme.smallFont(), theme.boldFont()};
    const double ascent = QFontMetricsF(fonts[0]).ascent();
    for (const auto& [label, box] : labels) {
        if (qAlpha(label->backing) > 0) {
            painter.setPen(Qt::NoPen);
            painter.setBrush(QColor::fromRgba(label->backing));
            painter.drawRoundedRect(box.adjusted(-3, 0, 3, 0), 4, 4);
        }
        painter.setFont(fonts[label->bold ? 1 : 0]);
        painter.setPen(QColor(label->colour));
        painter.drawText(QPointF(box.left(), box.top() + ascent), label->text);
    }
}

}  // namespace levelscope
