#pragma once

#include <QObject>
#include <optional>
#include <set>

#include "drawing/view_choice.h"
#include "widgets/model/camera.h"

namespace levelscope {

struct DisplayOptions {
    bool territories = true;
    bool edges = true;
    bool numbers = true;
    bool magnifier = true;
    bool legend = true;
    /// The best gain of each boundary node, for moving nodes by hand.
    bool gains = false;
    /// Of the current event's node. That of a selected node is shown anyway.
    bool neighbourhood = false;
    /// The parts of each block that are cut off from its heaviest.
    bool pieces = false;
    bool followsAction = false;
    /// A solid is cut open where it hides the current event.
    bool opensSolid = true;

    bool operator==(const DisplayOptions&) const = default;
};

/// How a solid is taken apart.
struct Dissection {
    static constexpr double kMostExplode = 3;

    /// Each block moves outward by this share of its distance from the middle.
    double explode = 0;
    /// The share of the solid's thickness that a plane takes away, in the direction `cutDirection`.
    double cut = 0;
    Point3 cutDirection{0, 0, 1};
    /// Only nodes that have a cut edge.
    bool onlyCutSurface = false;
    /// In a comparison they are side A's, and side B hides those of the same colours.
    std::set<BlockId> hiddenBlocks;

    bool dependsOnPartition() const { return explode > 0 || onlyCutSurface || !hiddenBlocks.empty(); }
    bool operator==(const Dissection&) const = default;
};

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
