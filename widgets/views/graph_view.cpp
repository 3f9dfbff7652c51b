#include "widgets/views/graph_view.h"

#include <QMenu>
#include <QMouseEvent>
#include <cmath>

#include "trace/replay/level_graph.h"
#include "widgets/common/words.h"

namespace levelscope {
namespace {

constexpr int kFrameMilliseconds = 16;

}  // namespace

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
    QString text = "Node " + nodeText(input, node) + "\nweight " + loadText(state.load(node), moment.units().node);
    if (members > 1) text += ", made of " + countText(members, "input node");
    if (const NodeBlocks& fixed = moment.trace().parameters().constraints().fixed; fixed.has(node))
        return text + "\npinned to block " + QString::number(fixed[node]);
    return state.hasPartition() ? text + "\nblock " + QString::number(moment.shownBlock(state.block(node))) : text;
}

GraphView::GraphView(const Playback& playback, ViewState& view, Selection& selection, const QString& name,
                     QWidget* parent)
    : Figure(name, parent), playback_(playback), view_(view), selection_(selection) {
    setFocusPolicy(Qt::StrongFocus);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
    setRepaintsOnHover(false);
    connect(&playback, &Playback::traceChanged, this, [this] {
        renderer_.reset();
        overlay_.reset();
    });
    for (const auto signal : {&Playback::positionChanged, &Playback::transitionAdvanced, &Playback::transportChanged}) {
        connect(&playback, signal, this, &GraphView::invalidate);
    }
    connect(&view, &ViewState::changed, this, qOverload<>(&QWidget::update));
    connect(&view, &ViewState::drawingChanged, this, [this] {
        glideTimer_.stop();
        selection_.setHover({});  // that node is no longer under the pointer
    });
    for (const auto signal : {&Selection::changed, &Selection::hoverChanged})
        connect(&selection, signal, this, qOverload<>(&QWidget::update));
    connect(&playback, &Playback::positionChanged, this, &GraphView::followAction);
    connect(&view, &ViewState::optionsChanged, this, &GraphView::followAction);
    connect(&selection, &Selection::revealRequested, this, [this] { aimAt(selection_.current().node, false); });
    glideTimer_.setInterval(kFrameMilliseconds);
    connect(&glideTimer_, &QTimer::timeout, this, &GraphView::glide);
}

void GraphView::setPassingOverlay(std::shared_ptr<const Overlay> overlay) {
    passingOverlay_ = std::move(overlay);
    invalidate();
}

void GraphView::setOverlay(std::shared_ptr<const Overlay> overlay) {
    overlay_ = std::move(overlay);
    invalidate();
}

void GraphView::invalidate() {
    isPainted_ = false;
    update();
}

bool GraphView::isReady() const {
    return playback_.moment() != nullptr && view_.drawing() &&
           view_.drawing()->nodeCount == playback_.trace()->graph().nodeCount();
}

bool GraphView::isWarmingUp() const {
    return isVisible() && isReady() && renderer_ && renderer_->isCold();
}

/// Picking asks the renderer, which knows only what it painted last.
bool GraphView::ensurePainted() {
    const auto isCurrent = [&] { return isPainted_ && renderer_ && renderer_->drawing() == view_.drawing(); };
    if (isReady() && !isCurrent() && !isWarmingUp()) repaint();
    return isReady() && isCurrent();
}

QPointF GraphView::placeOf(NodeId node) {
    return ensurePainted() ? renderer_->pane().placeOf(renderer_->pane().level().coarseNodes()[node]) : QPointF();
}

const GraphRenderer* GraphView::picture() {
    return ensurePainted() ? &*renderer_ : nullptr;
}

