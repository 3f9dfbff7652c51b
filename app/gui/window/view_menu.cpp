#include "gui/window/view_menu.h"

#include "gui/window/appearance.h"
#include "widgets/common/controls.h"
#include "widgets/common/icons.h"
#include "widgets/views/option_action.h"

namespace levelscope {

ViewMenu::ViewMenu(ViewState& view, ViewSwitch& viewSwitch, Workspaces& workspaces, QMenu& menu)
    : QObject(&menu), view_(view), workspaces_(workspaces) {
    const auto withIcon = [](QAction* action, Symbol symbol) {
        action->setIcon(icon(symbol));
        return action;
    };
    camera_ = {withIcon(makeAction(this, "Zoom &out", "Zoom out", {Qt::Key_Minus}, [this] { view_.zoomBy(1 / 1.5); }),
                        Symbol::ZoomOut),
               withIcon(makeAction(this, "Zoom &in", "Zoom in; Shift with a drag or with the arrows pans",
                                   {Qt::Key_Plus, Qt::Key_Equal}, [this] { view_.zoomBy(1.5); }),
                        Symbol::ZoomIn),
               withIcon(makeAction(this, "&Fit", "Show the whole graph", {Qt::Key_F, Qt::CTRL | Qt::Key_0},
                                   [this] {
                                       view_.setOption(&DisplayOptions::followsAction, false);
                                       view_.setCamera(view_.camera().fit());
                                   }),
                        Symbol::Fit),
               withIcon(makeOption(view, this, "Follow the &action", "Let the camera follow the current event",
                                   {Qt::Key_A}, &DisplayOptions::followsAction),
                        Symbol::Follow)};
    unlisted(menu).addActions(workspaces.switches() + camera_);
    viewSwitch.fillMenu(unlisted(menu));
    workspaces.fillPanelMenu(*menu.addMenu("&Panels"));
    menu.addAction(makeAction(this, "&Reset this workspace", "Put its panels back where they were at first", {},
                              [this] { workspaces_.resetArrangement(); }));
    menu.addSeparator();
    menu.addMenu("Sho&w")->addActions(
        {makeOption(view, this, "&Territories", "Colour the area of each block, where the drawing is flat enough", {},
                    &DisplayOptions::territories),
         makeOption(view, this, "&Edges", "Draw the edges that are not cut", {}, &DisplayOptions::edges),
         makeOption(view, this, "&Numbers", "Write node numbers and weights where there is room", {},
                    &DisplayOptions::numbers),
         makeOption(view, this, "&Gains", "Write the best gain at each boundary node", {Qt::Key_G},
                    &DisplayOptions::gains),
         makeOption(view, this, "&Disconnected pieces",
                    "Show only the parts of each block that are cut off from its heaviest", {},
                    &DisplayOptions::pieces),
         makeOption(view, this, "&Magnifier", "Enlarge the current event where it is too small to see", {Qt::Key_M},
                    &DisplayOptions::magnifier),
         makeOption(view, this, "&Legend", "Explain the marks under the graph", {}, &DisplayOptions::legend)});
    addThemes(*menu.addMenu("T&heme"));
}

void ViewMenu::addThemes(QMenu& menu) {
    auto* appearance = new Appearance(this);
    auto* group = new QActionGroup(this);
    for (const char* name : {"As the &system", "&Light", "&Dark"}) {
        const auto choice = static_cast<Appearance::Choice>(group->actions().size());
        QAction* action = makeAction(this, name, "The colours of the window and of exported figures", {},
                                     [appearance, choice] { appearance->choose(choice); });
        action->setCheckable(true);
        action->setChecked(choice == appearance->choice());
        menu.addAction(group->addAction(action));
    }
}

}  // namespace levelscope
