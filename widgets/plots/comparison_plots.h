#pragma once

#include "widgets/model/comparison.h"
#include "widgets/plots/figure.h"

namespace levelscope {

/// A plot with a line for each side of a comparison.
class ComparisonPlot : public Figure {
    Q_OBJECT

public:
    ComparisonPlot(const Comparison& comparison, const QString& name);

    QSize sizeHint() const override { return {330, fontMetrics().height() * 10}; }
    QSize minimumSizeHint() const override { return {200, fontMetrics().height() * 7}; }

protected:
    /// Draws the title and the legend, and returns the area under them.
    QRectF drawHead(QPainter& painter, const QRectF& area, const Theme& theme, const QString& remark = {}) const;

    const Comparison& comparison_;
};

/// The cut along the winning trials, from the coarsest graph to the input.
class CutByLevelPlot : public ComparisonPlot {
    Q_OBJECT

public:
    CutByLevelPlot(const Comparison& comparison, Playback& leader);

protected:
    void draw(QPainter& painter, const QRectF& area, const Theme& theme) override;

private:
    Playback& leader_;
};

/// How many searches there are of each length.
class LengthComparisonPlot : public ComparisonPlot {
    Q_OBJECT

public:
    explicit LengthComparisonPlot(const Comparison& comparison) : ComparisonPlot(comparison, "Searches by length") {}

protected:
    void draw(QPainter& painter, const QRectF& area, const Theme& theme) override;
};

}  // namespace levelscope