void GraphView::draw(QPainter& painter, const QRectF& area, const Theme& given) {
    // In a narrow picture, large type would crowd out the numbers on the edges.
    const Theme theme = given.limitedTo(area.width() / 440);
    if (!isReady()) {
        return drawPlaceholder(painter, area, theme,
                               playback_.moment() != nullptr
                                   ? "Laying out the graph…"
                                   : "Open a graph or a trace, drop one here, or choose a sample.");
    }
    if (!renderer_ || renderer_->drawing() != view_.drawing()) renderer_.emplace(view_.drawing());
    const bool onScreen = medium() == Medium::Screen;
    const bool looksAhead = playback_.leg() != nullptr && playback_.leg()->announces;
    const GraphFrame frame{
        .moment = *playback_.moment(),
        .theme = theme,
        .settings = view_.settings(),
        .transition = onScreen ? playback_.transition() : 1,
        .isFastForwarding = playback_.isFastForwarding(),
        .overlay = passingOverlay_ ? passingOverlay_ : overlay_,
        .leadingRun = leader_ != nullptr && leader_->moment() != nullptr ? leader_->moment()->sharedTrace() : nullptr,
        .marksEvent = !looksAhead,
        .looksAhead = looksAhead,
        .hasOpenQuestion = playback_.concealsFuture(),
        .hover = onScreen ? selection_.hover() : Pick(),
        .selection = selection_.current()};
    const GraphRenderer::Target target{area, medium() == Medium::Vector ? 2 : painter.device()->devicePixelRatioF(),
                                       medium() == Medium::Vector};
    if (onScreen && renderer_->isCold()) {
        // The widget is opaque, so the screen keeps what it shows.
        renderer_->warmUp(target, frame);
        isPainted_ = false;
        return QTimer::singleShot(0, this, &GraphView::invalidate);
    }
    renderer_->paint(painter, target, frame);
    isPainted_ = onScreen;
    if (dragging_ && draggedNode_ < view_.drawing()->nodeCount) {
        painter.setPen(QPen(theme.accent, 2.5 * theme.scale, Qt::DotLine, Qt::RoundCap));
        painter.drawLine(renderer_->pane().placeOf(renderer_->pane().level().coarseNodes()[draggedNode_]), lastMouse_);
    }
}

QPointF GraphView::toPlane(QPointF place) const {
    const Viewport viewport = renderer_->viewportFor(view_.camera());
    return viewport.toPlane(place * viewport.pixelsPerPoint());
}

void GraphView::pan(QPointF by) {
    glideTimer_.stop();
    Camera camera = view_.camera();
    camera.centre += toPlane({0, 0}) - toPlane(by);
    view_.setCamera(camera);
}

/// From close by, the camera orbits the surface that it looks at, which would otherwise swing out of sight.
void GraphView::choosePivot() {
    Camera camera = view_.camera();
    const Viewport& viewport = renderer_->pane().viewport();
    const QPointF middle = QRectF(QPointF(), viewport.size()).center() / viewport.pixelsPerPoint();
    camera.depth = camera.zoom > 1.3 ? renderer_->pane().depthAt(middle).value_or(camera.depth) : 0;
    view_.setCamera(camera);
}

void GraphView::orbit(QPointF by) {
    constexpr double kDegreesPerPoint = 0.35;
    glideTimer_.stop();
    view_.setCamera(view_.camera().orbited(kDegreesPerPoint * by.x(), kDegreesPerPoint * by.y()));
}

void GraphView::mousePressEvent(QMouseEvent* event) {
    if (event->button() == Qt::RightButton || !ensurePainted()) return;
    pressedAt_ = lastMouse_ = event->position();
    const bool isPlain = event->button() == Qt::LeftButton && !event->modifiers().testFlag(Qt::ShiftModifier);
    const Pick pick = renderer_->pickAt(event->position());
    draggedNode_ = nodesDraggable_ && isPlain && !pick.isEdge() ? pick.node : kNoNode;
    orbits_ = isPlain && view_.kind() == ViewKind::Solid;
    if (orbits_) choosePivot();
}

void GraphView::mouseMoveEvent(QMouseEvent* event) {
    const QPointF before = std::exchange(lastMouse_, event->position());
    if (!isReady()) return;
    if (pressedAt_) {
        const bool starts = !dragging_ && QLineF(*pressedAt_, lastMouse_).length() > 4;
        dragging_ |= starts;
        if (dragging_) setCursor(Qt::ClosedHandCursor);
        const QPointF by = lastMouse_ - (starts ? *pressedAt_ : before);
        if (dragging_ && draggedNode_ == kNoNode && renderer_ && !renderer_->isCold()) orbits_ ? orbit(by) : pan(by);
        return update();
    }
    const bool isStill = !playback_.isFastForwarding() && ensurePainted();
    const Pick pick = isStill ? renderer_->pickAt(lastMouse_) : Pick();
    showTooltip(isStill && pick.isEmpty() ? renderer_->describeAt(lastMouse_) : describePick(*playback_.moment(), pick),
                event->globalPosition().toPoint());
    selection_.setHover(pick);
}

void GraphView::mouseReleaseEvent(QMouseEvent* event) {
    unsetCursor();
    const bool dragged = std::exchange(dragging_, false);
    if (!std::exchange(pressedAt_, std::nullopt) || (dragged && draggedNode_ == kNoNode) || !ensurePainted()) return;
    const Pick pick = renderer_->pickAt(event->position());
    update();
    if (pick.isEmpty() && renderer_->isOnCard(event->position())) return;
    if (!dragged) {
        selection_.select(pick);
        Q_EMIT picked(pick);
    } else if (!pick.isEmpty() && draggedNode_ < view_.drawing()->nodeCount) {
        const auto distanceTo = [&](NodeId node) { return QLineF(placeOf(node), event->position()).length(); };
        Q_EMIT nodeDropped(draggedNode_,
                           pick.isEdge() && distanceTo(pick.other) < distanceTo(pick.node) ? pick.other : pick.node);
    }
}

