#pragma once

#include "gui/shell/workspaces.h"
#include "gui/window/view_switch.h"
#include "widgets/model/view_state.h"

namespace levelscope {

/// The actions on what is seen: camera, layers, workspaces and theme.
class ViewMenu : public QObject {
    Q_OBJECT

public:
    ViewMenu(ViewState& view, ViewSwitch& viewSwitch, Workspaces& workspaces, QMenu& menu);

    /// Those that belong in the toolbar too.
    const QList<QAction*>& cameraActions() const { return camera_; }

private:
    void addThemes(QMenu& menu);

    ViewState& view_;
    Workspaces& workspaces_;

    QList<QAction*> camera_;
};

}  // namespace levelscope
