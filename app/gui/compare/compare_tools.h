#pragma once

#include <QMenu>

#include "gui/control/runner.h"
#include "gui/shell/run_pane.h"
#include "gui/shell/workspaces.h"

namespace levelscope {

/// Adds the second pane, the panels and the menu of the Compare workspace.
class CompareTools : public QObject {
    Q_OBJECT

public:
    CompareTools(SessionModel& model, Runner& runner, Saver& saver, Workspaces& workspaces, RunPane& first,
                 RunPane& second, QMenu& menu);

    /// Shows both panes. An empty second side gets the other preset.
    void setComparing(bool comparing);
    void comparePresets(const Preset& first, const Preset& second);

Q_SIGNALS:
    void comparingChanged(bool comparing);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void addPanels();
    void fillSourceMenu(QMenu& menu, RunSlot& slot);
    void listForks(QMenu& menu, RunSlot& slot);
    void fillSecondSide();

    SessionModel& model_;
    Runner& runner_;
    Saver& saver_;
    Workspaces& workspaces_;
    RunPane& first_;
    RunPane& second_;
    QAction* difference_;
    bool skippedLosers_ = false;
};

}  // namespace levelscope
