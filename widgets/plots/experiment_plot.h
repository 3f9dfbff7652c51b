#pragma once

#include "compare/experiments/experiment_report.h"
#include "widgets/plots/figure.h"

namespace levelscope {

/// Cut against time: a dot for each run, and for each setting its mean, its spread and its best.
class ExperimentPlot : public Figure {
    Q_OBJECT

public:
    explicit ExperimentPlot(QWidget* parent = nullptr) : Figure("Cut against time", parent) {}

    void setRuns(Experiment experiment, std::vector<ExperimentRun> runs, WeightUnit unit);
    /// What all runs have in common, which stands beside the title.
    void setSubject(const QString& subject) { subject_ = subject; }
    /// Where a run was last drawn.
    QPointF placeOf(std::size_t run) const { return places_.at(run); }

    QSize minimumSizeHint() const override { return {200, fontMetrics().height() * 10}; }

Q_SIGNALS:
    void runChosen(const Setting& setting);

protected:
    void draw(QPainter& painter, const QRectF& area, const Theme& theme) override;

private:
    bool isReference(std::size_t setting) const {
        return experiment_.settings[setting].kind == Setting::Kind::Reference;
    }
    Spot spotNear(QPointF at);

    Experiment experiment_;
    std::vector<ExperimentRun> runs_;
    WeightUnit unit_;
    QString subject_;
    std::vector<QPointF> places_;
};

}  // namespace levelscope
