#pragma once

#include "widgets/model/playback.h"
#include "widgets/plots/figure.h"

namespace levelscope {

/// The Scotch attempts at the leaf of the trial tree that the current partition comes from.
class AttemptsPlot : public Figure {
    Q_OBJECT

public:
    explicit AttemptsPlot(const Playback& playback, QWidget* parent = nullptr);

    QSize sizeHint() const override { return {300, fontMetrics().height() * 9}; }
    QSize minimumSizeHint() const override { return {200, fontMetrics().height() * 7}; }

protected:
    void draw(QPainter& painter, const QRectF& area, const Theme& theme) override;

private:
    const Playback& playback_;
};

}  // namespace levelscope
