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

namespace levelscope {

ViewMenu::ViewMenu(Stage& stage, Workspaces& workspaces, QMainWindow& window, QMenu& menu)
    : QObject(&window), stage_(stage), workspaces_(workspaces), window_(window) {
    const auto withIcon = [](QAction* action, Symbol symbol) {
        action->setIcon(icon(symbol));
        return action;
    };
    camera_ = {withIcon(makeAction(this, "Zoom &out", "Zoom out", {Qt::Key_Minus, QKeySequence::ZoomOut},
                                   [this] { stage_.zoomBy(1 / 1.5); }),
                        Symbol::ZoomOut),
               withIcon(makeAction(this, "Zoom &in", "Zoom in; drag, or use Shift and the arrows, to pan",
                                   {Qt::Key_Plus, Qt::Key_Equal, QKeySequence::ZoomIn}, [this] { stage_.zoomBy(1.5); }),
                        Symbol::ZoomIn),
               withIcon(makeAction(this, "&Fit", "Show the whole graph", {Qt::Key_F, Qt::CTRL | Qt::Key_0},
                                   [this] {
                                       stage_.setOption(&DisplayOptions::followsAction, false);
                                       stage_.setCamera({});
                                   }),
                        Symbol::Fit),
               withIcon(makeOption("Follow the &action", "Let the camera follow the current event", {Qt::Key_A},
                                   &DisplayOptions::followsAction),
                        Symbol::Follow)};
    menu.addActions(workspaces.switches());
    workspaces.fillPanelMenu(*menu.addMenu("&Panels"));
    menu.addAction(makeAction(this, "&Reset this workspace", "Put its panels back where they were at first", {},
                              [this] { workspaces_.resetArrangement(); }));
    menu.addSeparator();
    menu.addActions(camera_);
    menu.addSeparator();
    menu.addActions(
        {makeOption("&Territories", "Colour the area of each block, where the drawing is flat enough", {},
                    &DisplayOptions::territories),
         makeOption("&Edges", "Draw the edges that are not cut", {}, &DisplayOptions::edges),
         makeOption("&Numbers", "Write node numbers and weights where there is room", {}, &DisplayOptions::numbers),
         makeOption("&Gains", "Write the best gain at each border node", {Qt::Key_G}, &DisplayOptions::gains),
         makeOption("&Magnifier", "Enlarge the current event where it is too small to see", {Qt::Key_M},
                    &DisplayOptions::magnifier),
         makeOption("&Legend", "Explain the marks under the graph", {}, &DisplayOptions::legend)});
    menu.addSeparator();
    addThemes(*menu.addMenu("T&heme"));
    QAction* presentation =
        makeToggle(this, "Pre&sentation mode", "Full screen, large type and thick lines; a clicker steps",
                   {Qt::Key_F5, Qt::Key_F11, Qt::SHIFT | Qt::Key_F5}, false, [this](bool on) { present(on); });
    menu.addAction(presentation);
    leavePresentation_ = makeAction(this, "Leave presentation mode", "Back to the window", {Qt::Key_Escape},
                                    [presentation] { presentation->setChecked(false); });
    leavePresentation_->setEnabled(false);
    menu.addAction(leavePresentation_);
}

QAction* ViewMenu::makeOption(const QString& text, const QString& tip, const QList<QKeySequence>& keys,
                              bool DisplayOptions::*option) {
    QAction* action = makeToggle(this, text, tip, keys, stage_.options().*option,
                                 [this, option](bool on) { stage_.setOption(option, on); });
    connect(&stage_, &Stage::optionsChanged, action,
            [this, action, option] { action->setChecked(stage_.options().*option); });
    return action;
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
    leavePresentation_->setEnabled(presenting);

    // Views take their line widths from the font.
    QFont font = QApplication::font();
    if (presenting)
        font.setPixelSize(std::max(QFontInfo(font).pixelSize() * 5 / 4, window_.screen()->size().height() / 48));
    window_.centralWidget()->setFont(font);
    for (QWidget* bar :
         std::initializer_list<QWidget*>{window_.menuBar(), window_.statusBar(), window_.findChild<QToolBar*>()})
        bar->setVisible(!presenting);
    window_.setWindowState(window_.windowState().setFlag(Qt::WindowFullScreen, presenting));
    constexpr int kResizeMilliseconds = 200;
    QTimer::singleShot(kResizeMilliseconds, this, [this] { workspaces_.fitColumns(); });
}

}  // namespace levelscope
