#pragma once

#include <QMainWindow>

#include "gui/control/recovery.h"
#include "gui/control/reloader.h"
#include "gui/control/run_timer.h"
#include "gui/window/file_menu.h"
#include "gui/window/panel_director.h"
#include "gui/window/save_menu.h"
#include "gui/window/status_line.h"

namespace levelscope {

/// Wires the controllers, views, panels and menus to a model, which must outlive it.
class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    explicit MainWindow(SessionModel& model);

    /// Takes the stored size and arrangements, and from then on stores them, and a copy of unsaved work.
    void recallSettings();
    Workspaces& workspaces() { return *workspaces_; }
    void showHierarchy() { workspaces_->hierarchyToggle()->setChecked(true); }
    void showWelcome() { director_->welcome(); }
    void startTour();
    void present(bool fillsScreen) { presentation_->start(fillsScreen); }
    /// Whether a controller, a run or any panel is still at work.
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

    SessionModel& model_;
    Workspaces* workspaces_ = new Workspaces(this);
    PanelDirector* director_ = nullptr;
    TourGuide* tour_ = nullptr;
    PlotFiller* filler_ = nullptr;
    Presentation* presentation_ = nullptr;
    StatusLine* status_ = nullptr;
    FileMenu* files_ = nullptr;
    SaveMenu* saving_ = nullptr;
    bool remembers_ = false;

public:
    Saver saver{model_, *workspaces_};
    Runner runner{model_, saver};
    Loader loader{model_, *workspaces_, saver, runner};

private:
    Reloader reloader_{model_, saver, loader};
    Recovery recovery_{model_, *workspaces_, saver, loader};
    RunTimer runTimer_{model_};
};

}  // namespace levelscope
