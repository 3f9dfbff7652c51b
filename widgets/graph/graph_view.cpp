#include "widgets/graph/graph_view.h"

#include <QMouseEvent>
#include <cmath>

#include "trace/level_graph.h"
#include "widgets/common/words.h"
#include "widgets/graph/event_marker.h"
#include "widgets/model/narration.h"

namespace levelscope {

QString describePick(const Moment& moment, const Pick& pick) {
    if (pick.isEmpty()) return {};
    const RunState& state = moment.state();
    const InputGraph& input = *moment.trace().input;
    const NodeId node = state.coarseNodeOf(pick.node);
    if (pick.isEdge()) {
        const NodeId other = state.coarseNodeOf(pick.other);
        for (const Edge& edge : coarseEdges(state, node)) {
            if (edge.v != other) continue;
            return QString("Edge between %1 and %2\nweight %3%4")
                .arg(nodeText(input, node), nodeText(input, other), weightText(edge.weight, moment.units().edge),
                     state.block(node) != state.block(other) ? ", cut" : "");
        }
    }
    std::size_t members = 0;
    state.forEachMember(node, [&](NodeId) { ++members; });
    QString text = "Node " + nodeText(input, node) + "\nweight " + weightText(state.weight(node), moment.units().node);
    if (members > 1) text += ", made of " + countText(members, "input node");
    return state.hasPartition() ? text + "\nblock " + QString::number(state.block(node)) : text;
}

GraphView::GraphView(const Playback& playback, Stage& stage, const QString& name, QWidget* parent)
    : Figure(name, parent), playback_(playback), stage_(stage) {
    setFocusPolicy(Qt::StrongFocus);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
    setRepaintsOnHover(false);
    connect(&playback, &Playback::traceChanged, this, [this] {
        renderer_.reset();
        overlay_.reset();
        colourOfBlock_.clear();
    });
    for (const auto signal : {&Playback::positionChanged, &Playback::transitionAdvanced, &Playback::transportChanged}) {
        connect(&playback, signal, this, &GraphView::invalidate);
    }
    connect(&stage, &Stage::changed, this, qOverload<>(&QWidget::update));
    connect(&playback, &Playback::positionChanged, this, &GraphView::followAction);
    connect(&stage, &Stage::optionsChanged, this, &GraphView::followAction);
    connect(&stage, &Stage::revealRequested, this, [this] { aimAt(stage_.selection().node, false); });
    glideTimer_.setInterval(16);
    connect(&glideTimer_, &QTimer::timeout, this, &GraphView::glide);
}

void GraphView::setOverlay(std::shared_ptr<const Overlay> overlay) {
    overlay_ = std::move(overlay);
    invalidate();
}

void GraphView::setBlockColours(std::vector<BlockId> colourOfBlock) {
    colourOfBlock_ = std::move(colourOfBlock);
    invalidate();
}

void GraphView::invalidate() {
    isPainted_ = false;
    update();
}

bool GraphView::isReady() const {
    return playback_.moment() != nullptr && stage_.drawing() &&
           stage_.drawing()->points().size() == playback_.trace()->graph().nodeCount();
}

/// Picking asks the renderer, which knows only what it painted last.
bool GraphView::ensurePainted() {
    const auto isCurrent = [&] { return isPainted_ && drawing_ == stage_.drawing(); };
    if (isReady() && !isCurrent()) repaint();
    return isReady() && isCurrent();
}

QPointF GraphView::placeOf(NodeId node) {
    return ensurePainted() ? renderer_.pane().placeOf(renderer_.geometry().coarseNodes()[node]) : QPointF();
}

void GraphView::draw(QPainter& painter, const QRectF& area, const Theme& theme) {
    if (!isReady()) {
        return drawPlaceholder(painter, area, theme,
                               playback_.moment() != nullptr
                                   ? "Laying out the graph…"
                                   : "Open a graph or a trace, drop one here, or choose a sample.");
    }
    if (std::exchange(drawing_, stage_.drawing()) != stage_.drawing()) renderer_.reset();
    const bool onScreen = medium() == Medium::Screen;
    const GraphFrame frame{
        *playback_.moment(),   *drawing_,      theme,         stage_.options(), onScreen ? playback_.transition() : 1,
        playback_.isRushing(), overlay_.get(), colourOfBlock_};
    const GraphRenderer::Target target{area, medium() == Medium::Vector ? 2 : painter.device()->devicePixelRatioF(),
                                       medium() == Medium::Vector};
    renderer_.paint(painter, target, frame, stage_.camera(), onScreen ? stage_.hover() : Pick(),
                    onScreen ? stage_.selection() : Pick());
    isPainted_ = true;
    if (dragging_ && draggedNode_ < drawing_->points().size()) {
        painter.setPen(QPen(theme.accent, 2.5 * theme.scale, Qt::DotLine, Qt::RoundCap));
        painter.drawLine(renderer_.pane().placeOf(renderer_.geometry().coarseNodes()[draggedNode_]), lastMouse_);
    }
}

QPointF GraphView::toDrawing(QPointF place) const {
    const Viewport& painted = renderer_.pane().viewport();
    return Viewport(*stage_.drawing(), stage_.camera(), painted.size(), painted.pixelsPerPoint())
        .toDrawing(place * painted.pixelsPerPoint());
}

void GraphView::pan(QPointF by) {
    glideTimer_.stop();
    stage_.setCamera({stage_.camera().centre + toDrawing({0, 0}) - toDrawing(by), stage_.camera().zoom});
}

void GraphView::mousePressEvent(QMouseEvent* event) {
    if (event->button() == Qt::RightButton || !ensurePainted()) return;
    pressedAt_ = lastMouse_ = event->position();
    const Pick pick = renderer_.pickAt(event->position());
    draggedNode_ = nodesDraggable_ && event->button() == Qt::LeftButton && !pick.isEdge() ? pick.node : kNoNode;
}

void GraphView::mouseMoveEvent(QMouseEvent* event) {
    const QPointF before = std::exchange(lastMouse_, event->position());
    if (!isReady()) return;
    if (pressedAt_) {
        const bool starts = !dragging_ && QLineF(*pressedAt_, lastMouse_).length() > 4;
        dragging_ |= starts;
        if (dragging_) setCursor(Qt::ClosedHandCursor);
        if (dragging_ && draggedNode_ == kNoNode) pan(lastMouse_ - (starts ? *pressedAt_ : before));
        return update();
    }
    const Pick pick = !playback_.isRushing() && ensurePainted() ? renderer_.pickAt(lastMouse_) : Pick();
    stage_.setHover(pick);
    showTooltip(describePick(*playback_.moment(), pick), event->globalPosition().toPoint());
}

void GraphView::mouseReleaseEvent(QMouseEvent* event) {
    unsetCursor();
    const bool dragged = std::exchange(dragging_, false);
    if (!std::exchange(pressedAt_, std::nullopt) || (dragged && draggedNode_ == kNoNode) || !ensurePainted()) return;
    const Pick pick = renderer_.pickAt(event->position());
    update();
    if (!dragged) {
        stage_.select(pick);
        Q_EMIT picked(pick);
    } else if (!pick.isEmpty() && draggedNode_ < drawing_->points().size()) {
        const auto distanceTo = [&](NodeId node) { return QLineF(placeOf(node), event->position()).length(); };
        Q_EMIT nodeDropped(draggedNode_,
                           pick.isEdge() && distanceTo(pick.other) < distanceTo(pick.node) ? pick.other : pick.node);
    }
}

void GraphView::wheelEvent(QWheelEvent* event) {
    if (!isReady()) return;
    glideTimer_.stop();
    const Camera camera = stage_.camera();
    const double factor = stage_.limitZoom(camera.zoom * std::pow(1.25, event->angleDelta().y() / 120.0)) / camera.zoom;
    const QPointF anchor = toDrawing(event->position());
    if (stage_.options().followsAction) followedSpacing_ = std::clamp(followedSpacing_ * factor, 4.0, 200.0);
    stage_.setCamera({anchor + (camera.centre - anchor) / factor, camera.zoom * factor});
}

void GraphView::keyPressEvent(QKeyEvent* event) {
    const int right = event->key() == Qt::Key_Right ? 1 : event->key() == Qt::Key_Left ? -1 : 0;
    const int down = event->key() == Qt::Key_Down ? 1 : event->key() == Qt::Key_Up ? -1 : 0;
    if (isReady() && (right != 0 || down != 0)) return pan(QPointF(right, down) * -60);
    if (event->key() == Qt::Key_Escape) stage_.select({});
    Figure::keyPressEvent(event);
}

void GraphView::leaveEvent(QEvent* /*event*/) {
    stage_.setHover({});
}

void GraphView::followAction() {
    if (stage_.options().followsAction && isReady() && !playback_.isRushing())
        aimAt(focusNode(*playback_.moment()), true);
}

/// Glides to where the nodes around this one can be told apart.
void GraphView::aimAt(NodeId node, bool zoomsOut) {
    if (!steersCamera_ || !isVisible() || node == kNoNode || !ensurePainted()) return;
    const GraphPane& pane = renderer_.pane();
    const Point centre = renderer_.geometry().centroid(playback_.moment()->state().coarseNodeOf(node));
    const Camera& camera = stage_.camera();
    const double wanted = camera.zoom * followedSpacing_ * Theme::of(*this).scale / pane.spacing();
    goal_.zoom = stage_.limitZoom(std::max(wanted, zoomsOut ? 1 : camera.zoom));
    const QRectF calm(width() * 0.25, height() * 0.25, width() * 0.5, height() * 0.5);
    const bool staysPut = calm.contains(pane.placeOf(centre)) && std::abs(goal_.zoom / camera.zoom - 1) < 0.1;
    goal_.centre = goal_.zoom <= 1 ? QPointF() : staysPut ? camera.centre : toPointF(centre);
    glideTimer_.start();
}

void GraphView::glide() {
    constexpr double kShare = 0.25;
    const Camera camera = stage_.camera();
    const bool arrives = QLineF(camera.centre, goal_.centre).length() * camera.zoom < 1e-3 &&
                         std::abs(goal_.zoom / camera.zoom - 1) < 5e-3;
    stage_.setCamera(arrives ? goal_
                             : Camera{camera.centre + (goal_.centre - camera.centre) * kShare,
                                      camera.zoom * std::pow(goal_.zoom / camera.zoom, kShare)});
    if (arrives || stage_.camera() == camera) glideTimer_.stop();
}

}  // namespace levelscope
