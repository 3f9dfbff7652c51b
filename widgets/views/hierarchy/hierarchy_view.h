#pragma once

#include "widgets/common/job.h"
#include "widgets/model/playback.h"
#include "widgets/plots/figure.h"
#include "widgets/views/hierarchy/thumbnails.h"
#include "widgets/views/hierarchy/v_layout.h"

namespace levelscope {

/// The textbook V of the run at the current position, with a thumbnail of each level in the current graph view. A click
/// goes to a level.
class HierarchyView : public Figure {
    Q_OBJECT

public:
    HierarchyView(Playback& playback, const ViewState& view, QWidget* parent = nullptr);

    /// As they were last drawn.
    const std::vector<PlacedVisit>& visits() const { return layout_.visits; }
    bool hasThumbnails() const { return !thumbnails_.empty() && drawn_ == wanted_; }

    QSize sizeHint() const override { return {480, 450}; }
    QSize minimumSizeHint() const override { return {260, 120}; }

protected:
    void draw(QPainter& painter, const QRectF& area, const Theme& given) override;

private:
    void followPosition();
    void drawHeading(QPainter& painter, const QRectF& area, const Theme& theme);
    void drawCycleStrip(QPainter& painter, const QRectF& strip, const Theme& theme);
    void drawArms(QPainter& painter, const Theme& theme) const;
    void drawVisit(QPainter& painter, const Theme& theme, std::size_t number, bool isCurrent);
    void requestThumbnails(const Theme& theme);
    Spot spotFor(const QString& tooltip, EventIndex position);

    Playback& playback_;
    const ViewState& view_;
    /// Null until it is needed after a change.
    std::shared_ptr<const Trace> trace_;
    std::vector<CyclePhases> cycles_;
    /// For the preset best, the span of each; otherwise none.
    std::vector<SpanId> cycleSpans_;
    std::size_t cycleNumber_ = 0;
    VCycle cycle_;
    VLayout layout_;
    ThumbnailRequest wanted_;
    ThumbnailRequest drawn_;
    std::vector<QImage> thumbnails_;
    Job job_{this};
};

}  // namespace levelscope
