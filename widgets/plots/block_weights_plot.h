#pragma once

#include "widgets/model/playback.h"
#include "widgets/plots/figure.h"

namespace levelscope {

/// The weight of each block against the limit, in a plot for each weight. It is also the key to the blocks' colours.
class BlockWeightsPlot : public Figure {
    Q_OBJECT

public:
    explicit BlockWeightsPlot(const Playback& playback, QWidget* parent = nullptr);

    QSize sizeHint() const override { return {330, 125}; }
    QSize minimumSizeHint() const override { return {200, 90}; }

protected:
    void draw(QPainter& painter, const QRectF& area, const Theme& theme) override;

private:
    Spot spotForBlock(double place, std::size_t which) const;

    const Playback& playback_;
};

}  // namespace levelscope
