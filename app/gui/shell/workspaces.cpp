#include "gui/shell/workspaces.h"

#include <QDataStream>
#include <QSettings>

#include "widgets/common/controls.h"
#include "widgets/common/part_switch.h"
#include "widgets/common/words.h"

namespace levelscope {
namespace {

struct WorkspaceName {
    Workspace workspace;
    /// Settings and analyses store it, so it never changes.
    const char* key;
    const char* title;
    const char* tip;
};

constexpr std::array<WorkspaceName, 4> kWorkspaces{
    {{Workspace::Watch, "Watch", "Watch", "The graph, the stopping rule and the weights"},
     {Workspace::Learn, "Learn", "Learn", "Lessons, pseudocode, and moving nodes by hand"},
     {Workspace::Debug, "Debug", "Debug", "Events, queues, breakpoints, and why things happened"},
     {Workspace::Compare, "Compare", "Compare", "Two runs side by side, and experiments with many seeds"}}};

std::size_t placeOf(Workspace workspace) {
    return static_cast<std::size_t>(workspace);
}

QString dockName(Exhibit exhibit) {
    return qt(kExhibitKeys[exhibit]) + " panel";
}

bool namesDock(const QByteArray& state, Exhibit exhibit) {
    QByteArray name;
    QDataStream stream(&name, QIODevice::WriteOnly);
    stream << dockName(exhibit);
    return state.contains(name);
}

PartSwitch* switchAround(QWidget* part) {
    while (part != nullptr && dynamic_cast<PartSwitch*>(part) == nullptr) part = part->parentWidget();
    return dynamic_cast<PartSwitch*>(part);
}

/// In place of a title bar, which would repeat the panel's own title or tab.
class Grip : public QWidget {
public:
    Grip() { setToolTip("Drag to move this panel. View ▸ Panels shows and hides it."); }
    QSize sizeHint() const override { return {20, 4}; }
    QSize minimumSizeHint() const override { return sizeHint(); }
};

}  // namespace

Workspaces::Workspaces(QWidget* parent)
    : QMainWindow(parent),
      switches_(new QActionGroup(this)),
      hierarchy_(makeToggle(this, "Hierarch&y", "Show the levels of the run as a V, beside the graph", {Qt::Key_V},
                            false, [](bool) {})) {
    setWindowFlags(Qt::Widget);
    setDockOptions(AllowTabbedDocks | AllowNestedDocks);
    setTabPosition(Qt::AllDockWidgetAreas, QTabWidget::North);
    setCorner(Qt::BottomLeftCorner, Qt::LeftDockWidgetArea);
    for (const auto& [workspace, key, title, tip] : kWorkspaces) {
        QAction* action = makeAction(this, title, tip, {QKeySequence(QString("Ctrl+%1").arg(placeOf(workspace) + 1))},
                                     [this, chosen = workspace] { enter(chosen); });
        action->setCheckable(true);
        action->setChecked(workspace == current_);
        switches_->addAction(action);
    }
}

void Workspaces::addPanel(PanelId id, const QString& title, QWidget* panel, const std::map<Exhibit, QWidget*>& parts) {
    parts_.insert(parts.begin(), parts.end());
    if (auto* partSwitch = dynamic_cast<PartSwitch*>(panel)) {
        connect(this, &Workspaces::staged, panel,
                [id, partSwitch](PanelId stagedPanel, const std::optional<QList<QWidget*>>& widgets) {
                    if (stagedPanel == id) partSwitch->stage(widgets);
                });
    }
    auto* dock = new QDockWidget(title, this);
    dock->setObjectName(dockName(exhibitOf(id)));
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

void Workspaces::setApplies(PanelId panel, bool applies) {
    docks_.at(panel)->toggleViewAction()->setVisible(applies);
    if (applies ? inapplicable_.erase(panel) > 0 : inapplicable_.insert(panel).second) withholdPanels();
}

void Workspaces::withholdPanels() {
    if (!isArranged_ || (onlyShown_ && onlyShown_->isStaged)) return;
    QStringList& withheld = withheld_[placeOf(current_)];
    for (const auto& [id, dock] : docks_) {
        if (inapplicable_.contains(id)) {
            if (!dock->isHidden() && !onlyShown_) withheld << dock->objectName();
            dock->hide();
        } else if (!onlyShown_ && withheld.removeAll(dock->objectName()) > 0) {
            QList<QDockWidget*> fronts = tabifiedDockWidgets(dock);
            fronts.removeIf([](const QDockWidget* other) { return other->visibleRegion().isEmpty(); });
            dock->show();
            for (QDockWidget* front : fronts) front->raise();
        }
    }
}

std::optional<PanelId> Workspaces::panelHolding(const QWidget& widget) const {
    for (const auto& [id, dock] : docks_) {
        if (dock->isAncestorOf(&widget)) return id;
    }
    return std::nullopt;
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
    stageExhibits();
    if (onlyShown_ || !restoreArrangement(states_[placeOf(current_)])) return resetArrangement();
    withholdPanels();
}

void Workspaces::stageExhibits() {
    const PanelLayout layout = layoutInUse();
    for (const auto& entry : docks_) {
        QList<QWidget*> widgets;
        for (const Exhibit exhibit : layout.exhibits) {
            if (panelOf(exhibit) == entry.first && parts_.contains(exhibit)) widgets << parts_.at(exhibit);
        }
        Q_EMIT staged(entry.first, layout.isStaged ? std::optional(widgets) : std::nullopt);
        if (PartSwitch* parts = layout.isStaged || widgets.isEmpty() ? nullptr : switchAround(widgets.front()))
            parts->showPart(widgets.front());
    }
}

/// An earlier release may have stored it, with panels that are parts of others now, and without those that came later.
bool Workspaces::restoreArrangement(const QByteArray& state) {
    std::map<Exhibit, std::unique_ptr<QDockWidget>> formerDocks;
    for (const auto& part : parts_) {
        if (part.first == exhibitOf(panelOf(part.first)) || !namesDock(state, part.first)) continue;
        QDockWidget* dock = (formerDocks[part.first] = std::make_unique<QDockWidget>(this)).get();
        dock->setObjectName(dockName(part.first));
        addDockWidget(Qt::RightDockWidgetArea, dock);
    }
    if (!restoreState(state)) return false;
    for (const auto& [exhibit, former] : formerDocks) {
        QDockWidget* heir = docks_.at(panelOf(exhibit));
        if (former->isHidden() || !heir->isHidden()) continue;
        if (!former->isFloating()) tabifyDockWidget(former.get(), heir);
        heir->show();
    }
    for (const PanelGroup& group : layoutInUse().right.groups) {
        QDockWidget* front = docks_.at(group.panels.front());
        for (const PanelId id : group.panels) {
            if (namesDock(state, exhibitOf(id))) continue;
            tabifyDockWidget(front, docks_.at(id));
            docks_.at(id)->show();
            front->raise();
        }
    }
    return true;
}

AnalysisState::Window Workspaces::describe() const {
    AnalysisState::Window window{.workspace = kWorkspaces[placeOf(current_)].key,
                                 .showsHierarchy = hierarchy_->isChecked()};
    for (std::size_t i = 0; i < kExhibitKeys.size(); ++i) {
        const auto exhibit = static_cast<Exhibit>(i);
        const QWidget* widget = parts_.contains(exhibit) ? parts_.at(exhibit) : docks_.at(panelOf(exhibit));
        if (exhibit != Exhibit::Welcome && !widget->visibleRegion().isEmpty())
            window.panels.emplace_back(kExhibitKeys[exhibit]);
    }
    return window;
}

void Workspaces::restore(const AnalysisState::Window& window) {
    for (const WorkspaceName& entry : kWorkspaces) {
        if (window.workspace == entry.key) enter(entry.workspace);
    }
    for (const std::string& key : window.panels) {
        const std::optional<Exhibit> exhibit = kExhibitKeys.find(key);
        if (exhibit && isArranged_ && !docks_.at(panelOf(*exhibit))->isHidden()) raiseHere(*exhibit);
    }
    hierarchy_->setChecked(window.showsHierarchy);
}

void Workspaces::keepArrangement() {
    if (isArranged_ && !onlyShown_) states_[placeOf(current_)] = saveState();
}

void Workspaces::showOnly(const std::optional<PanelLayout>& panels) {
    if (panels == onlyShown_) return;
    keepArrangement();
    onlyShown_ = panels;
    if (isArranged_) arrange();
}

PanelLayout Workspaces::layoutInUse() const {
    return onlyShown_.value_or(usualLayout(current_));
}

void Workspaces::resetArrangement() {
    for (const auto& entry : docks_) {
        entry.second->setFloating(false);
        removeDockWidget(entry.second);
        addDockWidget(Qt::RightDockWidgetArea, entry.second);
    }
    const PanelLayout layout = layoutInUse();
    for (const auto& [area, groups] : {std::pair(Qt::LeftDockWidgetArea, layout.left.groups),
                                       std::pair(Qt::RightDockWidgetArea, layout.right.groups),
                                       std::pair(Qt::BottomDockWidgetArea, layout.bottom)}) {
        for (const PanelGroup& group : groups) {
            QDockWidget* front = docks_.at(group.panels.front());
            addDockWidget(area, front);
            for (const PanelId id : group.panels) {
                if (docks_.at(id) != front) tabifyDockWidget(front, docks_.at(id));
                docks_.at(id)->show();
            }
            front->raise();
        }
    }
    withholdPanels();
    fitColumns();
}

void Workspaces::fitColumns() {
    const PanelLayout layout = layoutInUse();
    for (const PanelColumn& column : {layout.left, layout.right, PanelColumn{layout.bottom, 0}}) {
        QList<QDockWidget*> fronts;
        QList<int> heights;
        for (const PanelGroup& group : column.groups) {
            fronts << docks_.at(group.panels.front());
            heights << height() * group.height / 100;
        }
        if (fronts.isEmpty()) continue;
        resizeDocks(fronts, heights, Qt::Vertical);
        const int wanted =
            std::max(qRound(column.letters * QFontInfo(font()).pixelSize() * 0.55), width() * column.letters / 210);
        if (wanted > 0)
            resizeDocks({fronts.front()}, {std::min(wanted, width() * column.mostPercent / 100)}, Qt::Horizontal);
    }
}

void Workspaces::raise(Exhibit exhibit) {
    const PanelId panel = panelOf(exhibit);
    const auto home = std::find_if(kWorkspaces.begin(), kWorkspaces.end(), [&](const WorkspaceName& entry) {
        return usualLayout(entry.workspace).holds(panel);
    });
    if (docks_.at(panel)->isHidden() && !usualLayout(current_).holds(panel) && home != kWorkspaces.end())
        enter(home->workspace);
    raiseHere(exhibit);
}

void Workspaces::raiseHere(Exhibit exhibit) {
    QDockWidget* dock = docks_.at(panelOf(exhibit));
    if (dock->isHidden() && !usualLayout(current_).holds(panelOf(exhibit)) && !onlyShown_)
        tabifyDockWidget(docks_.at(usualLayout(current_).right.groups.back().panels.front()), dock);
    dock->show();
    layout()->activate();  // the tab must exist before it can come to the front
    dock->raise();
    if (PartSwitch* parts = parts_.contains(exhibit) ? switchAround(parts_.at(exhibit)) : nullptr)
        parts->showPart(parts_.at(exhibit));
}

void Workspaces::fillPanelMenu(QMenu& menu) const {
    for (const auto& [id, dock] : docks_) {
        if (id != PanelId::Welcome) menu.addAction(dock->toggleViewAction());
    }
}

void Workspaces::recall() {
    remembers_ = true;
    const QSettings settings;
    for (const auto& [workspace, key, title, tip] : kWorkspaces) {
        states_[placeOf(workspace)] = settings.value(QString("workspaces/") + key).toByteArray();
        withheld_[placeOf(workspace)] =
            QString(settings.value(QString("withheld/") + key).toByteArray()).split(',', Qt::SkipEmptyParts);
    }
}

void Workspaces::remember() {
    if (!remembers_ || !isArranged_) return;
    keepArrangement();
    for (const auto& [workspace, key, title, tip] : kWorkspaces) {
        storeIfChanged(QString("workspaces/") + key, states_[placeOf(workspace)]);
        storeIfChanged(QString("withheld/") + key, withheld_[placeOf(workspace)].join(',').toUtf8());
    }
}

void storeIfChanged(const QString& key, const QByteArray& value) {
    if (QSettings settings; settings.value(key).toByteArray() != value) settings.setValue(key, value);
}

}  // namespace levelscope
