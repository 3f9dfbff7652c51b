#pragma once

#include <QComboBox>
#include <QLabel>

#include "widgets/common/job.h"
#include "widgets/common/panel.h"
#include "widgets/model/overlay.h"
#include "widgets/model/playback.h"
#include "widgets/plots/work_plots.h"

namespace levelscope {

/// Where the work went: in words, by search length, by level, and as a heat map for the graph view.
class WorkPanel : public Panel {
    Q_OBJECT

public:
    enum class Heat { Off, Tried, Kept };

    explicit WorkPanel(Playback& playback, QWidget* parent = nullptr);

    void setHeat(Heat heat) { heat_->setCurrentIndex(static_cast<int>(heat)); }

Q_SIGNALS:
    /// Null for none.
    void overlayChanged(const std::shared_ptr<const Overlay>& overlay);

protected:
    void refresh() override;

private:
    void refreshHeat();

    Playback& playback_;
    QLabel* headline_;
    SearchLengthsPlot* lengths_;
    ImprovementPlot* improvement_;
    QComboBox* heat_;
    Job summaryJob_{this};
    Job heatJob_{this, "Measuring the heat"};
};

}  // namespace levelscope
