#include "widgets/views/event_marker.h"

#include <cmath>

#include "trace/replay/level_graph.h"
#include "widgets/common/words.h"
#include "widgets/plots/axes.h"

namespace levelscope {
namespace {

class Marker {
public:
    Marker(QPainter& painter, const GraphFrame& frame, const GraphPane& pane, const std::vector<QRectF>& insets)
        : painter_(painter),
          frame_(frame),
          theme_(frame.theme),
          pane_(pane),
          event_(frame.moment.event()),
          clearance_{.boxes = insets} {}

    const Clearance& clearance() const { return clearance_; }

    void markTags(const std::vector<Overlay::Tag>& tags) {
        for (const auto& [node, text, colour] : tags) {
            if (text.isEmpty()) {
                halo(pane_.placeOf(node), 0, colour);
            } else {
                callout(pane_.placeOf(node), 0, text, colour);
            }
        }
    }

    void mark() {
        // A question points at a subject of its own.
        if (frame_.hasOpenQuestion) return markMatching();
        const auto gain = [&] { return gainText(event_.gain(), frame_.moment.units().edge); };
        event_.visit(
            [&](const Contract& what) {
                frame_.transition < 1 ? markPair(what.pair, "contract") : markMerged(what.pair);
            },
            [&](const Uncontract& what) {
                if (!frame_.options().gains) markPair(what.pair, "uncontracted");  // it would hide them
            },
            [&](const Move& move) { markChange("gain " + gain(), colourOfGain(move.gain)); },
            [&](const Rollback&) { markChange("↶ rollback", theme_.text); },
            [&](const Reassign& what) {
                markChange((what.reason == Reason::ByHand                                      ? "by hand, gain "
                            : what.reason == Reason::Unstated || what.reason == Reason::Growth ? "gain "
                                                                                               : "repair, gain ") +
                               gain(),
                           theme_.accent);
            },
            [&](const SearchBegin&) { markSearch("search starts"); },
            [&](const SearchEnd& end) {
                markSearch(end.keptMoves == 0 ? "no move is kept" : countText(end.keptMoves, "move") + " kept");
            },
            [&](const Moves& moves) { markTogether(moves); },
            [&](const Project& projection) { markMisplaced(projection); }, [&](const SpanBegin&) { markMatching(); },
            [](const OneOf<Coarsen, SpanEnd, CoarseningEnd, Attempts, Initial, TrialBegin, TrialEnd, TrialChoose, End,
                           Other> auto&) {});
    }

private:
    double radiusOf(NodeId node) const { return pane_.radiusOf(node); }

    QColor colourOfGain(Gain gain) const { return gain > 0 ? theme_.good : gain < 0 ? theme_.bad : theme_.accent; }

    /// A dark line would be lost on a shaded solid, so there it stands on a light one.
    QColor glow(const QColor& colour) const {
        return pane_.scene().surface.shade != nullptr ? withAlpha(theme_.background, 0.85) : withAlpha(colour, 0.25);
    }

    /// Returns how far it reaches.
    double halo(QPointF centre, double radius, const QColor& colour) {
        const double ring = std::max(radius + 6 * theme_.scale, 9 * theme_.scale);
        painter_.setBrush(Qt::NoBrush);
        painter_.setPen(QPen(glow(colour), 6 * theme_.scale));
        painter_.drawEllipse(centre, ring + theme_.scale, ring + theme_.scale);
        painter_.setPen(QPen(colour, 2.5 * theme_.scale));
        painter_.drawEllipse(centre, ring, ring);
        clearance_.halos.push_back({{centre, centre}, ring - 2 * theme_.scale, ring + 4 * theme_.scale});
        return ring + 4 * theme_.scale;
    }

