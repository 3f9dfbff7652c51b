#include "gui/shell/workspaces.h"

#include <QDataStream>
#include <QSettings>
#include <QTabBar>

#include "widgets/common/controls.h"
#include "widgets/common/words.h"

namespace levelscope {
namespace {

struct Arrangement {
    const char* name;
    const char* tip;
    PanelColumns columns;
};

Arrangement arrangementOf(Workspace workspace) {
    using P = PanelId;
    switch (workspace) {
        case Workspace::Watch: break;
        case Workspace::Learn:
            return {"Learn",
                    "Lessons, pseudocode, and moving nodes by hand",
                    {{{{P::Lessons, P::HandsOn}, 100}},
                     {{{P::Pseudocode}, 48}, {{P::StoppingRule, P::Blocks, P::Weights, P::Trials}, 52}}}};
        case Workspace::Debug:
            return {"Debug",
                    "Events, queues, breakpoints, and why things happened",
                    {{{{P::Events, P::Trials, P::Searches, P::Work, P::Problems}, 100}},
                     {{{P::StoppingRule, P::Blocks, P::Weights}, 52},
                      {{P::Inspector, P::Queues, P::Breakpoints, P::WhatIf}, 48}}}};
        case Workspace::Compare:
            return {"Compare",
                    "Two runs side by side, and experiments with many seeds",
                    {{}, {{{P::Summary, P::Why, P::StoppingOfBoth, P::Experiments}, 100}}, 58}};
    }
    return {"Watch",
            "The graph and the stopping rule",
            {{}, {{{P::StoppingRule}, 52}, {{P::Blocks}, 24}, {{P::Weights}, 24}}, 56}};
}

constexpr std::array kWorkspaces{Workspace::Watch, Workspace::Learn, Workspace::Debug, Workspace::Compare};

QString settingsKey(Workspace workspace) {
    return QString("workspaces/") + arrangementOf(workspace).name;
}

bool holds(Workspace workspace, PanelId panel) {
    const PanelColumns arrangement = arrangementOf(workspace).columns;
    const auto has = [&](const PanelGroup& group) { return group.panels.contains(panel); };
    return std::any_of(arrangement.left.begin(), arrangement.left.end(), has) ||
           std::any_of(arrangement.right.begin(), arrangement.right.end(), has);
}

/// In place of a title bar, which would repeat the panel's own title or tab.
class Grip : public QWidget {
public:
    Grip() { setToolTip("Drag to move this panel. View ▸ Panels shows and hides it."); }
    QSize sizeHint() const override { return {20, 4}; }
    QSize minimumSizeHint() const override { return sizeHint(); }
};

}  // namespace

Workspaces::Workspaces(QWidget* centre, QWidget* parent) : QMainWindow(parent), switches_(new QActionGroup(this)) {
    setWindowFlags(Qt::Widget);
    setDockOptions(AllowTabbedDocks | AllowNestedDocks);
    setTabPosition(Qt::AllDockWidgetAreas, QTabWidget::North);
    setCentralWidget(centre);
    for (const Workspace workspace : kWorkspaces) {
        const Arrangement arrangement = arrangementOf(workspace);
        QAction* action = makeAction(this, arrangement.name, arrangement.tip,
                                     {QKeySequence(QString("Ctrl+%1").arg(static_cast<int>(workspace) + 1))},
                                     [this, workspace] { enter(workspace); });
        action->setCheckable(true);
        action->setChecked(workspace == current_);
        switches_->addAction(action);
    }
}

void Workspaces::addPanel(PanelId id, QWidget* panel) {
    auto* dock = new QDockWidget(qt(kPanelKeys[id]), this);
    dock->setObjectName(qt(kPanelKeys[id]) + " panel");
    dock->setWidget(panel);
    dock->setTitleBarWidget(new Grip);
    dock->toggleViewAction()->setToolTip("Show or hide this panel");
    addDockWidget(Qt::RightDockWidgetArea, dock);
    dock->hide();
    docks_[id] = dock;
    connect(dock, &QDockWidget::topLevelChanged, dock, [dock](bool floats) {
        if (dock->titleBarWidget() != nullptr) dock->titleBarWidget()->deleteLater();
        dock->setTitleBarWidget(floats ? nullptr : new Grip);
    });
}

void Workspaces::enter(Workspace workspace) {
    if (workspace == current_) return;
    Q_EMIT aboutToLeave(current_);
    keepArrangement();
    onlyShown_.reset();
    current_ = workspace;
    switches()[static_cast<int>(workspace)]->setChecked(true);
    if (isArranged_) arrange();
    Q_EMIT entered(workspace);
}

/// Only now is it known how much room there is.
void Workspaces::showEvent(QShowEvent* /*event*/) {
    if (!std::exchange(isArranged_, true)) arrange();
}

void Workspaces::arrange() {
    for (const auto& entry : docks_) entry.second->hide();
    const QByteArray& state = states_[static_cast<std::size_t>(current_)];
    if (onlyShown_ || !restoreState(state)) return resetArrangement();
    addNewPanels(state);
}

/// An arrangement that an earlier release stored does not name the panels that came later.
void Workspaces::addNewPanels(const QByteArray& state) {
    for (const PanelGroup& group : columns().right) {
        QDockWidget* front = docks_.at(group.panels.front());
        for (const PanelId id : group.panels) {
            QByteArray name;
            QDataStream stream(&name, QIODevice::WriteOnly);
            stream << docks_.at(id)->objectName();
            if (state.contains(name)) continue;
            tabifyDockWidget(front, docks_.at(id));
            docks_.at(id)->show();
            front->raise();
        }
    }
}

Desk::Window Workspaces::describe() const {
    Desk::Window window{arrangementOf(current_).name};
    for (const auto& [id, dock] : docks_) {
        if (id != PanelId::Welcome && !dock->visibleRegion().isEmpty()) window.panels.emplace_back(kPanelKeys[id]);
    }
    return window;
}

void Workspaces::restore(const Desk::Window& window) {
    for (const Workspace workspace : kWorkspaces) {
        if (window.workspace == arrangementOf(workspace).name) enter(workspace);
    }
    for (const std::string& key : window.panels) {
        const std::optional<PanelId> panel = kPanelKeys.find(key);
        if (panel && isArranged_ && !docks_.at(*panel)->isHidden()) raiseHere(*panel);
    }
}

void Workspaces::keepArrangement() {
    if (isArranged_ && !onlyShown_) states_[static_cast<std::size_t>(current_)] = saveState();
}

void Workspaces::showOnly(const std::optional<PanelColumns>& panels) {
    if (panels == onlyShown_) return;
    keepArrangement();
    onlyShown_ = panels;
    if (isArranged_) arrange();
}

PanelColumns Workspaces::columns() const {
    return onlyShown_.value_or(arrangementOf(current_).columns);
}

void Workspaces::resetArrangement() {
    for (const auto& entry : docks_) {
        entry.second->setFloating(false);
        removeDockWidget(entry.second);
        addDockWidget(Qt::RightDockWidgetArea, entry.second);
    }
    const PanelColumns arrangement = columns();
    for (const Qt::DockWidgetArea area : {Qt::LeftDockWidgetArea, Qt::RightDockWidgetArea}) {
        QList<QDockWidget*> fronts;
        QList<int> heights;
        for (const PanelGroup& group : area == Qt::LeftDockWidgetArea ? arrangement.left : arrangement.right) {
            fronts << docks_.at(group.panels.front());
            heights << height() * group.height / 100;
            addDockWidget(area, fronts.back());
            for (const PanelId id : group.panels) {
                if (docks_.at(id) != fronts.back()) tabifyDockWidget(fronts.back(), docks_.at(id));
                docks_.at(id)->show();
            }
            fronts.back()->raise();
        }
        if (!fronts.isEmpty()) resizeDocks(fronts, heights, Qt::Vertical);
    }
    fitColumns();
}

void Workspaces::fitColumns() {
    const int letters = columns().width;
    const int wanted = std::max(qRound(letters * QFontInfo(font()).pixelSize() * 0.55), width() * letters / 240);
    for (const auto& entry : docks_) {
        if (!entry.second->isHidden() && !entry.second->isFloating())
            resizeDocks({entry.second}, {std::min(wanted, width() * columns().mostPercent / 100)}, Qt::Horizontal);
    }
}

void Workspaces::raise(PanelId panel) {
    const auto home = std::find_if(kWorkspaces.begin(), kWorkspaces.end(),
                                   [&](Workspace workspace) { return holds(workspace, panel); });
    if (docks_.at(panel)->isHidden() && !holds(current_, panel) && home != kWorkspaces.end()) enter(*home);
    raiseHere(panel);
}

void Workspaces::raiseHere(PanelId panel) {
    QDockWidget* dock = docks_.at(panel);
    if (dock->isHidden() && !holds(current_, panel) && !onlyShown_)
        tabifyDockWidget(docks_.at(columns().right.back().panels.front()), dock);
    dock->show();
    layout()->activate();  // the tab must exist before it can come to the front
    dock->raise();
}

void Workspaces::fillPanelMenu(QMenu& menu) const {
    for (const auto& [id, dock] : docks_) {
        if (id != PanelId::Welcome) menu.addAction(dock->toggleViewAction());
    }
}

void Workspaces::recall() {
    remembers_ = true;
    for (const Workspace workspace : kWorkspaces)
        states_[static_cast<std::size_t>(workspace)] = QSettings().value(settingsKey(workspace)).toByteArray();
}

void Workspaces::remember() {
    if (!remembers_ || !isArranged_) return;
    keepArrangement();
    for (const Workspace workspace : kWorkspaces)
        storeIfChanged(settingsKey(workspace), states_[static_cast<std::size_t>(workspace)]);
}

void storeIfChanged(const QString& key, const QByteArray& value) {
    if (QSettings settings; settings.value(key).toByteArray() != value) settings.setValue(key, value);
}

}  // namespace levelscope
