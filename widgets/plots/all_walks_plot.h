#pragma once

#include <QPixmap>

#include "explain/stopping/all_walks.h"
#include "widgets/common/job.h"
#include "widgets/model/playback.h"
#include "widgets/plots/axes.h"
#include "widgets/plots/figure.h"

namespace levelscope {

/// Every search of the run laid over the others, each from its best cut so far. Those that came back stand out.
class AllWalksPlot : public Figure {
    Q_OBJECT

public:
    explicit AllWalksPlot(Playback& playback, QWidget* parent = nullptr);

    /// Null until they are collected.
    const AllWalks* walks() const { return walks_.get(); }
    /// Where a point was last drawn.
    QPointF placeOf(AllWalks::Point point) const;
    QSize sizeHint() const override { return {330, 270}; }
    QSize minimumSizeHint() const override { return {200, 110}; }

Q_SIGNALS:
    /// A click has led to the end of a search.
    void searchOpened();

protected:
    void draw(QPainter& painter, const QRectF& area, const Theme& theme) override;
    void showEvent(QShowEvent* /*event*/) override { collect(); }
    void changeEvent(QEvent* event) override;

private:
    void collect();
    void drawWalks(QPainter& painter, const QRectF& area, const Theme& theme);
    void drawSearchOver(QPainter& painter, const Theme& theme, std::size_t search) const;
    /// The place in TraceIndex::searches of a search that passes near.
    std::optional<std::size_t> searchNear(QPointF place) const;
    Spot spotFor(QPointF place);

    Playback& playback_;
    std::shared_ptr<const AllWalks> walks_;
    QPixmap backdrop_;
    Scale moves_;
    Scale heights_;
    Job job_{this, "Collecting the walks"};
};

}  // namespace levelscope
