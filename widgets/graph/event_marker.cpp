#include "widgets/graph/event_marker.h"

#include <cmath>

#include "widgets/common/words.h"

namespace levelscope {
namespace {

class Marker {
public:
    Marker(QPainter& painter, const GraphFrame& frame, const GraphPane& pane, const LevelGeometry& geometry)
        : painter_(painter),
          frame_(frame),
          theme_(frame.theme),
          pane_(pane),
          geometry_(geometry),
          event_(frame.moment.event()) {}

    void mark() const {
        switch (event_.type) {
            case EventType::Contract: return frame_.transition < 1 ? markPair("merge") : markMerged();
            case EventType::Uncontract:
                if (!frame_.options.gains) markPair("split");  // it would hide them
                return;
            case EventType::Move:
                return markChange("gain " + gainText(event_.gain, frame_.moment.units().edge),
                                  event_.gain > 0   ? theme_.good
                                  : event_.gain < 0 ? theme_.bad
                                                    : theme_.accent);
            case EventType::Rollback: return markChange("↶ rollback", theme_.text);
            case EventType::Reassign:
                return markChange((event_.reason == Reason::ByHand ? "by hand, gain " : "repair, gain ") +
                                      gainText(event_.gain, frame_.moment.units().edge),
                                  theme_.accent);
            case EventType::SearchBegin: return markSearch("search starts");
            case EventType::SearchEnd: return markSearch("search ends, keeps " + wholeText(event_.number));
            default: return;
        }
    }

private:
    double radiusOf(NodeId node) const { return pane_.radiusOf(geometry_.weight(node)); }

    /// Returns how far it reaches.
    double halo(QPointF centre, double radius, const QColor& colour) const {
        const double ring = std::max(radius + 6 * theme_.scale, 9 * theme_.scale);
        painter_.setBrush(Qt::NoBrush);
        painter_.setPen(QPen(withAlpha(colour, 0.25), 9 * theme_.scale));
        painter_.drawEllipse(centre, ring + 3 * theme_.scale, ring + 3 * theme_.scale);
        painter_.setPen(QPen(colour, 2.5 * theme_.scale));
        painter_.drawEllipse(centre, ring, ring);
        return ring + 7 * theme_.scale;
    }

    void callout(QPointF centre, double clearance, const QString& text, const QColor& colour) const {
        const QRectF pane(QPointF(), QSizeF(pane_.viewport().size()) / pane_.viewport().pixelsPerPoint());
        if (frame_.rushing || !pane.contains(centre)) return;
        const QFontMetricsF metrics(theme_.boldFont());
        QRectF box(0, 0, metrics.horizontalAdvance(text) + 14, metrics.height() + 6);
        const double side = centre.y() - clearance - box.height() - 8 > 0 ? -1 : 1;
        box.moveCenter(centre + QPointF(0, side * (clearance + 6 + box.height() / 2)));
        box.moveLeft(std::max(2.0, std::min(box.left(), pane.right() - box.width() - 2)));
        const double base = side < 0 ? box.bottom() - 1 : box.top() + 1;
        painter_.setPen(Qt::NoPen);
        painter_.setBrush(colour);
        painter_.drawRoundedRect(box, 5, 5);
        painter_.drawPolygon(QPolygonF{{centre.x() - 5, base}, {centre.x() + 5, base}, {centre.x(), base - side * 7}});
        painter_.setFont(theme_.boldFont());
        painter_.setPen(inkOn(colour));
        painter_.drawText(box, Qt::AlignCenter, text);
    }

    /// An outline around both nodes.
    void markPair(const QString& text) const {
        const QLineF pair(pane_.placeOf(event_.u), pane_.placeOf(event_.v));
        const double radius = std::max({radiusOf(event_.u), radiusOf(event_.v), 3.0}) + 5 * theme_.scale;
        painter_.save();
        painter_.translate(pair.p1());
        painter_.rotate(-pair.angle());
        painter_.setPen(QPen(theme_.accent, 2.5 * theme_.scale));
        painter_.setBrush(withAlpha(theme_.accent, 0.16));
        painter_.drawRoundedRect(QRectF(-radius, -radius, pair.length() + 2 * radius, 2 * radius), radius, radius);
        painter_.restore();
        callout(pair.y1() < pair.y2() ? pair.p1() : pair.p2(), radius + 2, text, theme_.accent);
    }

