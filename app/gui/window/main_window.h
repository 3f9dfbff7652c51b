#pragma once

#include <QMainWindow>

#include "gui/control/session.h"
#include "gui/shell/workspaces.h"
#include "gui/window/file_menu.h"
#include "gui/window/panel_director.h"

namespace levelscope {

/// Wires the views, panels and menus to a session, which must outlive it.
class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    explicit MainWindow(Session& session);

    /// Takes the stored size and arrangements, and stores them on closing.
    void recallSettings();
    Workspaces& workspaces() { return *workspaces_; }
    void showHierarchy() { hierarchyToggle_->setChecked(true); }
    void showWelcome() { director_->welcome(); }
    /// Whether the session or any panel is still at work.
    bool isBusy() const;

protected:
    void closeEvent(QCloseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    Session& session_;
    Workspaces* workspaces_ = nullptr;
    PanelDirector* director_ = nullptr;
    FileMenu* files_ = nullptr;
    QAction* hierarchyToggle_ = nullptr;
    bool remembers_ = false;
};

}  // namespace levelscope
