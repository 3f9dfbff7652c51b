#pragma once

#include "compare/diagnosis/diagnosis.h"
#include "widgets/model/playback.h"
#include "widgets/plots/axes.h"
#include "widgets/plots/figure.h"

namespace levelscope {

/// Level by level, the cut of A beside that of B's partition rounded onto the level, and under them the balance of
/// both.
class DiagnosisPlot : public Figure {
    Q_OBJECT

public:
    /// `run` is side A.
    explicit DiagnosisPlot(Playback& run);

    /// Null for none.
    void setDiagnosis(std::shared_ptr<const Diagnosis> diagnosis);
    /// Where a level was last drawn.
    QPointF placeOf(const LevelComparison& level) const { return {nodes_.place(level.nodeCount), height() / 2.0}; }

    QSize minimumSizeHint() const override { return {200, fontMetrics().height() * 13}; }

protected:
    void draw(QPainter& painter, const QRectF& area, const Theme& theme) override;

private:
    Spot spotOf(const LevelComparison& level, WeightUnit unit);

    Playback& run_;
    std::shared_ptr<const Diagnosis> diagnosis_;
    Scale nodes_;
};

}  // namespace levelscope