void GraphView::wheelEvent(QWheelEvent* event) {
    if (!ensurePainted()) return;
    glideTimer_.stop();
    Camera camera = view_.camera();
    const double factor = view_.limitZoom(camera.zoom * std::pow(1.25, event->angleDelta().y() / 120.0)) / camera.zoom;
    const QPointF anchor = toPlane(event->position());
    if (view_.options().followsAction) followedSpacing_ = std::clamp(followedSpacing_ * factor, 4.0, 200.0);
    camera.centre = anchor + (camera.centre - anchor) / factor;
    camera.zoom *= factor;
    view_.setCamera(camera);
}

void GraphView::keyPressEvent(QKeyEvent* event) {
    const int right = event->key() == Qt::Key_Right ? 1 : event->key() == Qt::Key_Left ? -1 : 0;
    const int down = event->key() == Qt::Key_Down ? 1 : event->key() == Qt::Key_Up ? -1 : 0;
    if ((right != 0 || down != 0) && ensurePainted()) {
        if (view_.kind() != ViewKind::Solid || !event->modifiers().testFlag(Qt::AltModifier))
            return pan(QPointF(right, down) * -60);
        choosePivot();
        return orbit(QPointF(right, down) * 40);
    }
    Figure::keyPressEvent(event);
}

void GraphView::leaveEvent(QEvent* /*event*/) {
    selection_.setHover({});
}

void GraphView::extendMenu(QMenu& menu, QPointF place) {
    if (!ensurePainted()) return;
    const Pick pick = renderer_->pickAt(place);
    Q_EMIT menuOpening(menu, pick);
    if (view_.kind() != ViewKind::Solid) return;
    const RunState& state = playback_.moment()->state();
    if (!pick.isEmpty() && state.hasPartition()) {
        const BlockId block = playback_.moment()->shownBlock(state.block(state.coarseNodeOf(pick.node)));
        menu.addAction(QString("&Hide block %1").arg(block), this,
                       [this, block] { view_.setBlockHidden(block, true); });
        menu.addAction(QString("Show &only block %1").arg(block), this,
                       [this, block, k = state.k()] { view_.isolateBlock(block, k); });
    }
    if (!view_.dissection().hiddenBlocks.empty()) menu.addAction("Show &all blocks", &view_, &ViewState::showAllBlocks);
    menu.addSeparator();
}

void GraphView::followAction() {
    if (view_.options().followsAction && isReady() && !playback_.isFastForwarding())
        aimAt(playback_.moment()->focusNode(), true);
}

/// Glides to where the nodes around this one can be told apart.
void GraphView::aimAt(NodeId node, bool zoomsOut) {
    if (!steersCamera_ || !isVisible() || node == kNoNode || !ensurePainted()) return;
    const GraphPane& pane = renderer_->pane();
    node = pane.level().coarseNodes()[node];
    const Camera& camera = view_.camera();
    const double spacing = pane.toPoints(pane.spacingAt(node));
    const double wanted = spacing > 0 ? camera.zoom * followedSpacing_ * Theme::of(*this).scale / spacing : 1;
    goal_.zoom = view_.limitZoom(std::max(wanted, zoomsOut ? 1 : camera.zoom));
    const QRectF calm(width() * 0.25, height() * 0.25, width() * 0.5, height() * 0.5);
    const bool staysPut = calm.contains(pane.placeOf(node)) && std::abs(goal_.zoom / camera.zoom - 1) < 0.1;
    goal_.centre = goal_.zoom <= 1 ? QPointF() : staysPut ? camera.centre : toPointF(pane.centreOf(node));
    glideTimer_.start();
}

void GraphView::glide() {
    constexpr double kShare = 0.25;
    const Camera camera = view_.camera();
    const bool arrives = QLineF(camera.centre, goal_.centre).length() * camera.zoom < 1e-3 &&
                         std::abs(goal_.zoom / camera.zoom - 1) < 5e-3;
    Camera next = camera;
    next.centre = arrives ? goal_.centre : camera.centre + (goal_.centre - camera.centre) * kShare;
    next.zoom = arrives ? goal_.zoom : camera.zoom * std::pow(goal_.zoom / camera.zoom, kShare);
    view_.setCamera(next);
    if (arrives || view_.camera() == camera) glideTimer_.stop();
}

}  // namespace levelscope
