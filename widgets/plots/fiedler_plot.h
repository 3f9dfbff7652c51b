#pragma once

#include "widgets/model/playback.h"
#include "widgets/plots/figure.h"

namespace levelscope {

/// The values of the Fiedler vector in rising order, with the threshold that sweeps over them.
class FiedlerPlot : public Figure {
    Q_OBJECT

public:
    explicit FiedlerPlot(Playback& playback, QWidget* parent = nullptr);

    QSize sizeHint() const override { return {330, 270}; }
    QSize minimumSizeHint() const override { return {240, 150}; }

protected:
    void draw(QPainter& painter, const QRectF& area, const Theme& theme) override;

private:
    Spot spotForRank(double rank) const;

    Playback& playback_;
};

}  // namespace levelscope
