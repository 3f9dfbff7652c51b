#pragma once

#include <QObject>
#include <optional>

#include "drawing/view_choice.h"
#include "widgets/model/camera.h"

namespace levelscope {

/// How the graph is looked at, as one value.
struct ViewSettings {
    Camera camera;
    DisplayOptions options;
    Dissection dissection;
};

/// What all pictures of one graph share: the view with its drawing, the camera, and what is shown.
class ViewState : public QObject {
    Q_OBJECT

public:
    using QObject::QObject;

    /// Forgets all about the graph before, and asks for a drawing of the new one.
    void startOver(const ViewRequest& request);

    const ViewRequest& request() const { return request_; }
    /// Whoever supplies drawings answers with setDrawing().
    void setRequest(const ViewRequest& request);
    /// Of the drawing, or else of the one that is on its way, as far as that is known.
    std::optional<ViewKind> kind() const { return drawing_ ? drawing_->kind : request_.kind; }

    /// Null until there is one.
    const std::shared_ptr<const Drawing>& drawing() const { return drawing_; }
    void setDrawing(std::shared_ptr<const Drawing> drawing);

    const ViewSettings& settings() const { return settings_; }

    const Camera& camera() const { return settings_.camera; }
    /// Keeps it within reach of the drawing.
    void setCamera(Camera camera);
    void zoomBy(double factor);
    double limitZoom(double zoom) const;

    const DisplayOptions& options() const { return settings_.options; }
    void setOptions(const DisplayOptions& options);
    void setOption(bool DisplayOptions::*option, bool value);

    const Dissection& dissection() const { return settings_.dissection; }
    void setDissection(const Dissection& dissection);
    /// Of the blocks from 0 to k − 1.
    void isolateBlock(BlockId block, BlockId k);
    void setBlockHidden(BlockId block, bool hidden);
    void showAllBlocks();

Q_SIGNALS:
    /// Anything that pictures show.
    void changed();
    void requestChanged();
    void drawingChanged();
    /// The dissection too.
    void optionsChanged();

private:
    ViewRequest request_;
    std::shared_ptr<const Drawing> drawing_;
    ViewSettings settings_;
};

}  // namespace levelscope
