#pragma once

#include "widgets/model/playback.h"
#include "widgets/plots/figure.h"
#include "widgets/views/graph_renderer.h"

namespace levelscope {

/// The graph at a playback's position, in any view, with zooming, panning, orbiting and picking.
class GraphView : public Figure {
    Q_OBJECT

public:
    GraphView(const Playback& playback, ViewState& view, Selection& selection, const QString& name = "Graph",
              QWidget* parent = nullptr);

    /// Null for the blocks' own colours.
    void setOverlay(std::shared_ptr<const Overlay> overlay);
    /// It takes the place of that one for a while. Null ends that.
    void setPassingOverlay(std::shared_ptr<const Overlay> overlay);
    /// In a comparison, the side whose blocks' places these take. It must outlive this view.
    void setLeader(const Playback& leader) { leader_ = &leader; }
    /// Lets nodes be dragged, which then emits nodeDropped() instead of panning.
    void setNodesDraggable(bool draggable) { nodesDraggable_ = draggable; }
    /// Of the pictures on one view state, only one may steer the camera.
    void setSteersCamera(bool steers) { steersCamera_ = steers; }

    const Playback& playback() const { return playback_; }

    /// Where the coarse node of an input node is, at the present position.
    QPointF placeOf(NodeId node);
    /// What is on the screen; null while there is no picture.
    const GraphRenderer* picture();
    /// The first picture of a large graph takes a few turns of the event loop.
    bool isWarmingUp() const;

    QSize sizeHint() const override { return {700, 450}; }
    QSize minimumSizeHint() const override { return {200, 120}; }

Q_SIGNALS:
    /// Even if it was selected already.
    void picked(const Pick& pick);
    void nodeDropped(NodeId node, NodeId onto);
    /// The context menu is about to open on this node, and may be added to.
    void menuOpening(QMenu& menu, const Pick& pick);

protected:
    void draw(QPainter& painter, const QRectF& area, const Theme& given) override;
    bool paintsBackground() const override { return isReady(); }
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void leaveEvent(QEvent* event) override;
    void extendMenu(QMenu& menu, QPointF place) override;

private:
    bool isReady() const;
    bool ensurePainted();
    void invalidate();
    QPointF toPlane(QPointF place) const;
    void pan(QPointF by);
    void choosePivot();
    void orbit(QPointF by);
    void aimAt(NodeId node, bool zoomsOut);
    void followAction();
    void glide();

    const Playback& playback_;
    ViewState& view_;
    Selection& selection_;
    std::optional<GraphRenderer> renderer_;
    bool isPainted_ = false;
    std::shared_ptr<const Overlay> overlay_;
    std::shared_ptr<const Overlay> passingOverlay_;
    const Playback* leader_ = nullptr;

    bool nodesDraggable_ = false;
    bool steersCamera_ = true;
    std::optional<QPointF> pressedAt_;
    QPointF lastMouse_;
    bool dragging_ = false;
    bool orbits_ = false;
    NodeId draggedNode_ = kNoNode;

    /// In points between nodes, while the camera follows the action.
    double followedSpacing_ = 36;
    Camera goal_;
    QTimer glideTimer_;
};

/// What a tooltip says on a node or an edge, as plain text.
QString describePick(const Moment& moment, const Pick& pick);

}  // namespace levelscope
