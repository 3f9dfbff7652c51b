#pragma once

#include <vector>

#include "trace/query/twin_trials.h"
#include "widgets/common/job.h"
#include "widgets/model/playback.h"
#include "widgets/plots/figure.h"

namespace levelscope {

/// The trial tree from left to right: each branch with its cut, and the way of the winners in bold. An equals
/// sign joins two trials that contracted the same edges.
class TrialTreePlot : public Figure {
    Q_OBJECT

public:
    explicit TrialTreePlot(Playback& playback, QWidget* parent = nullptr);

    /// The middle of a trial's branch.
    QPointF placeOf(TrialId trial) const { return boxOf(trial).center(); }

    /// A sentence or two on the sibling trials that contracted the same edges; empty if there are none.
    QString describeTwins() const;

Q_SIGNALS:
    void twinsChanged();

protected:
    void draw(QPainter& painter, const QRectF& area, const Theme& theme) override;
    void changeEvent(QEvent* event) override;

private:
    void arrange();
    void findTwins();
    void drawTwinMark(QPainter& painter, const Theme& theme, const SiblingTrials& pair);
    QRectF boxOf(TrialId trial) const;
    void drawBranch(QPainter& painter, const Theme& theme, TrialId id);
    void drawLeaf(QPainter& painter, const Theme& theme, TrialId id, EventReader& reader);
    bool isKnown(EventIndex event) const {
        return event != kNoEvent && (!playback_.concealsFuture() || event <= playback_.position());
    }

    Playback& playback_;
    /// For each trial; a leaf has a row of its own, and another trial stands between its children.
    std::vector<double> rows_;
    std::uint32_t columns_ = 1;
    double leastColumnWidth_ = 0;
    std::vector<SiblingTrials> siblings_;
    Job job_{this};
};

}  // namespace levelscope