    void callout(QPointF centre, double clearance, const QString& text, const QColor& colour) {
        const QRectF pane(QPointF(), QSizeF(pane_.viewport().size()) / pane_.viewport().pixelsPerPoint());
        if (frame_.isFastForwarding || !pane.contains(centre)) return;
        const QFontMetricsF metrics(theme_.boldFont());
        QRectF box(0, 0, metrics.horizontalAdvance(text) + 14, metrics.height() + 6);
        if (box.width() > pane.width() - 4) return;  // a small magnifier; the main picture has it too
        const auto fitsAt = [&](double side, double shift) {
            box.moveCenter(centre + QPointF(shift * (box.width() / 2 - 10), side * (clearance + 6 + box.height() / 2)));
            box.moveLeft(std::max(2.0, std::min(box.left(), pane.right() - box.width() - 2)));
            box.moveTop(side < 0 ? box.top() : std::min(box.top(), std::max(pane.bottom() - box.height(), centre.y())));
            return pane.contains(box) && std::none_of(clearance_.boxes.begin(), clearance_.boxes.end(),
                                                      [&](const QRectF& other) { return other.intersects(box); });
        };
        if (!fitsAt(-1, 0) && !fitsAt(1, 0) && !fitsAt(-1, 1) && !fitsAt(-1, -1) && !fitsAt(1, 1) && !fitsAt(1, -1))
            return;
        const double side = box.center().y() < centre.y() ? -1 : 1;
        const double base = side < 0 ? box.bottom() - 1 : box.top() + 1;
        painter_.setPen(Qt::NoPen);
        painter_.setBrush(colour);
        painter_.drawRoundedRect(box, 5, 5);
        painter_.drawPolygon(QPolygonF{{centre.x() - 5, base}, {centre.x() + 5, base}, {centre.x(), base - side * 7}});
        painter_.setFont(theme_.boldFont());
        painter_.setPen(inkOn(colour));
        painter_.drawText(box, Qt::AlignCenter, text);
        clearance_.boxes.push_back(box.adjusted(-2, -2, 2, 2));
    }

    /// An outline around both nodes.
    void markPair(Merge nodes, const QString& text) {
        const QLineF pair(pane_.placeOf(nodes.u), pane_.placeOf(nodes.v));
        if (pane_.adjacency() != GraphPane::Adjacency::Nearness) return markFarPair(nodes, pair, text);
        const double radius = std::max({radiusOf(nodes.u), radiusOf(nodes.v), 3.0}) + 5 * theme_.scale;
        clearance_.halos.push_back({pair, radius - 2 * theme_.scale, radius + 2 * theme_.scale});
        painter_.save();
        painter_.translate(pair.p1());
        painter_.rotate(-pair.angle());
        const QRectF outline(-radius, -radius, pair.length() + 2 * radius, 2 * radius);
        painter_.setPen(QPen(glow(theme_.accent), 5 * theme_.scale));
        painter_.setBrush(withAlpha(theme_.accent, 0.16));
        painter_.drawRoundedRect(outline, radius, radius);
        painter_.setPen(QPen(theme_.accent, 2.5 * theme_.scale));
        painter_.setBrush(Qt::NoBrush);
        painter_.drawRoundedRect(outline, radius, radius);
        painter_.restore();
        callout(pair.y1() < pair.y2() ? pair.p1() : pair.p2(), radius + 2, text, theme_.accent);
    }

    /// A halo around each, and a line between them.
    void markFarPair(Merge nodes, const QLineF& pair, const QString& text) {
        const double first = halo(pair.p1(), radiusOf(nodes.u), theme_.accent);
        const double second = halo(pair.p2(), radiusOf(nodes.v), theme_.accent);
        painter_.setPen(QPen(theme_.accent, 2 * theme_.scale, Qt::DashLine));
        if (pair.length() > first + second)
            painter_.drawLine(pair.pointAt(first / pair.length()), pair.pointAt(1 - second / pair.length()));
        pair.y1() < pair.y2() ? callout(pair.p1(), first, text, theme_.accent)
                              : callout(pair.p2(), second, text, theme_.accent);
    }

    void markMerged(Merge nodes) {
        const QPointF merged = pane_.placeOf(nodes.u);
        const QString text = QString("#%1 merged into #%2").arg(nodes.v + 1).arg(nodes.u + 1);
        callout(merged, halo(merged, radiusOf(nodes.u), theme_.accent), text, theme_.accent);
    }

    void markChange(const QString& text, const QColor& colour) {
        const QPointF centre = pane_.placeOf(event_.node());
        callout(centre, halo(centre, radiusOf(event_.node()), colour), text, colour);
    }

