#pragma once

#include <QMainWindow>

#include "gui/window/workspaces.h"
#include "widgets/model/stage.h"

namespace levelscope {

/// The actions on what is seen: camera, layers, workspaces, theme and presentation mode.
class ViewMenu : public QObject {
    Q_OBJECT

public:
    ViewMenu(Stage& stage, Workspaces& workspaces, QMainWindow& window, QMenu& menu);

    /// Those that belong in the toolbar too.
    const QList<QAction*>& cameraActions() const { return camera_; }

private:
    QAction* makeOption(const QString& text, const QString& tip, const QList<QKeySequence>& keys,
                        bool DisplayOptions::*option);
    void addThemes(QMenu& menu);
    void present(bool presenting);

    Stage& stage_;
    Workspaces& workspaces_;
    QMainWindow& window_;
    QList<QAction*> camera_;
    QAction* leavePresentation_ = nullptr;
};

}  // namespace levelscope
