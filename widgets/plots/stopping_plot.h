#pragma once

#include "widgets/model/playback.h"
#include "widgets/plots/axes.h"
#include "widgets/plots/figure.h"

namespace levelscope {

/// The current search, move by move: the cut within the funnel of the stopping rule, and the rule's two sides below.
class StoppingPlot : public Figure {
    Q_OBJECT

public:
    explicit StoppingPlot(Playback& playback, const QString& side = {}, QWidget* parent = nullptr);

    void setSide(const QString& side) { side_ = side; }
    /// Another course of one search, drawn beside the real one for as long as that search is shown. Null for none.
    void setAlternative(std::shared_ptr<const SearchWalk> walk, EventIndex searchBegin);

    /// Where a move, counted from 1, was last drawn.
    QPointF placeOfMove(std::size_t move) const {
        return {moveScale_.place(static_cast<double>(move)), height() / 2.0};
    }

    QSize sizeHint() const override { return {330, 270}; }
    QSize minimumSizeHint() const override { return {200, 110}; }

protected:
    void draw(QPainter& painter, const QRectF& area, const Theme& theme) override;

private:
    Spot spotForMove(EventIndex searchBegin, double move) const;

    Playback& playback_;
    /// What follows the title, as in " of A".
    QString side_;
    std::shared_ptr<const SearchWalk> alternative_;
    EventIndex alternativeFor_ = kNoEvent;

    Scale moveScale_;
};

}  // namespace levelscope