    /// A ring around each, unless they are so many that their colours say more.
    void markGroup(const std::vector<NodeId>& nodes, const QString& text, const QColor& colour) {
        constexpr std::size_t kMostHalos = 12;
        constexpr std::size_t kMostRings = 300;
        if (nodes.empty() || nodes.size() > kMostRings) return;
        QPointF highest(0, 1e9);
        double clearance = 0;
        for (const NodeId node : nodes) {
            const QPointF centre = pane_.placeOf(node);
            double reach = radiusOf(node) + 2.5 * theme_.scale;
            if (nodes.size() <= kMostHalos) {
                reach = halo(centre, radiusOf(node), colour);
            } else {
                painter_.setBrush(Qt::NoBrush);
                painter_.setPen(QPen(theme_.text, 1.3 * theme_.scale));
                painter_.drawEllipse(centre, reach, reach);
            }
            if (centre.y() < highest.y()) std::tie(highest, clearance) = std::pair(centre, reach);
        }
        callout(highest, clearance, text, colour);
    }

    void markTogether(const Moves& moves) {
        std::vector<NodeId> nodes;
        for (const auto [node, from, to] : moves.transfers) {
            if (from != to) nodes.push_back(node);
        }
        const QString what =
            frame_.moment.currentPass() != nullptr ? "swap" : countText(nodes.size(), "node") + " at once";
        markGroup(nodes, what + ", gain " + gainText(moves.gain, frame_.moment.units().edge), colourOfGain(moves.gain));
    }

    /// A flat picture draws the pairs itself, and a solid one colours them.
    void markMatching() {
        constexpr std::size_t kMostLines = 400;
        const std::span<const Merge> pairs = frame_.markedGrouping();
        if (frame_.isPairing() && !frame_.overlay)
            markPair(pairs.back(), QString("pair %1 of %2").arg(pairs.size()).arg(frame_.moment.matching().size()));
        if (pane_.adjacency() == GraphPane::Adjacency::Nearness || pairs.size() > kMostLines || frame_.overlay) return;
        for (const auto [u, v, isEdge] : frame_.markedBonds()) {
            painter_.setPen(QPen(withAlpha(theme_.accent, 0.7), 1.6 * theme_.scale,
                                 isEdge ? Qt::SolidLine : Qt::DotLine, Qt::RoundCap));
            painter_.drawLine(pane_.placeOf(u), pane_.placeOf(v));
        }
    }

    void markMisplaced(const Project& projection) {
        std::vector<NodeId> nodes;
        for (const auto [node, block] : projection.claimedBlocks) {
            if (block != frame_.moment.state().block(node)) nodes.push_back(node);
        }
        markGroup(nodes, countText(nodes.size(), "node") + " projected wrongly", theme_.bad);
    }

    void markSearch(const QString& text) {
        const SearchWalk* walk = frame_.moment.currentSearch();
        if (walk == nullptr || walk->startNodes.empty() || walk->startNodes.size() > 2) return;
        QPointF highest(0, 1e9);
        double clearance = 0;
        for (const NodeId node : walk->startNodes) {
            const QPointF centre = pane_.placeOf(node);
            clearance = std::max(clearance, halo(centre, radiusOf(node), theme_.accent));
            if (centre.y() < highest.y()) highest = centre;
        }
        // An overlay may show another course of this search.
        if (!frame_.overlay) callout(highest, clearance, text, theme_.accent);
    }

