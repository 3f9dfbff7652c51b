#pragma once

#include <QMainWindow>

#include "gui/control/session.h"
#include "gui/shell/workspaces.h"
#include "gui/window/file_menu.h"
#include "gui/window/panel_director.h"
#include "gui/window/save_menu.h"
#include "gui/window/status_line.h"

namespace levelscope {

/// Wires the views, panels and menus to a session, which must outlive it.
class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    explicit MainWindow(Session& session);

    /// Takes the stored size and arrangements, and from then on stores them, and a copy of unsaved work.
    void recallSettings();
    Workspaces& workspaces() { return *workspaces_; }
    void showHierarchy() { hierarchyToggle_->setChecked(true); }
    void showWelcome() { director_->welcome(); }
    void startTour();
    void present(bool fillsScreen) { presentation_->start(fillsScreen); }
    /// Whether the session or any panel is still at work.
    bool isBusy() const;
    bool showsProgress() const { return status_->showsProgress(); }

protected:
    void closeEvent(QCloseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    /// The one that keeps the most moves.
    void showBestSearch();
    void rememberSettings();

    Session& session_;
    Workspaces* workspaces_ = nullptr;
    PanelDirector* director_ = nullptr;
    TourGuide* tour_ = nullptr;
    PlotFiller* filler_ = nullptr;
    Presentation* presentation_ = nullptr;
    StatusLine* status_ = nullptr;
    FileMenu* files_ = nullptr;
    SaveMenu* saving_ = nullptr;
    QAction* hierarchyToggle_ = nullptr;
    bool remembers_ = false;
};

}  // namespace levelscope
