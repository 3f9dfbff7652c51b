#include "widgets/editor/sketch_canvas.h"

#include <QMouseEvent>
#include <QPainter>
#include <algorithm>
#include <cmath>

#include "widgets/common/words.h"

namespace levelscope {

SketchCanvas::SketchCanvas(Sketch& sketch, QWidget* parent) : Figure("Drawing", parent), sketch_(sketch) {
    setFocusPolicy(Qt::StrongFocus);
    connect(&sketch, &Sketch::changed, this, [this] {
        const std::size_t count = sketch_.content().nodes.size();
        if (held_ >= count) held_ = kNoNode;
        const bool exists = selection_.isEdge() ? sketch_.weightOf(selection_) > 0 : selection_.node < count;
        select(exists ? selection_ : Pick());
    });
}

void SketchCanvas::select(const Pick& pick) {
    selection_ = pick;
    update();
    Q_EMIT selectionChanged();
}

QRectF SketchCanvas::paper() const {
    const QRectF room = QRectF(rect()).adjusted(16, 16, -16, -16);
    QRectF sheet({}, QSizeF(Sketch::kWidth, 1).scaled(room.size().expandedTo({1, 1}), Qt::KeepAspectRatio));
    sheet.moveCenter(room.center());
    return sheet;
}

QPointF SketchCanvas::toWidget(QPointF place) const {
    return paper().topLeft() + place * paper().height();
}

QPointF SketchCanvas::toSketch(QPointF place) const {
    return (place - paper().topLeft()) / paper().height();
}

double SketchCanvas::radiusOf(NodeId node) const {
    const double usual = sketch_.content().nodes.size() > 150 ? 6 : 11;
    return usual * std::clamp(std::sqrt(static_cast<double>(sketch_.weightOf({node}))), 0.8, 2.4);
}

Pick SketchCanvas::pickAt(QPointF place) const {
    for (auto node = static_cast<NodeId>(sketch_.content().nodes.size()); node-- > 0;) {
        if (QLineF(placeOf(node), place).length() <= radiusOf(node) + 3) return {node};
    }
    for (const Edge& edge : sketch_.content().edges) {
        const QPointF along = placeOf(edge.v) - placeOf(edge.u);
        const double share = QPointF::dotProduct(place - placeOf(edge.u), along) / QPointF::dotProduct(along, along);
        if (share >= 0 && share <= 1 && QLineF(placeOf(edge.u) + share * along, place).length() <= 5)
            return {edge.u, edge.v};
    }
    return {};
}

void SketchCanvas::draw(QPainter& painter, const QRectF& area, const Theme& theme) {
    const Sketch::Content& content = sketch_.content();
    painter.fillRect(area, theme.grid);
    painter.fillRect(paper().adjusted(-16, -16, 16, 16), theme.background);
    if (content.nodes.empty())
        drawPlaceholder(painter, area, theme,
                        "Click to add a node. Drag from a node to another, or into the open, to add an edge.");
    const auto label = [&](QPointF centre, const QString& text, const QColor& colour) {
        painter.setPen(colour);
        painter.drawText(QRectF(centre - QPointF(60, 10), QSizeF(120, 20)), Qt::AlignCenter, text);
    };
    for (const Edge& edge : content.edges) {
        const bool selected = selection_ == Pick{edge.u, edge.v};
        painter.setPen(QPen(selected ? theme.accent : theme.tint(theme.neutral, 0.6),
                            std::min(1.0 + static_cast<double>(edge.weight), 8.0) + (selected ? 1 : 0)));
        painter.drawLine(placeOf(edge.u), placeOf(edge.v));
        if (edge.weight != 1)
            label((placeOf(edge.u) + placeOf(edge.v)) / 2 + QPointF(9, -11), wholeText(edge.weight), theme.text);
    }
    painter.setPen(QPen(theme.accent, 2, Qt::DotLine));
    if (held_ != kNoNode && !heldMoves_) painter.drawLine(placeOf(held_), pointer_);
    for (NodeId node = 0; node < content.nodes.size(); ++node) {
        const QColor fill = selection_ == Pick{node} ? theme.accent : theme.neutral;
        painter.setPen(QPen(theme.background, 1.5));
        painter.setBrush(fill);
        painter.drawEllipse(placeOf(node), radiusOf(node), radiusOf(node));
        if (radiusOf(node) > 8) label(placeOf(node), QString::number(node + 1), inkOn(fill));
        if (content.nodes[node].weight != 1)
            label(placeOf(node) + QPointF(0, radiusOf(node) + 9), "weight " + wholeText(content.nodes[node].weight),
                  theme.mutedText);
    }
    if (usesKeys_) label(pointer_, "✛", theme.bad);
}

void SketchCanvas::mousePressEvent(QMouseEvent* event) {
    if (event->button() != Qt::LeftButton) return;
    pointer_ = event->position();
    usesKeys_ = dragged_ = false;
    heldMoves_ = movesNodes_ != event->modifiers().testFlag(Qt::ShiftModifier);
    const Pick pick = pickAt(pointer_);
    select(pick.isEmpty() && !heldMoves_ ? Pick{sketch_.addNode(toSketch(pointer_))} : pick);
    held_ = selection_.isEdge() ? kNoNode : selection_.node;
}

void SketchCanvas::mouseMoveEvent(QMouseEvent* event) {
    if (held_ == kNoNode || (!dragged_ && QLineF(pointer_, event->position()).length() < 5)) return;
    pointer_ = event->position();
    if (heldMoves_) sketch_.moveNode(held_, toSketch(pointer_), dragged_);
    dragged_ = true;
    update();
}

void SketchCanvas::mouseReleaseEvent(QMouseEvent* event) {
    const NodeId from = std::exchange(held_, kNoNode);
    update();
    if (from == kNoNode || heldMoves_ || !dragged_) return;
    const Pick target = pickAt(event->position());
    const NodeId to = target.isEmpty() || target.isEdge() ? sketch_.addNode(toSketch(event->position())) : target.node;
    if (to != kNoNode) sketch_.addEdge(from, to);
}

/// The arrows steer a cross, or with Shift the selected node. Space is a click there; J joins the selected node to it.
void SketchCanvas::keyPressEvent(QKeyEvent* event) {
    const int key = event->key();
    const QPointF step(key == Qt::Key_Right  ? 12
                       : key == Qt::Key_Left ? -12
                                             : 0,
                       key == Qt::Key_Down ? 12
                       : key == Qt::Key_Up ? -12
                                           : 0);
    const bool hasNode = !selection_.isEmpty() && !selection_.isEdge();
    const Pick pick = pickAt(pointer_);
    if (!step.isNull() && hasNode && event->modifiers().testFlag(Qt::ShiftModifier)) {
        sketch_.moveNode(selection_.node, toSketch(placeOf(selection_.node) + step), false);
    } else if (!step.isNull()) {
        if (rect().contains((pointer_ + step).toPoint())) pointer_ += step;
    } else if (key == Qt::Key_Space) {
        select(pick.isEmpty() ? Pick{sketch_.addNode(toSketch(pointer_))} : pick);
    } else if (key == Qt::Key_J && hasNode && !pick.isEmpty() && !pick.isEdge()) {
        sketch_.addEdge(selection_.node, pick.node);
    } else {
        return Figure::keyPressEvent(event);
    }
    usesKeys_ = true;
    update();
}

}  // namespace levelscope
