#include "gui/window/view_menu.h"

#include <QApplication>
#include <QMenuBar>
#include <QScreen>
#include <QStatusBar>
#include <QTimer>
#include <QToolBar>

#include "gui/window/appearance.h"
#include "widgets/common/controls.h"
#include "widgets/common/icons.h"
#include "widgets/views/option_action.h"

namespace levelscope {

ViewMenu::ViewMenu(ViewState& view, ViewSwitch& viewSwitch, Workspaces& workspaces, QMainWindow& window, QMenu& menu)
    : QObject(&window), view_(view), workspaces_(workspaces), window_(window) {
    const auto withIcon = [](QAction* action, Symbol symbol) {
        action->setIcon(icon(symbol));
        return action;
    };
    camera_ = {withIcon(makeAction(this, "Zoom &out", "Zoom out", {Qt::Key_Minus, QKeySequence::ZoomOut},
                                   [this] { view_.zoomBy(1 / 1.5); }),
                        Symbol::ZoomOut),
               withIcon(makeAction(this, "Zoom &in", "Zoom in; Shift with a drag or with the arrows pans",
                                   {Qt::Key_Plus, Qt::Key_Equal, QKeySequence::ZoomIn}, [this] { view_.zoomBy(1.5); }),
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
    menu.addActions(workspaces.switches());
    workspaces.fillPanelMenu(*menu.addMenu("&Panels"));
    menu.addAction(makeAction(this, "&Reset this workspace", "Put its panels back where they were at first", {},
                              [this] { workspaces_.resetArrangement(); }));
    menu.addSeparator();
    viewSwitch.fillMenu(menu);
    menu.addSeparator();
    menu.addActions(camera_);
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
    QAction* presentation = makeToggle(
        this, "Pre&sentation mode", "Full screen, large type and few panels; a clicker steps, or advances the lesson",
        {Qt::Key_F5, Qt::Key_F11, Qt::SHIFT | Qt::Key_F5}, false, [this](bool on) { present(on); });
    menu.addAction(presentation);
    leavePresentation_ = makeAction(this, "Leave presentation mode", "Back to the window", {Qt::Key_Escape},
                                    [presentation] { presentation->setChecked(false); });
    leavePresentation_->setVisible(false);
    menu.addAction(leavePresentation_);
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

void ViewMenu::present(bool presenting) {
    leavePresentation_->setVisible(presenting);

    // Views take their line widths from the font.
    QFont font = QApplication::font();
    if (presenting)
        font.setPixelSize(std::max(QFontInfo(font).pixelSize() * 5 / 4, window_.screen()->size().height() / 48));
    window_.centralWidget()->setFont(font);
    for (QWidget* bar :
         std::initializer_list<QWidget*>{window_.menuBar(), window_.statusBar(), window_.findChild<QToolBar*>()})
        bar->setVisible(!presenting);
    window_.setWindowState(window_.windowState().setFlag(Qt::WindowFullScreen, presenting));
    Q_EMIT presentingChanged(presenting);
    constexpr int kResizeMilliseconds = 200;
    QTimer::singleShot(kResizeMilliseconds, this, [this] { workspaces_.fitColumns(); });
}

}  // namespace levelscope
