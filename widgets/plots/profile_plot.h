#pragma once

#include "compare/experiments/suite_report.h"
#include "widgets/plots/figure.h"

namespace levelscope {

/// The performance profile of an experiment on several instances.
class ProfilePlot : public Figure {
    Q_OBJECT

public:
    explicit ProfilePlot(QWidget* parent = nullptr) : Figure("Performance profile", parent) {}

    void setSuite(const Suite& suite);

    QSize minimumSizeHint() const override { return {200, fontMetrics().height() * 10}; }

protected:
    void draw(QPainter& painter, const QRectF& area, const Theme& theme) override;

private:
    QStringList names_;
    PerformanceProfile profile_;
};

}  // namespace levelscope
