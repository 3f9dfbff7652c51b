#pragma once

#include <QActionGroup>
#include <QDockWidget>
#include <QMainWindow>
#include <QMenu>
#include <array>
#include <map>
#include <optional>
#include <set>
#include <vector>

#include "analysis/analysis_state.h"
#include "gui/shell/panel_layout.h"

namespace levelscope {

/// The graph with the panels around it. Each workspace has an arrangement of its own, which it remembers.
class Workspaces : public QMainWindow {
    Q_OBJECT

public:
    explicit Workspaces(QWidget* parent);

    /// `parts` are the widgets within it that stand for exhibits.
    void addPanel(PanelId id, const QString& title, QWidget* panel, const std::map<Exhibit, QWidget*>& parts = {});
    /// A panel that does not apply to the open trace is hidden, and returns to its place once it does.
    void setApplies(PanelId panel, bool applies);
    /// Nothing for a widget that is in no panel.
    std::optional<PanelId> panelHolding(const QWidget& widget) const;
    void setTitle(PanelId panel, const QString& title) { docks_.at(panel)->setWindowTitle(title); }

    Workspace current() const { return current_; }
    void enter(Workspace workspace);
    /// Brings an exhibit to the front, in the first workspace that has it if this one has not.
    void raise(Exhibit exhibit);
    /// The same without leaving this workspace.
    void raiseHere(Exhibit exhibit);
    /// Shows only these panels, until this is called with nothing or the workspace is left. The workspace's own
    /// arrangement stays as it was.
    void showOnly(const std::optional<PanelLayout>& panels);
    void resetArrangement();
    /// Makes the columns of panels as wide as the font and the window suggest.
    void fitColumns();

    /// The workspace, the panels that can be seen, and the Hierarchy.
    AnalysisState::Window describe() const;
    void restore(const AnalysisState::Window& window);

    /// One for each workspace.
    QList<QAction*> switches() const { return switches_->actions(); }
    /// It shows the Hierarchy beside the graph.
    QAction* hierarchyToggle() const { return hierarchy_; }
    void fillPanelMenu(QMenu& menu) const;

    /// Starts to use the stored arrangements, and to store them.
    void recall();
    void remember();

Q_SIGNALS:
    void aboutToLeave(Workspace workspace);
    void entered(Workspace workspace);
    /// For each panel: the widgets of its exhibits in a staged layout, or nothing in any other.
    void staged(PanelId panel, const std::optional<QList<QWidget*>>& parts);

protected:
    void showEvent(QShowEvent* event) override;

private:
    void arrange();
    bool restoreArrangement(const QByteArray& state);
    void keepArrangement();
    PanelLayout layoutInUse() const;
    void withholdPanels();
    void stageExhibits();

    std::map<PanelId, QDockWidget*> docks_;
    QActionGroup* switches_;
    QAction* hierarchy_;
    Workspace current_ = Workspace::Watch;
    std::map<Exhibit, QWidget*> parts_;
    std::array<QByteArray, 4> states_;
    std::set<PanelId> inapplicable_;
    /// For each workspace, the names of the panels that its state hides only because they did not apply.
    std::array<QStringList, 4> withheld_;
    std::optional<PanelLayout> onlyShown_;
    bool isArranged_ = false;
    bool remembers_ = false;
};

/// Settings are stored every few seconds, which must not write their file each time.
void storeIfChanged(const QString& key, const QByteArray& value);

}  // namespace levelscope
