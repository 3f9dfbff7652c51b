#pragma once

#include <optional>

#include "explain/gain_buckets.h"
#include "widgets/common/job.h"
#include "widgets/model/playback.h"
#include "widgets/model/selection.h"
#include "widgets/plots/figure.h"

namespace levelscope {

/// FM's gain buckets as textbooks draw them: an array indexed by gain, with a linked list of nodes at each entry. For
/// Kernighan–Lin, the same by D value.
class BucketsPlot : public Figure {
    Q_OBJECT

public:
    BucketsPlot(const Playback& playback, Selection& selection, QWidget* parent = nullptr);

    QSize sizeHint() const override { return {330, 270}; }
    QSize minimumSizeHint() const override { return {240, 150}; }

protected:
    void draw(QPainter& painter, const QRectF& area, const Theme& theme) override;
    void showEvent(QShowEvent* /*event*/) override { refresh(); }

private:
    void refresh();
    void drawColumn(QPainter& painter, const QRectF& area, const Theme& theme, const GainBuckets::Column& column,
                    std::span<const Gain> rows, double rowHeight);
    void drawList(QPainter& painter, const QRectF& row, const Theme& theme, const GainBuckets::Column& column,
                  const GainBuckets::Bucket& bucket);

    const Playback& playback_;
    Selection& selection_;
    std::optional<GainBuckets> buckets_;
    Job job_{this};
};

}  // namespace levelscope
