#pragma once

#include <QMainWindow>

#include "gui/shell/workspaces.h"
#include "gui/window/view_switch.h"
#include "widgets/model/view_state.h"

namespace levelscope {

/// The actions on what is seen: camera, layers, workspaces, theme and presentation mode.
class ViewMenu : public QObject {
    Q_OBJECT

public:
    ViewMenu(ViewState& view, ViewSwitch& viewSwitch, Workspaces& workspaces, QMainWindow& window, QMenu& menu);

    /// Those that belong in the toolbar too.
    const QList<QAction*>& cameraActions() const { return camera_; }

Q_SIGNALS:
    void presentingChanged(bool presenting);

private:
    void addThemes(QMenu& menu);
    void present(bool presenting);

    ViewState& view_;
    Workspaces& workspaces_;
    QMainWindow& window_;
    QList<QAction*> camera_;
    QAction* leavePresentation_ = nullptr;
};

}  // namespace levelscope