    /// The merged node, and dashed circles where its two parts were.
    void markMerged() const {
        const EventArithmetic& sums = frame_.moment.arithmetic();
        const QPointF merged = pane_.placeOf(event_.u);
        const QPointF v = pane_.placeOf(geometry_.centroid(event_.v));
        const QPointF u = merged + (merged - v) * (sums.weightOfU > 0 ? static_cast<double>(sums.weightOfV) /
                                                                            static_cast<double>(sums.weightOfU)
                                                                      : 0);
        painter_.setPen(QPen(theme_.accent, 1.4 * theme_.scale, Qt::DashLine));
        painter_.setBrush(Qt::NoBrush);
        if (pane_.spacing() > 14) {
            painter_.drawEllipse(u, pane_.radiusOf(sums.weightOfU), pane_.radiusOf(sums.weightOfU));
            painter_.drawEllipse(v, pane_.radiusOf(sums.weightOfV), pane_.radiusOf(sums.weightOfV));
        }
        const QString text = QString("#%1 merged into #%2").arg(event_.v + 1).arg(event_.u + 1);
        callout(merged, halo(merged, radiusOf(event_.u), theme_.accent), text, theme_.accent);
    }

    void markChange(const QString& text, const QColor& colour) const {
        const QPointF centre = pane_.placeOf(event_.u);
        callout(centre, halo(centre, radiusOf(event_.u), colour), text, colour);
    }

    void markSearch(const QString& text) const {
        const SearchWalk* walk = frame_.moment.currentSearch();
        if (walk == nullptr || walk->startNodes.empty() || walk->startNodes.size() > 2) return;
        QPointF highest(0, 1e9);
        double clearance = 0;
        for (const NodeId node : walk->startNodes) {
            const QPointF centre = pane_.placeOf(node);
            clearance = std::max(clearance, halo(centre, radiusOf(node), theme_.accent));
            if (centre.y() < highest.y()) highest = centre;
        }
        callout(highest, clearance, text, theme_.accent);
    }

    QPainter& painter_;
    const GraphFrame& frame_;
    const Theme& theme_;
    const GraphPane& pane_;
    const LevelGeometry& geometry_;
    const Event& event_;
};

}  // namespace

NodeId focusNode(const Moment& moment) {
    if (moment.event().u != kNoNode) return moment.event().u;
    const SearchWalk* walk = moment.currentSearch();
    return walk != nullptr && !walk->startNodes.empty() ? walk->startNodes.front() : kNoNode;
}

void markEvent(QPainter& painter, const GraphFrame& frame, const GraphPane& pane, const LevelGeometry& geometry) {
    Marker(painter, frame, pane, geometry).mark();
}

void markPick(QPainter& painter, const GraphFrame& frame, const GraphPane& pane, const LevelGeometry& geometry,
              const Pick& pick, bool isSelection) {
    const std::vector<NodeId>& coarseNodes = geometry.coarseNodes();
    if (pick.node >= coarseNodes.size()) return;
    const Theme& theme = frame.theme;
    const NodeId node = coarseNodes[pick.node];
    const QPointF centre = pane.placeOf(node);
    painter.setBrush(Qt::NoBrush);
    if (pick.isEdge() && coarseNodes[pick.other] != node) {
        painter.setPen(QPen(withAlpha(isSelection ? theme.accent : theme.text, 0.35), 9 * theme.scale, Qt::SolidLine,
                            Qt::RoundCap));
        painter.drawLine(centre, pane.placeOf(coarseNodes[pick.other]));
        return;
    }
    const double radius = std::max(pane.radiusOf(geometry.weight(node)), 2.0) + 4 * theme.scale;
    painter.setPen(QPen(theme.text, (isSelection ? 2 : 1.2) * theme.scale));
    if (!isSelection) return painter.drawEllipse(centre, radius, radius);
    // Corners, since rings stand for the search.
    const double far = radius + 3 * theme.scale;
    for (const QPointF corner : {QPointF(1, 1), QPointF(1, -1), QPointF(-1, 1), QPointF(-1, -1)}) {
        const QPointF tip = centre + far * corner;
        painter.drawPolyline(
            QPolygonF{tip - QPointF(corner.x() * far / 2, 0), tip, tip - QPointF(0, corner.y() * far / 2)});
    }
}

}  // namespace levelscope
