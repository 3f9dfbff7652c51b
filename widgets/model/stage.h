#pragma once

#include <QObject>
#include <QPointF>
#include <memory>

#include "widgets/model/drawing.h"

namespace levelscope {

/// Where a view looks, whatever its size.
struct Camera {
    QPointF centre;
    /// 1 shows the whole drawing.
    double zoom = 1;

    bool operator==(const Camera&) const = default;
};

/// A node or an edge, named by input nodes, so that it means something at every level and in every run.
struct Pick {
    NodeId node = kNoNode;
    /// The other end of an edge.
    NodeId other = kNoNode;

    bool isEmpty() const { return node == kNoNode; }
    bool isEdge() const { return other != kNoNode; }
    bool operator==(const Pick&) const = default;
};

struct DisplayOptions {
    bool territories = true;
    bool edges = true;
    bool numbers = true;
    bool magnifier = true;
    bool legend = true;
    /// The best gain of each border node, for moving nodes by hand.
    bool gains = false;
    bool followsAction = false;

    bool operator==(const DisplayOptions&) const = default;
};

/// What all views of one graph share: the layout, the camera, the hover, the selection and what is shown.
class Stage : public QObject {
    Q_OBJECT

public:
    using QObject::QObject;

    /// Forgets all about the graph before.
    void clear();

    /// Null until there is a layout.
    const std::shared_ptr<const Drawing>& drawing() const { return drawing_; }
    void setDrawing(std::shared_ptr<const Drawing> drawing);

    const Camera& camera() const { return camera_; }
    /// Keeps it within reach of the drawing.
    void setCamera(Camera camera);
    void zoomBy(double factor) { setCamera({camera_.centre, camera_.zoom * factor}); }
    double limitZoom(double zoom) const;

    const DisplayOptions& options() const { return options_; }
    void setOption(bool DisplayOptions::*option, bool value);

    const Pick& hover() const { return hover_; }
    void setHover(const Pick& pick);
    const Pick& selection() const { return selection_; }
    void select(const Pick& pick);
    /// Selects it, and asks the views to bring it into sight.
    void reveal(const Pick& pick);

Q_SIGNALS:
    /// Anything that views draw.
    void changed();
    void optionsChanged();
    void selectionChanged();
    void revealRequested();

private:
    std::shared_ptr<const Drawing> drawing_;
    Camera camera_;
    DisplayOptions options_;
    Pick hover_;
    Pick selection_;
};

}  // namespace levelscope
