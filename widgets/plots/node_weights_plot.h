#pragma once

#include "widgets/model/playback.h"
#include "widgets/plots/figure.h"

namespace levelscope {

/// A histogram of the current level's node weights, against the cap over which a node is no longer contracted.
class NodeWeightsPlot : public Figure {
    Q_OBJECT

public:
    explicit NodeWeightsPlot(const Playback& playback, QWidget* parent = nullptr);

    QSize sizeHint() const override { return {330, 125}; }
    QSize minimumSizeHint() const override { return {200, 90}; }

protected:
    void draw(QPainter& painter, const QRectF& area, const Theme& theme) override;

private:
    void count(const Moment& moment);

    const Playback& playback_;
    /// Bin i holds the weights from binStarts_[i] to just under binStarts_[i + 1].
    std::vector<NodeWeight> binStarts_;
    std::vector<NodeId> counts_;
    NodeWeight heaviest_ = 0;
    std::optional<std::uint64_t> countedRevision_;
};

}  // namespace levelscope
