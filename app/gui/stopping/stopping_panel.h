#pragma once

#include <QLabel>

#include "gui/model/search_rerun.h"
#include "gui/stopping/rule_controls.h"
#include "widgets/common/part_switch.h"
#include "widgets/model/overlay.h"
#include "widgets/model/view_state.h"
#include "widgets/plots/all_walks_plot.h"
#include "widgets/plots/stopping_plot.h"

namespace levelscope {

/// The current search in its funnel, with another rule to try on it, and all searches of the run. In a comparison it
/// has the searches of both sides.
class StoppingPanel : public QWidget {
    Q_OBJECT

public:
    StoppingPanel(Playback& first, Playback& second, const ViewState& view, SearchRerun& rerun,
                  QAction* hideMovesToCome);

    void setComparing(bool compares);
    /// As PartSwitch::stage(). The controls of the rule are then shown only if they are named.
    void stage(const std::optional<QList<QWidget*>>& widgets);
    /// Tries four times the present α on the current search.
    void tryMorePatience();

    StoppingPlot* plot;
    StoppingPlot* plotOfSecond;
    AllWalksPlot* allWalks;
    RuleControls* controls;

Q_SIGNALS:
    /// Null for none.
    void overlayChanged(const std::shared_ptr<const Overlay>& overlay);

private:
    void tryRule();
    void showOutcome(const RerunOutcome& outcome);
    void removeOverlay();
    /// Whether the current search has hidden moves to come.
    bool isSecret() const;
    void adapt();

    Playback& playback_;
    const ViewState& view_;
    SearchRerun& rerun_;
    QLabel* outcome_;
    QWidget* hideButton_;
    PartSwitch* parts_ = nullptr;
    std::optional<QList<QWidget*>> staged_;
    bool compares_ = false;
    bool triesRule_ = false;
    bool hasOverlay_ = false;
};

}  // namespace levelscope
