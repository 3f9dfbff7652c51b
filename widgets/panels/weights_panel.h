#pragma once

#include <QBoxLayout>

#include "widgets/model/playback.h"
#include "widgets/plots/block_weights_plot.h"
#include "widgets/plots/node_weights_plot.h"

namespace levelscope {

/// The weights of the nodes and, once there is a partition, of the blocks. Where there is room for one plot only, it
/// is that of the phase.
class WeightsPanel : public QWidget {
public:
    explicit WeightsPanel(const Playback& playback, QWidget* parent = nullptr);

    /// Shows just these of the two plots. None ends that.
    void insistOn(const QList<QWidget*>& plots);
    QSize minimumSizeHint() const override { return blocks->minimumSizeHint(); }

    NodeWeightsPlot* nodes;
    BlockWeightsPlot* blocks;

private:
    void adapt();

    const Playback& playback_;
    QBoxLayout* box_;
    QList<QWidget*> insistedOn_;
};

}  // namespace levelscope
