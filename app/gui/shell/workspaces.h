#pragma once

#include <QActionGroup>
#include <QDockWidget>
#include <QMainWindow>
#include <QMenu>
#include <array>
#include <map>

#include "gui/shell/panel_id.h"

namespace levelscope {

enum class Workspace { Watch, Learn, Debug, Compare };

/// The graph with the panels around it. Each workspace has an arrangement of its own, which it remembers.
class Workspaces : public QMainWindow {
    Q_OBJECT

public:
    Workspaces(QWidget* centre, QWidget* parent);

    void addPanel(PanelId id, QWidget* panel);
    void setTitle(PanelId panel, const QString& title) { docks_.at(panel)->setWindowTitle(title); }

    Workspace current() const { return current_; }
    void enter(Workspace workspace);
    /// Brings a panel to the front, in the first workspace that has it if this one has not.
    void raise(PanelId panel);
    /// The same without leaving this workspace.
    void raiseHere(PanelId panel);
    void resetArrangement();
    /// Makes the columns of panels as wide as the font and the window suggest.
    void fitColumns();

    /// One for each workspace.
    QList<QAction*> switches() const { return switches_->actions(); }
    void fillPanelMenu(QMenu& menu) const;

    /// Starts to use the stored arrangements, and to store them.
    void recall();
    void remember();

Q_SIGNALS:
    void aboutToLeave(Workspace workspace);
    void entered(Workspace workspace);

protected:
    void showEvent(QShowEvent* event) override;

private:
    void arrange();

    std::map<PanelId, QDockWidget*> docks_;
    QActionGroup* switches_;
    Workspace current_ = Workspace::Watch;
    std::array<QByteArray, 4> states_;
    bool isArranged_ = false;
    bool remembers_ = false;
};

}  // namespace levelscope
