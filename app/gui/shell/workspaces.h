#pragma once

#include <QActionGroup>
#include <QDockWidget>
#include <QMainWindow>
#include <QMenu>
#include <array>
#include <map>
#include <optional>
#include <vector>

#include "analysis/desk.h"
#include "lessons/panel_id.h"

namespace levelscope {

enum class Workspace { Watch, Learn, Debug, Compare };

/// Panels that share a place, behind tabs, with their share of the column's height.
struct PanelGroup {
    QList<PanelId> panels;
    int height = 100;

    bool operator==(const PanelGroup&) const = default;
};

struct PanelColumns {
    std::vector<PanelGroup> left;
    std::vector<PanelGroup> right;
    /// Of a column, in letters.
    int width = 50;
    /// The most that it takes of the window's width.
    int mostPercent = 29;

    bool operator==(const PanelColumns&) const = default;
};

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
    /// Shows only these panels, until this is called with nothing or the workspace is left. The workspace's own
    /// arrangement stays as it was.
    void showOnly(const std::optional<PanelColumns>& panels);
    void resetArrangement();
    /// Makes the columns of panels as wide as the font and the window suggest.
    void fitColumns();

    /// The workspace, and the panels that can be seen.
    Desk::Window describe() const;
    void restore(const Desk::Window& window);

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
    void addNewPanels(const QByteArray& state);
    void keepArrangement();
    PanelColumns columns() const;

    std::map<PanelId, QDockWidget*> docks_;
    QActionGroup* switches_;
    Workspace current_ = Workspace::Watch;
    std::array<QByteArray, 4> states_;
    std::optional<PanelColumns> onlyShown_;
    bool isArranged_ = false;
    bool remembers_ = false;
};

/// Settings are stored every few seconds, which must not write their file each time.
void storeIfChanged(const QString& key, const QByteArray& value);

}  // namespace levelscope