    QPainter& painter_;
    const GraphFrame& frame_;
    const Theme& theme_;
    const GraphPane& pane_;
    const Event& event_;
    Clearance clearance_;
};

void markPick(QPainter& painter, const GraphFrame& frame, const GraphPane& pane, const Pick& pick, bool isSelection) {
    const std::vector<NodeId>& coarseNodes = pane.level().coarseNodes();
    if (pick.node >= coarseNodes.size()) return;
    const Theme& theme = frame.theme;
    const NodeId node = coarseNodes[pick.node];
    const QPointF centre = pane.placeOf(node);
    painter.setBrush(Qt::NoBrush);
    if (pick.isEdge() && coarseNodes[pick.other] != node) {
        painter.setPen(QPen(withAlpha(isSelection ? theme.accent : theme.text, 0.35), 9 * theme.scale, Qt::SolidLine,
                            Qt::RoundCap));
        const QPointF other = pane.placeOf(coarseNodes[pick.other]);
        if (pane.adjacency() != GraphPane::Adjacency::Entries) return painter.drawLine(centre, other);
        return painter.drawPolyline(QPolygonF{centre, {other.x(), centre.y()}, other});
    }
    const double radius = std::max(pane.radiusOf(node), 2.0) + 4 * theme.scale;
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

/// A ring around each neighbour, and a line to it. Of a hub's, those with the heaviest edges.
bool markNeighbours(QPainter& painter, const GraphFrame& frame, const GraphPane& pane) {
    constexpr std::size_t kMostLines = 40;
    constexpr std::size_t kMostRings = 300;
    const VisibleNodes& level = pane.level();
    if (!frame.hasSelection() || frame.selection.isEdge() || frame.overlay) return false;
    if (frame.hasOpenQuestion) return false;  // the lines would hide which edges are cut
    const NodeId node = level.state().coarseNodeOf(frame.selection.node);
    std::vector<Edge> edges = coarseEdges(level.state(), node);
    std::stable_sort(edges.begin(), edges.end(), [](const Edge& a, const Edge& b) { return a.weight > b.weight; });
    const Theme& theme = frame.theme;
    const QPointF centre = pane.placeOf(node);
    const bool hasLines = pane.adjacency() != GraphPane::Adjacency::Entries;
    painter.setBrush(Qt::NoBrush);
    for (std::size_t i = 0; i < std::min(edges.size(), kMostRings); ++i) {
        const QLineF edge(centre, pane.placeOf(edges[i].v));
        // In a solid they lie behind each other, where large rings would make a knot.
        const double radius = (pane.scene().surface.shade != nullptr ? 1.5 : std::max(pane.radiusOf(edges[i].v), 1.5)) +
                              2.5 * theme.scale;
        const double start = pane.radiusOf(node) + 2;
        for (const QPen& pen :
             {QPen(withAlpha(theme.background, 0.7), 3.6 * theme.scale), QPen(theme.neighbour, 1.8 * theme.scale)}) {
            painter.setPen(pen);
            painter.drawEllipse(edge.p2(), radius, radius);
            if (hasLines && i < kMostLines && edge.length() > start + radius)
                painter.drawLine(edge.pointAt(start / edge.length()), edge.pointAt(1 - radius / edge.length()));
        }
    }
    return !edges.empty();
}

}  // namespace

Clearance markEvent(QPainter& painter, const GraphFrame& frame, const GraphPane& pane,
                    const std::vector<QRectF>& insets) {
    Marker marker(painter, frame, pane, insets);
    if (frame.overlay) marker.markTags(frame.overlay->tags);
    if (frame.marksEvent) marker.mark();
    return marker.clearance();
}

void markPins(QPainter& painter, const GraphFrame& frame, const GraphPane& pane) {
    constexpr std::size_t kMostLarge = 100;
    constexpr std::size_t kMostDrawn = 3000;
    const NodeBlocks& fixed = frame.moment.trace().parameters().constraints().fixed;
    if (fixed.empty()) return;
    const QRectF sight(QPointF(), QSizeF(pane.viewport().size()) / pane.viewport().pixelsPerPoint());
    std::vector<std::pair<QPointF, BlockId>> pins;
    for (const NodeId node : pane.level().nodes()) {
        if (fixed.has(node) && sight.contains(pane.placeOf(node))) pins.emplace_back(pane.placeOf(node), fixed[node]);
    }
    const double size = (pins.size() <= kMostLarge ? 20 : 8) * frame.theme.scale;
    for (std::size_t i = 0; i < pins.size(); i += 1 + pins.size() / kMostDrawn)
        drawPin(painter, frame.theme, pins[i].first, size, frame.blockColour(pins[i].second));
}

bool markPicks(QPainter& painter, const GraphFrame& frame, const GraphPane& pane) {
    const bool hasNeighbours = markNeighbours(painter, frame, pane);
    markPick(painter, frame, pane, frame.hover, false);
    markPick(painter, frame, pane, frame.selection, true);
    return hasNeighbours;
}

}  // namespace levelscope
