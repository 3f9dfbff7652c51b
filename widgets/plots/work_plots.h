#pragma once

#include <memory>

#include "trace/query/work.h"
#include "widgets/plots/figure.h"

namespace levelscope {

/// A plot of where one run's work went.
class WorkPlot : public Figure {
    Q_OBJECT

public:
    using Figure::Figure;

    void setSummary(std::shared_ptr<const WorkSummary> summary, WeightUnit unit);
    QSize minimumSizeHint() const override { return {200, fontMetrics().height() * 7}; }

protected:
    std::shared_ptr<const WorkSummary> summary_;
    WeightUnit unit_;
};

/// The moves by the length of their search, and by what became of them.
class SearchLengthsPlot : public WorkPlot {
    Q_OBJECT

public:
    explicit SearchLengthsPlot(QWidget* parent = nullptr) : WorkPlot("Search lengths", parent) {}

protected:
    void draw(QPainter& painter, const QRectF& area, const Theme& theme) override;
};

/// By how much the cut fell while the node count doubled.
class ImprovementPlot : public WorkPlot {
    Q_OBJECT

public:
    explicit ImprovementPlot(QWidget* parent = nullptr) : WorkPlot("Where the cut was won", parent) {}

    /// The foot of the bar of the highest gain.
    QPointF placeOfTallest() const { return tallest_; }

Q_SIGNALS:
    void eventChosen(EventIndex event);

protected:
    void draw(QPainter& painter, const QRectF& area, const Theme& theme) override;

private:
    QPointF tallest_;
};

/// "4–7" for the class of numbers with three binary digits.
QString sizeClassText(std::size_t digits);

}  // namespace levelscope
